import { Bytecode, isList, type Value, ValueMap, ValueSet } from '@shardwalk/core';
import { isStateful, type Plan, type Reducer, type Step, unfolded } from '@shardwalk/engine';
import { misuse } from '../../functions/arguments.ts';
import { applyOperator, greatestOf, leastOf } from '../../functions/index.ts';
import { scoped, valueArgument } from '../arguments.ts';
import { type Call, invalid, isToken } from '../calls.ts';
import { byArguments, byPlan, compute, soleBy } from '../modulators.ts';
import { Extreme, Fold, Folding, Mean, Sum, TreeOfPaths } from '../reducers.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { mapOfEntries, TO_MAP } from '../unfolded-groups.ts';
import { modulatedPath } from './path.ts';
import { aggregateInto, sideEffectOf } from './side-effect.ts';

/** These hold rows back, but make nothing of them together. */
const PASS_ALL_ROWS: readonly Step['kind'][] = ['aggregate', 'groupInto', 'barrier'];

const folding = (): Step => ({ kind: 'reduce', name: 'fold', start: () => new Fold() });

function isLocal(call: Call): boolean {
  const scope = scoped(call);
  if (scope.rest.length > 0) throw misuse(call.name, 'only an optional scope');
  return scope.isLocal;
}

function aggregate(start: () => Reducer): StepCompilers[string] {
  const ofItems = (value: Value) => {
    const reducer = start();
    for (const item of unfolded(value)) reducer.add(item, 1);
    return reducer.result();
  };
  return (call) => [
    isLocal(call) ? compute(`${call.name}Local`, ofItems) : { kind: 'reduce', name: call.name, start, bounded: true },
  ];
}

function fold(call: Call): Plan {
  if (call.args.length === 0) return [folding()];
  const [given, operator, extra] = call.args;
  if (!isToken(operator, 'Operator') || extra !== undefined) throw misuse('fold', 'nothing, or a seed and an Operator');
  const seed = valueArgument(call, given);
  if (!isList(seed) && !(seed instanceof ValueSet))
    return [{ kind: 'reduce', name: 'fold', start: () => new Folding(seed, operator) }];
  // A collection as the seed takes in the values as a list.
  const start = (): Reducer => {
    const list = new Fold();
    const result = () => {
      const values = list.result();
      return values.length === 0
        ? seed
        : applyOperator(operator, seed, operator.name === 'assign' ? values.slice(-1) : values);
    };
    return { add: (value, bulk) => list.add(value, bulk), result };
  };
  return [{ kind: 'reduce', name: 'fold', start }];
}

/** A key or a token gives a list. A traversal that does not reduce gives its result for the group's last member. */
function groupPlans(call: Call, translator: Translator): [key: Plan, value: Plan] {
  const all = byArguments(call);
  if (all.length > 2) throw invalid('The key and value traversals for group()-step have already been set.');
  const [key, value] = all;
  const plan = byPlan(value, translator);
  const each: Plan = plan.length === 0 ? [] : [{ kind: 'map', children: [plan] }];
  const last: Step = { kind: 'tail', count: 1 };
  const reduced = !(value instanceof Bytecode)
    ? [...each, folding()]
    : isStateful(plan.filter(({ kind }) => !PASS_ALL_ROWS.includes(kind)))
      ? plan
      : [...each, last];
  return [byPlan(key, translator), reduced];
}

function group(call: Call, translator: Translator): Plan {
  const children = groupPlans(call, translator);
  if (call.args.length === 0) return [{ kind: 'group', children }];
  return [{ kind: 'groupInto', sideEffect: sideEffectOf(call, translator), children }];
}

function groupCount(call: Call, translator: Translator): Plan {
  const key = soleBy(call, translator);
  return call.args.length === 0
    ? [{ kind: 'group', children: [key, [{ kind: 'count' }]] }]
    : aggregateInto(call, key, translator);
}

function tree(call: Call, translator: Translator): Plan {
  const paths = modulatedPath(call, translator, true);
  if (call.args.length > 0) return aggregateInto(call, paths, translator);
  return [...paths, { kind: 'reduce', name: 'tree', start: () => new TreeOfPaths() }];
}

function sizeOf(value: Value): bigint {
  return BigInt(value instanceof ValueMap || value instanceof ValueSet ? value.size : unfolded(value).length);
}

export const reduceSteps: StepCompilers = {
  count: (call) => [isLocal(call) ? compute('countLocal', sizeOf) : { kind: 'count' }],
  sum: aggregate(() => new Sum()),
  mean: aggregate(() => new Mean()),
  min: aggregate(() => new Extreme(leastOf)),
  max: aggregate(() => new Extreme(greatestOf)),
  fold,
  [TO_MAP]: () => [{ kind: 'reduce', name: 'toMap', start: mapOfEntries }],
  group: { takes: ['by'], compile: group },
  groupCount: { takes: ['by'], compile: groupCount },
  tree: { takes: ['by'], compile: tree },
};
