import { compilePredicate, type Predicate } from '@shardwalk/core';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { shownPredicate } from '../../values/describe.ts';

export interface IsStep extends StepBase {
  readonly kind: 'is';
  readonly test: Predicate;
}

export const is: Operator<IsStep> = {
  async *run({ test }, input, { query }) {
    const passes = query.state(test, () => compilePredicate(test));
    for await (const batch of input) yield batch.filter((row) => passes(batch.valueAt(row)));
  },
  describe: ({ test }) => `is(${shownPredicate(test)})`,
  traits: () => ({ shape: 'filter' }),
};
