import {
  type Argument,
  Bytecode,
  type Instruction,
  MapEntry,
  Path,
  Tree,
  typeName,
  type Value,
  ValueMap,
  ValueSet,
} from '@shardwalk/core';
import { type Cell, type MapToken, type Plan, type Step, traitsOf } from '@shardwalk/engine';
import { failure, misuse } from '../functions/arguments.ts';
import { valueArgument } from './arguments.ts';
import { type Call, invalid, isToken, located, modulatorsOf } from './calls.ts';
import { Placeholder } from './template.ts';
import type { Translator } from './translator.ts';
import { valuesOf, visibleProperties } from './visibility.ts';

export function compute(name: string, apply: (value: Value) => Cell): Step {
  return { kind: 'compute', name: `${name}()`, apply };
}

/** Several steps as one, so that the path gains only their last stop. */
export function asOneStep(plan: Plan): Plan {
  return plan.length > 1 ? [{ kind: 'map', children: [plan] }] : plan;
}

export function column(which: string): Step {
  const isKeys = which === 'keys';
  return compute(which, (given) => {
    const value = given instanceof Tree ? new ValueMap<Value>(given.branches) : given;
    if (value instanceof ValueMap) return isKeys ? new ValueSet(value.keys()) : value.values();
    if (value instanceof MapEntry) return isKeys ? value.key : value.value;
    if (value instanceof Path) return isKeys ? value.labels.map((labels) => new ValueSet(labels)) : value.objects;
    throw failure(`The provided object does not have accessible ${which}: ${typeName(value)}.`);
  });
}

function projection(argument: Argument | undefined, translator: Translator): Plan {
  if (argument === undefined) return [];
  if (argument instanceof Bytecode) return translator.child(argument);
  if (isToken(argument, 'T')) return [{ kind: 'token', token: argument.name as MapToken }];
  if (isToken(argument, 'Column')) return [column(argument.name)];
  if (typeof argument !== 'string') throw misuse('by', 'a property key, a token or a traversal');
  const field: Step = { kind: 'field', key: argument };
  if (translator.strategies.subgraph?.vertexProperties === undefined || !visibleProperties([argument], translator))
    return [field];
  const isMap: Step = { kind: 'check', name: 'isMap()', passes: (value) => value instanceof ValueMap };
  const route = (choice: Cell) => [choice === undefined ? 1 : 0];
  return [{ kind: 'branch', name: 'choose', children: [[isMap], [field], valuesOf([argument], translator)], route }];
}

/** What one `by()` makes of a row. */
export function byPlan(argument: Argument | undefined, translator: Translator): Plan {
  const plan = projection(argument, translator);
  const { productiveBy } = translator.strategies;
  const last = plan.at(-1);
  if (productiveBy === undefined || last === undefined || traitsOf(last).shape === 'reduce') return plan;
  if (typeof argument === 'string' && productiveBy.exceptKeys.includes(argument)) return plan;
  return [
    { kind: 'coalesce', name: 'coalesce', takes: 'values', children: [plan, [{ kind: 'constant', value: null }]] },
  ];
}

export function byArguments(call: Call): (Argument | undefined)[] {
  return modulatorsOf(call, 'by').map((by) =>
    located(by, () => {
      if (by.args.length > 1) throw invalid(`The by() of ${call.name}() takes one argument.`);
      return by.args[0];
    }),
  );
}

/** A step's `by()`s take turns. This gives the plan for each turn, compiled anew so that no step is shared. */
export function byRing(call: Call, translator: Translator): (turn: number) => Plan {
  const all = byArguments(call);
  return (turn) => (all.length === 0 ? [] : byPlan(all[turn % all.length], translator));
}

export function allBy(call: Call, translator: Translator): Plan[] {
  return byArguments(call).map((argument) => byPlan(argument, translator));
}

export function soleBy(call: Call, translator: Translator): Plan {
  const [plan = [], extra] = allBy(call, translator);
  if (extra === undefined) return plan;
  throw invalid(`${call.name[0].toUpperCase()}${call.name.slice(1)} step can only have one by modulator.`);
}

/** The value of the last `with(key, …)` on a step. */
export function withValue(call: Call, key: string): Argument | undefined {
  const given = modulatorsOf(call, 'with').findLast(({ args }) => args[0] === key);
  return given && (given.args.length > 1 ? given.args[1] : true);
}

export type Getter<Result = Value> = (operands: readonly Cell[]) => Result;

/** Collects the arguments of a step, each of which is a value or a traversal to run for every row. */
export class Operands {
  readonly children: Plan[] = [];

  constructor(
    private readonly call: Instruction,
    private readonly translator: Translator,
  ) {}

  /** A traversal without a result is an error. */
  add(argument: Argument): Getter {
    // A template is filled in where its plan holds data, which a function would hide.
    if (argument instanceof Placeholder) return this.addPlan([{ kind: 'constant', value: argument }]) as Getter;
    if (!(argument instanceof Bytecode)) {
      const value = valueArgument(this.call, argument);
      return () => value;
    }
    const get = this.addPlan(this.translator.child(argument));
    const message = `The provided traverser does not map to a value: an argument of ${this.call.name}() gave no result.`;
    return (operands) => {
      const value = get(operands);
      if (value === undefined) throw failure(message);
      return value;
    };
  }

  addPlan(plan: Plan): Getter<Cell> {
    const index = this.children.push(plan) - 1;
    return (operands) => operands[index];
  }
}
