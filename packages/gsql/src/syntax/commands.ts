import type { TextPosition } from '@shardwalk/core';
import { errorAt } from '../errors.ts';
import type {
  Command,
  Create,
  Definition,
  Drop,
  FieldPath,
  Hint,
  ObjectKind,
  QualifiedName,
  TypeSyntax,
} from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseExpression, parseQueryOrExpression } from './expressions.ts';
import { parseGraphSchema } from './patterns.ts';
import { alias } from './queries.ts';

export interface Request {
  readonly commands: readonly Command[];
  /** Hints that stand where none has a meaning. */
  readonly strayHints: readonly Hint[];
}

const OBJECT_KINDS = ['DATAVERSE', 'TYPE', 'DATASET', 'COLLECTION', 'INDEX', 'VIEW', 'FUNCTION', 'SYNONYM', 'GRAPH'];

export function parseRequest(source: string): Request {
  const cursor = new Cursor(source);
  const commands: Command[] = [];
  while (cursor.peek().kind !== 'end') {
    if (cursor.accept(';')) continue;
    const parsed = command(cursor);
    commands.push(parsed);
    // Graphix's manual leaves out the semicolon between a CREATE and an INSERT.
    const ended = cursor.peek().kind === 'end' || (parsed.kind === 'create' && cursor.sees('INSERT'));
    if (!ended && !cursor.sees(';')) throw cursor.unexpected("';' or the end of the text");
  }
  if (commands.length === 0) throw cursor.unexpected('a statement');
  return { commands, strayHints: cursor.unclaimedHints() };
}

function command(cursor: Cursor): Command {
  const at = cursor.peek();
  if (cursor.accept('USE')) return { kind: 'use', at, dataverse: cursor.fieldPath().join('.') };
  if (cursor.accept('SET')) return setting(cursor, at);
  if (cursor.accept('CREATE')) return create(cursor, at);
  if (cursor.accept('DROP')) return drop(cursor, at);
  if (cursor.accept('DECLARE', 'GRAPH')) return { kind: 'declare', at, name: cursor.name(), definition: graph(cursor) };
  if (cursor.accept('DECLARE', 'FUNCTION')) {
    return { kind: 'declare', at, name: cursor.name(), definition: functionBody(cursor, parameterNames(cursor)) };
  }
  if (cursor.accept('ANALYZE')) {
    const what = cursor.acceptAny('DATASET', 'COLLECTION', 'GRAPH');
    if (what === undefined) throw cursor.unexpected('DATASET or GRAPH');
    const name = cursor.qualifiedName();
    const forget = cursor.accept('DROP', 'STATISTICS');
    return { kind: 'analyze', at, what: what === 'GRAPH' ? 'graph' : 'dataset', name, forget };
  }
  if (cursor.acceptAny('INSERT', 'UPSERT')) {
    cursor.expect('INTO');
    const dataset = cursor.qualifiedName();
    const variable = cursor.accept('AS') ? cursor.name() : { at, text: dataset.name };
    const source = parseQueryOrExpression(cursor);
    const returning = cursor.accept('RETURNING') ? parseExpression(cursor) : undefined;
    return { kind: 'insert', at, replace: at.key === 'UPSERT', dataset, variable, source, returning };
  }
  if (cursor.accept('DELETE')) {
    cursor.expect('FROM');
    const dataset = cursor.qualifiedName();
    const variable = alias(cursor) ?? { at, text: dataset.name };
    const where = cursor.accept('WHERE') ? parseExpression(cursor) : undefined;
    return { kind: 'delete', at, dataset, variable, where };
  }
  const explain = cursor.accept('EXPLAIN') ? (cursor.accept('ANALYZE') ? 'analyze' : 'plan') : undefined;
  return { kind: 'query', at, value: parseQueryOrExpression(cursor), explain };
}

function setting(cursor: Cursor, at: TextPosition): Command {
  const name = cursor.peek().kind === 'string' ? cursor.next().text : cursor.fieldPath().join('.');
  cursor.accept('=');
  if (['symbol', 'end'].includes(cursor.peek().kind)) throw cursor.unexpected("the setting's value");
  return { kind: 'set', at, name, value: cursor.next().text };
}

function objectKind(cursor: Cursor): ObjectKind {
  const word = cursor.acceptAny(...OBJECT_KINDS);
  if (word === undefined) throw cursor.unexpected(`one of ${OBJECT_KINDS.join(', ')}`);
  return word === 'COLLECTION' ? 'dataset' : (word.toLowerCase() as ObjectKind);
}

