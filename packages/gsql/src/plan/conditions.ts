import { isNumeric, type Predicate, toDouble, type Value } from '@shardwalk/core';
import { equalsAny, isTestableInStorage, isUnknown, type PropertyCondition, type Slot } from '@shardwalk/engine';
import { type ConstantComparison, comparisonWithConstant } from '../bound/comparisons.ts';
import type { Expr } from '../bound/tree.ts';
import { itemsOf } from '../values/comparison.ts';

const ORDER_TESTS = { '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' } as const;

/** The values that `=` or IN allows. */
export function allowedValues({ name, value }: ConstantComparison): Value[] | undefined {
  if (name !== '=' && name !== 'IN') return undefined;
  return ((name === 'IN' && itemsOf(value)) || [value]).filter((each) => !isUnknown(each));
}

/** The name in `slot.name`. */
export function topFieldOf(expr: Expr, slot: Slot): string | undefined {
  return expr.kind === 'field' && 'slot' in expr.of && expr.of.slot === slot ? expr.name : undefined;
}

function testOf(comparison: ConstantComparison): Predicate | undefined {
  const { name, value } = comparison;
  const allowed = allowedValues(comparison);
  if (allowed !== undefined) return allowed.every(isTestableInStorage) ? equalsAny(allowed) : undefined;
  if (name === 'LIKE') {
    const [, leading, operand, trailing] = (typeof value === 'string' && /^(%?)([^%_\\]+)(%?)$/.exec(value)) || [];
    const op = leading ? (trailing ? 'containing' : 'endingWith') : trailing ? 'startingWith' : 'eq';
    return operand === undefined ? undefined : { op, operand };
  }
  if (name === '!=' || !isTestableInStorage(value)) return undefined;
  const op = ORDER_TESTS[name as keyof typeof ORDER_TESTS];
  // Storage puts -0 below 0, and SQL++ has them equal.
  const isZero = isNumeric(value) && toDouble(value) === 0;
  return { op, operand: isZero ? (op === 'lt' || op === 'gte' ? -0 : 0) : value };
}

/** A test for a storage node that passes exactly the documents in `slot` for which the predicate is true. */
function conditionOf(predicate: Expr, slot: Slot): PropertyCondition | undefined {
  if (predicate.kind !== 'call') return undefined;
  const { name, operands } = predicate;
  if (name === 'IS MISSING') {
    const key = topFieldOf(operands[0], slot);
    return key === undefined ? undefined : { key, negated: true };
  }
  if (name === 'NOT' || name === 'OR') {
    const parts = operands.map((operand) => conditionOf(operand, slot));
    const [first] = parts;
    if (first === undefined) return undefined;
    if (name === 'NOT') return first.test === undefined ? { key: first.key, negated: !first.negated } : undefined;
    const tests = parts.flatMap((part) => (part?.key === first.key && part.test) || []);
    return tests.length === parts.length ? { key: first.key, test: { op: 'or', parts: tests } } : undefined;
  }
  const comparison = comparisonWithConstant(predicate);
  const key = comparison && topFieldOf(comparison.subject, slot);
  const test = comparison && key !== undefined ? testOf(comparison) : undefined;
  return key === undefined || test === undefined ? undefined : { key, test };
}

export interface SplitPredicates {
  readonly conditions: PropertyCondition[];
  /** The predicates that the conditions stand for, and the others. */
  readonly pushed: Expr[];
  readonly rest: Expr[];
}

/** In the stored graph, names that begin with a tilde are not properties. */
export function splitPredicates(predicates: readonly Expr[], slot: Slot): SplitPredicates {
  const split: SplitPredicates = { conditions: [], pushed: [], rest: [] };
  for (const predicate of predicates) {
    const condition = conditionOf(predicate, slot);
    if (condition === undefined || condition.key.startsWith('~')) split.rest.push(predicate);
    else {
      split.conditions.push(condition);
      split.pushed.push(predicate);
    }
  }
  return split;
}
