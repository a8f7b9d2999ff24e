import type { Value } from '@shardwalk/core';
import type { AdjacencyQuery, ElementFilter, Slot, Step } from '@shardwalk/engine';
import { slotExpr } from '../../bound/build.ts';
import { comparisonWithConstant } from '../../bound/comparisons.ts';
import type { Expr, RelationOf } from '../../bound/tree.ts';
import { type Candidate, extended, SEED, withStep } from '../candidate.ts';
import { allowedValues, type SplitPredicates, splitPredicates, topFieldOf } from '../conditions.ts';
import { COST } from '../costs.ts';
import { filtered } from '../evaluate.ts';
import { ifNeeded, keptBy, type Need, whole, withoutSlots, withSlots } from '../need.ts';
import type { Planner } from '../planner.ts';
import { labelsText } from '../text.ts';
import type { Access, Probe } from './access.ts';
import { broadcastsOnFields, storageText } from './dataset.ts';

export class VertexAccess implements Access {
  readonly rows: number;
  readonly scan: Candidate;
  private readonly total: number;
  private readonly split: SplitPredicates;
  private readonly filter: ElementFilter;
  private ids: Value[] | undefined;

  constructor(
    private readonly planner: Planner,
    private readonly relation: RelationOf<'vertices'>,
    predicates: readonly Expr[],
  ) {
    const { slot, labels } = relation;
    this.total = planner.estimates.vertices(labels, slot);
    this.split = splitPredicates(predicates, slot);
    this.filter = { labels, conditions: this.split.conditions };
    for (const [index, predicate] of this.split.rest.entries()) {
      const comparison = comparisonWithConstant(predicate);
      this.ids = comparison && topFieldOf(comparison.subject, slot) === '~id' ? allowedValues(comparison) : undefined;
      if (this.ids === undefined) continue;
      this.split.pushed.push(...this.split.rest.splice(index, 1));
      break;
    }
    this.scan = filtered(planner, this.scanned(), this.split.rest);
    this.rows = this.scan.rows;
  }

  distinct(): number {
    return this.total;
  }

  probe({ left, rows }: Probe): Candidate | undefined {
    const { planner, relation, filter, ids } = this;
    if (!left.provides.has(relation.slot)) return undefined;
    const build = (need: Need): Step[] => {
      const before = left.build(withSlots(need, whole([relation.slot])));
      const step = {
        kind: 'rowCheckVertices',
        keep: keptBy(need),
        slot: relation.slot,
        filter,
        ids,
        firstBatchSize: need.expected,
      } as const;
      return withStep(before, step, rows, () => `index nested loop join: ${this.text([])}`);
    };
    const reads = Math.min(left.rows, ids?.length ?? planner.estimates.vertices(undefined));
    const cost = COST.round + reads * COST.vertexRead + left.rows * COST.vertexRepeat;
    const isFree = relation.labels === undefined && this.split.pushed.length === 0;
    return filtered(planner, isFree ? left : extended(left, { rows, cost, build }), this.split.rest);
  }

  private text(broadcasts: readonly { key: string }[]): string {
    const { name, labels } = this.relation;
    return `vertices (${name}${labelsText(labels)})${storageText(this.planner, this.split.pushed, broadcasts)}`;
  }

  private indexFor(filter: ElementFilter): string | undefined {
    return filter.conditions?.length ? this.planner.graph.accessPath('vertex', filter).index : undefined;
  }

  private scanned(): Candidate {
    const { planner, filter, ids, total } = this;
    const { slot, labels } = this.relation;
    const rows = total * planner.estimates.ofAll(this.split.pushed);
    const index = this.indexFor(filter);
    const read = ids || index ? rows : this.split.conditions.length > 0 ? total : 0;
    const cost = COST.round + read * COST.vertexRead + (ids || index ? 0 : total * COST.vertexListed);
    const savings = (expr: Expr): number | undefined => {
      const key = topFieldOf(expr, slot);
      if (key === undefined || key.startsWith('~')) return undefined;
      const isIndexed = this.indexFor({ labels, conditions: [{ key, test: { op: 'eq', operand: '' } }] }) !== undefined;
      return isIndexed ? cost + rows * COST.vertexRead : 0;
    };
    const build = (need: Need): Step[] => {
      const broadcasts = broadcastsOnFields(need, slot);
      const step = {
        kind: 'rowScanVertices',
        keep: [],
        slot,
        filter,
        ids,
        broadcasts,
        expected: need.expected,
      } as const;
      return withStep(
        [],
        step,
        rows,
        () => `${ids ? 'look up' : index ? `search index ${index} for` : 'scan'} ${this.text(broadcasts)}`,
      );
    };
    return extended(SEED, { rows, cost, provides: [slot], savings, build });
  }
}

function isSlot(expr: Expr, slot: Slot): boolean {
  return expr.kind === 'slot' && expr.slot === slot;
}

/** Takes out the predicates that keep the vertex in `slot` apart from others, and returns the slots of those. */
function takeAvoided(pending: Set<Expr>, slot: Slot): Slot[] {
  return [...pending].flatMap((predicate) => {
    const operands = predicate.kind === 'call' && predicate.name === 'DIFFERS' ? predicate.operands : [];
    const others = operands.filter((operand) => !isSlot(operand, slot));
    if (operands.length !== 2 || others.length !== 1 || others[0].kind !== 'slot') return [];
    pending.delete(predicate);
    return [others[0].slot];
  });
}

