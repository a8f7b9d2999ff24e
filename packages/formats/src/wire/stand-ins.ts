import {
  BigDecimal,
  double,
  ShardwalkError,
  Subgraph,
  Tree,
  toDouble,
  type Value,
  ValueMap,
  valueText,
} from '@shardwalk/core';

/** The types that some stock driver has no reader for. */
export type OptionalType =
  'offsetDateTime' | 'bigdecimal' | 'char' | 'duration' | 'tree' | 'graph' | 'metrics' | 'token';

export interface WriteOptions {
  /** These are written as the nearest type that every driver reads. */
  readonly lacks?: ReadonlySet<OptionalType>;
  /** Picks the longs that GraphBinary writes as strings. */
  readonly isLongAsText?: (value: bigint) => boolean;
  /** Leaves out the properties of elements. */
  readonly referencesOnly?: boolean;
}

export function standIn(value: Value): Value {
  if (value instanceof BigDecimal) return double(toDouble(value));
  if (value instanceof Tree) return new ValueMap(value.branches);
  if (value instanceof Subgraph) return new ValueMap().set('vertices', value.vertices).set('edges', value.edges);
  return valueText(value);
}

/** A ref means nothing outside its transaction, so one that reaches a writer is a bug. */
export function detached<Element>(type: new (...args: never[]) => Element, element: unknown): Element {
  if (element instanceof type) return element;
  throw new ShardwalkError('INTERNAL', 'Only detached elements can be written.');
}
