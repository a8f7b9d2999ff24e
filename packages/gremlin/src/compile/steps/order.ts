import { compareValues, isList, type MapEntry, type Value, ValueMap, ValueSet } from '@shardwalk/core';
import { type Cell, type Plan, type Random, shuffle, sortKeyOf, unfolded } from '@shardwalk/engine';
import { misuse } from '../../functions/arguments.ts';
import { scoped } from '../arguments.ts';
import { type Call, isToken, located, modulatorsOf } from '../calls.ts';
import { byPlan } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { where } from '../visibility.ts';

export interface SortKey {
  readonly plan: Plan;
  readonly order: string;
}

export function sortKeys(call: Call, translator: Translator): SortKey[] {
  const keys = modulatorsOf(call, 'by').map((by) =>
    located(by, () => {
      const last = by.args.at(-1);
      const order = isToken(last, 'Order') ? last.name : undefined;
      const [argument, extra] = order === undefined ? by.args : by.args.slice(0, -1);
      if (extra !== undefined) throw misuse('by', 'what to sort by and an optional Order');
      return { plan: byPlan(argument, translator), order: order ?? 'asc' };
    }),
  );
  // A shuffle counts only as the last key.
  const isShuffle = keys.at(-1)?.order === 'shuffle';
  return keys.length === 0
    ? [{ plan: [], order: 'asc' }]
    : keys.filter(({ order }) => isShuffle || order !== 'shuffle');
}

export function orderRows(keys: readonly SortKey[], { strategies: { seed } }: Translator): Plan {
  if (keys.at(-1)?.order === 'shuffle')
    return [...keys.map(({ plan }) => where(plan)), { kind: 'sample', children: [], seed }];
  return [
    { kind: 'order', children: keys.map(({ plan }) => plan), descending: keys.map(({ order }) => order === 'desc') },
  ];
}

function sortable(value: Value): readonly Value[] | undefined {
  return isList(value) || value instanceof ValueSet || value instanceof ValueMap ? unfolded(value) : undefined;
}

function orderItems(keys: readonly SortKey[], { strategies: { seed } }: Translator): Plan {
  const width = keys.length;
  const isRandom = keys.at(-1)?.order === 'shuffle';
  const rebuild = (value: Value, results: readonly Cell[], random: Random): Value => {
    const items = sortable(value);
    if (items === undefined) return value;
    const keyAt = (item: number, key: number) => sortKeyOf(results[item * width + key] as Value);
    const compare = (a: number, b: number): number => {
      for (let key = 0; key < width; key++) {
        const order = compareValues(keyAt(a, key), keyAt(b, key));
        if (order !== 0) return keys[key].order === 'desc' ? -order : order;
      }
      return 0;
    };
    const kept = [...items.keys()].filter((at) => keys.every((_, key) => results[at * width + key] !== undefined));
    const sorted = (isRandom ? shuffle(kept, random) : kept.sort(compare)).map((at) => items[at]);
    return value instanceof ValueMap
      ? new ValueMap((sorted as MapEntry[]).map((entry) => [entry.key, entry.value]))
      : sorted;
  };
  // The children take turns, so each item is offered once for each key.
  const itemsOf = (value: Value) => {
    const items = sortable(value) ?? [];
    return width === 1 ? items : items.flatMap((item) => new Array<Value>(width).fill(item));
  };
  const children = keys.map(({ plan }): Plan => [...plan, { kind: 'detach', withProperties: false }]);
  return [{ kind: 'mapItems', name: 'orderLocal()', children, itemsOf, rebuild, isRandom, seed }];
}

export const orderSteps: StepCompilers = {
  order: {
    takes: ['by'],
    compile(call, translator) {
      const { isLocal, rest } = scoped(call);
      if (rest.length > 0) throw misuse('order', 'only an optional scope');
      return (isLocal ? orderItems : orderRows)(sortKeys(call, translator), translator);
    },
  },
};
