import { MapEntry } from './collections.ts';
import { EdgeRef, VertexPropertyRef, VertexRef } from './elements.ts';
import { kindOf, type ValueKind, type ValuesByKind } from './kinds.ts';
import { compareDoubles, compareNumbers, isNotANumber } from './numbers.ts';
import { compareUuids } from './uuids.ts';
import type { Value } from './value.ts';

/*
 * Gremlin has three ways to relate values. Equality and comparability (`eq`, `lt`) hold within one kind, and never for
 * NaN. Orderability (`order()`) is total. Equivalence (`dedup()`) is in collections.ts.
 *
 * A ref is equal to a ref of the same element, and refs sort in a fixed order of their own. Detach them to sort by id.
 */

type Compare = (a: Value, b: Value) => number;

function natural<T extends string | bigint | boolean>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareInTurn(a: readonly Value[], b: readonly Value[], compare: Compare): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function sortedEntries(pairs: Iterable<readonly [Value, Value]>): Value[] {
  return Array.from(pairs, ([key, value]) => new MapEntry(key, value)).sort(compareValues);
}

/** An entry, which no id can be, keeps a ref apart from every detached element. */
function identity(element: ValuesByKind['vertex' | 'edge' | 'vertexProperty']): Value {
  if (element instanceof VertexRef) return new MapEntry(element.handle, null);
  if (element instanceof EdgeRef) return new MapEntry(element.serial, null);
  if (element instanceof VertexPropertyRef) return new MapEntry(element.handle, [element.key, element.serial]);
  return element.id;
}

function comparePairs(a: Pick<MapEntry, 'key' | 'value'>, b: Pick<MapEntry, 'key' | 'value'>, inner: Compare): number {
  return compareInTurn([a.key, a.value], [b.key, b.value], inner);
}

/** In the order in which the kinds sort. */
const COMPARERS: {
  readonly [Kind in ValueKind]: (a: ValuesByKind[Kind], b: ValuesByKind[Kind], inner: Compare) => number;
} = {
  null: () => 0,
  boolean: natural,
  number: compareNumbers,
  datetime: (a, b) => a.epochSeconds - b.epochSeconds || a.nanos - b.nanos || a.offsetSeconds - b.offsetSeconds,
  string: natural,
  uuid: compareUuids,
  vertex: (a, b, inner) =>
    a instanceof VertexRef && b instanceof VertexRef ? a.handle - b.handle : inner(identity(a), identity(b)),
  edge: (a, b, inner) => inner(identity(a), identity(b)),
  vertexProperty: (a, b, inner) => inner(identity(a), identity(b)),
  property: comparePairs,
  path: (a, b, inner) => compareInTurn(a.objects, b.objects, inner),
  set: (a, b, inner) => compareInTurn([...a].sort(compareValues), [...b].sort(compareValues), inner),
  list: compareInTurn,
  map: (a, b, inner) => compareInTurn(sortedEntries(a), sortedEntries(b), inner),
  tree: (a, b, inner) => compareInTurn(sortedEntries(a.branches), sortedEntries(b.branches), inner),
  entry: comparePairs,
  char: (a, b) => natural(a.text, b.text),
  binary: (a, b) => Buffer.compare(a, b),
  duration: (a, b) => natural(a.seconds, b.seconds) || a.nanos - b.nanos,
  token: (a, b) => natural(a.type, b.type) || natural(a.name, b.name),
  graph: (a, b, inner) => compareInTurn([a.vertices, a.edges], [b.vertices, b.edges], inner),
};

const RANKS = Object.fromEntries(Object.keys(COMPARERS).map((kind, rank) => [kind, rank]));

function compareOfKind(kind: ValueKind, a: Value, b: Value, inner: Compare): number {
  return (COMPARERS[kind] as (a: Value, b: Value, inner: Compare) => number)(a, b, inner);
}

/** The total order of `order()`: by kind, and then within it. Negative, zero or positive. */
export function compareValues(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return compareDoubles(a, b);
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  const kind = kindOf(a);
  const otherKind = kindOf(b);
  return kind === otherKind ? compareOfKind(kind, a, b, compareValues) : RANKS[kind] - RANKS[otherKind];
}

/** The order of `lt` and `gt`. NaN when the values cannot be compared, so that every test against 0 fails. */
export function compareComparable(a: Value, b: Value): number {
  const kind = kindOf(a);
  if (kind !== kindOf(b) || (kind === 'number' && (isNotANumber(a) || isNotANumber(b)))) return Number.NaN;
  return compareOfKind(kind, a, b, compareComparable);
}

/** Gremlin's `eq`: numbers are equal across types, and NaN equals nothing. */
export function valuesEqual(a: Value, b: Value): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return compareComparable(a, b) === 0;
}
