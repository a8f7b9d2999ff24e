import type { Value } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { withOperands } from '../../runtime/children.ts';

/** Keeps the rows that pass a pure test, which also sees each child's first result. */
export interface CheckStep extends StepBase {
  readonly kind: 'check';
  readonly name: string;
  readonly children?: readonly Plan[];
  readonly passes: (value: Value, operands: readonly Cell[]) => boolean;
}

export const check: Operator<CheckStep> = {
  async *run({ children = [], passes }, input, stage) {
    for await (const batch of input) {
      const passed = await withOperands(children, batch, stage, passes);
      yield batch.filter((row) => passed[row]);
    }
  },
  describe: ({ name }) => name,
  traits: ({ children = [] }) => ({ shape: 'filter', batched: children.length > 0 }),
};
