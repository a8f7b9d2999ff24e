import { isList, type Value, ValueMap } from '@shardwalk/core';
import { compareData, type Datum, type DatumKey, isUnknown, keyOf } from '@shardwalk/engine';
import { itemsOf } from '../values/comparison.ts';
import { integer } from '../values/numbers.ts';
import {
  anything,
  array,
  type BuiltIn,
  type Library,
  lenient,
  object,
  requireBoundedParts,
  requireLength,
  strict,
  text,
  totalLength,
  variadic,
  whole,
} from './definition.ts';

export function distinctItems(items: readonly Value[]): Value[] {
  const seen = new Set<DatumKey>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

function concatenated(arrays: readonly (readonly Value[])[]): Value[] {
  totalLength(arrays);
  return arrays.flat();
}

function without(items: readonly Value[], unwanted: readonly Value[], keep = false): Value[] {
  const keys = new Set(unwanted.map(keyOf));
  return items.filter((item) => keys.has(keyOf(item)) === keep);
}

function positionOf(items: readonly Value[], wanted: Value): number {
  const key = keyOf(wanted);
  return items.findIndex((item) => keyOf(item) === key);
}

function flatten(items: readonly Value[], depth: number): Value[] {
  return concatenated(items.map((item) => (isList(item) && depth !== 0 ? flatten(item, depth - 1) : [item])));
}

function range(start: number, end: number, step = 1): Value[] {
  const length = step === 0 ? 0 : requireLength(Math.max(0, Math.ceil((end - start) / step)));
  return Array.from({ length }, (_, index) => integer(start + index * step));
}

/** A function of an array and of any number of values, which may be NULL. */
function withValues(arrayAt: 0 | -1, body: (items: readonly Value[], values: Value[]) => Datum): BuiltIn {
  return lenient(2, Infinity, (operands) => {
    const values = operands.filter((operand) => operand !== undefined);
    if (values.length < operands.length) return undefined;
    const items = itemsOf(values.splice(arrayAt, 1)[0]);
    return items === undefined ? null : body(items, values);
  });
}

export const collectionFunctions: Library = {
  'LEN ARRAY_LENGTH': strict([anything], (value) =>
    typeof value === 'string' ? [...value].length : (itemsOf(value)?.length ?? null),
  ),
  ARRAY_APPEND: withValues(0, (items, values) => concatenated([items, values])),
  ARRAY_PREPEND: withValues(-1, (items, values) => concatenated([values, items])),
  ARRAY_PUT: withValues(0, (items, values) => concatenated([items, without(distinctItems(values), items)])),
  ARRAY_REMOVE: withValues(0, without),
  ARRAY_CONCAT: variadic(array, 2, concatenated),
  ARRAY_CONTAINS: strict([array, anything], (items, wanted) => positionOf(items, wanted) >= 0),
  ARRAY_POSITION: strict([array, anything], positionOf),
  ARRAY_DISTINCT: strict([array], distinctItems),
  ARRAY_FLATTEN: strict([array, whole], flatten),
  ARRAY_IFNULL: strict([array], (items) => items.find((item) => !isUnknown(item)) ?? null),
  ARRAY_UNION: variadic(array, 2, (arrays) => distinctItems(concatenated(arrays))),
  ARRAY_INTERSECT: variadic(array, 2, (arrays) =>
    distinctItems(arrays.reduce((left, right) => without(left, right, true))),
  ),
  ARRAY_EXCEPT: strict([array, array], (items, unwanted) => without(items, unwanted)),
  ARRAY_REVERSE: strict([array], (items) => items.toReversed()),
  ARRAY_SORT: strict([array], (items) => items.toSorted(compareData)),
  ARRAY_SLICE: strict([array, whole, whole], (items, start, end) => items.slice(start, end), 1),
  ARRAY_REPEAT: strict([anything, whole], (item, times) => {
    requireBoundedParts([item], times);
    return times < 0 ? null : new Array(requireLength(times)).fill(item);
  }),
  ARRAY_RANGE: strict([whole, whole, whole], range, 1),
  RANGE: strict([whole, whole], (first, last) => range(first, last + 1)),
  OBJECT_NAMES: strict([object], (fields) => fields.keys()),
  OBJECT_VALUES: strict([object], (fields) => fields.values()),
  OBJECT_LENGTH: strict([object], (fields) => fields.size),
  OBJECT_PAIRS: strict([object], (fields) =>
    Array.from(fields, ([name, value]) => new ValueMap().set('name', name).set('value', value)),
  ),
  OBJECT_PUT: strict([object, text, anything], (fields, name, value) => new ValueMap(fields).set(name, value)),
  OBJECT_ADD: strict([object, text, anything], (fields, name, value) =>
    fields.has(name) ? fields : new ValueMap(fields).set(name, value),
  ),
  OBJECT_REMOVE: strict([object, text], (fields, name) => new ValueMap([...fields].filter(([own]) => own !== name))),
  OBJECT_CONCAT: variadic(object, 1, (objects) => new ValueMap(objects.flatMap((fields) => [...fields]))),
};