function create(cursor: Cursor, at: TextPosition): Create {
  const replace = cursor.accept('OR', 'REPLACE');
  cursor.accept('INTERNAL');
  const kind = objectKind(cursor);
  if (replace && kind !== 'view' && kind !== 'function' && kind !== 'graph') {
    throw errorAt(at, 'OR REPLACE applies only to views, functions and graphs', 'SYNTAX');
  }
  let keep = false;
  const ifNotExists = (): void => {
    if (cursor.accept('IF', 'NOT', 'EXISTS')) keep = true;
    if (keep && replace) throw errorAt(at, 'OR REPLACE and IF NOT EXISTS exclude each other', 'SYNTAX');
  };
  ifNotExists();
  let name = cursor.qualifiedName();
  ifNotExists();
  let definition: Definition;
  if (kind === 'index') {
    const index = { at: name.at, text: name.name };
    cursor.expect('ON');
    name = cursor.qualifiedName();
    cursor.expect('(');
    definition = { kind, index, fields: keyFields(cursor) };
    cursor.expect(')');
    cursor.accept('TYPE', 'BTREE');
  } else definition = definitionOf(cursor, kind, ifNotExists);
  ifNotExists();
  return { kind: 'create', at, name, definition, ifPresent: replace ? 'replace' : keep ? 'keep' : 'fail' };
}

function definitionOf(cursor: Cursor, kind: Exclude<ObjectKind, 'index'>, ifNotExists: () => void): Definition {
  switch (kind) {
    case 'dataverse':
      return { kind };
    case 'type':
      cursor.expect('AS');
      return { kind, type: objectType(cursor) };
    case 'dataset': {
      let type: TypeSyntax | undefined;
      if (cursor.accept('(')) {
        type = typeSyntax(cursor);
        cursor.expect(')');
      }
      ifNotExists();
      cursor.expect('PRIMARY', 'KEY');
      const parenthesised = cursor.accept('(');
      const key = keyFields(cursor);
      if (parenthesised) cursor.expect(')');
      return { kind, type, key, generated: cursor.accept('AUTOGENERATED') };
    }
    case 'view': {
      cursor.expect('AS');
      const [body, text] = cursor.withText(() => parseQueryOrExpression(cursor));
      return { kind, body, text };
    }
    case 'function': {
      const parameters = parameterNames(cursor);
      ifNotExists();
      return functionBody(cursor, parameters);
    }
    case 'synonym':
      cursor.expect('FOR');
      return { kind, target: cursor.qualifiedName() };
    case 'graph':
      return graph(cursor);
  }
}

/** A type after a field is read and ignored: keys hold values of any type. */
function keyFields(cursor: Cursor): FieldPath[] {
  return cursor.list(() => {
    const path = cursor.fieldPath();
    if (cursor.accept(':')) cursor.name();
    cursor.accept('?');
    return path;
  });
}

function parameterNames(cursor: Cursor): string[] {
  return cursor.enclosed('(', () => cursor.variable().text, ')');
}

function functionBody(cursor: Cursor, parameters: string[]): Extract<Definition, { kind: 'function' }> {
  cursor.expect('{');
  const [body, text] = cursor.withText(() => parseQueryOrExpression(cursor));
  cursor.expect('}');
  return { kind: 'function', parameters, body, text };
}

function graph(cursor: Cursor): Extract<Definition, { kind: 'graph' }> {
  cursor.expect('AS');
  const [schema, text] = cursor.withText(() => parseGraphSchema(cursor));
  return { kind: 'graph', schema, text };
}

function typeSyntax(cursor: Cursor): TypeSyntax {
  return cursor.nested(() => {
    const close = cursor.accept('[') ? [']'] : cursor.accept('{', '{') ? ['}', '}'] : undefined;
    if (close === undefined) {
      const isObject = cursor.sees('{') || cursor.sees('CLOSED', '{') || cursor.sees('OPEN', '{');
      return isObject ? objectType(cursor) : { kind: 'named', name: cursor.qualifiedName() };
    }
    const item = typeSyntax(cursor);
    cursor.expect(...close);
    return { kind: 'array', item };
  });
}

function objectType(cursor: Cursor): TypeSyntax {
  const closed = cursor.acceptAny('OPEN', 'CLOSED') === 'CLOSED';
  const field = (): Extract<TypeSyntax, { kind: 'object' }>['fields'][number] => {
    const at = cursor.peek();
    const name = at.kind === 'string' ? { at, text: cursor.next().text } : cursor.name();
    cursor.expect(':');
    return { name, type: typeSyntax(cursor), optional: cursor.accept('?') };
  };
  return { kind: 'object', closed, fields: cursor.enclosed('{', field, '}') };
}

function drop(cursor: Cursor, at: TextPosition): Drop {
  const what = objectKind(cursor);
  const leading = cursor.accept('IF', 'EXISTS');
  const nameAt = cursor.peek();
  const parts = [...cursor.fieldPath()];
  if (what === 'index' && parts.length < 2) throw errorAt(nameAt, 'Name the index as dataset.index', 'SYNTAX');
  const index = what === 'index' ? parts.pop() : undefined;
  const name: QualifiedName = { at: nameAt, name: parts.pop() ?? '', dataverse: parts.join('.') || undefined };
  let arity: number | undefined;
  if (what === 'function' && cursor.sees('(')) {
    const written = cursor.enclosed('(', () => cursor.next(), ')');
    arity = written[0]?.kind === 'number' ? Number(written[0].text) : written.length;
  }
  return { kind: 'drop', at, what, name, index, arity, ifExists: cursor.accept('IF', 'EXISTS') || leading };
}
