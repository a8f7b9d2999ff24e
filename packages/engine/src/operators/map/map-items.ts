import type { Value } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import { type Cell, cellsOf, handlesOf } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { firstResults } from '../../runtime/children.ts';
import { type Random, randomFor } from '../../runtime/random.ts';
import { UNCHECKED_BYTES } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';

/** Runs children on the items inside each row's value, such as the stops of a path: once for the whole batch. */
export interface MapItemsStep extends StepBase {
  readonly kind: 'mapItems';
  readonly name: string;
  /** They take turns: item i goes to child i, starting again after the last child. */
  readonly children: readonly Plan[];
  readonly itemsOf: (value: Value) => readonly Value[];
  /** Makes the row's new value from the first result for each item. */
  readonly rebuild: (value: Value, results: readonly Cell[], random: Random) => Cell;
  readonly isRandom?: boolean;
  readonly seed?: bigint;
}

/** The items exist already. This is for the lists that they and their results are put in. */
const BYTES_PER_ITEM = 32;

async function resultsInTurn(children: readonly Plan[], lists: readonly (readonly Value[])[], stage: Stage) {
  const shares = children.map((): Value[] => []);
  for (const items of lists) for (const [index, item] of items.entries()) shares[index % shares.length].push(item);
  const results: (readonly Cell[])[] = [];
  for (const [index, share] of shares.entries()) {
    results.push(cellsOf(await firstResults(children[index], new Batch(handlesOf(share) ?? share), stage)));
  }
  const taken = shares.map(() => 0);
  return lists.map((items) => items.map((_, index) => results[index % shares.length][taken[index % shares.length]++]));
}

export const mapItems: Operator<MapItemsStep> = {
  async *run(step, input, stage) {
    const random = randomFor(step, stage.query);
    for await (const batch of input) {
      const values = batch.values();
      let bytes = 0;
      const lists = values.map((value) => {
        const items = step.itemsOf(value);
        bytes += items.length * BYTES_PER_ITEM;
        if (bytes > UNCHECKED_BYTES) stage.memory.requireRoom(bytes);
        return items;
      });
      const results = step.children.length === 0 ? lists : await resultsInTurn(step.children, lists, stage);
      yield batch.moveToPresent(values.map((value, row) => step.rebuild(value, results[row], random)));
    }
  },
  describe: ({ name }) => name,
  traits: ({ children, isRandom }) => ({
    shape: 'map',
    batched: children.length > 0,
    reads: isRandom ? ['random'] : [],
  }),
};
