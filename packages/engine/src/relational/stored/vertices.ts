import { NO_VERTEX, type Value } from '@shardwalk/core';
import { rowsWhere } from '../../batch/column.ts';
import type { ElementFilter, GraphReader } from '../../graph.ts';
import type { Operator } from '../../plan/operator.ts';
import { type FieldBroadcast, receivedConditions } from '../join/broadcast.ts';
import { carry, crossWith, describeRowStep, handlesAt, type RowStep, type Slot } from '../rows.ts';
import { HandleCache } from './handle-cache.ts';

interface VertexStep extends RowStep {
  readonly slot: Slot;
  readonly filter: ElementFilter;
  /** Only the vertices with these ids. */
  readonly ids: readonly Value[] | undefined;
}

async function* byIds(graph: GraphReader, ids: readonly Value[], filter: ElementFilter): AsyncIterable<Float64Array> {
  const handles = Float64Array.from(new Set(await graph.resolveVertices(ids))).filter((handle) => handle !== NO_VERTEX);
  const passes = await graph.filterVertices(handles, filter);
  yield handles.filter((_, index) => passes[index] === 1);
}

export interface ScanVerticesStep extends VertexStep {
  readonly kind: 'rowScanVertices';
  readonly broadcasts: readonly FieldBroadcast[];
  readonly expected: number | undefined;
}

export const rowScanVertices: Operator<ScanVerticesStep> = {
  async *run({ keep, slot, filter, ids, broadcasts, expected }, input, { query }) {
    for await (const batch of input) {
      const conditions = [...(filter.conditions ?? []), ...receivedConditions(query, broadcasts)];
      const scan = { labels: filter.labels, conditions, expected };
      for await (const handles of ids ? byIds(query.graph, ids, scan) : query.graph.scanVertices(scan)) {
        yield* crossWith(batch, keep, handles.length, [[slot, handles]]);
      }
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'expand', reads: ['vertices', 'property:*'] }),
};

/** The index nested loop join with stored vertices: it keeps the rows whose vertex passes. */
export interface CheckVerticesStep extends VertexStep {
  readonly kind: 'rowCheckVertices';
}

export const rowCheckVertices: Operator<CheckVerticesStep> = {
  async *run({ keep, slot, filter, ids }, input, stage) {
    const { graph } = stage.query;
    const allowed = ids && new Set(await graph.resolveVertices(ids));
    const passes = new HandleCache(stage.memory, (handles) => graph.filterVertices(handles, filter));
    for await (const batch of input) {
      const all = handlesAt(batch, slot);
      const handles = allowed ? all.map((handle) => (allowed.has(handle) ? handle : NO_VERTEX)) : all;
      await passes.load(handles);
      const rows = rowsWhere(batch.size, (row) => passes.get(handles[row]) === 1);
      yield carry(batch, keep, rows.length === batch.size ? undefined : rows);
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'filter', batched: true, reads: ['vertices', 'property:*'] }),
};
