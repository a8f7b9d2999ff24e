import {
  addNumbers,
  compareValues,
  divideNumbers,
  isList,
  isNotANumber,
  isNumeric,
  kindOf,
  maxNumber,
  minNumber,
  multiplyNumbers,
  type Numeric,
  ShardwalkError,
  subtractNumbers,
  type Token,
  typeName,
  type Value,
  type ValueKind,
  ValueMap,
  ValueSet,
} from '@shardwalk/core';
import { failure, itemsOf } from './arguments.ts';

type Operator = (a: Value, b: Value) => Value;

const RANKED_KINDS: ReadonlySet<ValueKind> = new Set([
  'string',
  'boolean',
  'datetime',
  'uuid',
  'char',
  'duration',
  'token',
]);

function mismatch(name: string, expected: string, a: Value, b: Value): ShardwalkError {
  return failure(`${name} needs ${expected}, but got ${typeName(a)} and ${typeName(b)}.`);
}

function arithmetic(name: string, operation: (a: Numeric, b: Numeric) => Numeric): Operator {
  return (a, b) => {
    if (isNumeric(a) && isNumeric(b)) return operation(a, b);
    if ((a === null || isNumeric(a)) && (b === null || isNumeric(b))) return a;
    throw mismatch(name, 'numbers', a, b);
  };
}

function skippingNull(operator: Operator): Operator {
  return (a, b) => (a === null ? b : b === null ? a : operator(a, b));
}

function logical(name: string, operation: (a: boolean, b: boolean) => boolean): Operator {
  return skippingNull((a, b) => {
    if (typeof a !== 'boolean' || typeof b !== 'boolean') throw mismatch(name, 'booleans', a, b);
    return operation(a, b);
  });
}

function extreme(name: string, ofNumbers: (a: Numeric, b: Numeric) => Numeric, sign: number): Operator {
  return skippingNull((a, b) => {
    if (isNumeric(a) && isNumeric(b)) return ofNumbers(a, b);
    if (isNotANumber(a) || isNotANumber(b)) return isNotANumber(a) ? b : a;
    if (kindOf(a) !== kindOf(b) || !RANKED_KINDS.has(kindOf(a)))
      throw mismatch(name, 'comparable values of one type', a, b);
    return sign * compareValues(a, b) > 0 ? a : b;
  });
}

/** These two are also `min()` and `max()`. Null and NaN lose to anything else. */
export const leastOf: Operator = extreme('min', minNumber, -1);
export const greatestOf: Operator = extreme('max', maxNumber, 1);

function addAll(a: Value, b: Value): Value {
  if (a instanceof ValueMap && b instanceof ValueMap) return new ValueMap([...a, ...b]);
  const added = itemsOf(b);
  if (added !== undefined && isList(a)) return a.concat(added);
  if (added !== undefined && a instanceof ValueSet) return new ValueSet([...a, ...added]);
  throw failure(`Objects must be both of Map or Collection: a=${typeName(a)} b=${typeName(b)}`);
}

const OPERATORS: Readonly<Record<string, Operator>> = {
  sum: arithmetic('sum', addNumbers),
  sumLong: arithmetic('sumLong', addNumbers),
  minus: arithmetic('minus', subtractNumbers),
  mult: arithmetic('mult', multiplyNumbers),
  div: arithmetic('div', divideNumbers),
  min: leastOf,
  max: greatestOf,
  assign: (_, b) => b,
  and: logical('and', (a, b) => a && b),
  or: logical('or', (a, b) => a || b),
  addAll: skippingNull(addAll),
};

/** Applies a constant of `Operator`. It changes neither operand. */
export function applyOperator(operator: Token, a: Value, b: Value): Value {
  if (operator.type !== 'Operator') {
    throw new ShardwalkError('INVALID', `Expected an Operator such as sum, but got ${operator.type}.${operator.name}.`);
  }
  return OPERATORS[operator.name](a, b);
}
