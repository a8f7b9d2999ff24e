import type { Datum } from '@shardwalk/engine';
import type { Expr } from './tree.ts';

const MIRRORED: Readonly<Record<string, string>> = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

export interface ConstantComparison {
  readonly name: string;
  readonly subject: Expr;
  readonly value: Datum;
}

/** A comparison, IN or LIKE, turned so that the constant is on the right. */
export function comparisonWithConstant(predicate: Expr): ConstantComparison | undefined {
  if (predicate.kind !== 'call') return undefined;
  const { name, operands } = predicate;
  const [left, right] = operands;
  const isSymmetric = Object.hasOwn(MIRRORED, name);
  if (!isSymmetric && name !== 'IN' && name !== 'LIKE') return undefined;
  if (right.kind === 'constant') return { name, subject: left, value: right.value };
  return isSymmetric && left.kind === 'constant'
    ? { name: MIRRORED[name], subject: right, value: left.value }
    : undefined;
}
