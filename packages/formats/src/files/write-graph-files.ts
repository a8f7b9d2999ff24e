import { writeCsv } from './csv/csv-writer.ts';
import type { GraphFormat, GraphSource } from './graph-file.ts';
import { writeGraphml } from './graphml/graphml-writer.ts';
import { writeGraphsonFile } from './graphson/graphson-writer.ts';

/** The text of each file, to be read in turn: for CSV the vertices and then the edges, and otherwise one. */
export function writeGraphFiles(source: GraphSource, format: GraphFormat): AsyncIterable<string>[] {
  if (format === 'csv') return writeCsv(source);
  return [format === 'graphml' ? writeGraphml(source) : writeGraphsonFile(source)];
}
