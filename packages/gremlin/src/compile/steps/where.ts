import { Bytecode, compilePredicate, PredicateCall, type Value, type ValueTest } from '@shardwalk/core';
import { type Cell, isStateful, type Plan, type Step } from '@shardwalk/engine';
import { misuse } from '../../functions/arguments.ts';
import { toPredicate } from '../../functions/index.ts';
import { soleTraversal, traversals } from '../arguments.ts';
import { type Call, callsOf, invalid, START } from '../calls.ts';
import { byRing } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { where } from '../visibility.ts';
import { DISCARD } from './filter.ts';
import { selectKey } from './select.ts';

export const CONNECTIVES = ['and', 'or', 'not'];

function connective(call: Call, compileChild: (child: Bytecode) => Plan): Plan {
  if (call.name === 'not') return [{ kind: 'exists', children: [compileChild(soleTraversal(call))], negated: true }];
  const children = traversals(call).map(compileChild);
  return call.name === 'and' ? children.map(where) : [children.length === 0 ? DISCARD : { kind: 'exists', children }];
}

function required(key: Value, translator: Translator): Step {
  return { ...selectKey(key, translator), required: true };
}

/** The labels that a predicate of `where()` compares with, in order. */
export function labelsIn(predicate: PredicateCall): Value[] {
  const labels: Value[] = [];
  toPredicate(predicate, (label) => labels[labels.push(label) - 1]);
  return labels;
}

/** Tests the first operand, with the others in place of the predicate's labels. */
function comparison(predicate: PredicateCall): (value: Value, operands: readonly Cell[]) => boolean {
  // A lone operand is often the same long list for many rows.
  const known = new WeakMap<object, ValueTest>();
  return (_, operands) => {
    if (operands.includes(undefined)) return false;
    const list = operands.length === 2 && typeof operands[1] === 'object' ? operands[1] : null;
    let next = 1;
    const test = (list && known.get(list)) ?? compilePredicate(toPredicate(predicate, () => operands[next++] as Value));
    if (list !== null) known.set(list, test);
    return test(operands[0] as Value);
  };
}

function wherePredicate(call: Call, start: Value | undefined, predicate: PredicateCall, translator: Translator): Plan {
  const labels = labelsIn(predicate);
  if (labels.some((label) => typeof label !== 'string'))
    throw invalid('where() compares with labels, which are strings.');
  const sideEffect = labels.length === 1 ? translator.sideEffects.get(labels[0] as string) : undefined;
  const { name } = predicate;
  if ((name === 'within' || name === 'without') && sideEffect && start === undefined && call.modulators.length === 0) {
    return [{ kind: 'member', sideEffect, negated: name === 'without' }];
  }
  const by = byRing(call, translator);
  const subject = [...(start === undefined ? [] : [required(start, translator)]), ...by(0)];
  const operands = labels.map((label, turn) => [required(label, translator), ...by(turn + 1)]);
  if (name === 'eq' || name === 'neq')
    return [{ kind: 'same', children: [subject, operands[0]], negated: name === 'neq' }];
  return [{ kind: 'check', name: `compare(${name})`, children: [subject, ...operands], passes: comparison(predicate) }];
}

/** In `where(as('a').out().as('b'))`, the first label says where to start, and the last where to end. */
function anchored(calls: readonly Call[], translator: Translator): Plan {
  const [first] = calls;
  if (first === undefined) return [];
  const startsAtLabel = first.name === START && first.labels.length === 1;
  const isConnective = CONNECTIVES.includes(first.name);
  const head = isConnective
    ? connective(first, (child) => translator.apart(() => anchored(callsOf(child), translator)))
    : startsAtLabel
      ? [required(first.labels[0], translator)]
      : [];
  const rest = isConnective || startsAtLabel ? calls.slice(1) : calls;
  const last = startsAtLabel ? rest.at(-1) : calls.at(-1);
  if (last === undefined || last.labels.length === 0) return [...head, ...translator.translate(rest)];
  if (last.labels.length > 1) throw invalid('The end step of a where()-traversal can only have one label.');

  // The end is looked up before the first step, which may leave the map that holds it.
  const [label] = last.labels;
  const slot = translator.newSlot();
  const body = translator.translate(rest.map((call) => (call === last ? { ...call, labels: [] } : call)));
  const end: Step = { kind: 'select', key: label, slot, pop: 'last', sideEffects: [], onlyLabels: true };
  const remember: Step = {
    kind: 'assign',
    name: `remember(${label})`,
    slot,
    children: [[required(label, translator)]],
  };
  return [remember, ...head, ...keepingSlots(body), { kind: 'same', children: [[], [end]] }];
}

/** Steps that count, sort or limit run for each row apart, as a child of the row, which keeps its slots. */
export function keepingSlots(body: Plan): Plan {
  return isStateful(body) ? [{ kind: 'coalesce', name: 'flatMap', takes: 'values', children: [body] }] : body;
}

function whereStep(call: Call, translator: Translator): Plan {
  const [first, second, extra] = call.args;
  if (first instanceof Bytecode && second === undefined) {
    if (call.modulators.length > 0) throw invalid('where() with a traversal takes no by().');
    return [where(translator.apart(() => anchored(callsOf(first), translator)))];
  }
  if (first instanceof PredicateCall && second === undefined) return wherePredicate(call, undefined, first, translator);
  if ((typeof first === 'string' || first === null) && second instanceof PredicateCall && extra === undefined) {
    return wherePredicate(call, first ?? undefined, second, translator);
  }
  throw misuse('where', 'a traversal, a predicate, or a label and a predicate');
}

const plainConnective: StepCompilers[string] = (call, translator) =>
  connective(call, (child) => translator.child(child));

export const whereSteps: StepCompilers = {
  where: { takes: ['by'], compile: whereStep },
  filter: (call, translator) =>
    call.args[0] instanceof PredicateCall
      ? [{ kind: 'is', test: toPredicate(call.args[0]) }]
      : [where(translator.child(soleTraversal(call)))],
  and: plainConnective,
  or: plainConnective,
  not: plainConnective,
};
