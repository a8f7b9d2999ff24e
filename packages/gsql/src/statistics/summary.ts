import { DateTime, isList, isNumeric, toDouble, type Value, type ValueMap } from '@shardwalk/core';
import { type Datum, type DatumKey, keyOf } from '@shardwalk/engine';

/* ANALYZE keeps these in the catalog, as JSON. */

/** What stands for a value in statistics. Points of one type sort as their values do. */
export type Point = number | string;

export interface FieldStatistics {
  /** The share of documents in which it is neither MISSING nor NULL. The other shares are of all documents too. */
  readonly present: number;
  readonly distinct: number;
  readonly common: readonly (readonly [Point, share: number])[];
  /** Evenly spaced in rank. */
  readonly quantiles: readonly Point[];
  /** For arrays: the items, and their number for each document. */
  readonly items?: FieldStatistics & { readonly perDocument: number };
}

export interface CollectionStatistics {
  readonly rows: number;
  readonly fields: readonly (readonly [name: string, FieldStatistics])[];
}

export interface EdgeStatistics extends CollectionStatistics {
  /** The numbers of vertices whose labels have such edges going out, and coming in. */
  readonly sources: number;
  readonly destinations: number;
  /** How many times the mean degree a vertex has, when it was reached by an edge. */
  readonly skew: number;
}

export interface GraphStatistics {
  readonly vertices: readonly (readonly [label: string, CollectionStatistics])[];
  readonly edges: readonly (readonly [label: string, EdgeStatistics])[];
}

const MOST_FIELDS = 48;
const MOST_COMMON = 12;
const QUANTILES = 16;
const POINT_CHARS = 32;

export function pointOf(datum: Datum): Point | undefined {
  if (typeof datum === 'string') return datum.slice(0, POINT_CHARS);
  if (typeof datum === 'boolean') return Number(datum);
  const number = isNumeric(datum) ? toDouble(datum) : datum instanceof DateTime ? datum.epochSeconds : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

export function comparePoints(left: Point, right: Point): number {
  if (typeof left !== typeof right) return typeof left === 'number' ? -1 : 1;
  return left < right ? -1 : left > right ? 1 : 0;
}

function summarizeValues(values: readonly Value[], sampled: number, rows: number): FieldStatistics {
  const counts = new Map<DatumKey, { readonly value: Value; count: number }>();
  for (const value of values) {
    const seen = counts.get(keyOf(value)) ?? { value, count: 0 };
    counts.set(keyOf(value), seen);
    seen.count++;
  }
  const groups = [...counts.values()].sort((left, right) => right.count - left.count);
  // Haas and Stokes's estimator: the more values occur only once, the more the sample has missed.
  const singles = groups.filter(({ count }) => count === 1).length;
  const distinct = (values.length * groups.length) / (values.length - singles * (1 - Math.min(1, sampled / rows)));
  const points = values.flatMap((value) => pointOf(value) ?? []).sort(comparePoints);
  const spaced = Array.from(
    { length: QUANTILES },
    (_, at) => points[Math.floor(((at + 0.5) * points.length) / QUANTILES)],
  );
  const common = groups.slice(0, MOST_COMMON).flatMap(({ value, count }) => {
    const point = pointOf(value);
    return point === undefined || (count < 3 && sampled < rows) ? [] : [[point, count / sampled] as const];
  });
  return {
    present: values.length / sampled,
    distinct: Math.round(distinct) || 1,
    common,
    quantiles: points.length ? spaced : [],
  };
}

export function summarize(sample: readonly ValueMap[], rows: number): CollectionStatistics {
  const columns = new Map<string, Value[]>();
  for (const document of sample) {
    for (const [name, value] of document) {
      if (typeof name !== 'string' || value === null) continue;
      if (columns.size < MOST_FIELDS && !columns.has(name)) columns.set(name, []);
      columns.get(name)?.push(value);
    }
  }
  const fields = Array.from(columns, ([name, values]): [string, FieldStatistics] => {
    const own = summarizeValues(values, sample.length, rows);
    const items = values.filter(isList).flatMap((list) => list.slice(0, 1000));
    if (items.length === 0) return [name, own];
    const perDocument = items.length / sample.length;
    return [name, { ...own, items: { ...summarizeValues(items, items.length, rows * perDocument), perDocument } }];
  });
  return { rows, fields };
}
