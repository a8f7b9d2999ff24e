import type { Slot } from '@shardwalk/engine';
import { builtInOf } from '../functions/library.ts';
import { slotExpr } from './build.ts';
import { type Block, type BoundQuery, type Expr, identitySlots, type Relation } from './tree.ts';

export function operandsOf(expr: Expr): readonly Expr[] {
  return expr.kind === 'call' ? expr.operands : expr.kind === 'field' ? [expr.of] : [];
}

/** Whether the test holds for the expression or a part of it, outside subqueries. */
export function somePart(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || operandsOf(expr).some((operand) => somePart(operand, test));
}

export function hasSubquery(expr: Expr): boolean {
  return somePart(expr, ({ kind }) => kind === 'subquery');
}

export function isVolatile(expr: Expr): boolean {
  return somePart(expr, (part) => part.kind === 'call' && builtInOf(part.name)?.volatile === true);
}

export function nodeCount(expr: Expr): number {
  return operandsOf(expr).reduce((sum, operand) => sum + nodeCount(operand), 1);
}

/** The expressions of a query's clauses after its FROM, LET and WHERE. */
export function laterExprs({ grouping, after, result, order, limit, offset }: BoundQuery): Expr[] {
  return [
    ...(grouping?.keys.values() ?? []),
    ...(grouping?.aggregates.map(({ operand }) => operand) ?? []),
    ...blockExprs(after),
    result,
    ...order.map(({ value }) => value),
    ...[limit, offset].filter((bound) => bound !== undefined),
  ];
}

export function queryExprs(query: BoundQuery): Expr[] {
  return [...blockExprs(query.block), ...laterExprs(query)];
}

/** Every expression in the block and its relations, without going into subqueries. */
export function blockExprs(block: Block): Expr[] {
  return [
    ...block.predicates,
    ...block.lets.values(),
    ...[...block.imports].map(slotExpr),
    ...block.relations.flatMap(relationExprs),
  ];
}

export function relationExprs(relation: Relation): Expr[] {
  switch (relation.kind) {
    case 'unnest':
      return [relation.source];
    case 'query':
      return [{ kind: 'subquery', query: relation.query, take: 'array' }];
    case 'derived':
      return relation.branches.flatMap(({ block, outputs }) => [...blockExprs(block), ...outputs.values()]);
    case 'optional':
      return blockExprs(relation.block);
    case 'path':
      return relation.hops.flatMap(({ block }) => blockExprs(block));
    default:
      return [];
  }
}

/** Shows `visit` every part of the expressions, also inside subqueries. It returns false to skip what is below. */
export function visitDeep(exprs: readonly Expr[], visit: (part: Expr) => boolean, seen = new Set<BoundQuery>()): void {
  for (const expr of exprs) {
    if (!visit(expr)) continue;
    if (expr.kind !== 'subquery') visitDeep(operandsOf(expr), visit, seen);
    else if (seen.size < seen.add(expr.query).size) visitDeep(queryExprs(expr.query), visit, seen);
  }
}

/** Every relation of the block, with those nested in its relations. */
export function nestedRelations(block: Block): Relation[] {
  return block.relations.flatMap((relation) => [relation, ...blocksOf(relation).flatMap(nestedRelations)]);
}

function blocksOf(relation: Relation): readonly Block[] {
  if (relation.kind === 'optional') return [relation.block];
  if (relation.kind === 'derived') return relation.branches.map(({ block }) => block);
  return relation.kind === 'path' ? relation.hops.map(({ block }) => block) : [];
}

export function providedBy(relation: Relation): Slot[] {
  switch (relation.kind) {
    case 'derived':
      return [...relation.slots];
    case 'optional':
      return definedBy(relation.block);
    case 'edges':
      return [relation.slot, relation.from, relation.to];
    case 'path':
      return [relation.path.slot, relation.path.hops, ...relation.ends.flatMap(identitySlots)];
    case 'unnest':
      return relation.position === undefined ? [relation.slot] : [relation.slot, relation.position];
    default:
      return [relation.slot];
  }
}

/** The slots that a block adds to those around it. */
export function definedBy({ relations, lets, imports }: Block): Slot[] {
  return [...new Set([...relations.flatMap(providedBy), ...lets.keys()])].filter((slot) => !imports.has(slot));
}

function without(slots: Iterable<Slot>, defined: Iterable<Slot>): Set<Slot> {
  const rest = new Set(slots);
  for (const slot of defined) rest.delete(slot);
  return rest;
}

/** The slots that the expressions read, leaving out those that their own subqueries define. */
export function slotsOf(...exprs: readonly Expr[]): Set<Slot> {
  const slots = new Set<Slot>();
  const add = (expr: Expr): void => {
    if ('slot' in expr) slots.add(expr.slot);
    else if (expr.kind === 'subquery') for (const slot of outerSlotsOfQuery(expr.query)) slots.add(slot);
    else operandsOf(expr).forEach(add);
  };
  exprs.forEach(add);
  return slots;
}

/** What a block, and the expressions that follow it, read from outside. */
export function outerSlotsOfBlock(block: Block, following: readonly Expr[] = []): Set<Slot> {
  const read = slotsOf(...block.predicates, ...block.lets.values(), ...following);
  return without([...read, ...block.imports, ...block.relations.flatMap(neededBy)], definedBy(block));
}

export function neededBy(relation: Relation): Slot[] {
  switch (relation.kind) {
    case 'derived':
      return relation.branches.flatMap(({ block, outputs }) => [...outerSlotsOfBlock(block, [...outputs.values()])]);
    case 'optional':
    case 'path':
      return blocksOf(relation).flatMap((block) => [...outerSlotsOfBlock(block)]);
    default:
      return [...slotsOf(...relationExprs(relation))];
  }
}

const outerSlotsByQuery = new WeakMap<BoundQuery, ReadonlySet<Slot>>();

export function outerSlotsOfQuery(query: BoundQuery): ReadonlySet<Slot> {
  let slots = outerSlotsByQuery.get(query);
  if (slots === undefined) {
    const { block, grouping, after } = query;
    // A key that is a bare slot keeps that slot, which may be an outer one.
    const keys = [...(grouping?.keys ?? [])].flatMap(([slot, key]) =>
      'slot' in key && key.slot === slot ? [] : [slot],
    );
    const aggregates = grouping?.aggregates.map(({ slot }) => slot) ?? [];
    slots = without(outerSlotsOfBlock(block, laterExprs(query)), [...keys, ...aggregates, ...after.lets.keys()]);
    outerSlotsByQuery.set(query, slots);
  }
  return slots;
}

/** Replaces each slot of a LET by the slots that it is computed from. */
export function throughLets(slots: Iterable<Slot>, lets: ReadonlyMap<Slot, Expr>): Set<Slot> {
  const all = new Set(slots);
  for (const slot of all) {
    const value = lets.get(slot);
    if (value !== undefined) for (const inner of slotsOf(value)) all.add(inner);
  }
  return without(all, lets.keys());
}
