import { ValueMap } from '@shardwalk/core';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { traitsOf } from '../../plan/registry.ts';
import type { Plan } from '../../plan/step.ts';
import { keyedRows } from '../../runtime/keys.ts';
import { Scope } from '../../runtime/scope.ts';
import type { Stage } from '../../runtime/stage.ts';
import { BatchQueue } from '../../spill/batch-queue.ts';
import { Groups } from '../barrier/groups.ts';
import { type SideEffect, type Store, storeOf } from './store.ts';

/** Groups rows into a side effect. All rows go on, once all have been added. */
export interface GroupIntoStep extends StepBase {
  readonly kind: 'groupInto';
  readonly sideEffect: SideEffect;
  readonly children: readonly [key: Plan, value: Plan];
}

/** The value plan runs at once up to its first stateful step. The rest runs on all the rows so far, at each read. */
function startGrouping(store: Store, rest: Plan, stage: Stage) {
  const groups = new Groups();
  const members = new BatchQueue(store);
  store.finish = async (initial) => {
    const map = new ValueMap(initial instanceof ValueMap ? initial : []);
    const values = await groups.reduce(rest, members, stage, new Scope(groups.keys.length));
    for (const [index, value] of values.entries()) if (value !== undefined) map.set(groups.keys[index], value);
    return map;
  };
  return { groups, members };
}

export const groupInto: Operator<GroupIntoStep> = {
  async *run({ sideEffect, children: [key, value] }, input, stage) {
    const store = storeOf(sideEffect, stage);
    const firstStateful = value.findIndex((step) => traitsOf(step).stateful);
    const cut = firstStateful < 0 ? value.length : firstStateful;
    const { groups, members } = stage.query.state(store, () => startGrouping(store, value.slice(cut), stage));
    const rows = new BatchQueue(stage);
    for await (const given of input) {
      await rows.add(given);
      const { batch, keys } = await keyedRows([key], given, stage);
      const heldBytes = groups.bytes;
      const tagged = groups.tag(batch.withParents(undefined), keys[0]);
      store.memory.charge(groups.bytes - heldBytes);
      await members.pushAll(stage.runInScope(value.slice(0, cut), tagged, new Scope(groups.keys.length)));
    }
    store.changed();
    yield* rows.drain();
  },
  describe: ({ sideEffect }) => `group(${sideEffect.key})`,
  traits: ({ sideEffect }) => ({
    shape: 'keep',
    batched: true,
    stateful: true,
    blocking: true,
    childUses: ['first', 'values'],
    writes: [`sideEffect:${sideEffect.key}`],
  }),
};
