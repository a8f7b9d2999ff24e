import { errorAt } from '../errors.ts';
import type { Binding, CollectionTerm, GroupBy, Name, OrderKey, Projection, Query, SelectBlock } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { impliedName, parseExpression } from './expressions.ts';
import { parseGraphSchema, parseGraphTerm, seesNextElement } from './patterns.ts';

export function seesQuery(cursor: Cursor): boolean {
  return cursor.seesAny('SELECT', 'FROM', 'WITH', 'LET');
}

/** `first` is a parenthesised query that has been read already. */
export function parseQuery(cursor: Cursor, first?: Query): Query {
  return cursor.nested(() => {
    const at = first?.at ?? cursor.peek();
    let bindings: Query['with'] = [];
    if (first === undefined) bindings = cursor.accept('WITH') ? cursor.list(() => withItem(cursor)) : lets(cursor);
    const blocks = [first ?? unionOperand(cursor)];
    while (cursor.accept('UNION')) {
      cursor.expect('ALL');
      blocks.push(unionOperand(cursor));
    }
    const orderBy = cursor.accept('ORDER', 'BY') ? clauseList(cursor, () => orderKey(cursor)) : [];
    const limit = cursor.accept('LIMIT') ? parseExpression(cursor) : undefined;
    const offset = cursor.accept('OFFSET') ? parseExpression(cursor) : undefined;
    return { kind: 'query', at, with: bindings, blocks, orderBy, limit, offset };
  });
}

/** A list that may end the body of a graph element, and so stops before the next element or WITH item. */
function clauseList<T>(cursor: Cursor, item: () => T): T[] {
  const items = [item()];
  while (!seesNextElement(cursor) && !seesNextGraph(cursor) && cursor.accept(',')) items.push(item());
  return items;
}

function seesNextGraph(cursor: Cursor): boolean {
  return cursor.sees(',', 'GRAPH') && cursor.peek(3).key === 'AS';
}

function withItem(cursor: Cursor): Query['with'][number] {
  cursor.deepen();
  const isGraph = cursor.accept('GRAPH');
  const name = cursor.variable();
  cursor.expect('AS');
  return isGraph
    ? { kind: 'graph', name, schema: parseGraphSchema(cursor) }
    : { kind: 'value', variable: name, value: parseExpression(cursor) };
}

function lets(cursor: Cursor): Binding[] {
  const binding = (): Binding => {
    // Each can hold the one before it.
    cursor.deepen();
    const variable = cursor.variable();
    cursor.expect('=');
    return { kind: 'value', variable, value: parseExpression(cursor) };
  };
  let bindings: Binding[] = [];
  while (cursor.acceptAny('LET', 'LETTING')) bindings = bindings.concat(clauseList(cursor, binding));
  return bindings;
}

function unionOperand(cursor: Cursor): SelectBlock | Query {
  if (!cursor.accept('(')) return selectBlock(cursor);
  const query = parseQuery(cursor);
  cursor.expect(')');
  return query;
}

function selectBlock(cursor: Cursor): SelectBlock {
  const at = cursor.peek();
  if (!cursor.seesAny('SELECT', 'FROM')) throw cursor.unexpected('SELECT or FROM');
  const leading = cursor.sees('SELECT') ? selectClause(cursor) : undefined;
  const from = cursor.accept('FROM') ? fromTerms(cursor) : [];
  const before = lets(cursor);
  const where = cursor.accept('WHERE') ? parseExpression(cursor) : undefined;
  const groupBy = cursor.accept('GROUP', 'BY') ? groupClause(cursor) : undefined;
  const groupLets = groupBy === undefined ? [] : lets(cursor);
  const having = cursor.accept('HAVING') ? parseExpression(cursor) : undefined;
  const select = leading ?? selectClause(cursor);
  return { kind: 'block', at, from, lets: before, where, groupBy, groupLets, having, ...select };
}

