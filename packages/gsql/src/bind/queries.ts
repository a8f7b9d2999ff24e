import type { TextPosition } from '@shardwalk/core';
import type { Slot } from '@shardwalk/engine';
import { call, conjunctsOf, constant, objectOf, slotExpr } from '../bound/build.ts';
import { type Block, type BoundQuery, type Expr, identitySlots, newBlock, simpleQuery } from '../bound/tree.ts';
import { definedBy, hasSubquery, slotsOf, throughLets } from '../bound/walk.ts';
import { errorAt } from '../errors.ts';
import { SPREAD } from '../functions/operators.ts';
import type { Binding, Expression, GroupBy, Query, SelectBlock } from '../syntax/ast.ts';
import { wholeOf } from '../values/numbers.ts';
import type { Binder } from './binder.ts';
import { bindExpression, fingerprint } from './expressions.ts';
import { tightenHopBounds } from './hop-bounds.ts';
import type { GroupScope, Scope } from './scope.ts';
import { bindFrom, declare, relationOver } from './sources.ts';
import { checkGraphSchema } from './view-graph.ts';

type Clauses = Pick<Query, 'orderBy' | 'limit' | 'offset'>;

export function bindQuery(binder: Binder, query: Query, outside: Scope): BoundQuery {
  let scope = outside.child();
  scope.group = 'none';
  for (const item of query.with) {
    const before = scope;
    scope = scope.child();
    if (item.kind === 'graph') {
      checkGraphSchema(item.schema);
      scope.graphs.set(item.name.text, { name: item.name.text, schema: item.schema, scope: before, catalogued: false });
    } else
      scope.variables.set(item.variable.text, { value: binder.shared(bindExpression(binder, item.value, before)) });
  }
  const [first] = query.blocks;
  if (query.blocks.length === 1 && first.kind === 'block') return bindBlock(binder, first, query, scope);
  const parts = query.blocks.map((part): Expr => {
    const none: Clauses = { orderBy: [], limit: undefined, offset: undefined };
    const bound = part.kind === 'query' ? bindQuery(binder, part, scope) : bindBlock(binder, part, none, scope);
    return { kind: 'subquery', query: bound, take: 'array' };
  });
  const slot = binder.slot('union');
  const union = simpleQuery(newBlock(relationOver(binder, 'union', parts, slot)), slotExpr(slot));
  const ordered = scope.child();
  ordered.implicit = union.result;
  return { ...union, ...bindOrderAndLimit(binder, query, (key) => bindExpression(binder, key, ordered), scope) };
}

function bindOrderAndLimit(
  binder: Binder,
  clauses: Clauses,
  bindKey: (key: Expression) => Expr,
  outside: Scope,
): Pick<BoundQuery, 'order' | 'limit' | 'offset'> {
  const bound = (expression: Expression | undefined): Expr | undefined => {
    const value = expression && bindExpression(binder, expression, outside);
    if (expression && value?.kind === 'constant' && !((wholeOf(value.value) ?? -1) >= 0)) {
      throw errorAt(expression.at, 'LIMIT and OFFSET take an integer from 0');
    }
    return value;
  };
  const order = clauses.orderBy.map((key) => ({ ...key, value: bindKey(key.value) }));
  return { order, limit: bound(clauses.limit), offset: bound(clauses.offset) };
}

/** Each LET opens a scope, since it may reuse a name. `visible` gathers what SELECT * and GROUP AS take. */
function bindLets(
  binder: Binder,
  lets: readonly Binding[],
  block: Block,
  from: Scope,
  visible: Map<string, Expr>,
): Scope {
  let scope = from;
  for (const { variable, value } of lets) {
    const bound = binder.let(block, variable.text, bindExpression(binder, value, scope));
    scope = scope.child();
    scope.variables.set(variable.text, { value: bound });
    visible.set(variable.text, bound);
  }
  return scope;
}

function valuesOf(scope: Scope): Map<string, Expr> {
  return new Map(Array.from(scope.variables, ([name, { value }]) => [name, value]));
}

