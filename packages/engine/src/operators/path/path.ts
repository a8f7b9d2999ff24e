import { equivalenceKey, Path, ShardwalkError, VertexRef } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import { Trail } from '../../batch/trail.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { sizeOfValue, UNCHECKED_BYTES } from '../../runtime/sizes.ts';
import { shownCall } from '../../values/describe.ts';

/** Begins a path for rows that have none: an empty one at the start of a query, and else one with the current value. */
export interface TrackPathStep extends StepBase {
  readonly kind: 'trackPath';
  readonly empty?: boolean;
}

export const trackPath: Operator<TrackPathStep> = {
  async *run({ empty }, input) {
    for await (const batch of input) {
      const begin = () => batch.values().map((value) => (empty ? undefined : new Trail(undefined, value)));
      yield batch.hasTrails ? batch : batch.withTrails(begin());
    }
  },
  describe: () => 'trackPath()',
  traits: () => ({ shape: 'keep' }),
};

/** Moves to the row's path, or to the part of it between two labels. */
export interface PathStep extends StepBase {
  readonly kind: 'path';
  readonly from?: string;
  readonly to?: string;
}

function trailAt(batch: Batch, row: number): Trail {
  return batch.trails?.[row] ?? new Trail(undefined, batch.valueAt(row));
}

function partOf(whole: Path, { from, to }: PathStep): Path {
  if (from === undefined && to === undefined) return whole;
  const locate = (label: string, side: string) => {
    const index = whole.labels.findLastIndex((labels) => labels.includes(label));
    if (index < 0) throw new ShardwalkError('EVALUATION', `Could not locate path ${side}-label: ${label}`);
    return index;
  };
  const start = from === undefined ? 0 : locate(from, 'from');
  const end = to === undefined ? whole.objects.length : locate(to, 'to') + 1;
  if (start >= end) {
    throw new ShardwalkError('EVALUATION', `Could not isolate path because from comes after to: ${from}->${to}`);
  }
  return new Path(whole.objects.slice(start, end), whole.labels.slice(start, end));
}

export const path: Operator<PathStep> = {
  async *run(step, input, stage) {
    for await (const batch of input) {
      const paths = Array.from({ length: batch.size }, (_, row) => partOf(trailAt(batch, row).toPath(), step));
      // In a loop, each path holds the ones before it, and so doubles.
      const bytes = sizeOfValue(paths[0]);
      if (bytes > UNCHECKED_BYTES) stage.memory.requireRoom(bytes);
      yield batch.moveTo(paths);
    }
  },
  describe: ({ from, to }) => shownCall('path', from && `from ${from}`, to && `to ${to}`),
  traits: () => ({ shape: 'map', needsPath: true }),
};

/** Keeps the rows whose paths repeat nothing, or with `negated` those that do. */
export interface SimplePathStep extends StepBase {
  readonly kind: 'simplePath';
  readonly negated?: boolean;
}

/** A trail is simple if the one before it is and its last stop is new. Trails that branch from one share the answer. */
function isSimple(trail: Trail): boolean {
  const unknown: Trail[] = [];
  let known: Trail | undefined = trail;
  for (; known !== undefined && known.isSimple === undefined; known = known.previous) unknown.push(known);
  let simple = known?.isSimple ?? true;
  for (let index = unknown.length - 1; index >= 0; index--) {
    simple &&= !repeatsAStop(unknown[index]);
    unknown[index].isSimple = simple;
  }
  return simple;
}

function repeatsAStop({ value, previous }: Trail): boolean {
  const key = value instanceof VertexRef ? undefined : equivalenceKey(value);
  for (let stop = previous; stop !== undefined; stop = stop.previous) {
    if (stop.value instanceof VertexRef) {
      if (value instanceof VertexRef && stop.value.handle === value.handle) return true;
    } else if (key !== undefined && Object.is(equivalenceKey(stop.value), key)) {
      return true;
    }
  }
  return false;
}

export const simplePath: Operator<SimplePathStep> = {
  async *run({ negated = false }, input) {
    for await (const batch of input) yield batch.filter((row) => isSimple(trailAt(batch, row)) !== negated);
  },
  describe: ({ negated }) => (negated ? 'cyclicPath()' : 'simplePath()'),
  traits: () => ({ shape: 'filter', needsPath: true }),
};
