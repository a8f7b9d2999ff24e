import { double, type TextPosition } from '@shardwalk/core';
import type { Datum } from '@shardwalk/engine';
import { errorAt } from '../errors.ts';
import { integer } from '../values/numbers.ts';
import type { Expression, Name } from './ast.ts';
import type { Cursor } from './cursor.ts';
import type { Token } from './lexer.ts';
import { parseQuery, seesQuery } from './queries.ts';

const CONSTANTS = new Map<string, Datum>([
  ['TRUE', true],
  ['FALSE', false],
  ['NULL', null],
  ['MISSING', undefined],
]);
const SPELLINGS: Readonly<Record<string, string>> = { '==': '=', '<>': '!=', MOD: '%' };
/** From the loosest to the tightest. */
const ARITHMETIC_LEVELS = [['||'], ['+', '-'], ['*', '/', '%', 'DIV', 'MOD'], ['^']];

function operator(at: TextPosition, name: string, ...operands: Expression[]): Expression {
  return { kind: 'operator', at, name: SPELLINGS[name] ?? name, operands };
}

function literal(at: TextPosition, value: Datum): Expression {
  return { kind: 'literal', at, value };
}

/** The name that `a` or `x.a` takes when it is given none. */
export function impliedName(value: Expression): Name | undefined {
  return value.kind === 'identifier' || value.kind === 'field' ? { at: value.at, text: value.name } : undefined;
}

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(() => connective(cursor, 'OR', () => connective(cursor, 'AND', () => negation(cursor))));
}

/** Where a query needs no parentheses. */
export function parseQueryOrExpression(cursor: Cursor): Expression {
  const at = cursor.peek();
  if (seesQuery(cursor)) return { kind: 'query', at, query: parseQuery(cursor) };
  const value = parseExpression(cursor);
  const continues = value.kind === 'query' && cursor.seesAny('UNION', 'ORDER', 'LIMIT');
  return continues ? { kind: 'query', at, query: parseQuery(cursor, value.query) } : value;
}

function connective(cursor: Cursor, name: string, operand: () => Expression): Expression {
  const operands = cursor.list(operand, name);
  return operands.length === 1 ? operands[0] : { kind: 'operator', at: operands[0].at, name, operands };
}

function negation(cursor: Cursor): Expression {
  const at = cursor.peek();
  if (!cursor.accept('NOT')) return comparison(cursor);
  const operand = cursor.nested(() => negation(cursor));
  return operator(at, 'NOT', operand);
}

function comparison(cursor: Cursor): Expression {
  const left = typeTest(cursor);
  const at = cursor.peek();
  if (cursor.seesAny('=', '==', '!=', '<>', '<', '<=', '>', '>=')) {
    const hint = cursor.seesAny('=', '==') ? cursor.hint() : undefined;
    const { key } = cursor.next();
    return { kind: 'operator', at, name: SPELLINGS[key] ?? key, operands: [left, typeTest(cursor)], hint };
  }
  const negated = cursor.sees('NOT');
  const name = cursor.peek(negated ? 1 : 0).key;
  if (name !== 'IN' && name !== 'LIKE' && name !== 'BETWEEN') return left;
  cursor.accept('NOT');
  cursor.next();
  const operands = [left, name === 'IN' && seesValueList(cursor) ? valueList(cursor) : typeTest(cursor)];
  if (name === 'BETWEEN') {
    cursor.expect('AND');
    operands.push(typeTest(cursor));
  }
  const test = operator(at, name, ...operands);
  return negated ? operator(at, 'NOT', test) : test;
}

/** SQL's `IN (1, 2)`, told from a parenthesised collection by the literal that it starts with. */
function seesValueList(cursor: Cursor): boolean {
  const { kind, key } = cursor.peek(1);
  return cursor.sees('(') && (kind === 'number' || kind === 'string' || key === '-' || cursor.peek(2).key === ',');
}

function valueList(cursor: Cursor, open = '(', close = ')'): Expression {
  const at = cursor.peek();
  return { kind: 'operator', at, name: 'ARRAY', operands: cursor.enclosed(open, () => parseExpression(cursor), close) };
}

function typeTest(cursor: Cursor): Expression {
  const value = arithmetic(cursor, 0);
  const at = cursor.peek();
  if (!cursor.accept('IS')) return value;
  let negated = cursor.accept('NOT');
  let test: Expression;
  if (cursor.accept('DISTINCT', 'FROM')) test = operator(at, 'IS DISTINCT FROM', value, arithmetic(cursor, 0));
  else {
    const word = cursor.acceptAny('NULL', 'MISSING', 'UNKNOWN', 'KNOWN', 'VALUED');
    if (word === undefined) throw cursor.unexpected('NULL, MISSING, UNKNOWN or KNOWN');
    const known = word === 'KNOWN' || word === 'VALUED';
    if (known) negated = !negated;
    test = operator(at, `IS ${known ? 'UNKNOWN' : word}`, value);
  }
  return negated ? operator(at, 'NOT', test) : test;
}

function arithmetic(cursor: Cursor, level: number): Expression {
  if (level === ARITHMETIC_LEVELS.length) return unary(cursor);
  let value = arithmetic(cursor, level + 1);
  if (!cursor.seesAny(...ARITHMETIC_LEVELS[level])) return value;
  return cursor.nested(() => {
    while (cursor.seesAny(...ARITHMETIC_LEVELS[level])) {
      const at = cursor.next();
      cursor.deepen();
      value = operator(at, at.key, value, arithmetic(cursor, level + 1));
    }
    return value;
  });
}

