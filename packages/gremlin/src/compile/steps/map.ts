import { Bytecode, type Value, ValueMap } from '@shardwalk/core';
import { type Cell, type Plan, type Step, unfolded } from '@shardwalk/engine';
import { integerOf, misuse } from '../../functions/arguments.ts';
import { binaryFunction, concatStrings, parseFormat, parseMath, valueFunction } from '../../functions/index.ts';
import { noArguments, soleString, soleTraversal, soleValue } from '../arguments.ts';
import { type Call, START } from '../calls.ts';
import { byRing, compute, Operands, withValue } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { selectKey } from './select.ts';

const VALUE_STEPS =
  'asString asBool asNumber asDate dateAdd length toLower toUpper trim lTrim rTrim reverse replace split substring conjoin';
const BINARY_STEPS = 'combine difference disjunct intersect merge product dateDiff';
/** These write elements out as text, which needs their ids. */
const TEXT_STEPS = ['asString', 'conjoin'];

const withIds = (): Step => ({ kind: 'detach', withProperties: false });

function ofValue(call: Call): Plan {
  const apply = valueFunction(call.name, call.args) as (value: Value) => Value;
  if (!TEXT_STEPS.includes(call.name)) return [compute(call.name, apply)];
  return [
    { kind: 'compute', name: `${call.name}()`, children: [[withIds()]], apply: (_, [value]) => apply(value ?? null) },
  ];
}

function ofTwoValues(call: Call, translator: Translator): Plan {
  const { name, args } = call;
  if (args.length !== 1) throw misuse(name, 'one value or traversal');
  const combine = binaryFunction(name, args[0] instanceof Bytecode) as (value: Value, operand: Value) => Value;
  const operands = new Operands(call, translator);
  const other = operands.add(args[0]);
  return [
    {
      kind: 'compute',
      name: `${name}()`,
      children: operands.children,
      apply: (value, all) => combine(value, other(all)),
    },
  ];
}

function concat(call: Call, translator: Translator): Plan {
  const operands = new Operands(call, translator);
  const parts = call.args.map((argument) => operands.add(argument));
  const apply = (value: Value, all: readonly Cell[]) =>
    concatStrings(
      value,
      parts.map((part) => part(all)),
    );
  return [{ kind: 'compute', name: 'concat()', children: operands.children, apply }];
}

function firstOf(...children: Plan[]): Step {
  return { kind: 'coalesce', name: 'coalesce', takes: 'values', children };
}

function math(call: Call, translator: Translator): Plan {
  const text = soleString(call);
  const { variables, evaluate } = parseMath(text);
  const by = byRing(call, translator);
  const named = (name: string): Plan => (name === '_' ? [] : [{ ...selectKey(name, translator), required: true }]);
  const children = variables.map((name, turn) => [...named(name), ...by(turn)]);
  const apply = (_: Value, all: readonly Cell[]) => (all.includes(undefined) ? undefined : evaluate(all as Value[]));
  return [{ kind: 'compute', name: `math(${text})`, children, apply }];
}

function format(call: Call, translator: Translator): Plan {
  const parsed = parseFormat(soleString(call));
  const by = byRing(call, translator);
  let turn = 0;
  const named = (key: string): Plan => [
    firstOf([{ kind: 'field', key, onlyElements: true }], [selectKey(key, translator)]),
  ];
  const children = parsed.variables.map((name) => [...(name === '_' ? by(turn++) : named(name)), withIds()]);
  const apply = (_: Value, all: readonly Cell[]) =>
    all.includes(undefined) || all.includes(null) ? undefined : parsed.render(all as Value[]);
  return [{ kind: 'compute', name: 'format()', children, apply }];
}

function index(call: Call): Plan {
  noArguments(call);
  const indexer = integerOf(withValue(call, '~tinkerpop.index.indexer') ?? 0);
  if (indexer !== 0 && indexer !== 1) throw misuse('with', 'WithOptions.list or WithOptions.map as the indexer');
  const asList = (value: Value) => unfolded(value).map((item, at) => [item, at]);
  const asMap = (value: Value) => new ValueMap(unfolded(value).map((item, at) => [at, item]));
  return [compute('index', indexer === 0 ? asList : asMap)];
}

function each(stepNames: string, compile: StepCompilers[string]): StepCompilers {
  return Object.fromEntries(stepNames.split(' ').map((name) => [name, compile]));
}

export const mapSteps: StepCompilers = {
  ...each(VALUE_STEPS, ofValue),
  ...each(BINARY_STEPS, ofTwoValues),
  ...each(`identity ${START}`, (call) => {
    noArguments(call);
    return [];
  }),
  concat,
  math: { takes: ['by'], compile: math },
  format: { takes: ['by'], compile: format },
  index,
  constant: (call) => [{ kind: 'constant', value: soleValue(call) }],
  map: (call, translator) => [{ kind: 'map', children: [translator.child(soleTraversal(call))] }],
  unfold(call) {
    noArguments(call);
    return [{ kind: 'unfold' }];
  },
};
