import { Token, type Value } from '@shardwalk/core';
import { cellsOf } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { mapSame } from '../../plan/rule.ts';
import type { Plan } from '../../plan/step.ts';
import { keyedRows } from '../../runtime/keys.ts';
import { shownCall } from '../../values/describe.ts';
import { detachValues } from '../../values/detach.ts';
import { RowSorter } from './row-sorter.ts';

/** Sorts each parent's rows by the children's first results. Elements sort by id. */
export interface OrderStep extends StepBase {
  readonly kind: 'order';
  readonly children: readonly Plan[];
  readonly descending: readonly boolean[];
  /** No more than this many of each parent are needed. */
  readonly limit?: number;
}

/** A token, such as the `T.id` among the keys of an element map, sorts as its name. */
export function sortKeyOf(value: Value): Value {
  return value instanceof Token ? value.name : value;
}

export const order: Operator<OrderStep> = {
  async *run({ children, descending, limit }, input, stage) {
    const signs = descending.map((descends) => (descends ? -1 : 1));
    const sorter = new RowSorter(stage, signs, limit);
    for await (const given of input) {
      const { batch, keys } = await keyedRows(children, given, stage);
      const detached: (readonly Value[])[] = [];
      for (const key of keys)
        detached.push(mapSame(await detachValues(cellsOf(key) as Value[], stage.query, false), sortKeyOf));
      await sorter.add(batch, detached);
    }
    yield* sorter.sorted();
  },
  describe: ({ descending, limit }) =>
    shownCall(
      'order',
      ...descending.map((descends) => (descends ? 'desc' : 'asc')),
      limit !== undefined && `top ${limit}`,
    ),
  traits: () => ({ shape: 'filter', batched: true, stateful: true, blocking: true }),
};
