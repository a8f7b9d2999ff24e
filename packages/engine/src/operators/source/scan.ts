import { EdgeRef, NO_VERTEX, type Value, VertexRef } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import { type Column, pickCells } from '../../batch/column.ts';
import type { ElementFilter, Foresight, GraphReader } from '../../graph.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Stage } from '../../runtime/stage.ts';
import { BatchQueue } from '../../spill/batch-queue.ts';
import { shownCall, shownFilter, shownValues } from '../../values/describe.ts';
import { beforeWrites, filterResources, resolveHandles } from '../../values/elements.ts';

/** Moves each row on to every vertex or edge that has one of the ids, or else that passes the filter. */
export interface ScanStep extends StepBase {
  readonly kind: 'scan';
  readonly on: 'vertex' | 'edge';
  readonly ids?: readonly Value[];
  /** An element comes once, however many of the ids find it. */
  readonly distinct?: boolean;
  /** Empty when there are ids. */
  readonly filter: ElementFilter;
  /** No more than this many are needed. */
  readonly limit?: number;
  /** Only their number matters: each row stays where it is, and its bulk is multiplied by it. */
  readonly counts?: boolean;
  /** Later steps write what it reads, so it finishes before any of its rows go on. */
  readonly readsFirst?: boolean;
  readonly foresight?: Foresight;
}

const PAIRS_IN_A_BATCH = 16_384;

async function findVertices(
  graph: GraphReader,
  ids: readonly Value[],
  { distinct, foresight }: ScanStep,
): Promise<Column> {
  let handles = await resolveHandles(graph, ids, foresight);
  if (handles.includes(NO_VERTEX)) handles = handles.filter((handle) => handle !== NO_VERTEX);
  if (distinct && handles.length > 1) handles = Float64Array.from(new Set(handles));
  if (!ids.some((id) => id instanceof VertexRef)) return handles;
  const exists = await graph.filterVertices(handles, {});
  return handles.filter((_, row) => exists[row] === 1);
}

async function findEdges(graph: GraphReader, ids: readonly Value[], { distinct }: ScanStep): Promise<Column> {
  const found = await graph.resolveEdges(ids.map((id) => (id instanceof EdgeRef ? graph.idOf(id) : id)));
  const edges = found.filter((edge) => edge !== undefined);
  return distinct ? [...new Map(edges.map((edge) => [edge.serial, edge])).values()] : edges;
}

async function* elements(step: ScanStep, graph: GraphReader): AsyncIterable<Batch> {
  if (step.ids !== undefined) {
    yield new Batch(await (step.on === 'vertex' ? findVertices : findEdges)(graph, step.ids, step));
    return;
  }
  const { filter, foresight } = step;
  const expected = step.limit ?? step.firstBatchSize;
  const query = { labels: filter.labels, conditions: filter.conditions, expected, foresight };
  let left = step.limit ?? Number.POSITIVE_INFINITY;
  for await (const chunk of step.on === 'vertex' ? graph.scanVertices(query) : graph.scanEdges(query)) {
    yield new Batch(chunk).slice(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
}

/** Pairs every row with every element, all of one row's pairs before the next row's. */
function* pairUp(batch: Batch, found: BatchQueue, stage: Stage): Iterable<Batch> {
  if (found.size > PAIRS_IN_A_BATCH) {
    for (let row = 0; row < batch.size; row++) {
      for (const { current } of found) {
        if (stage.isDismissed(batch.parentAt(row))) break;
        yield batch.moveTo(current, new Int32Array(current.length).fill(row));
      }
    }
  } else if (found.size > 0) {
    const { current } = Batch.concat([...found]);
    const stride = Math.floor(PAIRS_IN_A_BATCH / found.size);
    for (let start = 0; start < batch.size; start += stride) {
      const pairs = new Int32Array(Math.min(stride, batch.size - start) * found.size);
      const targets = pairs.map((_, pair) => pair % found.size);
      const sources = pairs.map((_, pair) => start + Math.floor(pair / found.size));
      yield batch.moveTo(pickCells(current, targets), sources);
    }
  }
}

export const scan: Operator<ScanStep> = {
  async *run(step, input, stage) {
    const { graph } = stage.query;
    for await (const batch of input) {
      if (step.counts) {
        const count = await (step.on === 'vertex' ? graph.countVertices(step.filter) : graph.countEdges(step.filter));
        if (count > 0) yield batch.withBulks(new Float64Array(batch.size).map((_, row) => count * batch.bulkAt(row)));
      } else if (batch.size === 1) {
        const found = elements(step, graph);
        for await (const { current } of step.readsFirst && step.ids === undefined
          ? beforeWrites(found, stage)
          : found) {
          yield batch.moveToAll(current);
        }
      } else {
        const found = await new BatchQueue(stage).pushAll(elements(step, graph));
        yield* pairUp(batch, found, stage);
        found.clear();
      }
    }
  },
  describe: ({ on, ids, filter, limit, counts }) =>
    shownCall(
      `${counts ? 'count' : 'scan'}${on === 'vertex' ? 'Vertices' : 'Edges'}`,
      ids && `id ${shownValues(ids)}`,
      ...shownFilter(filter),
      limit !== undefined && `limit ${limit}`,
    ),
  access: ({ on, ids, filter }, graph) => (ids === undefined ? graph.accessPath(on, filter).description : 'by id'),
  traits: ({ on, filter }) => ({
    shape: 'expand',
    batched: true,
    reads: [on === 'vertex' ? 'vertices' : 'edges', ...filterResources(filter)],
  }),
};
