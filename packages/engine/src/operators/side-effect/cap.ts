import { ValueMap } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { drain } from '../../runtime/children.ts';
import { rowPerParent } from '../barrier/reduce.ts';
import { type SideEffect, storeOf } from './store.ts';

/** Lets its input run to the end, and then gives a side effect, or a map of several. */
export interface CapStep extends StepBase {
  readonly kind: 'cap';
  readonly sideEffects: readonly SideEffect[];
}

export const cap: Operator<CapStep> = {
  async *run({ sideEffects }, input, stage) {
    await drain(input);
    const all = new ValueMap();
    for (const sideEffect of sideEffects) all.set(sideEffect.key, (await storeOf(sideEffect, stage).read()) ?? null);
    const result = sideEffects.length === 1 ? all.values()[0] : all;
    yield rowPerParent(new Array<Cell>(stage.scope.parentCount).fill(result));
  },
  describe: ({ sideEffects }) => `cap(${sideEffects.map(({ key }) => key).join(', ')})`,
  traits: ({ sideEffects }) => ({
    shape: 'reduce',
    stateful: true,
    blocking: true,
    reads: sideEffects.map(({ key }) => `sideEffect:${key}` as const),
  }),
};
