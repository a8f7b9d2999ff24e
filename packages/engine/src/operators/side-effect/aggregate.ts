import { Batch } from '../../batch/batch.ts';
import { splitBulks, splitByParent } from '../../batch/tallies.ts';
import type { Input, Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { keyedRows } from '../../runtime/keys.ts';
import type { Stage } from '../../runtime/stage.ts';
import { BatchQueue } from '../../spill/batch-queue.ts';
import { type SideEffect, storeOf } from './store.ts';

/** Adds the child's first result for each row to a side effect. All rows go on, once all have been added. */
export interface AggregateStep extends StepBase {
  readonly kind: 'aggregate';
  readonly name: string;
  readonly sideEffect: SideEffect;
  readonly children: readonly [Plan];
  /** Each row goes on as soon as it has been added. */
  readonly lazy?: boolean;
}

async function valuesOf({ children }: AggregateStep, given: Batch, stage: Stage): Promise<Batch> {
  const { batch, keys } = await keyedRows(children, given, stage);
  return new Batch(keys[0], batch.bulks, batch.parents);
}

async function* lazily(step: AggregateStep, input: Input, stage: Stage): AsyncIterable<Batch> {
  const store = storeOf(step.sideEffect, stage);
  for await (const batch of input) {
    const values = await valuesOf(step, batch, stage);
    if (store.reducer.beginLot === undefined) {
      store.add(values);
    } else {
      for (const single of splitBulks(values)) {
        for (let row = 0; row < single.size; row++) {
          store.reducer.beginLot();
          store.add(single.slice(row, row + 1));
        }
      }
    }
    yield batch;
  }
}

async function* eagerly(step: AggregateStep, input: Input, stage: Stage): AsyncIterable<Batch> {
  const store = storeOf(step.sideEffect, stage);
  const rows = new BatchQueue(stage);
  const values = new BatchQueue(stage);
  for await (const batch of input) {
    await rows.add(batch);
    await values.add(await valuesOf(step, batch, stage));
  }
  let previousParent: number | undefined;
  for (const batch of values.drain()) {
    for (const lot of splitByParent(batch)) {
      if (lot.parentAt(0) !== previousParent) store.reducer.beginLot?.();
      previousParent = lot.parentAt(0);
      store.add(lot);
    }
    await stage.query.breathe();
  }
  yield* rows.drain();
}

export const aggregate: Operator<AggregateStep> = {
  run: (step, input, stage) => (step.lazy ? lazily : eagerly)(step, input, stage),
  describe: ({ name, sideEffect, lazy }) => `${name}(${sideEffect.key}${lazy ? ', lazy' : ''})`,
  traits: ({ sideEffect, lazy }) => ({
    shape: 'keep',
    batched: true,
    stateful: !lazy,
    blocking: !lazy,
    writes: [`sideEffect:${sideEffect.key}`],
  }),
};
