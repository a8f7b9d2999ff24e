import { keyOf, type Slot } from '@shardwalk/engine';
import { call, constant, field, slotExpr } from '../bound/build.ts';
import { type BoundQuery, type Expr, newBlock, simpleQuery } from '../bound/tree.ts';
import { errorAt } from '../errors.ts';
import { isAggregate } from '../functions/aggregates.ts';
import { builtInOf, FIELD_FUNCTIONS, functionName, nearestFunctionName } from '../functions/library.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Binder } from './binder.ts';
import { bindCollection, collectionNameOf, findFunction } from './names.ts';
import { bindQuery } from './queries.ts';
import type { GroupScope, Scope } from './scope.ts';

type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export function bindExpression(binder: Binder, expression: Expression, scope: Scope): Expr {
  const bound = bindParts(binder, expression, scope);
  if (bound.kind !== 'field' && bound.kind !== 'call') return bound;
  // After GROUP BY, an expression that repeats a key is that key.
  const key = scope.find(({ group }) => (typeof group === 'object' ? keySlotOf(bound, group) : undefined));
  return key === undefined ? bound : slotExpr(key);
}

function keySlotOf(expr: Expr, group: GroupScope): Slot | undefined {
  return group.keysByFingerprint.size === 0 ? undefined : group.keysByFingerprint.get(fingerprint(expr, group));
}

const queryNumbers = new WeakMap<BoundQuery, number>();
let queryCount = 0;

/** Equal for expressions that are written alike, whether or not their parts have been replaced by keys. */
export function fingerprint(expr: Expr, group: GroupScope): string {
  switch (expr.kind) {
    case 'constant':
      return `${typeof expr.value}:${JSON.stringify(String(keyOf(expr.value)))}`;
    case 'field':
      return `${fingerprint(expr.of, group)}.${JSON.stringify(expr.name)}`;
    case 'call':
      return `${expr.name}(${expr.operands.map((operand) => fingerprint(operand, group))})`;
    case 'subquery':
      if (!queryNumbers.has(expr.query)) queryNumbers.set(expr.query, queryCount++);
      return `${expr.take}${queryNumbers.get(expr.query)}`;
    default: {
      const key = group.grouping.keys.get(expr.slot);
      return key === undefined || 'slot' in key ? `${expr.kind}${expr.slot}` : fingerprint(key, group);
    }
  }
}

function bindParts(binder: Binder, expression: Expression, scope: Scope): Expr {
  const bind = (part: Expression): Expr => bindExpression(binder, part, scope);
  switch (expression.kind) {
    case 'literal':
      return constant(expression.value);
    case 'parameter': {
      const value = binder.environment.parameters.get(expression.name);
      if (value === undefined) throw errorAt(expression.at, `No value was given for the parameter $${expression.name}`);
      return constant(value);
    }
    case 'identifier':
      return bindIdentifier(binder, expression, scope);
    case 'field': {
      const name = collectionNameOf(expression, scope);
      return (name && bindCollection(binder, name, scope)) ?? field(bind(expression.of), expression.name);
    }
    case 'object':
      return call('OBJECT', expression.fields.flat().map(bind));
    case 'operator':
      return bindOperator(binder, expression, expression.operands.map(bind));
    case 'call':
      return bindCall(binder, expression, scope);
    case 'quantified':
      return bindQuantified(binder, expression, scope);
    case 'query':
      return { kind: 'subquery', query: bindQuery(binder, expression.query, scope), take: 'array' };
  }
}

function bindIdentifier(binder: Binder, { at, name }: ExpressionOf<'identifier'>, scope: Scope): Expr {
  const variable = scope.variable(name);
  if (variable !== undefined) return variable.value;
  const implicit = scope.find((each) => each.implicit);
  if (typeof implicit === 'object') return field(implicit, name);
  const collection = bindCollection(binder, { at, name, dataverse: undefined }, scope);
  if (collection !== undefined) return collection;
  if (implicit !== 'ambiguous') throw errorAt(at, `Undefined identifier ${name}`);
  throw errorAt(at, `Ambiguous identifier ${name}: it is no variable, and may be a field of several`);
}

function bindOperator(binder: Binder, { name, hint }: ExpressionOf<'operator'>, operands: Expr[]): Expr {
  const [first, second, third] = operands;
  if (name === 'BETWEEN') {
    const value = binder.shared(first);
    return call('AND', [call('>=', [value, second]), call('<=', [value, third])]);
  }
  if (name === 'IN' && second.kind === 'subquery' && second.take === 'array') {
    const { query } = second;
    const distinct = query.distinct || (query.limit === undefined && query.offset === undefined);
    return call(name, [first, { ...second, query: { ...query, distinct } }]);
  }
  const bound = call(name, operands);
  const joinHint = binder.joinHint(hint);
  return joinHint !== undefined && bound.kind === 'call' ? { ...bound, hint: joinHint } : bound;
}

