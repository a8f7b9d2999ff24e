import { compilePredicate, ValueMap, type ValueTest } from '@shardwalk/core';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { unfolded } from '../map/unfold.ts';
import { type SideEffect, storeOf } from './store.ts';

/** Keeps the rows whose value is in a side effect, or with `negated` those whose value is not. */
export interface MemberStep extends StepBase {
  readonly kind: 'member';
  readonly sideEffect: SideEffect;
  readonly negated: boolean;
}

export const member: Operator<MemberStep> = {
  async *run({ sideEffect, negated }, input, stage) {
    const store = storeOf(sideEffect, stage);
    for await (const batch of input) {
      const values = batch.values();
      // A growing collection answers most questions itself, which saves copying it for every batch.
      const answers = values.map((value) => store.reducer.holds?.(value));
      let isMember: ValueTest | undefined;
      if (answers.includes(undefined)) {
        const held = (await store.read()) ?? null;
        isMember = compilePredicate({ op: 'within', operand: held instanceof ValueMap ? [held] : unfolded(held) });
      }
      yield batch.filter((row) => (answers[row] ?? isMember?.(values[row])) !== negated);
    }
  },
  describe: ({ sideEffect, negated }) => `${negated ? 'without' : 'within'}(${sideEffect.key})`,
  traits: ({ sideEffect }) => ({ shape: 'filter', reads: [`sideEffect:${sideEffect.key}`] }),
};
