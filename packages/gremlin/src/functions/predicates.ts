import {
  type Argument,
  isList,
  isPlainValue,
  type Predicate,
  PredicateCall,
  type PredicateOperator,
  ShardwalkError,
  type Value,
  ValueSet,
} from '@shardwalk/core';
import { misuse } from './arguments.ts';

const ON_VALUES: readonly PredicateOperator[] = ['eq', 'neq', 'lt', 'lte', 'gt', 'gte', 'typeOf'];
const ON_TEXT: readonly PredicateOperator[] = [
  'containing',
  'notContaining',
  'startingWith',
  'notStartingWith',
  'endingWith',
  'notEndingWith',
  'regex',
  'notRegex',
];
const RANGES = new Map<string, readonly [low: PredicateOperator, join: 'and' | 'or', high: PredicateOperator]>([
  ['between', ['gte', 'and', 'lt']],
  ['inside', ['gt', 'and', 'lt']],
  ['outside', ['lt', 'or', 'gt']],
]);

export const PREDICATE_NAMES: ReadonlySet<string> = new Set([
  ...ON_VALUES,
  ...ON_TEXT,
  ...RANGES.keys(),
  'within',
  'without',
  'not',
]);

function plainOperand(argument: Argument): Value {
  if (isPlainValue(argument)) return argument;
  throw new ShardwalkError(
    'INVALID',
    'A predicate compares with plain values. To compare with a traversal, use where().',
  );
}

function membersOf(operands: readonly Value[]): readonly Value[] {
  const [first] = operands;
  if (operands.length !== 1) return operands;
  return isList(first) ? first : first instanceof ValueSet ? [...first] : operands;
}

/** A plain value means `eq`. `mapOperand` can swap operands, for example a label of `where()` for its value. */
export function toPredicate(call: Argument, mapOperand: (operand: Value) => Value = (operand) => operand): Predicate {
  if (!(call instanceof PredicateCall)) return { op: 'eq', operand: mapOperand(plainOperand(call)) };
  const { name, args } = call;
  if (name === 'and' || name === 'or' || name === 'not') {
    const counted = name === 'not' ? args.length === 1 : args.length > 0;
    if (!counted || !args.every((part) => part instanceof PredicateCall)) throw misuse(`P.${name}`, 'a predicate');
    const parts = args.map((part) => toPredicate(part, mapOperand));
    return name === 'not' ? { op: name, part: parts[0] } : { op: name, parts };
  }
  const operands = args.map(plainOperand);
  if (name === 'within' || name === 'without') {
    // The one label of `where(within('x'))` names a whole collection, while a list inside a list is one member.
    const [label] = membersOf(operands);
    const members = membersOf(operands).map((member) => mapOperand(member));
    return { op: name, operand: typeof label === 'string' ? membersOf(members) : members };
  }
  const range = RANGES.get(name);
  if (range !== undefined) {
    const [low, join, high] = range;
    if (operands.length !== 2) throw misuse(name, 'two values');
    return { op: join, parts: [low, high].map((op, i) => ({ op, operand: mapOperand(operands[i]) })) };
  }
  const op = ON_VALUES.find((known) => known === name) ?? ON_TEXT.find((known) => known === name);
  if (op === undefined) throw new ShardwalkError('UNSUPPORTED', `Unknown predicate '${name}'.`);
  if (operands.length !== 1) throw misuse(name, 'one value');
  if (ON_TEXT.includes(op) && operands[0] !== null && typeof operands[0] !== 'string') throw misuse(name, 'a string');
  return { op, operand: mapOperand(operands[0]) };
}
