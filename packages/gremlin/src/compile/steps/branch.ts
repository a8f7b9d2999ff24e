import {
  type Argument,
  Bytecode,
  compilePredicate,
  type Instruction,
  PredicateCall,
  type Value,
} from '@shardwalk/core';
import { type Cell, type Plan, type Step, type StepOf, traitsOf } from '@shardwalk/engine';
import { misuse } from '../../functions/arguments.ts';
import { toPredicate } from '../../functions/index.ts';
import { integers, soleString, soleTraversal, traversals } from '../arguments.ts';
import { type Call, invalid, isToken, located, modulatorsOf } from '../calls.ts';
import { byPlan } from '../modulators.ts';
import type { Loop, StepCompilers, Translator } from '../translator.ts';
import { DISCARD } from './filter.ts';

/** Each alternative starts with the labels of the rows that come in, and any of them may add to those. */
function alternatives(children: readonly Bytecode[], translator: Translator, isStart = false): Plan[] {
  const before = translator.bound;
  const after = new Set(before);
  const plans = children.map((child) => {
    translator.bound = new Set(before);
    const plan = translator.inline(child, isStart);
    for (const label of translator.bound) after.add(label);
    return plan;
  });
  translator.bound = after;
  return plans;
}

function test({ name }: Instruction, argument: Argument | undefined, translator: Translator): Plan {
  if (argument instanceof PredicateCall) return [{ kind: 'is', test: toPredicate(argument) }];
  if (argument instanceof Bytecode) return translator.child(argument);
  throw misuse(name, 'a traversal or a predicate');
}

function ifThenElse(call: Call, translator: Translator): Plan {
  if (call.args.length > 3 || call.modulators.length > 0) throw misuse('choose', 'a test and one or two traversals');
  const condition = test(call, call.args[0], translator);
  const [whenTrue, whenFalse = []] = alternatives(traversals({ ...call, args: call.args.slice(1) }), translator);
  const routes = [[0], [1]];
  const route = (choice: Cell) => routes[choice === undefined ? 1 : 0];
  return [{ kind: 'branch', name: 'choose', children: [condition, whenTrue, whenFalse], route }];
}

/** An option's key is a `Pick`, a value, a predicate, or for `branch` a traversal to test the choice with. */
function options(call: Call, translator: Translator): Plan {
  const name = call.name as 'choose' | 'branch';
  const given = modulatorsOf(call, 'option').map(({ args }) => {
    const body = args.at(-1) ?? null;
    if (args.length > 2 || (body !== null && !(body instanceof Bytecode)))
      throw misuse('option', 'a key and a traversal');
    const key = args.length === 2 ? args[0] : undefined;
    const pick = key === undefined ? 'any' : isToken(key, 'Pick') ? key.name : undefined;
    if (name === 'choose' && pick === 'any') throw invalid('Choose step can not have an any-option.');
    if (name === 'choose' && key instanceof Bytecode)
      throw invalid('Traversal is not allowed as a Pick token for choose().option().');
    return { key: key ?? null, pick, body: body ?? new Bytecode([], [{ name: 'constant', args: [null] }]) };
  });
  if (call.args.length !== 1) throw misuse(name, 'a traversal or a token');
  const chooser = call.args[0] instanceof Bytecode ? translator.child(call.args[0]) : byPlan(call.args[0], translator);
  const keyPlans = given.flatMap(({ key }) => (key instanceof Bytecode ? [translator.child(key)] : []));
  const plans = alternatives(
    given.map(({ body }) => body),
    translator,
  );
  const picked = (pick: string) => given.flatMap((option, index) => (option.pick === pick ? [index] : []));
  const [any, none, unproductive] = ['any', 'none', 'unproductive'].map(picked);
  let nextKeyPlan = 0;
  const tests = given.map(({ key, pick }): ((choice: Value, results: readonly Cell[]) => boolean) => {
    if (pick !== undefined) return (choice) => choice === key;
    if (!(key instanceof Bytecode)) return compilePredicate(toPredicate(key));
    const at = nextKeyPlan++;
    return (_, results) => results[at] !== undefined;
  });
  const matching = (choice: Value, results: readonly Cell[]) =>
    tests.flatMap((passes, index) => (passes(choice, results) ? [index] : []));
  const passThrough = plans.length;
  const route = (matches: Cell): number[] => {
    const chosen = matches === undefined ? unproductive : (matches as number[]);
    if (name === 'choose') return [chosen[0] ?? (matches === undefined ? undefined : none[0]) ?? passThrough];
    return [...new Set([...(chosen.length === 0 ? none : chosen), ...any])];
  };
  // Only the first choice counts, and a key's traversal tests that one alone.
  const choice: Plan = [
    { kind: 'map', children: [chooser] },
    { kind: 'compute', name: 'options()', children: keyPlans, apply: matching },
  ];
  return [{ kind: 'branch', name, children: [choice, ...plans, ...(name === 'choose' ? [[]] : [])], route }];
}

