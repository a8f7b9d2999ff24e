import type { DocumentQuery, FieldBroadcast, KeyedFamily, Slot, Step, ValueRange } from '@shardwalk/engine';
import { constant, slotExpr } from '../../bound/build.ts';
import { type ConstantComparison, comparisonWithConstant } from '../../bound/comparisons.ts';
import type { Expr, RelationOf } from '../../bound/tree.ts';
import { distinctItems } from '../../functions/collections.ts';
import { type Candidate, extended, SEED, withStep } from '../candidate.ts';
import { allowedValues, type SplitPredicates, splitPredicates, topFieldOf } from '../conditions.ts';
import { COST } from '../costs.ts';
import { evaluated, filtered, withLets } from '../evaluate.ts';
import { fieldsOf, keptBy, type Need, withoutSlots } from '../need.ts';
import type { Planner } from '../planner.ts';
import type { Access, Equality, Probe } from './access.ts';
import { unnested } from './nested.ts';

export function isPathOf(expr: Expr, slot: Slot, path: readonly string[]): boolean {
  if (path.length === 0) return expr.kind === 'slot' && expr.slot === slot;
  return expr.kind === 'field' && expr.name === path.at(-1) && isPathOf(expr.of, slot, path.slice(0, -1));
}

export function broadcastsOnFields(need: Need, slot: Slot): FieldBroadcast[] {
  return need.broadcasts.flatMap(({ expr, channel }) => {
    const key = topFieldOf(expr, slot);
    return key === undefined || key.startsWith('~') ? [] : [{ channel, key }];
  });
}

export function storageText(planner: Planner, pushed: readonly Expr[], broadcasts: readonly { key: string }[]): string {
  const tests = [
    ...pushed.map((predicate) => planner.text(predicate)),
    ...broadcasts.map(({ key }) => `broadcast ${key}`),
  ];
  return tests.length === 0 ? '' : `, storage filters on ${tests.join(' AND ')}`;
}

function cheapest<Plan extends Candidate>(plans: readonly (Plan | undefined)[]): Plan | undefined {
  return plans.filter((plan) => plan !== undefined).sort((left, right) => left.cost - right.cost)[0];
}

export class DatasetAccess implements Access {
  readonly rows: number;
  readonly scan: Candidate;
  private readonly total: number;
  private readonly split: SplitPredicates;
  /** The share of the documents that passes the storage filter. */
  private readonly passing: number;

  constructor(
    private readonly planner: Planner,
    private readonly relation: RelationOf<'dataset'>,
    private readonly predicates: readonly Expr[],
  ) {
    this.total = planner.estimates.dataset(relation.dataset, relation.slot);
    this.split = splitPredicates(predicates, relation.slot);
    this.passing = planner.estimates.ofAll(this.split.pushed);
    const indexed = this.keys.flatMap((index) => [this.byConstants(index), this.byRange(index)]);
    const read = cheapest([...indexed, this.scanned(this.total, undefined)]) as Candidate;
    this.scan = filtered(planner, { ...read, rows: this.total * this.passing }, this.split.rest);
    this.rows = this.scan.rows;
  }

  distinct(): number {
    return this.total;
  }

  probe({ left, equalities, indexes, pending }: Probe): Candidate | undefined {
    const allowed = this.keys.filter(({ name }) => indexes.length === 0 || indexes.includes(name));
    const read = cheapest(allowed.map((index) => this.lookedUp(left, index, equalities)));
    for (const { predicate } of read?.prefix ?? []) if (predicate) pending.delete(predicate);
    return read && filtered(this.planner, read, this.split.rest);
  }

  private get keys(): KeyedFamily[] {
    const { layout } = this.relation.dataset;
    return [layout, ...layout.indexes];
  }

  private comparisonsOn(path: readonly string[]): (ConstantComparison & { predicate: Expr })[] {
    return this.predicates.flatMap((predicate) => {
      const comparison = comparisonWithConstant(predicate);
      return comparison && isPathOf(comparison.subject, this.relation.slot, path) ? [{ ...comparison, predicate }] : [];
    });
  }

  private byConstants(index: KeyedFamily): Candidate | undefined {
    const [first] = this.comparisonsOn(index.fields[0]).filter(allowedValues);
    if (first === undefined) return undefined;
    const values = distinctItems(allowedValues(first) ?? []);
    if (values.length === 1) return this.lookedUp(SEED, index, [{ own: first.subject, other: constant(values[0]) }]);
    const slot = this.planner.binder.slot('key');
    const keys = unnested(this.planner, SEED, { kind: 'unnest', name: 'key', source: constant(values), slot });
    return this.lookedUp(keys, index, [{ own: first.subject, other: slotExpr(slot) }]);
  }

