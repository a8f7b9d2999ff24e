import { type Value, ValueMap } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import type { Operator } from '../../plan/operator.ts';
import { type Datum, type DatumKey, isUnknown, keyOf, keyOfAll } from '../datum.ts';
import { carry, columnFor, describeRowStep, outputRows, type Slot } from '../rows.ts';
import { allPaths } from './all-paths.ts';
import { bestPaths } from './best-paths.ts';
import type { PathStep } from './step.ts';
import { keyEvaluator, Navigator, type Walk } from './walk.ts';

/** One path of no hops for each distinct start vertex. */
function startsOf({ slots, size }: Batch, step: PathStep): Walk[] {
  const starts = new Map<DatumKey, Walk>();
  const keyAt = keyEvaluator(step.start.key);
  const targetAt = step.target && keyEvaluator(step.target);
  for (let row = 0; row < size; row++) {
    const key = keyAt(slots, row);
    const target = targetAt && keyOf(targetAt(slots, row));
    if (isUnknown(key) || (targetAt && isUnknown(target))) continue;
    const node = keyOf(key);
    const vertex = step.start.vertex?.(slots, row);
    const vertexIdentity = step.uniqueKeys ? node : keyOfAll([node, vertex]);
    const start = starts.get(vertexIdentity) ?? {
      origin: { rows: new Map<DatumKey, number[]>() },
      previous: undefined,
      key,
      node,
      vertexIdentity,
      edgeIdentity: undefined,
      vertex,
      edge: undefined,
      hops: 0,
      cost: 0,
    };
    starts.set(vertexIdentity, start);
    const { rows } = start.origin;
    if (rows.get(target)?.push(row) === undefined) rows.set(target, [row]);
  }
  return [...starts.values()];
}

function pathOf(last: Walk, { stored, backward }: NonNullable<PathStep['path']>): Value {
  const vertices: Value[] = [];
  const edges: Value[] = [];
  for (let walk: Walk | undefined = last; walk !== undefined; walk = walk.previous) {
    vertices.push((stored ? walk.key : walk.vertex) ?? null);
    if (walk.previous !== undefined) edges.push(walk.edge ?? null);
  }
  if (!backward) {
    vertices.reverse();
    edges.reverse();
  }
  return stored ? [vertices, edges] : new ValueMap().set('Vertices', vertices).set('Edges', edges);
}

function batchOf(batch: Batch, rows: readonly number[], walks: readonly Walk[], step: PathStep): Batch {
  const { endKey, path } = step;
  const column = (slot: Slot | undefined, read: (walk: Walk) => Datum) =>
    [slot, slot === undefined ? [] : columnFor(slot, walks.map(read))] as const;
  return carry(batch, step.keep, Int32Array.from(rows), [
    ...endKey.map((slot, index) => column(slot, ({ key }) => (endKey.length === 1 ? key : (key as Datum[])[index]))),
    column(step.endVertex, ({ vertex }) => vertex),
    column(step.hops, ({ hops }) => hops),
    column(path?.slot, (walk) => path && pathOf(walk, path)),
  ]);
}

function* resultsOf(batch: Batch, found: readonly Walk[], step: PathStep, most: number): Iterable<Batch> {
  const rows: number[] = [];
  const walks: Walk[] = [];
  for (const walk of found) {
    for (const row of walk.origin.rows.get(step.target && walk.node) ?? []) {
      rows.push(row);
      if (walks.push(walk) === most) yield batchOf(batch, rows.splice(0), walks.splice(0), step);
    }
  }
  yield batchOf(batch, rows, walks, step);
}

export const rowPaths: Operator<PathStep> = {
  async *run(step, input, stage) {
    const navigator = new Navigator(step, stage);
    try {
      for await (const batch of input) {
        const starts = startsOf(batch, step);
        if (starts.length === 0) continue;
        const search = step.goal
          ? bestPaths(starts, step, navigator, stage)
          : allPaths(starts, step.min, step.max, navigator, stage);
        for await (const found of search) yield* resultsOf(batch, found, step, outputRows(stage));
      }
    } finally {
      navigator.forget();
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'expand', batched: true, childUse: 'rows' }),
};
