import type { Slot } from '@shardwalk/engine';
import { conjunctsOf, slotExpr } from '../bound/build.ts';
import { type Block, type Expr, newBlock, type Relation } from '../bound/tree.ts';
import { isVolatile } from '../bound/walk.ts';
import { errorAt } from '../errors.ts';
import type { CollectionTerm, Expression, Name, SelectBlock } from '../syntax/ast.ts';
import type { Binder } from './binder.ts';
import { bindExpression } from './expressions.ts';
import { bindCollection, collectionNameOf, unknownCollection } from './names.ts';
import { bindGraphTerm } from './patterns.ts';
import type { Scope, Variable } from './scope.ts';

export function declare(scope: Scope, name: Name, variable: Variable): void {
  if (scope.variables.has(name.text)) throw errorAt(name.at, `The variable ${name.text} is defined more than once`);
  scope.variables.set(name.text, variable);
}

/** Where a collection is due, a name that is no variable is a dataset, never a field. */
export function bindSource(binder: Binder, source: Expression, scope: Scope): Expr {
  const name = collectionNameOf(source, scope);
  if (name === undefined) return bindExpression(binder, source, scope);
  const collection = bindCollection(binder, name, scope);
  if (collection === undefined) throw unknownCollection(name, scope);
  return collection;
}

/** The items of a collection as a join and the value of each row. A simple query is opened up, for the planner. */
export function openSource(binder: Binder, name: string, source: Expr): { block: Block; value: Expr } {
  if (source.kind === 'subquery' && source.take === 'array') {
    const { query } = source;
    const { block, grouping, after, result, distinct, order, limit, offset } = query;
    const isSimple = !grouping && !distinct && order.length === 0 && !limit && !offset && !isVolatile(result);
    if (isSimple && after.lets.size === 0) return { block, value: result };
    const slot = binder.slot(name);
    return { block: newBlock({ kind: 'query', name, query, slot }), value: slotExpr(slot) };
  }
  const slot = binder.slot(name);
  return { block: newBlock({ kind: 'unnest', name, source, slot }), value: slotExpr(slot) };
}

/** A relation that holds the items of all the sources in `slot`. */
export function relationOver(binder: Binder, name: string, sources: readonly Expr[], slot: Slot): Relation {
  const opened = sources.map((source) => openSource(binder, name, source));
  const [{ block, value }] = opened;
  const [only] = block.relations;
  const isBare = opened.length === 1 && block.relations.length === 1 && block.predicates.length === 0;
  if (isBare && value.kind === 'slot' && ['dataset', 'unnest', 'query'].includes(only.kind)) {
    if ('slot' in only && only.slot === value.slot) return { ...only, name, slot };
  }
  const branches = opened.map(({ block, value }) => ({ block, outputs: new Map([[slot, value]]) }));
  return { kind: 'derived', name, branches, slots: [slot] };
}

function bindCollectionTerm(binder: Binder, term: CollectionTerm, block: Block, scope: Scope, outside: Scope): void {
  const name = term.variable.text;
  const source = bindSource(binder, term.source, term.on === undefined ? scope : outside);
  const slot = binder.slot(name);
  declare(scope, term.variable, { value: slotExpr(slot) });
  const target = term.optional ? newBlock() : block;
  if (term.position === undefined) target.relations.push(relationOver(binder, name, [source], slot));
  else {
    const position = binder.slot(term.position.text);
    declare(scope, term.position, { value: slotExpr(position) });
    target.relations.push({ kind: 'unnest', name, source, slot, position });
  }
  if (term.on !== undefined) target.predicates.push(...conjunctsOf(bindExpression(binder, term.on, scope)));
  if (term.optional) block.relations.push({ kind: 'optional', name, block: target });
}

/** Adds the terms to the block, and their variables to the scope, whose parent is what lies outside the query. */
export function bindFrom(binder: Binder, terms: SelectBlock['from'], block: Block, scope: Scope): void {
  if (terms.length === 0) return;
  const hasPattern = terms.some(({ kind }) => kind === 'graph');
  scope.implicit = hasPattern ? 'none' : terms.length > 1 ? 'ambiguous' : undefined;
  for (const term of terms) {
    if (term.kind === 'graph') bindGraphTerm(binder, term, block, scope);
    else bindCollectionTerm(binder, term, block, scope, scope.parent ?? scope);
  }
  scope.implicit ??= [...scope.variables.values()][0].value;
}