/** Merging fewer rows than this is not worth a step. */
const LEAST_MERGED_ROWS = 64;

export class EdgeAccess implements Access {
  readonly rows: number;
  readonly skew: number;
  readonly scan: Candidate;
  private readonly total: number;
  private readonly ends: readonly [sources: number, destinations: number];
  private readonly split: SplitPredicates;

  constructor(
    private readonly planner: Planner,
    private readonly relation: RelationOf<'edges'>,
    predicates: readonly Expr[],
  ) {
    const { slot, labels, directed, from, to } = relation;
    const { rows, sources, destinations, skew } = planner.estimates.edges(labels, slot);
    this.total = directed ? rows : 2 * rows;
    this.ends = directed ? [sources, destinations] : [Math.max(sources, destinations), Math.max(sources, destinations)];
    this.skew = skew;
    this.split = splitPredicates(predicates, slot);
    const passing = this.total * planner.estimates.ofAll(this.split.pushed);
    const [forward, backward] = [from, to].map((start) => {
      const all = new VertexAccess(
        planner,
        { kind: 'vertices', name: planner.text(slotExpr(start)), slot: start, labels: undefined },
        [],
      );
      return this.expanded(all.scan, start, passing, this.total, new Set());
    });
    // A broadcast filter applies to the far end, so the scan starts at the other.
    const either: Candidate = {
      ...forward,
      savings: (expr) => forward.savings(expr) ?? backward.savings(expr),
      build: (need) => (need.broadcasts.some(({ expr }) => isSlot(expr, from)) ? backward : forward).build(need),
    };
    this.scan = filtered(planner, either, this.split.rest);
    this.rows = this.scan.rows;
  }

  distinct(slot: Slot): number {
    return this.ends[slot === this.relation.from ? 0 : 1];
  }

  probe({ left, rows, pending }: Probe): Candidate | undefined {
    const { from, to } = this.relation;
    const start = [from, to].find((end) => left.provides.has(end));
    if (start === undefined) return undefined;
    const passing = rows / this.planner.estimates.ofAll(this.split.rest);
    const read = passing / this.planner.estimates.ofAll(this.split.pushed);
    return filtered(this.planner, this.expanded(left, start, passing || 0, read || 0, pending, true), this.split.rest);
  }

  private expanded(
    left: Candidate,
    start: Slot,
    rows: number,
    read: number,
    pending: Set<Expr>,
    isJoin = false,
  ): Candidate {
    const { planner, relation } = this;
    const { slot, labels, directed } = relation;
    const end = start === relation.from ? relation.to : relation.from;
    const target = left.provides.has(end) ? end : undefined;
    const avoid = target === undefined ? takeAvoided(pending, end) : [];
    const direction = directed ? (start === relation.from ? 'out' : 'in') : 'both';
    const build = (need: Need): Step[] => {
      const [to, edge] = [target === undefined ? ifNeeded(need, end) : undefined, ifNeeded(need, slot)];
      const counts = to === undefined && edge === undefined && need.rows !== 'each';
      const limit =
        counts && need.rows === 'any' && avoid.length === 0 && this.split.conditions.length > 0 ? 1 : undefined;
      const query: AdjacencyQuery = {
        direction,
        labels,
        conditions: this.split.conditions,
        limit,
        expected: need.expected,
      };
      const broadcast =
        target === undefined ? need.broadcasts.find(({ expr }) => isSlot(expr, end))?.channel : undefined;
      const rest = withoutSlots(need, to, edge);
      const before = left.build(withSlots(rest, whole([start, target, ...avoid])));
      const step = {
        kind: 'rowExpand',
        keep: keptBy(rest),
        from: start,
        query,
        to,
        edge,
        target,
        avoid,
        broadcast,
        counts,
      } as const;
      const steps = withStep(before, { ...step, firstBatchSize: need.expected }, rows, () => {
        const [near, far] = [start, end].map((each) => planner.text(slotExpr(each)));
        const arrow = `${direction === 'in' ? '<' : ''}-[${relation.name}${labelsText(labels)}]-${direction === 'out' ? '>' : ''}`;
        const filters = storageText(planner, this.split.pushed, broadcast ? [{ key: far }] : []);
        return `${isJoin ? 'index nested loop join:' : 'scan'} edges (${near})${arrow}(${far})${filters}${counts ? ', only counted' : ''}`;
      });
      const merges = need.rows !== 'each' && need.expected === undefined && !left.anchored && to !== undefined;
      if (!merges || need.slots.size > 1 || left.rows <= 1 || rows < LEAST_MERGED_ROWS) return steps;
      const merged = Math.min(rows, this.distinct(end));
      return withStep(
        steps,
        { kind: 'rowMerge', keep: [to], slot: to, counts: need.rows === 'counted' },
        merged,
        () => `merge rows on ${planner.text(slotExpr(to))}`,
      );
    };
    const perEdge = COST.edge + (this.split.conditions.length > 0 ? COST.edgeFilter : 0);
    const cost =
      COST.round +
      left.rows * (target === undefined ? COST.adjacencyRow : COST.edgeCheck) * (directed ? 1 : 2) +
      read * perEdge;
    const savings = (expr: Expr): number | undefined =>
      target === undefined && isSlot(expr, end) ? rows * COST.edge - (read * COST.edgeFilter) / 2 : undefined;
    return extended(left, { rows, cost, provides: [slot, end], savings, build });
  }
}
