import { compileRegex, DateTime, Duration, isNumeric, type Numeric, type Value, ValueMap } from '@shardwalk/core';
import { type Datum, type DatumKey, isUnknown, keyOf, MultiValue } from '@shardwalk/engine';
import { comparison, equal, fieldOf, itemsOf } from '../values/comparison.ts';
import { add, divide, multiply, power, quotient, remainder, subtract, wholeOf } from '../values/numbers.ts';
import { durationBetween, shifted } from './dates.ts';
import {
  anything,
  array,
  type BuiltIn,
  type Library,
  lenient,
  memoized,
  numeric,
  strict,
  text,
  totalLength,
  variadic,
  whole,
} from './definition.ts';

export const COMPARISONS: Readonly<Record<string, (left: Datum, right: Datum) => Datum>> = {
  '=': equal,
  '!=': comparison((order) => order !== 0),
  '<': comparison((order) => order < 0),
  '<=': comparison((order) => order <= 0),
  '>': comparison((order) => order > 0),
  '>=': comparison((order) => order >= 0),
};

function arithmetic(
  onNumbers: (left: Numeric, right: Numeric) => Datum,
  otherwise: (left: Value, right: Value) => Datum = () => null,
): BuiltIn {
  return lenient(2, 2, ([left, right]) => {
    if (isNumeric(left) && isNumeric(right)) return onNumbers(left, right);
    return left === undefined || right === undefined ? undefined : otherwise(left, right);
  });
}

function addTimes(left: Value, right: Value): Datum {
  if (left instanceof Duration && right instanceof DateTime) return shifted(right, left, 1);
  return left instanceof DateTime && right instanceof Duration ? shifted(left, right, 1) : null;
}

function subtractTimes(left: Value, right: Value): Datum {
  if (!(left instanceof DateTime)) return null;
  if (right instanceof DateTime) return durationBetween(right, left);
  return right instanceof Duration ? shifted(left, right, -1) : null;
}

const likeTest = memoized((pattern): ((value: string) => boolean) => {
  const [, leading, middle, trailing] = /^(%?)([^%_\\]*)(%?)$/.exec(pattern) ?? [];
  if (middle !== undefined) {
    if (leading === '') return trailing === '' ? (value) => value === middle : (value) => value.startsWith(middle);
    return trailing === '' ? (value) => value.endsWith(middle) : (value) => value.includes(middle);
  }
  const translated = pattern.replace(/\\?[^\p{L}\p{N}]/gsu, (piece) => {
    if (piece === '%' || piece === '_') return piece === '%' ? '.*' : '.';
    return `\\x{${[...piece].at(-1)?.codePointAt(0)?.toString(16)}}`;
  });
  const regex = compileRegex(`(?s)${translated}`);
  return (value) => regex.matcher(value).matches();
});

const memberKeys = new WeakMap<readonly Value[], ReadonlySet<DatumKey>>();

/** A lone value counts as a collection of one, as a stored property may have one value or several. */
function isIn(value: Value, collection: Value): Datum {
  const items = itemsOf(collection) ?? [collection];
  if (value instanceof MultiValue) return value.some((one) => isIn(one, items) === true);
  const key = keyOf(value);
  let keys = memberKeys.get(items);
  if (keys === undefined && items.length > 16) {
    keys = new Set(items.map(keyOf));
    memberKeys.set(items, keys);
  }
  return !Number.isNaN(key) && (keys?.has(key) ?? items.some((item) => keyOf(item) === key));
}

function index(container: Value, at: Value): Datum {
  if (typeof at === 'string') return fieldOf(container, at);
  const position = wholeOf(at);
  return position === undefined ? null : itemsOf(container)?.at(position);
}

/** Takes pairs of a name and a value. */
function makeObject(operands: readonly Datum[]): ValueMap {
  const made = new ValueMap();
  for (let at = 0; at < operands.length; at += 2) {
    const name = operands[at];
    const value = operands[at + 1];
    if (typeof name === 'string' && value !== undefined) made.set(name, value);
    else if (name === SPREAD && value instanceof ValueMap) for (const pair of value) made.set(pair[0], pair[1]);
  }
  return made;
}

/** The name that makes OBJECT copy in all the fields of the value beside it. */
export const SPREAD = true;

/** What syntax stands for. AND, OR and CASE are compiled on their own, since they skip operands. */
export const operators: Library = {
  ...Object.fromEntries(
    Object.entries(COMPARISONS).map(([name, test]) => [name, lenient(2, 2, ([left, right]) => test(left, right))]),
  ),
  '+': arithmetic(add, addTimes),
  '-': arithmetic(subtract, subtractTimes),
  '*': arithmetic(multiply),
  '/': arithmetic(divide),
  DIV: arithmetic(quotient),
  '%': arithmetic(remainder),
  '^': arithmetic(power),
  NEGATE: strict([numeric], (value) => multiply(value, -1)),
  '||': variadic(text, 2, (parts) => (totalLength(parts) === 0 ? '' : parts.join(''))),
  NOT: strict([anything], (value) => (typeof value === 'boolean' ? !value : null)),
  LIKE: strict([anything, text], (value, pattern) => {
    const matches = (one: Value): boolean | null => (typeof one === 'string' ? likeTest(pattern)(one) : null);
    return value instanceof MultiValue ? value.some(matches) : matches(value);
  }),
  IN: strict([anything, anything], isIn),
  EXISTS: lenient(1, 1, ([value]) => (itemsOf(value) ?? []).length > 0),
  'IS NULL': lenient(1, 1, ([value]) => (value === undefined ? undefined : value === null)),
  'IS MISSING': lenient(1, 1, ([value]) => value === undefined),
  'IS UNKNOWN': lenient(1, 1, ([value]) => isUnknown(value)),
  'IS DISTINCT FROM': lenient(2, 2, ([left, right]) => keyOf(left) !== keyOf(right)),
  INDEX: strict([anything, anything], index),
  SLICE: strict([array, whole, whole], (items, start, end) => items.slice(start, end), 1),
  ARRAY: lenient(0, Infinity, (items) => items.map((item) => item ?? null)),
  OBJECT: lenient(0, Infinity, makeObject),
  /** Gives its second operand, the outcome of SOME or EVERY, if the first is a collection to range over. */
  QUANTIFIED: strict([array, anything], (_items, outcome) => outcome),
  /** Whether its first half differs from its second. An element that LEFT MATCH did not find differs from all. */
  DIFFERS: lenient(2, Infinity, (operands) => {
    const width = operands.length / 2;
    for (let at = 0; at < width; at++) {
      if (operands[at] === undefined || keyOf(operands[at]) !== keyOf(operands[width + at])) return true;
    }
    return false;
  }),
};
