import { keepRange, Tallies } from '../../batch/tallies.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';

/** Keeps each parent's traversers from position `low` up to `high`, which may be infinite. */
export interface RangeStep extends StepBase {
  readonly kind: 'range';
  readonly low: number;
  readonly high: number;
}

export const range: Operator<RangeStep> = {
  async *run({ low, high }, input, { scope }) {
    // Where the scope grows, it is pulling that makes the parents known.
    if (high === 0 && !scope.grows) return;
    const tallies = new Tallies();
    for await (const batch of input) {
      const seen = tallies.upTo(scope.parentCount);
      const kept = keepRange(batch, seen, low, high);
      const rows = batch.parents === undefined ? 1 : batch.size;
      for (let row = 0; row < rows; row++) if (seen[batch.parentAt(row)] >= high) input.dismiss(batch.parentAt(row));
      yield kept;
    }
  },
  describe: ({ low, high }) =>
    low === 0 ? `limit(${high})` : high === Number.POSITIVE_INFINITY ? `skip(${low})` : `range(${low}, ${high})`,
  traits: () => ({ shape: 'filter', stateful: true }),
};
