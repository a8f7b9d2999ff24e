import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importFiles } from '@shardwalk/cli/graph-files';
import { expect, onTestFinished } from 'vitest';
import { CHECKOUT } from '../support/cluster.ts';
import { openTestGraph } from '../support/embedded.ts';

export const CORPUS = join(CHECKOUT, '..', 'shared', 'corpus');

export function needCorpus(context) {
  context.skip(!existsSync(CORPUS), `The corpus is not at ${CORPUS}.`);
}

export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'shardwalk-import-test-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export function generatedFiles(graph) {
  return { 'vertices.csv': [...graph.vertexLines()].join('\n'), 'edges.csv': [...graph.edgeLines()].join('\n') };
}

/** A graph that lasts as long as the test. `load` takes paths, or an object of file names and texts. */
export async function testGraph(settings = {}, schema = undefined) {
  const graph = await openTestGraph({ 'cluster.max-partitions': 4, ...settings });
  onTestFinished(() => graph.close());
  const { database } = graph;
  if (schema !== undefined) await database.administer('schema.apply', { schema });
  return {
    ...graph,
    load(files, options, channel) {
      const sources = Array.isArray(files)
        ? files
        : Object.entries(files).map(([name, text]) => ({ name, bytes: [Buffer.from(text)] }));
      return importFiles(database, sources, options, channel);
    },
    /** The whole graph, as the text of an export. */
    async dump(format = 'csv') {
      const chunks = [];
      await database.administer('export', { format }, { download: (chunk) => void chunks.push(chunk) });
      return Buffer.concat(chunks).toString();
    },
    /** Both halves of every edge, and every index, agree with the data. */
    async expectSound(counts = {}) {
      expect(await database.administer('check', {})).toMatchObject({ faults: [], ...counts });
    },
  };
}
