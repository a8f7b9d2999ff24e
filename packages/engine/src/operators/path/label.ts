import { valuesEqual } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import { Trail } from '../../batch/trail.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';

/** Names where each row stands: in a slot, and on the path if there is one. */
export interface LabelStep extends StepBase {
  readonly kind: 'label';
  readonly label: string;
  /** Absent when no later step reads it. */
  readonly slot?: number;
  /** A row that has the label already is kept only if it stands on the same value, as in `match`. */
  readonly mustAgree?: boolean;
}

function agreeing(batch: Batch, slot: number): Batch {
  if (batch.slots[slot] === undefined) return batch;
  return batch.filter((row) => {
    const bound = batch.slotAt(slot, row);
    return bound === undefined || valuesEqual(bound, batch.valueAt(row));
  });
}

export const label: Operator<LabelStep> = {
  async *run(step, input) {
    const { slot, mustAgree } = step;
    const labels = [step.label];
    for await (let batch of input) {
      if (slot !== undefined && mustAgree) batch = agreeing(batch, slot);
      if (slot !== undefined) batch = batch.withSlot(slot, batch.current);
      const rows = batch;
      const trails = rows.trails?.map((trail, row) =>
        (trail ?? new Trail(undefined, rows.valueAt(row))).labelled(labels),
      );
      yield trails === undefined ? rows : rows.withTrails(trails);
    }
  },
  describe: (step) => `${step.mustAgree ? 'bind' : 'as'}(${step.label})`,
  traits({ slot, mustAgree }) {
    const slots = slot === undefined ? undefined : [slot];
    return mustAgree ? { shape: 'filter', slots, fills: slots } : { shape: 'keep', fills: slots };
  },
};
