import { ValueMap } from '@shardwalk/core';
import { type Datum, type Evaluator, holdsHandles, MultiValue, readerOf } from '@shardwalk/engine';
import { knownFields } from '../bound/build.ts';
import type { Expr } from '../bound/tree.ts';
import { applied, type BuiltIn, requireBoundedParts } from '../functions/definition.ts';
import { builtInOf } from '../functions/library.ts';
import { COMPARISONS } from '../functions/operators.ts';
import { equal, fieldOf } from '../values/comparison.ts';

/** Takes an expression whose subqueries and stored elements have been replaced by slots. */
export function compile(expr: Expr): Evaluator {
  if (expr.kind === 'constant') return () => expr.value;
  if (expr.kind === 'field') {
    const of = compile(expr.of);
    const { name } = expr;
    return (slots, row) => fieldOf(of(slots, row), name);
  }
  if ('slot' in expr) return readerOf(expr.slot);
  if (expr.kind === 'subquery') throw new Error('A subquery was left in an expression');
  const { name } = expr;
  const operands = expr.operands.map(compile);
  if (name === 'AND' || name === 'OR') return connective(operands, name === 'OR');
  if (name === 'CASE') return choice(operands);
  if (Object.hasOwn(COMPARISONS, name)) return compared(COMPARISONS[name], expr.operands, operands);
  const names = knownFields(expr)?.keys();
  if (names !== undefined) return object([...names], operands);
  if (name === 'DIFFERS' && expr.operands.every((each) => each.kind === 'slot' && holdsHandles(each.slot))) {
    const [left, right] = operands;
    return (slots, row) => (left(slots, row) ?? -1) !== right(slots, row);
  }
  const builtIn = builtInOf(name) as BuiltIn;
  const values = new Array<Datum>(operands.length).fill(undefined);
  return (slots, row) => {
    for (let index = 0; index < operands.length; index++) values[index] = operands[index](slots, row);
    return applied(builtIn, values);
  };
}

/** Between unknowns, AND prefers MISSING and OR prefers NULL. */
function connective(operands: readonly Evaluator[], decisive: boolean): Evaluator {
  return (slots, row) => {
    let [sawMissing, sawNull] = [false, false];
    for (const operand of operands) {
      const value = operand(slots, row);
      if (value === decisive) return decisive;
      if (value === undefined) sawMissing = true;
      else if (value !== !decisive) sawNull = true;
    }
    if (sawMissing && !(decisive && sawNull)) return undefined;
    return sawNull ? null : !decisive;
  };
}

function choice(operands: readonly Evaluator[]): Evaluator {
  return (slots, row) => {
    const subject = operands[0](slots, row);
    let at = 1;
    while (at + 1 < operands.length && equal(subject, operands[at](slots, row)) !== true) at += 2;
    return operands[Math.min(at + 1, operands.length - 1)](slots, row);
  };
}

/** Against a constant, a property with several values passes when one of them does, as in a storage node's filter. */
function compared(
  test: (left: Datum, right: Datum) => Datum,
  exprs: readonly Expr[],
  [left, right]: Evaluator[],
): Evaluator {
  const fixed = exprs.findIndex((expr) => expr.kind === 'constant' && !Array.isArray(expr.value));
  if (fixed < 0) return (slots, row) => test(left(slots, row), right(slots, row));
  const operand = [left, right][fixed]([], 0);
  const varying = fixed === 0 ? right : left;
  const against = (value: Datum): Datum => (fixed === 0 ? test(operand, value) : test(value, operand));
  return (slots, row) => {
    const value = varying(slots, row);
    return value instanceof MultiValue ? value.some((one) => against(one) === true) : against(value);
  };
}

function object(names: readonly string[], operands: readonly Evaluator[]): Evaluator {
  const values = new Array<Datum>(names.length).fill(undefined);
  return (slots, row) => {
    const made = new ValueMap();
    for (let index = 0; index < names.length; index++) {
      const value = operands[2 * index + 1](slots, row);
      values[index] = value;
      if (value !== undefined) made.set(names[index], value);
    }
    requireBoundedParts(values);
    return made;
  };
}
