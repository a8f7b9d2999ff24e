import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importFiles } from '@shardwalk/cli/graph-files';
import { openTestGraph } from '../support/embedded.ts';

/** A graph loaded from the lines of a vertex file and of an edge file, each with its header. */
export async function graphOf(vertexLines: string[], edgeLines: string[], settings = {}) {
  const graph = await openTestGraph(settings);
  const directory = mkdtempSync(join(tmpdir(), 'shardwalk-csv-'));
  const files = [vertexLines, edgeLines].map((lines, index) => {
    const path = join(directory, `${index}.csv`);
    writeFileSync(path, `${lines.join('\n')}\n`);
    return path;
  });
  await importFiles(graph.database, files).finally(() => rmSync(directory, { recursive: true }));
  return graph;
}

/** Runs a query with nothing cached from earlier ones, and gives its results with what it cost. */
export async function measured(graph, text: string, settings = {}) {
  const query = graph.database.query(text, { settings: { 'cache.db-cache': false, ...settings } });
  const results = await query;
  return { results, ...query.stats };
}

export const numbers = (count: number, first = 0) => Array.from({ length: count }, (_, index) => first + index);
