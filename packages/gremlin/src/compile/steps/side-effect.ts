import {
  addNumbers,
  divideNumbers,
  double,
  isNumeric,
  multiplyNumbers,
  type Numeric,
  type Value,
} from '@shardwalk/core';
import type { Cell, Plan, SackRules, SideEffect } from '@shardwalk/engine';
import { failure, misuse } from '../../functions/arguments.ts';
import { applyOperator } from '../../functions/index.ts';
import { integers, names, scoped, soleString, soleTraversal } from '../arguments.ts';
import { type Call, invalid, isToken } from '../calls.ts';
import { soleBy } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';

const UNBOUNDED_BARRIER = 2 ** 31 - 1;

function declared(key: string, { sideEffects }: Translator): SideEffect {
  const sideEffect = sideEffects.get(key);
  if (sideEffect === undefined) throw invalid(`The side-effect with the provided key does not exist: ${key}.`);
  return sideEffect;
}

export function sideEffectOf(call: Call, translator: Translator): SideEffect {
  return declared(soleString({ ...call, args: scoped(call).rest }), translator);
}

/** `store('x')` and `aggregate(local, 'x')` are TinkerPop 3.7's names for `local(aggregate('x'))`. */
export function aggregateInto(call: Call, value: Plan, translator: Translator): Plan {
  const lazy = call.name === 'store' || scoped(call).isLocal;
  return [{ kind: 'aggregate', name: call.name, sideEffect: sideEffectOf(call, translator), children: [value], lazy }];
}

function subgraph(call: Call, translator: Translator): Plan {
  const ends: Plan[] = [[{ kind: 'endpoint', end: 'out' }], [{ kind: 'endpoint', end: 'in' }]];
  const withEnds = (edge: Value, vertices: readonly Cell[]) => [edge, ...(vertices as Value[])];
  const value: Plan = [
    { kind: 'compute', name: 'withEnds()', children: ends, apply: withEnds },
    { kind: 'detach', withProperties: true },
  ];
  return aggregateInto(call, value, translator);
}

function sack(call: Call, translator: Translator): Plan {
  const slot = translator.sackSlot;
  const initial = translator.source.sack?.initial ?? null;
  const [operator, extra] = call.args;
  if (operator === undefined) return [{ kind: 'recall', name: 'sack()', slot, initial }];
  if (!isToken(operator, 'Operator') || extra !== undefined) throw misuse('sack', 'an Operator');
  const update = (held: Cell, operand: Value) => applyOperator(operator, held === undefined ? initial : held, operand);
  return [{ kind: 'assign', name: `sack(${operator.name})`, slot, children: [soleBy(call, translator)], update }];
}

/** Where sacks do not merge, a row's bulk only stands for that many traversers with a sack each. */
function normalized(sacks: readonly Value[], bulks: readonly number[], merges: boolean): Value[] {
  const weights = sacks.map((held, row) => {
    if (!isNumeric(held)) throw failure('barrier(normSack) needs sacks that hold numbers.');
    return multiplyNumbers(held, BigInt(bulks[row]));
  });
  const total = weights.reduce<Numeric>(addNumbers, double(0));
  return weights.map((weight, row) => divideNumbers(merges ? weight : (sacks[row] as Numeric), total));
}

function barrier(call: Call, translator: Translator): Plan {
  const { sack: seed, oneBulk } = translator.source;
  const operator = seed?.operator;
  const merges = seed === undefined || operator !== undefined;
  const normalizes = isToken(call.args[0], 'Barrier');
  const size = normalizes || call.args.length === 0 ? UNBOUNDED_BARRIER : integers(call, call.args, 1)[0];
  if (size < 1) throw misuse('barrier', 'a size of at least 1');
  const rules = (): SackRules => ({
    slot: translator.sackSlot,
    initial: seed?.initial ?? null,
    merge: operator && ((a, b) => applyOperator(operator, a, b)),
    rescale: normalizes ? (sacks, bulks) => normalized(sacks, bulks, operator !== undefined) : undefined,
  });
  const sackRules = normalizes || operator !== undefined ? rules() : undefined;
  return [
    {
      kind: 'barrier',
      size: size >= UNBOUNDED_BARRIER ? undefined : size,
      sack: sackRules,
      oneBulk: oneBulk && merges,
    },
  ];
}

const aggregate: StepCompilers[string] = {
  takes: ['by'],
  compile: (call, translator) => aggregateInto(call, soleBy(call, translator), translator),
};

export const sideEffectSteps: StepCompilers = {
  aggregate,
  store: aggregate,
  subgraph,
  cap(call, translator) {
    const keys = names(call, call.args);
    if (keys === undefined || keys.length === 0) throw misuse('cap', 'the keys of side effects');
    return [{ kind: 'cap', sideEffects: keys.map((key) => declared(key, translator)) }];
  },
  sideEffect: (call, translator) => [{ kind: 'sideEffect', children: [translator.child(soleTraversal(call))] }],
  sack: { takes: ['by'], compile: sack },
  barrier,
};
