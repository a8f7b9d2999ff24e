import {
  ByteReader,
  ByteWriter,
  type EntryKey,
  type NodeReply,
  type NodeSliceResult,
  readKey,
  readList,
  readNumbers,
  readOptional,
  viewOf,
  writeKey,
  writeList,
  writeNumbers,
  writeOptional,
} from '@shardwalk/core';

const writeBytes = (out: ByteWriter, bytes: Uint8Array): void => out.sized(bytes);
const readBytes = (reader: ByteReader): Uint8Array => reader.sized();

function writeResult(out: ByteWriter, { pages, counts, whole, resume }: NodeSliceResult): void {
  writeList(out, pages, writeBytes);
  writeOptional(out, counts, writeNumbers);
  writeOptional(out, whole, writeBytes);
  writeList(out, [...(resume ?? [])], (_, [index, key]) => {
    out.uint(index);
    writeKey(out, key);
  });
}

function readResult(reader: ByteReader): NodeSliceResult {
  const pages = readList(reader, readBytes);
  const counts = readOptional(reader, readNumbers);
  const whole = readOptional(reader, readBytes);
  const resume = readList(reader, (): [number, EntryKey] => [reader.uint(), readKey(reader)]);
  return { pages, counts, whole, resume: resume.length > 0 ? new Map(resume) : undefined };
}

const writer = new ByteWriter();

export function encodeNodeReply({ pagesRead, results, nextHop = [] }: NodeReply): Uint8Array {
  writer.length = 0;
  writer.uint(pagesRead);
  writeList(writer, results, writeResult);
  writeList(writer, nextHop, (out, { family, owners, pages }) => {
    out.uint(family);
    writeNumbers(out, owners);
    writeList(out, pages, writeBytes);
  });
  return writer.finish();
}

/** The pages are views into `bytes`. */
export function decodeNodeReply(bytes: Uint8Array): NodeReply {
  const reader = new ByteReader(viewOf(bytes, 0, bytes.length));
  const pagesRead = reader.uint();
  const results = readList(reader, readResult);
  const nextHop = readList(reader, () => ({
    family: reader.uint(),
    owners: readNumbers(reader),
    pages: readList(reader, readBytes),
  }));
  return { results, nextHop: nextHop.length > 0 ? nextHop : undefined, pagesRead };
}
