import type { TextPosition } from '@shardwalk/core';
import { constant, slotExpr } from '../bound/build.ts';
import { type Expr, newBlock, simpleQuery } from '../bound/tree.ts';
import {
  type DatasetEntry,
  DEFAULT_DATAVERSE,
  describeEntry,
  type Entry,
  entryKey,
  keyOfEntry,
  METADATA_DATAVERSE,
  STORED_GRAPH_NAME,
} from '../catalog/entries.ts';
import { metadataRows } from '../catalog/metadata.ts';
import { errorAt } from '../errors.ts';
import type { Expression, QualifiedName } from '../syntax/ast.ts';
import { Cursor } from '../syntax/cursor.ts';
import { parseQueryOrExpression } from '../syntax/expressions.ts';
import { parseGraphSchema } from '../syntax/patterns.ts';
import type { Binder } from './binder.ts';
import { bindExpression } from './expressions.ts';
import { type GraphSource, Scope, type UserFunction } from './scope.ts';

const MAX_SYNONYM_LINKS = 16;
const parsedTexts = new WeakMap<Entry, unknown>();

function parsed<T>(entry: Entry & { readonly text: string }, parse: (cursor: Cursor) => T): T {
  if (!parsedTexts.has(entry)) parsedTexts.set(entry, parse(new Cursor(entry.text)));
  return parsedTexts.get(entry) as T;
}

/** Reads `a.b.c` as the name of a collection, if `a` is no variable. */
export function collectionNameOf(expression: Expression, scope: Scope): QualifiedName | undefined {
  const parts: string[] = [];
  let root = expression;
  for (; root.kind === 'field'; root = root.of) parts.unshift(root.name);
  if (root.kind !== 'identifier' || scope.variable(root.name) !== undefined) return undefined;
  parts.unshift(root.name);
  return { at: root.at, name: parts[parts.length - 1], dataverse: parts.slice(0, -1).join('.') || undefined };
}

export function unknownCollection({ at, dataverse, name }: QualifiedName, scope: Scope): Error {
  const variable = dataverse?.split('.')[0] ?? name;
  const message = `Cannot find dataset ${name} in dataverse ${dataverse ?? scope.dataverse}, nor a variable named ${variable}`;
  return errorAt(at, message, 'NOT_FOUND');
}

/** A dataset or a view, after any synonyms. */
function findCollection(binder: Binder, name: QualifiedName, scope: Scope): Entry | undefined {
  let target = { dataverse: name.dataverse ?? scope.dataverse, name: name.name };
  for (let links = 0; links < MAX_SYNONYM_LINKS; links++) {
    const entry = binder.environment.catalog.get(entryKey('dataset', target.dataverse, target.name));
    if (entry !== undefined) binder.use(entry);
    if (entry?.kind !== 'synonym') return entry;
    target = entry.target;
  }
  throw errorAt(name.at, `The synonym ${name.name} leads round in a circle`);
}

export function requireDataset(binder: Binder, name: QualifiedName, scope: Scope): DatasetEntry {
  const entry = findCollection(binder, name, scope);
  if (entry?.kind === 'dataset') return entry;
  if (entry !== undefined) throw errorAt(name.at, `This needs a dataset, not the ${describeEntry(entry)}`);
  throw errorAt(name.at, `Dataset ${name.dataverse ?? scope.dataverse}.${name.name} does not exist`, 'NOT_FOUND');
}

/** The documents of a dataset or a view, as an array. */
export function bindCollection(binder: Binder, name: QualifiedName, scope: Scope): Expr | undefined {
  if ((name.dataverse ?? scope.dataverse) === METADATA_DATAVERSE) {
    const rows = metadataRows(binder.environment.catalog, name.name);
    return rows && constant(rows);
  }
  const entry = findCollection(binder, name, scope);
  if (entry?.kind === 'view') {
    return binder.expand(describeEntry(entry), name.at, true, () =>
      bindExpression(binder, parsed(entry, parseQueryOrExpression), new Scope(entry.dataverse)),
    );
  }
  if (entry?.kind !== 'dataset') return undefined;
  const slot = binder.slot(entry.name);
  const block = newBlock({ kind: 'dataset', name: entry.name, dataset: entry, slot });
  return { kind: 'subquery', query: simpleQuery(block, slotExpr(slot)), take: 'array' };
}

export function findFunction(
  binder: Binder,
  name: QualifiedName,
  arity: number,
  scope: Scope,
): UserFunction | undefined {
  const declared = scope.find(({ functions }) => functions.get(`${name.name}/${arity}`));
  if (declared !== undefined && name.dataverse === undefined) return declared;
  const entry = binder.environment.catalog.find('function', name.dataverse ?? scope.dataverse, name.name, arity);
  if (entry === undefined) return undefined;
  binder.use(entry);
  const body = parsed(entry, parseQueryOrExpression);
  return { parameters: entry.parameters, body, scope: new Scope(entry.dataverse), catalogued: true };
}

export function requireGraph(binder: Binder, { at, dataverse, name }: QualifiedName, scope: Scope): GraphSource {
  const local = dataverse === undefined ? scope.find(({ graphs }) => graphs.get(name)) : undefined;
  if (local !== undefined) return local;
  if (dataverse === undefined && name === STORED_GRAPH_NAME) return 'stored';
  const { catalog } = binder.environment;
  let entry = catalog.find('graph', dataverse ?? scope.dataverse, name);
  if (entry === undefined && dataverse === undefined && scope.dataverse === DEFAULT_DATAVERSE) {
    entry = onlyGraphNamed(binder, name, at);
  }
  if (entry === undefined)
    throw errorAt(at, `Graph ${dataverse ?? scope.dataverse}.${name} does not exist`, 'NOT_FOUND');
  binder.use(entry);
  const graph = binder.graphs.get(keyOfEntry(entry)) ?? {
    name: `${entry.dataverse}.${name}`,
    schema: parsed(entry, parseGraphSchema),
    scope: new Scope(entry.dataverse),
    catalogued: true,
  };
  binder.graphs.set(keyOfEntry(entry), graph);
  return graph;
}

/** Graphix's manual names its graph with no USE. */
function onlyGraphNamed(binder: Binder, name: string, at: TextPosition): Extract<Entry, { kind: 'graph' }> | undefined {
  const graphs = binder.environment.catalog.all().filter((entry) => entry.kind === 'graph');
  const named = graphs.filter((entry) => entry.name === name);
  if (named.length > 1) throw errorAt(at, `Several dataverses have a graph ${name}: name one, or USE it`);
  return named[0];
}
