import type { Value } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { withOperands } from '../../runtime/children.ts';

/** Moves each row to what a pure function makes of its value and of each child's first result. No value drops it. */
export interface ComputeStep extends StepBase {
  readonly kind: 'compute';
  readonly name: string;
  readonly children?: readonly Plan[];
  readonly apply: (value: Value, operands: readonly Cell[]) => Cell;
}

export const compute: Operator<ComputeStep> = {
  async *run({ children = [], apply }, input, stage) {
    for await (const batch of input) yield batch.moveToPresent(await withOperands(children, batch, stage, apply));
  },
  describe: ({ name }) => name,
  traits: ({ children = [] }) => ({ shape: 'map', batched: children.length > 0 }),
};
