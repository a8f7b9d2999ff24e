import { EdgeRef, ShardwalkError, VertexRef } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { wrongType } from '../../values/elements.ts';

/** Moves from an edge to its ends. */
export interface EndpointStep extends StepBase {
  readonly kind: 'endpoint';
  readonly end: 'out' | 'in' | 'both' | 'other';
  /** Where `other` finds the vertex that the edge was reached from. Without it, the path tells. */
  readonly originSlot?: number;
}

function originOf({ originSlot }: EndpointStep, batch: Batch, row: number): number {
  if (originSlot !== undefined) return (batch.slotAt(originSlot, row) as VertexRef).handle;
  for (let stop = batch.trails?.[row]?.previous; stop !== undefined; stop = stop.previous) {
    if (stop.value instanceof VertexRef) return stop.value.handle;
  }
  throw new ShardwalkError('EVALUATION', 'otherV() needs an edge that was reached from a vertex.');
}

export const endpoint: Operator<EndpointStep> = {
  async *run(step, input) {
    const { end } = step;
    for await (const batch of input) {
      const ends = new Float64Array(end === 'both' ? 2 * batch.size : batch.size);
      for (let row = 0; row < batch.size; row++) {
        const edge = batch.valueAt(row);
        if (!(edge instanceof EdgeRef)) throw wrongType(`${end}V`, 'edges', edge);
        if (end === 'both') {
          ends[2 * row] = edge.outHandle;
          ends[2 * row + 1] = edge.inHandle;
        } else {
          const isHead = end === 'in' || (end === 'other' && originOf(step, batch, row) === edge.outHandle);
          ends[row] = isHead ? edge.inHandle : edge.outHandle;
        }
      }
      yield batch.moveTo(ends, end === 'both' ? new Int32Array(ends.length).map((_, at) => at >> 1) : undefined);
    }
  },
  describe: ({ end }) => `${end}V()`,
  traits: ({ end, originSlot }) => ({
    shape: end === 'both' ? 'expand' : 'map',
    slots: originSlot === undefined ? undefined : [originSlot],
    needsPath: end === 'other' && originSlot === undefined,
  }),
};