function repeat(call: Call, translator: Translator): Plan {
  const bodyAt = call.modulators.findIndex(({ name }) => name === 'repeat');
  if (bodyAt < 0) throw invalid('The repeat()-traversal was not defined.');
  const { args } = call.modulators[bodyAt];
  const loop: Loop = { name: args.length === 2 && typeof args[0] === 'string' ? args[0] : undefined };
  const children: [Plan, Plan, Plan] = [[], [], []];
  const parts: Pick<StepOf<'repeat'>, 'until' | 'emit' | 'times'>[] = [];
  const compilePart = (part: Instruction, place: 'before' | 'after'): void => {
    if (part.name === 'repeat') {
      children[2] = translator.inline(
        soleTraversal({ name: 'repeat', args: args.slice(loop.name === undefined ? 0 : 1) }),
      );
      if (children[2].some((step) => traitsOf(step).shape === 'reduce')) {
        throw invalid('The parent of a reducing/supplying barrier can not be repeat()-step.');
      }
    } else if (part.name === 'times') {
      parts.push({ until: place, times: integers(part, part.args, 1)[0] });
    } else if (part.name !== 'with') {
      const isAlways = part.name === 'emit' && part.args.length === 0;
      children[part.name === 'until' ? 0 : 1] = isAlways ? [] : test(part, part.args[0], translator);
      parts.push({ [part.name]: place });
    }
  };
  translator.loops.push(loop);
  for (const [at, part] of call.modulators.entries())
    located(part, () => compilePart(part, at < bodyAt ? 'before' : 'after'));
  translator.loops.pop();
  return [Object.assign({ kind: 'repeat', children, loopSlot: loop.slot }, ...parts)];
}

function loops(call: Call, translator: Translator): Plan {
  const name = call.args.length === 0 || call.args[0] === null ? undefined : soleString(call);
  const loop = translator.loops.findLast((around) => name === undefined || around.name === name);
  if (loop === undefined && name !== undefined) throw invalid(`Loop name not defined: ${name}.`);
  if (loop === undefined) return [{ kind: 'constant', value: 0 }];
  loop.slot ??= translator.newSlot();
  return [{ kind: 'recall', name: 'loops()', slot: loop.slot, initial: 0 }];
}

function coalesce(name: StepOf<'coalesce'>['name'], takes: 'rows' | 'values', children: readonly Plan[]): Step[] {
  return [{ kind: 'coalesce', name, takes, children }];
}

export const branchSteps: StepCompilers = {
  union(call, translator, { isStart }) {
    // At the start of a query, an option that only passes on what comes in has nothing to give.
    const gives = (plan: Plan) => !isStart || plan.some((step) => !['keep', 'filter'].includes(traitsOf(step).shape));
    const options = alternatives(traversals(call), translator, isStart);
    return [{ kind: 'union', children: options.map((plan) => (gives(plan) ? plan : [...plan, DISCARD])) }];
  },
  coalesce: (call, translator) =>
    coalesce(
      'coalesce',
      'values',
      traversals(call).map((child) => translator.child(child)),
    ),
  flatMap: (call, translator) => coalesce('flatMap', 'values', [translator.child(soleTraversal(call))]),
  local: (call, translator) => coalesce('local', 'rows', [translator.inline(soleTraversal(call))]),
  optional: (call, translator) => coalesce('optional', 'rows', [translator.inline(soleTraversal(call)), []]),
  choose: {
    takes: ['option'],
    compile: (call, translator) => (call.args.length > 1 ? ifThenElse : options)(call, translator),
  },
  branch: { takes: ['option'], compile: options },
  repeat: { takes: ['repeat', 'until', 'times', 'emit'], compile: repeat },
  loops,
};
