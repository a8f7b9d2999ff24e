import { valueText } from '@shardwalk/core';
import type { Slot } from '@shardwalk/engine';
import { knownFields } from '../bound/build.ts';
import type { Expr } from '../bound/tree.ts';

const MOST_CHARS = 120;
const INFIX = /^(?:[^A-Z]+|AND|OR|IN|LIKE|DIV|IS DISTINCT FROM)$/;

function cut(text: string): string {
  return text.length > MOST_CHARS ? `${text.slice(0, MOST_CHARS)}…` : text;
}

/** An expression as EXPLAIN shows it. */
export function exprText(expr: Expr, names: ReadonlyMap<Slot, string>, nested = false): string {
  if ('slot' in expr) return names.get(expr.slot) ?? '?';
  if (expr.kind === 'subquery') return '(subquery)';
  if (expr.kind === 'field') return `${exprText(expr.of, names, true)}.${expr.name}`;
  if (expr.kind === 'constant') {
    const { value } = expr;
    return value === undefined ? 'MISSING' : cut(typeof value === 'string' ? JSON.stringify(value) : valueText(value));
  }
  const fields = knownFields(expr);
  if (fields !== undefined)
    return cut(`{${[...fields].map(([name, value]) => `${name}: ${exprText(value, names)}`).join(', ')}}`);
  const isInfix = INFIX.test(expr.name);
  const operands = expr.operands.map((operand) => exprText(operand, names, isInfix));
  if (!isInfix && !expr.name.startsWith('IS ')) return cut(`${expr.name}(${operands.join(', ')})`);
  const text = cut(isInfix ? operands.join(` ${expr.name} `) : `${operands[0]} ${expr.name}`);
  return nested ? `(${text})` : text;
}

export function rowsText(rows: number): string {
  return rows < 10 ? String(Number(rows.toPrecision(2))) : rows < 1e9 ? String(Math.round(rows)) : rows.toPrecision(2);
}

export function labelsText(labels: readonly string[] | undefined): string {
  return labels === undefined ? '' : `:${labels.join('|')}`;
}
