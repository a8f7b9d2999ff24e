import { RE2JS } from 're2js';
import { messageOf, ShardwalkError } from '../errors.ts';
import { equivalenceKey, Multiset } from './collections.ts';
import { compareComparable, valuesEqual } from './compare.ts';
import { kindOf, typeName, type ValueKind } from './kinds.ts';
import { numberType, toDouble } from './numbers.ts';
import type { Predicate, PredicateOperator } from './predicate.ts';
import { isNumeric, Token } from './scalars.ts';
import { valueText } from './text.ts';
import { isList, type Value } from './value.ts';

export type ValueTest = (value: Value) => boolean;

const MAX_REGEX_CHARS = 10_000;

function negate(test: ValueTest): ValueTest {
  return (value) => !test(value);
}

/** JavaScript's operators agree with Gremlin's on two such numbers, unless both are zero. */
function isPlainNonZero(operand: Value): operand is number {
  return typeof operand === 'number' && operand !== 0;
}

function equalTo(operand: Value): ValueTest {
  if (operand === null || typeof operand === 'string' || typeof operand === 'boolean') {
    return (value) => value === operand;
  }
  if (!isPlainNonZero(operand)) return (value) => valuesEqual(value, operand);
  return (value) => (typeof value === 'number' ? value === operand : valuesEqual(value, operand));
}

function orderAgainst(operand: Value): (value: Value) => number {
  if (!isPlainNonZero(operand) || !Number.isFinite(operand)) return (value) => compareComparable(value, operand);
  return (value) => (typeof value === 'number' ? value - operand : compareComparable(value, operand));
}

/** Kinds for which equal means equivalent. */
const HASHED_KINDS: ReadonlySet<ValueKind> = new Set(['null', 'boolean', 'string', 'uuid', 'datetime', 'char']);

/** Equal values share a bucket. A float has none, since it equals the several ints that round to it. */
function bucketOf(value: Value): unknown {
  if (typeof value === 'number') return value;
  if (isNumeric(value)) return numberType(value) === 'float' ? undefined : toDouble(value);
  return HASHED_KINDS.has(kindOf(value)) ? equivalenceKey(value) : undefined;
}

function memberOf(operand: Value): ValueTest {
  const members = isList(operand) ? operand : [operand];
  const buckets = new Map<unknown, Value[]>();
  for (const member of members) {
    const key = bucketOf(member);
    const bucket = buckets.get(key);
    if (bucket === undefined) buckets.set(key, [member]);
    else bucket.push(member);
  }
  const unhashed = buckets.get(undefined) ?? [];
  return (value) => {
    const key = bucketOf(value);
    if (typeof value === 'string') return buckets.has(key);
    const equal = (member: Value): boolean => valuesEqual(value, member);
    if (key === undefined) return (isNumeric(value) ? members : unhashed).some(equal);
    return buckets.get(key)?.some(equal) || unhashed.some(equal);
  };
}

function textTest(operand: Value, test: (value: string, operand: string) => boolean): ValueTest {
  if (typeof operand !== 'string') return () => false;
  return (value) => typeof value === 'string' && test(value, operand);
}

/** Compiles a regular expression that runs in linear time, which rules out back-references and look-ahead. */
export function compileRegex(pattern: Value): RE2JS {
  if (typeof pattern !== 'string' || pattern.length > MAX_REGEX_CHARS) {
    throw new ShardwalkError(
      'INVALID',
      `A regular expression must be a string of at most ${MAX_REGEX_CHARS} characters.`,
    );
  }
  // Java's \uXXXX is spelled \x{XXXX} here. Matching every escape keeps an escaped backslash whole.
  const translated = pattern.replace(/\\(?:u([0-9a-fA-F]{4})|.)/gs, (whole, code) => (code ? `\\x{${code}}` : whole));
  try {
    return RE2JS.compile(translated);
  } catch (error) {
    throw new ShardwalkError(
      'INVALID',
      `Cannot use the regular expression '${pattern}': ${messageOf(error)}. Back-references and look-around are not supported.`,
    );
  }
}

