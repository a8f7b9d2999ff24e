import { rowsFlagged } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { hasResult } from '../../runtime/children.ts';

/** Keeps the rows for which some child has a result, or with `negated` those for which none has. */
export interface ExistsStep extends StepBase {
  readonly kind: 'exists';
  readonly children: readonly Plan[];
  readonly negated?: boolean;
}

export const exists: Operator<ExistsStep> = {
  async *run({ children, negated = false }, input, stage) {
    for await (const batch of input) {
      const found = await hasResult(children[0], batch, stage);
      for (const child of children.slice(1)) {
        const open = rowsFlagged(found, 0);
        if (open.length === 0) break;
        for (const [index, has] of (await hasResult(child, batch.pick(open), stage)).entries())
          found[open[index]] = has;
      }
      yield batch.where(found, negated ? 0 : 1);
    }
  },
  describe: ({ children, negated }) => (negated ? 'not()' : children.length > 1 ? 'or()' : 'where()'),
  traits: () => ({ shape: 'filter', batched: true, childUses: ['any'] }),
};
