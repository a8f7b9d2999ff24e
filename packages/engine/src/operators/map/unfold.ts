import { isList, MapEntry, Path, Tree, type Value, ValueMap, ValueSet } from '@shardwalk/core';
import type { Operator, StepBase } from '../../plan/operator.ts';

export interface UnfoldStep extends StepBase {
  readonly kind: 'unfold';
}

const ITEMS_IN_A_BATCH = 16_384;

/** What a collection holds, a map as its entries. Anything else is its own only item. */
export function unfolded(value: Value): readonly Value[] {
  if (isList(value)) return value;
  if (value instanceof ValueSet) return [...value];
  if (value instanceof Path) return value.objects;
  const pairs = value instanceof Tree ? value.branches : value instanceof ValueMap ? [...value] : undefined;
  return pairs?.map(([key, item]) => new MapEntry(key, item)) ?? [value];
}

export const unfold: Operator<UnfoldStep> = {
  async *run(_step, input) {
    for await (const batch of input) {
      // Every row may hold the same long list, so the items are not all laid out at once.
      let lists: (readonly Value[])[] = [];
      let items = 0;
      for (let row = 0; row < batch.size; row++) {
        items += lists[lists.push(unfolded(batch.valueAt(row))) - 1].length;
        if (items < ITEMS_IN_A_BATCH && row + 1 < batch.size) continue;
        yield batch.slice(row + 1 - lists.length, row + 1).moveToEach(lists);
        lists = [];
        items = 0;
      }
    }
  },
  describe: () => 'unfold()',
  traits: () => ({ shape: 'expand' }),
};