  private byRange(index: KeyedFamily): Candidate | undefined {
    const bounds = this.comparisonsOn(index.fields[0]).filter(
      ({ name, value }) => /^[<>]/.test(name) && value !== undefined,
    );
    if (bounds.length === 0) return undefined;
    const [low, high] = ['>', '<'].map((sign) => bounds.find(({ name }) => name[0] === sign)?.value);
    return this.scanned(this.total * this.planner.estimates.ofAll(bounds.map(({ predicate }) => predicate)), {
      index,
      low,
      high,
    });
  }

  private costOfReading(found: number, index: KeyedFamily | undefined): number {
    const isSecondary = index !== undefined && index !== this.relation.dataset.layout;
    const kept = Math.min(found, this.total * this.passing);
    return COST.round + found * (isSecondary ? COST.documentLookup : COST.documentSkip) + kept * COST.documentDecode;
  }

  private readOf(need: Need): { keep: Slot[]; slot: Slot; query: DocumentQuery; broadcasts: FieldBroadcast[] } {
    const { slot } = this.relation;
    const query = {
      conditions: this.split.conditions,
      fields: fieldsOf(need.slots.get(slot)),
      expected: need.expected,
    };
    return { keep: keptBy(withoutSlots(need, slot)), slot, query, broadcasts: broadcastsOnFields(need, slot) };
  }

  private scanned(found: number, range: (ValueRange & { index: KeyedFamily }) | undefined): Candidate {
    const { planner, relation } = this;
    const { layout } = relation.dataset;
    const rows = this.total * this.passing;
    const build = (need: Need): Step[] => {
      const read = this.readOf(need);
      const how = range
        ? `range of ${range.index === layout ? 'its primary key' : `index ${range.index.name}`}`
        : 'all';
      const text = (): string =>
        `scan dataset ${layout.name} (${how})${storageText(planner, this.split.pushed, read.broadcasts)}`;
      return withStep([], { kind: 'rowScanDocuments', dataset: layout, range, ...read }, rows, text);
    };
    const savings = (expr: Expr): number | undefined =>
      topFieldOf(expr, relation.slot) === undefined ? undefined : rows * COST.documentDecode;
    return extended(SEED, {
      rows,
      cost: this.costOfReading(found, range?.index),
      provides: [relation.slot],
      savings,
      build,
    });
  }

  private lookedUp(
    given: Candidate,
    index: KeyedFamily,
    equalities: readonly Equality[],
  ): (Candidate & { prefix: Equality[] }) | undefined {
    const { planner, relation } = this;
    const prefix: Equality[] = [];
    for (const path of index.fields) {
      const fixed = prefix.length === 0 ? undefined : this.comparisonsOn(path).find(({ name }) => name === '=');
      const next =
        equalities.find(({ own }) => isPathOf(own, relation.slot, path)) ??
        (fixed && { own: fixed.subject, other: constant(fixed.value) });
      if (next === undefined) break;
      prefix.push(next);
    }
    if (prefix.length === 0) return undefined;
    const { layout } = relation.dataset;
    const others = prefix.map(({ other }) => other);
    const left = withLets(planner, given, others);
    const keys = prefix.reduce((product, { own }) => product * (planner.estimates.distinct(own) ?? 100), 1);
    const isUnique = index === layout && prefix.length === index.fields.length;
    const found = left.rows * (isUnique ? 1 : Math.max(1, this.total / keys));
    const isOfPrefix = (predicate: Expr): boolean =>
      index.fields
        .slice(0, prefix.length)
        .some((path) => this.comparisonsOn(path).some((each) => each.predicate === predicate));
    const rows = found * planner.estimates.ofAll(this.split.pushed.filter((predicate) => !isOfPrefix(predicate)));
    const build = (need: Need): Step[] => {
      const read = this.readOf(need);
      const { steps, evaluators } = evaluated(planner, left, others, withoutSlots(need, relation.slot));
      const step = {
        kind: 'rowLookUpDocuments',
        dataset: layout,
        index,
        prefix: evaluators,
        firstBatchSize: need.expected,
        ...read,
      } as const;
      const by = `${index === layout ? 'primary key' : `index ${index.name}`}`;
      const what = others.every(({ kind }) => kind === 'constant') ? 'look up' : 'index nested loop join:';
      return withStep(
        steps,
        step,
        rows,
        () =>
          `${what} dataset ${layout.name} by ${by} = ${planner.text(...others)}${storageText(planner, this.split.pushed, read.broadcasts)}`,
      );
    };
    const cost = left.rows * COST.documentLookup + this.costOfReading(found, index);
    return { ...extended(left, { rows, cost, provides: [relation.slot], build }), prefix };
  }
}
