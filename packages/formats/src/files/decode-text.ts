import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { messageOf, ShardwalkError } from '@shardwalk/core';
import { fault, type GraphFile, quote } from './graph-file.ts';

/** Small enough that parsing one piece does not hold up a router's other work. */
const PIECE_BYTES = 256 * 1024;
const HEAD_BYTES = 1024;

const OTHER_KINDS: readonly (readonly [magic: string, advice: string])[] = [
  ['PK\x03\x04', 'is a zip archive or a spreadsheet workbook. Unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'is an Excel workbook. Save the sheet as CSV'],
  ['\x28\xb5\x2f\xfd', 'is compressed with zstd. Unpack it, or use gzip'],
  ['\xfd7zXZ', 'is compressed with xz. Unpack it, or use gzip'],
  ['BZh91AY', 'is compressed with bzip2. Unpack it, or use gzip'],
  ['gio\x01', "is in TinkerPop's Gryo format. Write it as GraphSON or GraphML"],
  ['PAR1', 'is a Parquet file. Save it as CSV'],
];

const BYTE_ORDER_MARKS: readonly (readonly [mark: string, encoding: string])[] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** Thrown after all the text before the bad byte has been yielded, so that the reader can tell the line. */
export class UndecodableText extends ShardwalkError {
  constructor(encoding: string) {
    const advice = encoding === 'utf-8' ? ', for example --encoding windows-1252' : '';
    super(
      'INVALID',
      `this line is not valid ${encoding.toUpperCase()}. Name the file's encoding with --encoding${advice}.`,
    );
  }
}

/** The text of a file, in pieces. A byte-order mark outranks `encoding`, which outranks an XML declaration. */
export async function* decodeText(file: GraphFile, encoding?: string): AsyncGenerator<string> {
  let { head, pieces } = await peek(inPieces(file.bytes));
  if (head.startsWith('\x1f\x8b')) ({ head, pieces } = await peek(gunzip(pieces)));
  const other = OTHER_KINDS.find(([magic]) => head.startsWith(magic));
  if (other !== undefined) throw fault(`the file ${other[1]}.`);

  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1];
  const name = (marked ?? encoding ?? evidentEncoding(head)).toLowerCase();
  let first = true;
  for await (const text of /^utf-?8$/.test(name) ? decodeUtf8(pieces) : decodeOther(pieces, name)) {
    yield first ? text.replace(/^\ufeff+/, '') : text;
    first &&= text === '';
  }
}

function evidentEncoding(head: string): string {
  if (/^(?:[^\0]\0){2}/.test(head)) return 'utf-16le';
  if (/^(?:\0[^\0]){2}/.test(head)) return 'utf-16be';
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1];
  // A declaration that could be read as ASCII is wrong if it says UTF-16, as .NET's often do.
  return declared === undefined || /^utf-?(?:16|32)/i.test(declared) ? 'utf-8' : declared;
}

async function* inPieces(bytes: GraphFile['bytes']): AsyncGenerator<Buffer> {
  for await (const chunk of bytes) {
    const buffer = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let at = 0; at < buffer.length; at += PIECE_BYTES) yield buffer.subarray(at, at + PIECE_BYTES);
  }
}

/** The first bytes as Latin-1, and all the pieces again. */
async function peek(source: AsyncGenerator<Buffer>): Promise<{ head: string; pieces: AsyncGenerator<Buffer> }> {
  const taken: Buffer[] = [];
  for (let size = 0; size < HEAD_BYTES; ) {
    const next = await source.next();
    if (next.done) break;
    taken.push(next.value);
    size += next.value.length;
  }
  const start = Buffer.concat(taken);
  async function* pieces(): AsyncGenerator<Buffer> {
    try {
      yield start;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { head: start.toString('latin1', 0, HEAD_BYTES), pieces: pieces() };
}

async function* gunzip(pieces: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  try {
    // The iteration sees every error of the pipeline.
    yield* pipeline(Readable.from(pieces, { highWaterMark: 1 }), createGunzip({ chunkSize: PIECE_BYTES }), () => {});
  } catch (error) {
    if (error instanceof ShardwalkError) throw error;
    throw fault(`the gzip data is damaged or cut short (${messageOf(error)}).`);
  }
}

async function* decodeUtf8(pieces: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let held: Buffer = Buffer.alloc(0);
  for await (const piece of pieces) {
    const bytes = held.length === 0 ? piece : Buffer.concat([held, piece]);
    const whole = bytes.subarray(0, endOfWholeCharacters(bytes));
    held = Buffer.from(bytes.subarray(whole.length));
    if (!isUtf8(whole)) {
      const again = Buffer.from(whole.toString());
      yield whole.toString(
        'utf8',
        0,
        Math.max(
          0,
          whole.findIndex((byte, at) => byte !== again[at]),
        ),
      );
      throw new UndecodableText('utf-8');
    }
    yield whole.toString();
  }
  if (held.length > 0) throw new UndecodableText('utf-8');
}

function endOfWholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    const width = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    if (byte >= 0xc0) return width > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Node's own TextDecoder reads windows-1252 as Latin-1 in some releases, so this uses iconv-lite. */
async function* decodeOther(pieces: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<string> {
  const { default: iconv } = await import('iconv-lite');
  const shown = quote(encoding);
  if (/^(?:base64|hex|binary)$/.test(encoding) || !iconv.encodingExists(encoding)) {
    throw fault(`${shown} is not a known encoding. Try --encoding with utf-8, windows-1252, shift_jis or gbk.`);
  }
  const decoder = iconv.getDecoder(encoding);
  const holdsReplacement = encoding.startsWith('utf');
  let byteCount = 0;
  for await (const piece of pieces) {
    byteCount += piece.length;
    const text = decoder.write(piece);
    const bad = holdsReplacement ? -1 : text.indexOf('\ufffd');
    yield bad < 0 ? text : text.slice(0, bad);
    if (bad >= 0) throw new UndecodableText(encoding);
  }
  const rest = decoder.end() ?? '';
  if (rest.includes('\ufffd') || (/^utf-?16/.test(encoding) && byteCount % 2 === 1))
    throw new UndecodableText(encoding);
  yield rest;
}