function bindCall(binder: Binder, expression: ExpressionOf<'call'>, scope: Scope): Expr {
  const { at, name, distinct } = expression;
  if (name.dataverse === undefined && isAggregate(name.name.toUpperCase()))
    return bindAggregate(binder, expression, scope);
  if (expression.operands === undefined || expression.filter !== undefined) {
    throw errorAt(at, `${name.name} is not an aggregate, so it takes neither * nor FILTER`);
  }
  const operands = expression.operands.map((operand) => bindExpression(binder, operand, scope));
  if (distinct && operands.length > 0) operands[0] = call('ARRAY_DISTINCT', [operands[0]]);
  const defined = findFunction(binder, name, operands.length, scope);
  if (defined !== undefined) {
    const inner = defined.scope.child();
    for (const [index, parameter] of defined.parameters.entries()) {
      inner.variables.set(parameter, { value: binder.shared(operands[index]) });
    }
    const bindBody = (): Expr => bindExpression(binder, defined.body, inner);
    return binder.shared(binder.expand(`function ${name.name}`, at, defined.catalogued, bindBody));
  }
  const own = name.dataverse === undefined ? functionName(name.name) : undefined;
  const builtIn = own === undefined ? undefined : builtInOf(own);
  if (own === undefined || builtIn === undefined) {
    const advice = `Did you mean ${nearestFunctionName(name.name)}?`;
    throw errorAt(at, `There is no function ${name.name} of ${operands.length} arguments. ${advice}`, 'NOT_FOUND');
  }
  const { fewest, most } = builtIn;
  if (operands.length < fewest || operands.length > most) {
    const expected = fewest === most ? fewest : most === Infinity ? `at least ${fewest}` : `${fewest} to ${most}`;
    throw errorAt(at, `${own} takes ${expected} argument${most === 1 ? '' : 's'}, not ${operands.length}`);
  }
  const fieldName = FIELD_FUNCTIONS.get(own);
  return fieldName === undefined ? call(own, operands) : field(operands[0], fieldName);
}

function bindAggregate(binder: Binder, expression: ExpressionOf<'call'>, scope: Scope): Expr {
  const { at, operands, distinct, filter } = expression;
  const name = expression.name.name.toUpperCase();
  const group = scope.find((each) => each.group);
  if (typeof group !== 'object') {
    throw errorAt(
      at,
      `${name} is an aggregate, which cannot stand here. ARRAY_${name.replace('ARRAY_AGG', 'COUNT')} takes an array`,
    );
  }
  if (operands === undefined ? name !== 'COUNT' : operands.length !== 1)
    throw errorAt(at, `${name} takes one argument`);
  let operand = operands === undefined ? constant(true) : bindExpression(binder, operands[0], group.before);
  // Counting elements needs no more than their references.
  if (name === 'COUNT' && 'slot' in operand) {
    operand = slotExpr(operand.kind === 'path' && !distinct ? operand.hops : operand.slot);
  }
  if (filter !== undefined) {
    operand = call('CASE', [
      constant(true),
      bindExpression(binder, filter, group.before),
      operand,
      constant(undefined),
    ]);
  }
  const print = `${name} ${distinct} ${fingerprint(operand, group)}`;
  let slot = group.aggregatesByFingerprint.get(print);
  if (slot === undefined) {
    slot = binder.slot(name.toLowerCase());
    group.aggregatesByFingerprint.set(print, slot);
    group.grouping.aggregates.push({ slot, name, distinct, operand });
  }
  return slotExpr(slot);
}

/** SOME asks whether an item passes, and EVERY whether none fails to. */
function bindQuantified(binder: Binder, expression: ExpressionOf<'quantified'>, scope: Scope): Expr {
  const { every, variable } = expression;
  const source = binder.shared(bindExpression(binder, expression.collection, scope));
  const slot = binder.slot(variable.text);
  const inner = scope.child();
  inner.variables.set(variable.text, { value: slotExpr(slot) });
  const test = bindExpression(binder, expression.test, inner);
  const block = newBlock({ kind: 'unnest', name: variable.text, source, slot });
  block.predicates.push(every ? call('IS DISTINCT FROM', [test, constant(true)]) : test);
  const found: Expr = { kind: 'subquery', query: simpleQuery(block, constant(true)), take: 'exists' };
  const outcome = every ? call('NOT', [found]) : found;
  return source.kind === 'subquery' && source.take === 'array' ? outcome : call('QUANTIFIED', [source, outcome]);
}