function matching(pattern: Value): ValueTest {
  const regex = compileRegex(pattern);
  return (value) => typeof value === 'string' && regex.matcher(value).find();
}

const TYPE_NAMES_BY_TOKEN: Readonly<Record<string, string>> = {
  BIGDECIMAL: 'BigDecimal',
  BIGINT: 'BigInteger',
  BINARY: 'ByteBuffer',
  BOOLEAN: 'Boolean',
  BYTE: 'Byte',
  CHAR: 'Character',
  DATETIME: 'OffsetDateTime',
  DOUBLE: 'Double',
  DURATION: 'Duration',
  EDGE: 'Edge',
  FLOAT: 'Float',
  GRAPH: 'Graph',
  INT: 'Integer',
  LIST: 'List',
  LONG: 'Long',
  MAP: 'Map',
  NUMBER: 'Number',
  PATH: 'Path',
  PROPERTY: 'Property',
  SET: 'Set',
  SHORT: 'Short',
  STRING: 'String',
  TREE: 'Tree',
  UUID: 'UUID',
  VERTEX: 'Vertex',
  VPROPERTY: 'VertexProperty',
};

/** The operand is a `GType` constant or the name of its Java class. */
function ofType(operand: Value): ValueTest {
  if (operand === null || operand === Token.of('GType', 'NULL')) return (value) => value === null;
  const name = operand instanceof Token ? TYPE_NAMES_BY_TOKEN[operand.name] : valueText(operand);
  if (!Object.values(TYPE_NAMES_BY_TOKEN).includes(name)) {
    throw new ShardwalkError('INVALID', `${valueText(operand)} is not a registered type.`);
  }
  if (name === 'Number') return isNumeric;
  if (name === 'Set') return (value) => value instanceof Multiset || typeName(value) === name;
  const subtype = name === 'Property' ? 'VertexProperty' : name === 'Map' ? 'Tree' : name;
  return (value) => typeName(value) === name || typeName(value) === subtype;
}

function compileOperator(op: PredicateOperator, operand: Value): ValueTest {
  const order = orderAgainst(operand);
  switch (op) {
    case 'eq':
      return equalTo(operand);
    case 'neq':
      return negate(equalTo(operand));
    case 'lt':
      return (value) => order(value) < 0;
    case 'lte':
      return (value) => order(value) <= 0;
    case 'gt':
      return (value) => order(value) > 0;
    case 'gte':
      return (value) => order(value) >= 0;
    case 'within':
      return memberOf(operand);
    case 'without':
      return negate(memberOf(operand));
    case 'containing':
      return textTest(operand, (value, part) => value.includes(part));
    case 'notContaining':
      return negate(compileOperator('containing', operand));
    case 'startingWith':
      return textTest(operand, (value, prefix) => value.startsWith(prefix));
    case 'notStartingWith':
      return negate(compileOperator('startingWith', operand));
    case 'endingWith':
      return textTest(operand, (value, suffix) => value.endsWith(suffix));
    case 'notEndingWith':
      return negate(compileOperator('endingWith', operand));
    case 'regex':
      return matching(operand);
    case 'notRegex':
      return negate(matching(operand));
    case 'typeOf':
      return ofType(operand);
  }
}

/** Throws on a bad regular expression or type name. The test that it returns never throws. */
export function compilePredicate(predicate: Predicate): ValueTest {
  if (predicate.op === 'not') return negate(compilePredicate(predicate.part));
  if ('operand' in predicate) return compileOperator(predicate.op, predicate.operand);
  const tests = predicate.parts.map(compilePredicate);
  const decisive = predicate.op === 'or';
  return (value) => {
    for (const test of tests) if (test(value) === decisive) return decisive;
    return !decisive;
  };
}