function bindBlock(binder: Binder, syntax: SelectBlock, clauses: Clauses, outside: Scope): BoundQuery {
  const block = newBlock();
  const after = newBlock();
  const from = outside.child();
  bindFrom(binder, syntax.from, block, from);
  let visible = valuesOf(from);
  const before = bindLets(binder, syntax.lets, block, from, visible);
  if (syntax.where !== undefined) block.predicates.push(...conjunctsOf(bindExpression(binder, syntax.where, before)));

  tightenHopBounds(block);

  const group: GroupScope = {
    grouping: { keys: new Map(), aggregates: [] },
    before,
    keysByFingerprint: new Map(),
    aggregatesByFingerprint: new Map(),
  };
  let scope = before.child();
  scope.group = group;
  if (syntax.groupBy !== undefined) {
    bindGroupBy(binder, syntax.groupBy, group, scope, visible);
    visible = valuesOf(scope);
    scope = bindLets(binder, syntax.groupLets, after, scope, visible);
  }
  const later: [TextPosition, Expr][] = [];
  const bindLater = (expression: Expression, within: Scope): Expr => {
    const bound = bindExpression(binder, expression, within);
    later.push([expression.at, bound]);
    return bound;
  };
  if (syntax.having !== undefined) after.predicates.push(...conjunctsOf(bindLater(syntax.having, scope)));
  // ORDER BY sees the names of the SELECT list, before any variable.
  const ordered = scope.child();
  const result = bindSelect(syntax, visible, (expression, name) => {
    const value = bindLater(expression, scope);
    if (name === undefined || clauses.orderBy.length === 0) return value;
    const shared = hasSubquery(value) ? binder.let(after, name, value) : value;
    ordered.variables.set(name, { value: shared });
    return shared;
  });
  const rest = bindOrderAndLimit(binder, clauses, (key) => bindLater(key, ordered), outside);

  const isGrouped = syntax.groupBy !== undefined || syntax.having !== undefined || group.grouping.aggregates.length > 0;
  if (isGrouped) requireGrouped(binder, [...later, [syntax.at, result]], block, after, group);
  return { block, grouping: isGrouped ? group.grouping : undefined, after, result, distinct: syntax.distinct, ...rest };
}

function bindSelect(
  { select }: SelectBlock,
  visible: ReadonlyMap<string, Expr>,
  bind: (expression: Expression, name: string | undefined) => Expr,
): Expr {
  if ('kind' in select) return bind(select, undefined);
  const names = new Set<string>();
  let unnamed = 0;
  const operands = select.flatMap((projection): Expr[] => {
    if (projection.kind === 'everything') return [...visible].flatMap(([name, value]) => [constant(name), value]);
    if (projection.kind === 'spread') return [constant(SPREAD), bind(projection.value, undefined)];
    const name = projection.name?.text ?? `$${++unnamed}`;
    if (names.size === names.add(name).size) {
      throw errorAt(projection.value.at, `The SELECT list has two fields named ${name}: rename one with AS`);
    }
    return [constant(name), bind(projection.value, name)];
  });
  return call('OBJECT', operands);
}

function bindGroupBy(
  binder: Binder,
  syntax: GroupBy,
  group: GroupScope,
  scope: Scope,
  visible: Map<string, Expr>,
): void {
  const { before, grouping } = group;
  const keep = (slot: Slot): unknown => grouping.keys.set(slot, slotExpr(slot));
  for (const { value: expression, name } of syntax.keys) {
    let value = bindExpression(binder, expression, before);
    const vertex = expression.kind === 'identifier' ? before.variable(expression.name)?.vertex : undefined;
    if ('slot' in value) {
      keep(value.slot);
      if (value.kind === 'path') keep(value.hops);
      if (vertex !== undefined) identitySlots(vertex).forEach(keep);
    } else {
      const slot = binder.slot(name?.text ?? 'key');
      group.keysByFingerprint.set(fingerprint(value, group), slot);
      grouping.keys.set(slot, value);
      value = slotExpr(slot);
    }
    // Two keys may imply one name, as `a.id` and `b.id` do. Their expressions still tell them apart.
    if (name !== undefined && !scope.variables.has(name.text)) scope.variables.set(name.text, { value, vertex });
  }
  if (syntax.variable === undefined) return;
  const members = syntax.members?.map(({ name, value }) => [name.text, bindExpression(binder, value, before)] as const);
  const slot = binder.slot(syntax.variable.text);
  grouping.aggregates.push({ slot, name: 'ARRAY_AGG', distinct: false, operand: objectOf(members ?? visible) });
  declare(scope, syntax.variable, { value: slotExpr(slot) });
}

function requireGrouped(
  binder: Binder,
  exprs: readonly (readonly [TextPosition, Expr])[],
  block: Block,
  after: Block,
  { grouping }: GroupScope,
): void {
  const gone = new Set(definedBy(block).filter((slot) => !grouping.keys.has(slot)));
  for (const [at, expr] of exprs) {
    const slot = [...throughLets(slotsOf(expr), after.lets)].find((each) => gone.has(each));
    if (slot !== undefined) {
      throw errorAt(at, `${binder.slotNames.get(slot)} must be a key of GROUP BY, or stand inside an aggregate`);
    }
  }
}
