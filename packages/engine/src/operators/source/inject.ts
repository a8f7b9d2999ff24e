import type { Value } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import { handlesOf } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { shownValues } from '../../values/describe.ts';

/** Adds new rows, once for each parent. */
export interface InjectStep extends StepBase {
  readonly kind: 'inject';
  readonly values: readonly Value[];
  /** Where they go, relative to the input. */
  readonly place: 'before' | 'after' | 'instead';
}

export const inject: Operator<InjectStep> = {
  async *run({ values, place }, input, { scope }) {
    const injected = new Batch(handlesOf(values) ?? values);
    if (place === 'after') yield* input;
    for (let parent = 0; parent < scope.parentCount; parent++) {
      yield parent === 0 ? injected : injected.withParents(new Int32Array(values.length).fill(parent));
    }
    if (place === 'before') yield* input;
  },
  describe: ({ values }) => `inject(${shownValues(values)})`,
  traits: () => ({ shape: 'expand', stateful: true }),
};
