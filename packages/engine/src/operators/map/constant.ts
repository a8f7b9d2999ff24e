import type { Value } from '@shardwalk/core';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { shownValue } from '../../values/describe.ts';

export interface ConstantStep extends StepBase {
  readonly kind: 'constant';
  readonly value: Value;
}

export const constant: Operator<ConstantStep> = {
  async *run({ value }, input) {
    for await (const batch of input) yield batch.moveTo(new Array<Value>(batch.size).fill(value));
  },
  describe: ({ value }) => `constant(${shownValue(value)})`,
  traits: () => ({ shape: 'map' }),
};