function unary(cursor: Cursor): Expression {
  const at = cursor.peek();
  const sign = cursor.acceptAny('-', '+', 'EXISTS');
  if (sign === undefined) return selectors(cursor, primary(cursor));
  if (sign === '-' && cursor.peek().kind === 'number') return number(cursor.next(), '-');
  const operand = cursor.nested(() => unary(cursor));
  return sign === '+' ? operand : operator(at, sign === '-' ? 'NEGATE' : sign, operand);
}

function selectors(cursor: Cursor, start: Expression): Expression {
  let value = start;
  if (!cursor.seesAny('.', '[')) return value;
  return cursor.nested(() => {
    for (; !cursor.sees('.', '*'); cursor.deepen()) {
      if (cursor.accept('.')) value = { kind: 'field', at: value.at, of: value, name: cursor.name().text };
      else if (cursor.accept('[')) {
        const operands = [value, parseExpression(cursor)];
        const sliced = cursor.accept(':');
        if (sliced && !cursor.sees(']')) operands.push(parseExpression(cursor));
        cursor.expect(']');
        value = operator(value.at, sliced ? 'SLICE' : 'INDEX', ...operands);
      } else break;
    }
    return value;
  });
}

function number(token: Token, sign = ''): Expression {
  const text = sign + token.text;
  if (!/^\d+$/.test(token.text)) return literal(token, double(Number.parseFloat(text)));
  const value = token.text.length > 40 ? undefined : BigInt(text);
  if (value === undefined || value !== BigInt.asIntN(64, value)) {
    throw errorAt(token, 'This integer does not fit in 64 bits', 'SYNTAX');
  }
  return literal(token, integer(value));
}

function primary(cursor: Cursor): Expression {
  const at = cursor.peek();
  if (at.kind === 'number') return number(cursor.next());
  if (at.kind === 'string') return literal(at, cursor.next().text);
  if (at.kind === 'parameter') return { kind: 'parameter', at, name: cursor.next().text.slice(1) };
  if (CONSTANTS.has(at.key)) return literal(at, CONSTANTS.get(cursor.next().key));
  if (cursor.accept('?')) return { kind: 'parameter', at, name: cursor.nextPositionalParameter() };
  if (cursor.accept('CASE')) return caseExpression(cursor, at);
  if (cursor.acceptAny('SOME', 'ANY', 'EVERY')) return quantified(cursor, at);
  if (cursor.sees('[')) return valueList(cursor, '[', ']');
  if (cursor.sees('{', '{')) {
    cursor.next();
    const multiset = valueList(cursor, '{', '}');
    cursor.expect('}');
    return multiset;
  }
  if (cursor.sees('{')) return { kind: 'object', at, fields: cursor.enclosed('{', () => objectField(cursor), '}') };
  if (cursor.accept('(')) {
    const value = parseQueryOrExpression(cursor);
    cursor.expect(')');
    return value;
  }
  if (!cursor.seesVariable()) throw cursor.unexpected('an expression');
  let ahead = 1;
  while (cursor.peek(ahead).key === '.' && cursor.seesVariable(ahead + 1)) ahead += 2;
  return cursor.peek(ahead).key === '(' ? call(cursor) : { kind: 'identifier', at, name: cursor.next().text };
}

function objectField(cursor: Cursor): [Expression, Expression] {
  const first = parseExpression(cursor);
  const name = cursor.sees(':') ? undefined : impliedName(first);
  if (name !== undefined) return [literal(name.at, name.text), first];
  cursor.expect(':');
  return [first, parseExpression(cursor)];
}

function call(cursor: Cursor): Expression {
  const name = cursor.qualifiedName();
  cursor.expect('(');
  const distinct = cursor.accept('DISTINCT');
  let operands: Expression[] | undefined;
  if (!cursor.accept('*')) operands = cursor.sees(')') ? [] : cursor.list(() => parseQueryOrExpression(cursor));
  cursor.expect(')');
  let filter: Expression | undefined;
  if (cursor.accept('FILTER', '(', 'WHERE')) {
    filter = parseExpression(cursor);
    cursor.expect(')');
  }
  if (cursor.sees('OVER', '(')) throw errorAt(cursor.peek(), 'Window functions are not supported', 'UNSUPPORTED');
  return { kind: 'call', at: name.at, name, operands, distinct, filter };
}

/** The operands are the subject (TRUE, if there is none), then each WHEN and THEN, then the ELSE. */
function caseExpression(cursor: Cursor, at: TextPosition): Expression {
  const operands = [cursor.sees('WHEN') ? literal(at, true) : parseExpression(cursor)];
  do {
    cursor.expect('WHEN');
    operands.push(parseExpression(cursor));
    cursor.expect('THEN');
    operands.push(parseExpression(cursor));
  } while (cursor.sees('WHEN'));
  operands.push(cursor.accept('ELSE') ? parseExpression(cursor) : literal(at, null));
  cursor.expect('END');
  return { kind: 'operator', at, name: 'CASE', operands };
}

function quantified(cursor: Cursor, at: Token): Expression {
  const both = at.key !== 'EVERY' && cursor.accept('AND', 'EVERY');
  const every = both || at.key === 'EVERY';
  const range = (): Expression => {
    const variable = cursor.variable();
    cursor.expect('IN');
    const collection = parseExpression(cursor);
    const more = cursor.accept(',');
    if (!more) cursor.expect('SATISFIES');
    const test = more ? cursor.nested(range) : parseExpression(cursor);
    const all: Expression = { kind: 'quantified', at, every, variable, collection, test };
    return both ? operator(at, 'AND', operator(at, 'EXISTS', collection), all) : all;
  };
  const value = range();
  cursor.accept('END');
  return value;
}
