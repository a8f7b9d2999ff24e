import { randomUUID } from 'node:crypto';
import {
  DateTime,
  dateTimeText,
  double,
  isFiniteNumber,
  isNumeric,
  kindOf,
  type Numeric,
  parseUuid,
  toBigInt,
  toDouble,
  Uuid,
  type Value,
  ValueMap,
  valueText,
} from '@shardwalk/core';
import { compareData, type Datum, isUnknown } from '@shardwalk/engine';
import { equal, itemsOf } from '../values/comparison.ts';
import { integer, isWhole } from '../values/numbers.ts';
import { anything, type BuiltIn, type Library, lenient, strict, variadic } from './definition.ts';

/** The name that SQL++ has for a value's type. */
export function typeNameOf(datum: Datum): string {
  if (datum === undefined) return 'missing';
  if (isNumeric(datum)) return isWhole(datum) ? 'bigint' : 'double';
  if (datum instanceof ValueMap) return 'object';
  return itemsOf(datum) === undefined ? kindOf(datum) : 'array';
}

function isOfType(...names: string[]): BuiltIn {
  return strict([anything], (value) => names.includes(typeNameOf(value)));
}

function firstThat(passes: (datum: Datum) => boolean): BuiltIn {
  return lenient(2, Infinity, (operands) => {
    const found = operands.findIndex(passes);
    return found < 0 ? null : operands[found];
  });
}

function toNumber(value: Value): Numeric | undefined {
  if (typeof value === 'boolean') return Number(value);
  if (typeof value !== 'string') return isNumeric(value) ? value : undefined;
  if (/^[-+]?\d{1,19}$/.test(value) && BigInt.asIntN(64, BigInt(value)) === BigInt(value))
    return integer(BigInt(value));
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(value) ? double(Number(value)) : undefined;
}

function toText(value: Value): string | null {
  if (value instanceof DateTime) return dateTimeText(value, true);
  return ['array', 'object'].includes(typeNameOf(value)) ? null : valueText(value);
}

function toBoolean(value: Value): boolean {
  if (isNumeric(value)) return Boolean(toDouble(value));
  return value instanceof ValueMap ? value.size > 0 : Boolean(itemsOf(value)?.length ?? value);
}

export const typeFunctions: Library = {
  GET_TYPE: lenient(1, 1, ([value]) => typeNameOf(value)),
  IS_ARRAY: isOfType('array'),
  'IS_OBJECT IS_OBJ': isOfType('object'),
  'IS_STRING IS_STR': isOfType('string'),
  'IS_NUMBER IS_NUM': isOfType('bigint', 'double'),
  'IS_BOOLEAN IS_BOOL': isOfType('boolean'),
  IS_DATETIME: isOfType('datetime'),
  IS_NULL: lenient(1, 1, ([value]) => (value === undefined ? undefined : value === null)),
  IS_MISSING: lenient(1, 1, ([value]) => value === undefined),
  IS_UNKNOWN: lenient(1, 1, ([value]) => isUnknown(value)),
  IF_NULL: firstThat((value) => value !== null),
  IF_MISSING: firstThat((value) => value !== undefined),
  'IF_MISSING_OR_NULL COALESCE': firstThat((value) => !isUnknown(value)),
  NULL_IF: lenient(2, 2, ([value, other]) => (equal(value, other) === true ? null : value)),
  MISSING_IF: lenient(2, 2, ([value, other]) => (equal(value, other) === true ? undefined : value)),
  GREATEST: variadic(anything, 2, (values) => values.reduce((a, b) => (compareData(a, b) >= 0 ? a : b))),
  LEAST: variadic(anything, 2, (values) => values.reduce((a, b) => (compareData(a, b) <= 0 ? a : b))),
  'TO_STRING TO_STR STRING': strict([anything], toText),
  'TO_NUMBER TO_NUM': strict([toNumber], (value) => value),
  'TO_BIGINT BIGINT INT INTEGER': strict([toNumber], (value) =>
    isFiniteNumber(value) ? integer(toBigInt(value)) : null,
  ),
  'TO_DOUBLE DOUBLE FLOAT': strict([toNumber], (value) => double(toDouble(value))),
  'TO_BOOLEAN TO_BOOL': strict([anything], toBoolean),
  TO_ARRAY: strict([anything], (value) => itemsOf(value) ?? [value]),
  UUID: {
    ...lenient(0, 1, (operands) => {
      const [value] = operands.length === 0 ? [randomUUID()] : operands;
      if (value === undefined || value instanceof Uuid) return value;
      return (typeof value === 'string' && parseUuid(value)) || null;
    }),
    volatile: true,
  },
};
