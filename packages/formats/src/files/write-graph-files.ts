import { writeCsv } from './csv/csv-writer.ts';
import type { GraphFormat, GraphSource } from './graph-file.ts';
import { writeGraphml } from './graphml/graphml-writer.ts';
import { writeGraphsonFile } from './graphson/graphson-writer.ts';

const PIECE_BYTES = 2 ** 20;

/** The bytes of each file, to be read in turn: for CSV the vertices and then the edges, and otherwise one. */
export function writeGraphFiles(source: GraphSource, format: GraphFormat): AsyncIterable<Uint8Array>[] {
  if (format === 'csv') return writeCsv(source).map(encoded);
  return [encoded(format === 'graphml' ? writeGraphml(source) : writeGraphsonFile(source))];
}

/** No piece is empty, or too large for one message. */
async function* encoded(texts: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  let held = '';
  function* pieces(): Generator<Uint8Array> {
    const bytes = Buffer.from(held);
    held = '';
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
  }
  for await (const text of texts) {
    held += text;
    if (held.length >= PIECE_BYTES / 4) yield* pieces();
  }
  yield* pieces();
}
