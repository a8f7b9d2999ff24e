import { Batch } from '../../batch/batch.ts';
import { keepRange, Tallies } from '../../batch/tallies.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { sizeOfBatch } from '../../runtime/sizes.ts';

/** Keeps each parent's last traversers. */
export interface TailStep extends StepBase {
  readonly kind: 'tail';
  readonly count: number;
}

const LEAST_ROWS_TO_TRIM = 1024;

function keepLast(batch: Batch, count: number, parentCount: number): Batch {
  const totals = new Tallies();
  totals.add(batch, batch.parents, parentCount);
  // Counting up from minus the total puts the last traversers just below zero.
  const positions = totals.upTo(parentCount).map((total) => -total);
  return keepRange(batch, positions, -count, 0);
}

export const tail: Operator<TailStep> = {
  async *run({ count }, input, { scope, memory }) {
    let held: Batch[] = [];
    let rows = 0;
    let trimAt = LEAST_ROWS_TO_TRIM;
    for await (const batch of input) {
      held.push(batch);
      rows += batch.size;
      if (rows < trimAt) continue;
      held = [keepLast(Batch.concat(held), count, scope.parentCount)];
      rows = held[0].size;
      trimAt = Math.max(trimAt, 2 * rows);
      memory.release();
      memory.charge(sizeOfBatch(held[0]));
    }
    if (held.length > 0) yield keepLast(Batch.concat(held), count, scope.parentCount);
  },
  describe: ({ count }) => `tail(${count})`,
  traits: () => ({ shape: 'filter', stateful: true, blocking: true }),
};
