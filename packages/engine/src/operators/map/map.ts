import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { firstResults } from '../../runtime/children.ts';

/** Moves each row to the child's first result, in one step of its path. */
export interface MapStep extends StepBase {
  readonly kind: 'map';
  readonly children: readonly [Plan];
}

export const map: Operator<MapStep> = {
  async *run({ children }, input, stage) {
    for await (const batch of input) yield batch.moveToPresent(await firstResults(children[0], batch, stage));
  },
  describe: () => 'map()',
  traits: () => ({ shape: 'map', batched: true }),
};
