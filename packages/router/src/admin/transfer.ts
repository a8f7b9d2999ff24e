import { ShardwalkError } from '@shardwalk/core';
import { GRAPH_FORMATS, type GraphFile, writeGraphFiles } from '@shardwalk/formats';
import * as v from 'valibot';
import { graphSource } from '../import/export-graph.ts';
import { importGraph } from '../import/import-graph.ts';
import { UNCACHED } from './check.ts';
import { defineOperation } from './operation.ts';

/* Files travel as their bytes, one after another. An empty chunk ends each, so a broken stream is never taken for a file. */

const END_OF_FILE = new Uint8Array(0);
const MOST_FILES = 100_000;

const name = v.pipe(v.string(), v.nonEmpty(), v.maxLength(4096));
const wholeNumber = (most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(most));

function uploadedFiles(names: readonly string[], upload: AsyncIterable<Uint8Array>): GraphFile[] {
  const chunks = upload[Symbol.asyncIterator]();
  async function* bytesOf(file: string): AsyncGenerator<Uint8Array> {
    for (;;) {
      const next = await chunks.next();
      if (next.done) throw new ShardwalkError('CANCELLED', `The upload ended before the end of ${file}.`);
      if (next.value.length === 0) return;
      yield next.value;
    }
  }
  return names.map((file) => ({ name: file, bytes: bytesOf(file) }));
}

export const importFiles = defineOperation({
  role: 'writer',
  input: v.strictObject({
    files: v.pipe(v.array(name), v.nonEmpty(), v.maxLength(MOST_FILES)),
    placement: v.optional(name),
    skipExisting: v.optional(v.boolean()),
    again: v.optional(v.boolean()),
    format: v.optional(v.picklist(GRAPH_FORMATS)),
    encoding: v.optional(name),
    delimiter: v.optional(v.pipe(v.string(), v.regex(/^[^"\r\n]$/, 'a delimiter is one character, and no quote'))),
    decimal: v.optional(v.picklist(['point', 'comma'])),
    dateOrder: v.optional(v.picklist(['dmy', 'mdy', 'ymd'])),
    centuryStart: v.optional(wholeNumber(9900)),
    header: v.optional(v.boolean()),
    skipLines: v.optional(wholeNumber(1000)),
    keepKeyCase: v.optional(v.boolean()),
    nullValues: v.optional(v.pipe(v.array(name), v.maxLength(100))),
    vertexLabel: v.optional(name),
    edgeLabel: v.optional(name),
  }),
  run: ({ files, ...options }, { router, settings, signal, upload, progress }) =>
    importGraph(router.graphs, uploadedFiles(files, upload), options, { settings, signal, progress }),
});

export const exportFiles = defineOperation({
  role: 'reader',
  input: v.strictObject({ format: v.picklist(GRAPH_FORMATS) }),
  async run({ format }, { router, settings, signal, download, progress }) {
    // A pass over everything would only push other queries' rows out of the caches.
    const transaction = await router.rows.begin({ settings: settings.with(UNCACHED), signal, readOnly: true });
    try {
      const graph = router.graphs.open(transaction, settings);
      const vertices = await graph.countVertices({});
      let edges = 0;
      // Every format's last pass goes through the edges.
      const source = graphSource(graph, (pass, done, edgesDone) => {
        edges = edgesDone;
        progress(`Exporting, pass ${pass}: ${Math.floor((100 * done) / vertices)}%`);
      });
      let bytes = 0;
      for (const file of writeGraphFiles(source, format)) {
        for await (const piece of file) {
          bytes += piece.length;
          await download(piece);
        }
        await download(END_OF_FILE);
      }
      return { vertices, edges, bytes };
    } finally {
      transaction.rollback();
    }
  },
});
