import { hasErrorCode } from '@shardwalk/core';
import type { Datum, Slot } from '@shardwalk/engine';
import { applied } from '../functions/definition.ts';
import { builtInOf } from '../functions/library.ts';
import { fieldOf } from '../values/comparison.ts';
import type { Expr } from './tree.ts';

/* These make expressions, and simplify as they go. */

export function constant(value: Datum): Expr {
  return { kind: 'constant', value };
}

export function slotExpr(slot: Slot): Expr {
  return { kind: 'slot', slot };
}

/** The fields of an object constructor, if all their names are known. */
export function knownFields(expr: Expr): Map<string, Expr> | undefined {
  if (expr.kind !== 'call' || expr.name !== 'OBJECT') return undefined;
  const fields = new Map<string, Expr>();
  for (let at = 0; at < expr.operands.length; at += 2) {
    const name = expr.operands[at];
    if (name.kind !== 'constant' || typeof name.value !== 'string' || fields.has(name.value)) return undefined;
    fields.set(name.value, expr.operands[at + 1]);
  }
  return fields;
}

export function objectOf(fields: Iterable<readonly [string, Expr]>): Expr {
  return call(
    'OBJECT',
    [...fields].flatMap(([name, value]) => [constant(name), value]),
  );
}

export function field(of: Expr, name: string): Expr {
  if (of.kind === 'constant') return constant(fieldOf(of.value, name));
  const fields = knownFields(of);
  return fields === undefined ? { kind: 'field', of, name } : (fields.get(name) ?? constant(undefined));
}

export function fieldPath(of: Expr, path: readonly string[]): Expr {
  return path.reduce(field, of);
}

export function call(name: string, operands: readonly Expr[]): Expr {
  const [first, second] = operands;
  const builtIn = builtInOf(name);
  if (builtIn !== undefined && !builtIn.volatile && operands.every((operand) => operand.kind === 'constant')) {
    try {
      return constant(
        applied(
          builtIn,
          operands.map((operand) => operand.value),
        ),
      );
    } catch (error) {
      // It fails again if a row ever reaches it, which a CASE may prevent.
      if (!hasErrorCode(error, 'EVALUATION', 'INVALID')) throw error;
    }
  }
  if (first?.kind === 'subquery' && first.take === 'array') {
    if (name === 'EXISTS') return { ...first, take: 'exists' };
    if (name === 'INDEX' && second.kind === 'constant' && second.value === 0) return { ...first, take: 'first' };
  }
  if (isLength(name) && first.kind === 'field' && first.name === 'Edges' && first.of.kind === 'path') {
    return slotExpr(first.of.hops);
  }
  // Stored elements are equal when their references are, which needs no read.
  if ((name === '=' || name === '!=') && (first.kind === 'vertex' || first.kind === 'edge')) {
    if (second.kind === first.kind) return call(name, [slotExpr(first.slot), slotExpr(second.slot)]);
  }
  return { kind: 'call', name, operands };
}

export function isLength(name: string): boolean {
  return name === 'LEN' || name === 'ARRAY_LENGTH' || name === 'ARRAY_COUNT' || name === 'STRICT_COUNT';
}

export function conjunctsOf(expr: Expr): Expr[] {
  if (expr.kind === 'constant' && expr.value === true) return [];
  return expr.kind === 'call' && expr.name === 'AND' ? expr.operands.flatMap(conjunctsOf) : [expr];
}

export function allOf(predicates: readonly Expr[]): Expr {
  return predicates.length === 1 ? predicates[0] : call('AND', predicates);
}

export function isKnown(expr: Expr): Expr {
  return call('NOT', [call('IS UNKNOWN', [expr])]);
}

/** Replaces slots, outside subqueries. */
export function substitute(expr: Expr, values: ReadonlyMap<Slot, Expr>): Expr {
  if (expr.kind === 'slot') return values.get(expr.slot) ?? expr;
  if (expr.kind === 'field') return field(substitute(expr.of, values), expr.name);
  if (expr.kind !== 'call') return expr;
  const operands = expr.operands.map((operand) => substitute(operand, values));
  return expr.hint === undefined ? call(expr.name, operands) : { ...expr, operands };
}

/** An object that holds each value at its path. */
export function objectAtPaths(paths: readonly (readonly string[])[], values: readonly Expr[]): Expr {
  const names = [...new Set(paths.map(([name]) => name))];
  return objectOf(
    names.map((name): [string, Expr] => {
      const own = paths.flatMap((path, index) => (path[0] === name ? [index] : []));
      const leaf = own.find((index) => paths[index].length === 1);
      if (leaf !== undefined) return [name, values[leaf]];
      const rest = own.map((index) => paths[index].slice(1));
      const ownValues = own.map((index) => values[index]);
      return [name, objectAtPaths(rest, ownValues)];
    }),
  );
}
