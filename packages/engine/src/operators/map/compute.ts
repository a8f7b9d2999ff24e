import { isList, type Value } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { withOperands } from '../../runtime/children.ts';
import { sizeOfValue, UNCHECKED_BYTES } from '../../runtime/sizes.ts';

/** Moves each row to what a pure function makes of its value and of each child's first result. No value drops it. */
export interface ComputeStep extends StepBase {
  readonly kind: 'compute';
  readonly name: string;
  readonly children?: readonly Plan[];
  readonly apply: (value: Value, operands: readonly Cell[]) => Cell;
}

export const compute: Operator<ComputeStep> = {
  async *run({ children = [], apply }, input, stage) {
    for await (const batch of input) {
      let batchBytes = 0;
      const applyWithin = (value: Value, operands: readonly Cell[]): Cell => {
        const result = apply(value, operands);
        // Collections share their items, so a batch of them is measured without, and each one with.
        if (typeof result === 'string' || isList(result)) batchBytes += result.length;
        const bytes = typeof result === 'object' ? Math.max(batchBytes, sizeOfValue(result)) : batchBytes;
        if (bytes > UNCHECKED_BYTES) stage.memory.requireRoom(bytes);
        return result;
      };
      yield batch.moveToPresent(await withOperands(children, batch, stage, applyWithin));
    }
  },
  describe: ({ name }) => name,
  traits: ({ children = [] }) => ({ shape: 'map', batched: children.length > 0 }),
};
