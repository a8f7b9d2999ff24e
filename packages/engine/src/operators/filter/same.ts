import { valuesEqual } from '@shardwalk/core';
import { cellAt } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { allFirstResults } from '../../runtime/children.ts';

/** Keeps the rows for which two children give equal results. Vertices are compared as handles. */
export interface SameStep extends StepBase {
  readonly kind: 'same';
  readonly children: readonly [left: Plan, right: Plan];
  readonly negated?: boolean;
}

export const same: Operator<SameStep> = {
  async *run({ children, negated = false }, input, stage) {
    for await (const batch of input) {
      const [left, right] = await allFirstResults(children, batch, stage);
      if (left instanceof Float64Array && right instanceof Float64Array) {
        yield batch.filter((row) => (left[row] === right[row]) !== negated);
        continue;
      }
      yield batch.filter((row) => {
        const a = cellAt(left, row);
        const b = cellAt(right, row);
        return a !== undefined && b !== undefined && valuesEqual(a, b) !== negated;
      });
    }
  },
  describe: ({ negated }) => (negated ? 'differ()' : 'same()'),
  traits: ({ children }) => ({
    shape: 'filter',
    batched: children.some((child) => child.some((step) => step.kind !== 'select')),
  }),
};
