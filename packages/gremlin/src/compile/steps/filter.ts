import {
  compilePredicate,
  isNumeric,
  isPlainValue,
  Multiset,
  Path,
  PredicateCall,
  ShardwalkError,
  toDouble,
  type Value,
  ValueMap,
  ValueSet,
} from '@shardwalk/core';
import { type Plan, type Random, type Step, unfolded } from '@shardwalk/engine';
import { itemsOf, misuse } from '../../functions/arguments.ts';
import { toPredicate } from '../../functions/index.ts';
import { integers, names, noArguments, scoped, soleString } from '../arguments.ts';
import { type Call, invalid } from '../calls.ts';
import { compute, soleBy } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { selectKey } from './select.ts';

export const DISCARD: Step = { kind: 'check', name: 'discard()', passes: () => false };

/** Chooses among the items of a collection, or the entries of a map. Anything else stays as it is. */
function choosing(value: Value, choose: <Item>(items: readonly Item[]) => readonly Item[]): Value {
  if (value instanceof ValueMap) return new ValueMap(choose([...value]));
  const items = itemsOf(value);
  if (items === undefined) return value;
  return value instanceof ValueSet || value instanceof Multiset ? new ValueSet(choose(items)) : choose(items);
}

function range(call: Call, count: number, bounds: (numbers: number[]) => [low: number, high: number]): Plan {
  const { isLocal, rest } = scoped(call);
  const [low, high] = bounds(integers(call, rest, count));
  if (low !== -1 && high !== -1 && low > high) throw invalid(`Not a legal range: [${low}, ${high}].`);
  const start = Math.max(0, low);
  const end = high === -1 ? Number.POSITIVE_INFINITY : Math.max(0, high);
  if (!isLocal) return [{ kind: 'range', low: start, high: end }];
  return [compute(`${call.name}Local`, (value) => choosing(value, (items) => items.slice(start, end)))];
}

function tail(call: Call): Plan {
  const { isLocal, rest } = scoped(call);
  const count = Math.max(0, rest.length === 0 ? 1 : integers(call, rest, 1)[0]);
  if (!isLocal) return [{ kind: 'tail', count }];
  return [compute('tailLocal', (value) => choosing(value, (items) => items.slice(Math.max(0, items.length - count))))];
}

function dedup(call: Call, translator: Translator): Plan {
  const { isLocal, rest } = scoped(call);
  if (isLocal) return [compute('dedupLocal', (value) => new ValueSet(unfolded(value)))];
  const by = soleBy(call, translator);
  const labelled = (label: string): Plan => [
    { ...selectKey(label, translator), required: true },
    ...soleBy(call, translator),
  ];
  return [{ kind: 'dedup', children: names(call, rest)?.map(labelled) ?? (by.length === 0 ? [] : [by]) }];
}

function sampleOf(value: Value, count: number, random: Random): Value {
  if (value instanceof Path || unfolded(value).length <= count) return value;
  return choosing(itemsOf(value)?.slice() ?? value, (items) => {
    const left = [...items];
    return Array.from({ length: count }, () => left.splice(random.below(left.length), 1)[0]);
  });
}

function sample(call: Call, translator: Translator): Plan {
  const { isLocal, rest } = scoped(call);
  const count = Math.max(0, integers(call, rest, 1)[0]);
  const { seed } = translator.strategies;
  if (isLocal) {
    const rebuild = (value: Value, _: unknown, random: Random) => sampleOf(value, count, random);
    return [
      { kind: 'mapItems', name: 'sampleLocal()', children: [], itemsOf: () => [], rebuild, isRandom: true, seed },
    ];
  }
  const weight = soleBy(call, translator);
  return [{ kind: 'sample', count, seed, children: call.modulators.length === 0 ? [] : [weight] }];
}

function quantifier(call: Call, holds: (items: readonly Value[], test: (item: Value) => boolean) => boolean): Plan {
  const [predicate, extra] = call.args;
  if (!(predicate instanceof PredicateCall) || extra !== undefined) throw misuse(call.name, 'a predicate');
  const test = compilePredicate(toPredicate(predicate));
  const passes = (value: Value) => {
    const items = itemsOf(value);
    return items !== undefined && holds(items, test);
  };
  return [{ kind: 'check', name: `${call.name}()`, passes }];
}

export const filterSteps: StepCompilers = {
  is({ args }) {
    if (args.length !== 1 || !(isPlainValue(args[0]) || args[0] instanceof PredicateCall))
      throw misuse('is', 'a value or a predicate');
    return [{ kind: 'is', test: toPredicate(args[0]) }];
  },
  range: (call) => range(call, 2, ([low, high]) => [low, high]),
  limit: (call) => range(call, 1, ([high]) => [0, high]),
  skip: (call) => range(call, 1, ([low]) => [low, -1]),
  tail,
  dedup: { takes: ['by'], compile: dedup },
  sample: { takes: ['by'], compile: sample },
  coin({ args }, { strategies: { seed } }) {
    if (args.length !== 1 || !isNumeric(args[0])) throw misuse('coin', 'a probability');
    return [{ kind: 'coin', probability: toDouble(args[0]), seed }];
  },
  timeLimit: (call) => [{ kind: 'timeLimit', limitMs: integers(call, call.args, 1)[0] }],
  all: (call) => quantifier(call, (items, test) => items.every(test)),
  any: (call) => quantifier(call, (items, test) => items.some(test)),
  // Without a predicate it is the name that `discard()` had in TinkerPop 3.7.
  none: (call) => (call.args.length === 0 ? [DISCARD] : quantifier(call, (items, test) => !items.some(test))),
  discard(call) {
    noArguments(call);
    return [DISCARD];
  },
  fail(call) {
    const message = call.args.length === 0 ? 'fail() step triggered' : soleString(call);
    const passes = () => {
      throw new ShardwalkError('EVALUATION', message, { cause: 'fail' });
    };
    return [{ kind: 'check', name: 'fail()', passes }];
  },
};
