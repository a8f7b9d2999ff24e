import type { Operator } from '../plan/operator.ts';
import { Sorter } from '../spill/sorter.ts';
import { compareData, type Datum, isUnknown } from './datum.ts';
import { describeRowStep, type Evaluator, RowRecords, type RowStep } from './rows.ts';

export interface OrderStep extends RowStep {
  readonly kind: 'rowOrder';
  readonly keys: readonly {
    readonly value: Evaluator;
    readonly descending: boolean;
    readonly unknownsFirst: boolean;
  }[];
  /** How many rows of each parent a later limit takes. It may let more through. */
  readonly top: number;
}

/** Up to this many rows are worth holding back in order to drop the rest early. */
const MOST_TOP_ROWS = 8192;

function comparerOf({ keys }: OrderStep): (left: Datum[], right: Datum[]) => number {
  return (left, right) => {
    for (let index = 0; index < keys.length; index++) {
      const order = compareData(left[index], right[index]);
      if (order === 0) continue;
      const { descending, unknownsFirst } = keys[index];
      const isMixed = isUnknown(left[index]) !== isUnknown(right[index]);
      return (isMixed ? unknownsFirst : !descending) ? order : -order;
    }
    return 0;
  };
}

export const rowOrder: Operator<OrderStep> = {
  async *run(step, input, stage) {
    const { keys, top } = step;
    const records = new RowRecords(step.keep, keys.length);
    const byKeys = comparerOf(step);
    const parentOf = (record: Datum[]): number => record[keys.length] as number;
    const compare = (left: Datum[], right: Datum[]): number => parentOf(left) - parentOf(right) || byKeys(left, right);
    const sorter = new Sorter<Datum[]>(stage, compare);
    const topRows = top * stage.scope.parentCount;
    let held: Datum[][] = [];
    /** For each parent that has its `top` rows, the last of them. */
    const cutoffs: (Datum[] | undefined)[] = [];
    const prune = (): void => {
      let rank = 0;
      held = held.sort(compare).filter((record, index, all) => {
        rank = index > 0 && parentOf(all[index - 1]) === parentOf(record) ? rank + 1 : 1;
        if (rank === top) cutoffs[parentOf(record)] = record;
        return rank <= top;
      });
    };
    for await (const batch of input) {
      for (let row = 0; row < batch.size; row++) {
        const values = keys.map(({ value }) => value(batch.slots, row));
        const cutoff = cutoffs[batch.parentAt(row)];
        if (cutoff === undefined || byKeys(values, cutoff) < 0) held.push(records.recordOf(batch, row, values));
      }
      if (topRows > MOST_TOP_ROWS) await sorter.add(held.splice(0));
      else if (held.length > 2 * topRows) prune();
    }
    await sorter.add(held.splice(0));
    for await (const sorted of sorter.sorted()) yield records.batchOf(sorted);
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'keep', stateful: true, blocking: true }),
};
