import { type EdgeRef, NO_VERTEX } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import { pickIndexes, pickItems, pickNumbers, rowsWhere } from '../../batch/column.ts';
import type { AdjacencyQuery, GraphReader, NeighbourChunk } from '../../graph.ts';
import type { Operator } from '../../plan/operator.ts';
import { type BroadcastChannel, receivedHandles } from '../join/broadcast.ts';
import { carry, describeRowStep, handlesAt, type RowStep, type Slot } from '../rows.ts';

/** The index nested loop join with stored edges: it reads the adjacency rows of a batch of vertices. */
export interface ExpandStep extends RowStep {
  readonly kind: 'rowExpand';
  readonly from: Slot;
  readonly query: AdjacencyQuery;
  /** The slots to fill, where later steps want them. */
  readonly to: Slot | undefined;
  readonly edge: Slot | undefined;
  /** The vertex that each row's edges must lead to. */
  readonly target: Slot | undefined;
  /** Vertices that they must not lead to. */
  readonly avoid: readonly Slot[];
  readonly broadcast: BroadcastChannel | undefined;
  /** Fills no slot, and multiplies each row's bulk by its number of edges. */
  readonly counts: boolean;
}

interface Chunk extends NeighbourChunk {
  readonly edges?: readonly EdgeRef[];
}

async function* edgeChunks(graph: GraphReader, handles: Float64Array, query: AdjacencyQuery): AsyncIterable<Chunk> {
  for await (const { sources, edges } of graph.edges(handles, query)) {
    const neighbours = new Float64Array(edges.length);
    for (let index = 0; index < edges.length; index++) {
      const { outHandle, inHandle } = edges[index];
      neighbours[index] = outHandle === handles[sources[index]] ? inHandle : outHandle;
    }
    yield { sources, neighbours, edges };
  }
}

function avoiding(chunk: Chunk, avoided: readonly Float64Array[]): Chunk {
  const { sources, neighbours, edges } = chunk;
  if (avoided.length === 0) return chunk;
  const kept = new Int32Array(sources.length);
  let count = 0;
  for (let index = 0; index < sources.length; index++) {
    let at = 0;
    while (at < avoided.length && avoided[at][sources[index]] !== neighbours[index]) at++;
    if (at === avoided.length) kept[count++] = index;
  }
  if (count === sources.length) return chunk;
  const rows = kept.subarray(0, count);
  return {
    sources: pickIndexes(sources, rows),
    neighbours: pickNumbers(neighbours, rows),
    edges: edges && pickItems(edges, rows),
  };
}

function withVertexIn(batch: Batch, slot: Slot | undefined): Batch {
  const handles = slot === undefined ? undefined : handlesAt(batch, slot);
  return handles?.includes(NO_VERTEX) ? batch.filter((row) => handles[row] !== NO_VERTEX) : batch;
}

export const rowExpand: Operator<ExpandStep> = {
  async *run(step, input, stage) {
    const { keep, to, edge, target } = step;
    const { graph } = stage.query;
    for await (const given of input) {
      const batch = withVertexIn(withVertexIn(given, step.from), target);
      const handles = handlesAt(batch, step.from);
      const avoided = step.avoid.map((slot) => handlesAt(batch, slot));
      const query =
        target === undefined
          ? { ...step.query, neighbours: receivedHandles(stage.query, step.broadcast) }
          : { ...step.query, neighbourOfEach: handlesAt(batch, target) };
      const readsDegrees = step.counts && avoided.length === 0;
      const counts = readsDegrees
        ? await graph.degrees(handles, query)
        : new Float64Array(step.counts ? batch.size : 0);
      const chunks = readsDegrees
        ? []
        : edge === undefined
          ? graph.neighbours(handles, query)
          : edgeChunks(graph, handles, query);
      for await (const chunk of chunks) {
        const { sources, neighbours, edges = [] } = avoiding(chunk, avoided);
        if (step.counts) {
          for (let index = 0; index < sources.length; index++) counts[sources[index]]++;
          await stage.query.breathe();
        } else {
          yield carry(batch, keep, sources, [
            [to, neighbours],
            [edge, edges],
          ]);
        }
      }
      if (!step.counts) continue;
      const rows = rowsWhere(batch.size, (row) => counts[row] > 0);
      yield carry(batch, keep, rows, [], pickNumbers(counts, rows));
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'expand', batched: true, reads: ['edges', 'property:*'] }),
};
