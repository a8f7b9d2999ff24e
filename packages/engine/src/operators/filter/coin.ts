import { splitBulks } from '../../batch/tallies.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { randomFor } from '../../runtime/random.ts';

export interface CoinStep extends StepBase {
  readonly kind: 'coin';
  readonly probability: number;
  readonly seed?: bigint;
}

export const coin: Operator<CoinStep> = {
  async *run(step, input, { query }) {
    const random = randomFor(step, query);
    for await (const batch of input) {
      for (const rows of splitBulks(batch)) yield rows.filter(() => step.probability >= random.fraction());
    }
  },
  describe: ({ probability }) => `coin(${probability})`,
  traits: () => ({ shape: 'filter', reads: ['random'] }),
};