function selectClause(cursor: Cursor): Pick<SelectBlock, 'distinct' | 'select'> {
  cursor.expect('SELECT');
  const distinct = cursor.acceptAny('ALL', 'DISTINCT') === 'DISTINCT';
  const isOldSpelling = cursor.seesAny('ELEMENT', 'RAW') && cursor.seesVariable(1);
  if (!isOldSpelling && !cursor.sees('VALUE'))
    return { distinct, select: clauseList(cursor, () => projection(cursor)) };
  cursor.next();
  return { distinct, select: parseExpression(cursor) };
}

function projection(cursor: Cursor): Projection {
  if (cursor.accept('*')) return { kind: 'everything' };
  const value = parseExpression(cursor);
  if (cursor.accept('.', '*')) return { kind: 'spread', value };
  return { kind: 'named', value, name: alias(cursor) ?? impliedName(value) };
}

export function alias(cursor: Cursor): Name | undefined {
  return cursor.accept('AS') || cursor.seesVariable() ? cursor.name() : undefined;
}

function fromTerms(cursor: Cursor): SelectBlock['from'] {
  const terms: SelectBlock['from'][number][] = [];
  do {
    terms.push(cursor.accept('GRAPH') ? parseGraphTerm(cursor) : collectionTerm(cursor, false, false));
    for (let term = joinedTerm(cursor); term !== undefined; term = joinedTerm(cursor)) terms.push(term);
    // Graphix's manual has a stray comma before LET.
  } while (!seesNextElement(cursor) && !seesNextGraph(cursor) && cursor.accept(',') && !cursor.sees('LET'));
  return terms;
}

function joinedTerm(cursor: Cursor): CollectionTerm | undefined {
  if (cursor.seesAny('RIGHT', 'FULL')) {
    throw errorAt(cursor.peek(), `${cursor.peek().key} JOIN is not supported: use LEFT JOIN`, 'UNSUPPORTED');
  }
  if (cursor.accept('CROSS', 'JOIN')) return collectionTerm(cursor, false, false);
  const side = cursor.acceptAny('INNER', 'LEFT');
  if (side === 'LEFT') cursor.accept('OUTER');
  const kind = cursor.acceptAny('JOIN', 'UNNEST');
  if (kind === undefined && side !== undefined) throw cursor.unexpected('JOIN or UNNEST');
  return kind === undefined ? undefined : collectionTerm(cursor, side === 'LEFT', kind === 'JOIN');
}

function collectionTerm(cursor: Cursor, optional: boolean, joined: boolean): CollectionTerm {
  const at = cursor.peek();
  const source = parseExpression(cursor);
  const variable = alias(cursor) ?? impliedName(source);
  if (variable === undefined) throw cursor.unexpected('an alias for this FROM term');
  const position = cursor.accept('AT') ? cursor.variable() : undefined;
  if (joined) cursor.expect('ON');
  const on = joined ? parseExpression(cursor) : undefined;
  return { kind: 'collection', at, source, variable, position, optional, on };
}

function groupClause(cursor: Cursor): GroupBy {
  const keys = clauseList(cursor, () => {
    const value = parseExpression(cursor);
    return { value, name: alias(cursor) ?? impliedName(value) };
  });
  const variable = cursor.accept('GROUP', 'AS') ? cursor.variable() : undefined;
  const member = (): NonNullable<GroupBy['members']>[number] => {
    const { at, text } = cursor.variable();
    return { value: { kind: 'identifier', at, name: text }, name: alias(cursor) ?? { at, text } };
  };
  const members = variable !== undefined && cursor.sees('(') ? cursor.enclosed('(', member, ')') : undefined;
  return { keys, variable, members };
}

function orderKey(cursor: Cursor): OrderKey {
  const value = parseExpression(cursor);
  const descending = cursor.acceptAny('ASC', 'DESC') === 'DESC';
  const unknownsFirst = cursor.accept('NULLS', 'FIRST') || (!cursor.accept('NULLS', 'LAST') && !descending);
  return { value, descending, unknownsFirst };
}
