import type { Datum, Slot } from '@shardwalk/engine';
import { field } from '../bound/build.ts';
import { comparisonWithConstant } from '../bound/comparisons.ts';
import type { Expr } from '../bound/tree.ts';
import type { DatasetEntry } from '../catalog/entries.ts';
import {
  type CollectionStatistics,
  comparePoints,
  type EdgeStatistics,
  type FieldStatistics,
  type GraphStatistics,
  pointOf,
} from '../statistics/summary.ts';
import { itemsOf } from '../values/comparison.ts';

export interface Statistics {
  readonly graph: GraphStatistics | undefined;
  /** By family. */
  readonly datasets: ReadonlyMap<number, CollectionStatistics>;
}

const UNSAMPLED: CollectionStatistics = { rows: 1000, fields: [] };
const UNSAMPLED_EDGES: EdgeStatistics = { rows: 10_000, fields: [], sources: 1000, destinations: 1000, skew: 1 };
const GUESSES: Readonly<Record<string, number>> = {
  '=': 0.05,
  '!=': 0.9,
  LIKE: 0.1,
  DIFFERS: 0.95,
  'IS MISSING': 0.1,
  'IS UNKNOWN': 0.1,
};
const OTHER_SELECTIVITY = 1 / 3;
const ITEMS_PER_ARRAY = 4;

export function totalOf<T>(items: readonly T[], read: (item: T) => number): number {
  return items.reduce((sum, item) => sum + read(item), 0);
}

function withLabels<T>(
  all: readonly (readonly [string, T])[],
  labels: readonly string[] | undefined,
  otherwise: T,
): T[] {
  const known = all.filter(([label]) => labels?.includes(label) ?? true).map(([, statistics]) => statistics);
  return known.length === 0 ? [otherwise] : known;
}

function shareEqual({ present, distinct, common }: FieldStatistics, value: Datum): number {
  const point = pointOf(value);
  const rest = Math.max(0, present - totalOf(common, ([, share]) => share));
  return common.find(([own]) => own === point)?.[1] ?? rest / Math.max(1, distinct - common.length);
}

function shareBelow({ quantiles }: FieldStatistics, value: Datum): number | undefined {
  const point = pointOf(value);
  if (point === undefined || quantiles.length === 0) return undefined;
  return (quantiles.filter((each) => comparePoints(each, point) < 0).length + 0.25) / (quantiles.length + 0.5);
}

/** Numbers of rows, from statistics, and from guesses where there are none. */
export class Estimates {
  /** The collections whose documents a slot holds. */
  private readonly collections = new Map<Slot, readonly CollectionStatistics[]>();
  private readonly aliases = new Map<Slot, Expr>();
  private readonly arrays = new Map<Slot, Expr>();

  constructor(private readonly statistics: Statistics) {}

  dataset({ layout }: DatasetEntry, slot: Slot): number {
    return this.describe(slot, [this.statistics.datasets.get(layout.family) ?? UNSAMPLED]);
  }

  vertices(labels: readonly string[] | undefined, slot?: Slot): number {
    return this.describe(slot, withLabels(this.statistics.graph?.vertices ?? [], labels, UNSAMPLED));
  }

  edges(labels: readonly string[] | undefined, slot: Slot): Omit<EdgeStatistics, 'fields'> {
    const all = withLabels(this.statistics.graph?.edges ?? [], labels, UNSAMPLED_EDGES);
    const most = (read: (edges: EdgeStatistics) => number): number => Math.max(1, ...all.map(read));
    const rows = this.describe(slot, all);
    return {
      rows,
      sources: most((each) => each.sources),
      destinations: most((each) => each.destinations),
      skew: most((each) => each.skew),
    };
  }

  /** The items of each array, whose statistics `slot` takes on. */
  items(source: Expr, slot: Slot): number {
    this.arrays.set(slot, source);
    if (source.kind === 'constant') return itemsOf(source.value)?.length ?? 0;
    return this.fieldOf(source)?.items?.perDocument ?? ITEMS_PER_ARRAY;
  }

  alias(slot: Slot, value: Expr): void {
    this.aliases.set(slot, value);
  }

  /** The number of different values, before any filter. */
  distinct(expr: Expr): number | undefined {
    return expr.kind === 'constant' ? 1 : this.fieldOf(expr)?.distinct;
  }

  selectivity(predicate: Expr): number {
    if (predicate.kind === 'constant') return predicate.value === true ? 1 : 0;
    if (predicate.kind !== 'call') return OTHER_SELECTIVITY;
    const { name, operands } = predicate;
    if (name === 'NOT') return Math.max(0.01, 1 - this.selectivity(operands[0]));
    if (name === 'AND') return this.ofAll(operands);
    if (name === 'OR') return 1 - operands.reduce((rest, operand) => rest * (1 - this.selectivity(operand)), 1);
    const known = name === 'IS MISSING' || name === 'IS UNKNOWN' ? this.fieldOf(operands[0]) : undefined;
    if (known !== undefined) return 1 - known.present;
    const tested = this.againstConstant(predicate);
    if (tested !== undefined) return tested;
    const distinct = name === '=' ? Math.max(...operands.map((operand) => this.distinct(operand) ?? 0)) : 0;
    return distinct > 1 ? 1 / distinct : (GUESSES[name] ?? OTHER_SELECTIVITY);
  }

  ofAll(predicates: readonly Expr[]): number {
    return predicates.reduce((share, predicate) => share * this.selectivity(predicate), 1);
  }

  private againstConstant(predicate: Expr): number | undefined {
    const comparison = comparisonWithConstant(predicate);
    const statistics = comparison && this.fieldOf(comparison.subject);
    if (comparison === undefined || statistics === undefined) return undefined;
    const { name, value } = comparison;
    if (name === '=' || name === 'IN') {
      const values = (name === 'IN' && itemsOf(value)) || [value];
      const share = totalOf(values, (each) => shareEqual(statistics, each));
      return Math.min(statistics.present, Math.max(share, statistics.present / statistics.distinct / 10));
    }
    if (name === '!=') return statistics.present - shareEqual(statistics, value);
    const below = name === 'LIKE' ? undefined : shareBelow(statistics, value);
    return below === undefined ? undefined : statistics.present * (name[0] === '<' ? below : 1 - below);
  }

  private describe(slot: Slot | undefined, collections: readonly CollectionStatistics[]): number {
    if (slot !== undefined) this.collections.set(slot, collections);
    return Math.max(
      1,
      totalOf(collections, ({ rows }) => rows),
    );
  }

  private fieldOf(expr: Expr): FieldStatistics | undefined {
    const subject = expr.kind === 'field' ? expr.of : expr;
    if (!('slot' in subject)) return undefined;
    const alias = this.aliases.get(subject.slot);
    if (alias !== undefined) return this.fieldOf(expr.kind === 'field' ? field(alias, expr.name) : alias);
    const array = this.arrays.get(subject.slot);
    if (expr.kind !== 'field') return array && this.fieldOf(array)?.items;
    const collections = this.collections.get(subject.slot) ?? [];
    const total = Math.max(
      1,
      totalOf(collections, ({ rows }) => rows),
    );
    if (expr.name === '~id') return { present: 1, distinct: total, common: [], quantiles: [] };
    // Of several labels, the largest that has the field speaks for all.
    for (const { rows, fields } of collections.toSorted((left, right) => right.rows - left.rows)) {
      const found = fields.find(([name]) => name === expr.name)?.[1];
      if (found !== undefined) return { ...found, present: (found.present * rows) / total };
    }
    return undefined;
  }
}
