import type { Operator, StepBase } from '../../plan/operator.ts';
import { BatchQueue } from '../../spill/batch-queue.ts';
import { detachValues } from '../../values/detach.ts';

/** Replaces the references in each row's value with elements that stand alone. */
export interface DetachStep extends StepBase {
  readonly kind: 'detach';
  readonly withProperties: boolean;
  /** Waits for all its input, so that it shows the graph as the query's writes leave it. */
  readonly last?: boolean;
}

export const detach: Operator<DetachStep> = {
  async *run({ withProperties, last }, input, stage) {
    for await (const batch of last ? (await new BatchQueue(stage).pushAll(input)).drain() : input) {
      yield batch.withCurrent(await detachValues(batch.values(), stage.query, withProperties));
    }
  },
  describe: () => 'detach()',
  traits: ({ withProperties, last }) => ({
    shape: 'keep',
    batched: true,
    blocking: last,
    reads: withProperties && !last ? ['property:*'] : undefined,
  }),
};
