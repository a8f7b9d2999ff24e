import { errorAt } from '../errors.ts';
import type {
  ConnectionPattern,
  EdgeDefinition,
  ElementPattern,
  Expression,
  FieldPath,
  GraphSchema,
  GraphTerm,
  Labels,
  MatchStep,
  Name,
  Pattern,
  VertexDefinition,
} from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression, parseQueryOrExpression } from './expressions.ts';

/** What follows the word GRAPH in a FROM clause. */
export function parseGraphTerm(cursor: Cursor): GraphTerm {
  const graph = cursor.qualifiedName();
  cursor.accept('MATCH');
  const steps: MatchStep[] = [{ optional: false, patterns: patterns(cursor) }];
  for (;;) {
    const optional = cursor.accept('LEFT', 'MATCH') || cursor.accept('LEFT', 'OUTER', 'MATCH');
    if (!optional && !cursor.accept('MATCH') && !cursor.accept('INNER', 'MATCH')) break;
    steps.push({ optional, patterns: patterns(cursor) });
  }
  return { kind: 'graph', at: graph.at, graph, steps };
}

function patterns(cursor: Cursor): Pattern[] {
  const all = [pattern(cursor)];
  while (cursor.sees(',', '(') && !['FROM', 'SELECT', 'WITH'].includes(cursor.peek(2).key)) {
    cursor.next();
    all.push(pattern(cursor));
  }
  return all;
}

function pattern(cursor: Cursor): Pattern {
  const vertices = [vertex(cursor)];
  const connections: ConnectionPattern[] = [];
  while (cursor.seesAny('-', '<')) {
    connections.push(connection(cursor));
    vertices.push(vertex(cursor));
  }
  return { vertices, connections };
}

function vertex(cursor: Cursor): ElementPattern {
  const at = cursor.peek();
  cursor.expect('(');
  const variable = cursor.seesVariable() ? cursor.name() : undefined;
  const labels = cursor.accept(':') ? labelSet(cursor) : undefined;
  if (cursor.sees('{')) throw cursor.unexpected('WHERE, as patterns have no property maps,');
  const where = cursor.accept('WHERE') ? parseExpression(cursor) : undefined;
  const hint = cursor.hint();
  cursor.expect(')');
  return { at, variable, labels, where, hint };
}

function labelSet(cursor: Cursor): Labels {
  const at = cursor.peek();
  const negated = cursor.accept('^');
  const alternatives = (): Name[] =>
    cursor
      .list(() => {
        if (!cursor.accept('(')) return [cursor.name()];
        const names = cursor.nested(alternatives);
        cursor.expect(')');
        return names;
      }, '|')
      .flat();
  return { at, negated, names: alternatives() };
}

function connection(cursor: Cursor): ConnectionPattern {
  const at = cursor.peek();
  const left = cursor.accept('<');
  let leftHint = left && cursor.sees('-', '[') ? cursor.hint() : undefined;
  cursor.expect('-');
  // Graphix's manual writes `<-/*+hint*/-[`, with a second dash.
  if (cursor.sees('-', '[') && cursor.peek().hints.length > 0) {
    leftHint = cursor.hint();
    cursor.next();
  }
  let detail: Omit<ConnectionPattern, 'at' | 'direction' | 'leftHint'> = {
    variable: undefined,
    labels: undefined,
    hops: undefined,
    where: undefined,
    hint: undefined,
    rightHint: undefined,
  };
  if (cursor.sees('[')) {
    leftHint ??= cursor.hint();
    detail = bracketed(cursor);
    cursor.expect('-');
  }
  const right = !left && cursor.accept('>');
  return { at, direction: left ? 'left' : right ? 'right' : 'either', leftHint, ...detail };
}

function bracketed(cursor: Cursor): Omit<ConnectionPattern, 'at' | 'direction' | 'leftHint'> {
  cursor.expect('[');
  const variable = cursor.seesVariable() ? cursor.name() : undefined;
  const labels = cursor.accept(':') && !cursor.seesAny('+', '*', '{') ? labelSet(cursor) : undefined;
  const hops = quantifier(cursor);
  if (hops !== undefined && cursor.sees('WHERE')) {
    throw errorAt(cursor.peek(), 'A path takes no WHERE: test its EDGES() in the WHERE clause of the query', 'SYNTAX');
  }
  const where = cursor.accept('WHERE') ? parseExpression(cursor) : undefined;
  const hint = hops === undefined ? undefined : cursor.hint();
  cursor.expect(']');
  return { variable, labels, hops, where, hint, rightHint: cursor.hint() };
}

function quantifier(cursor: Cursor): ConnectionPattern['hops'] {
  const at = cursor.peek();
  if (cursor.accept('+')) return { min: 1, max: Infinity };
  if (cursor.accept('*')) return { min: 0, max: Infinity };
  if (!cursor.accept('{')) return undefined;
  const bound = (): number | undefined => {
    const { kind, text } = cursor.peek();
    return kind === 'number' && /^\d{1,9}$/.test(text) ? Number(cursor.next().text) : undefined;
  };
  const first = bound();
  const max = cursor.accept(',') ? (bound() ?? Infinity) : first;
  if (max === undefined) throw cursor.unexpected('a number of hops');
  cursor.expect('}');
  const min = first ?? 1;
  if (max < min) throw errorAt(at, `A path's maximum hop length (${max}) cannot be less than its minimum (${min})`);
  return { min, max };
}

export function parseGraphSchema(cursor: Cursor): GraphSchema {
  const parenthesised = cursor.accept('(');
  const vertices: VertexDefinition[] = [];
  const edges: EdgeDefinition[] = [];
  do {
    if (cursor.accept('EDGE')) edges.push(edgeDefinition(cursor));
    else {
      cursor.expect('VERTEX');
      vertices.push({ label: label(cursor, '(', ')'), key: key(cursor, 'PRIMARY'), body: body(cursor) });
    }
  } while (seesNextElement(cursor) && cursor.accept(','));
  if (parenthesised) cursor.expect(')');
  return { vertices, edges };
}

export function seesNextElement(cursor: Cursor): boolean {
  return cursor.sees(',', 'VERTEX') || cursor.sees(',', 'EDGE');
}

function edgeDefinition(cursor: Cursor): EdgeDefinition {
  const left = label(cursor, '(', ')');
  const leftward = cursor.accept('<');
  cursor.expect('-');
  const own = label(cursor, '[', ']');
  cursor.expect('-');
  if (!leftward) cursor.expect('>');
  const right = label(cursor, '(', ')');
  return {
    label: own,
    source: leftward ? right : left,
    destination: leftward ? left : right,
    sourceKey: key(cursor, 'SOURCE'),
    destinationKey: key(cursor, 'DESTINATION'),
    body: body(cursor),
  };
}

function label(cursor: Cursor, open: string, close: string): Name {
  cursor.expect(open, ':');
  const name = cursor.name();
  cursor.expect(close);
  return name;
}

function key(cursor: Cursor, kind: string): FieldPath[] {
  cursor.expect(kind, 'KEY', '(');
  const fields = cursor.list(() => cursor.fieldPath());
  cursor.expect(')');
  return fields;
}

function body(cursor: Cursor): Expression {
  cursor.expect('AS');
  return parseQueryOrExpression(cursor);
}
