import type { Slot, Step } from '@shardwalk/engine';
import { call, conjunctsOf, slotExpr, substitute } from '../../bound/build.ts';
import type { Branch, Expr, Relation, RelationOf } from '../../bound/tree.ts';
import { hasSubquery, neededBy, nodeCount, providedBy, slotsOf } from '../../bound/walk.ts';
import { type Candidate, ChildInput, extended, SEED, withStep } from '../candidate.ts';
import { COST } from '../costs.ts';
import { totalOf } from '../estimates.ts';
import { costPerRow, evaluated, filtered, withLets, withValues } from '../evaluate.ts';
import { type BlockOptions, planBlock, searchBlock } from '../join-order.ts';
import { ifNeeded, keptBy, type Need, NO_FIELDS, onlySlots, withoutSlots, withSlots } from '../need.ts';
import type { Planner } from '../planner.ts';
import { planQuery } from '../query.ts';
import type { Access, Equality, Probe } from './access.ts';

export function unnested(planner: Planner, given: Candidate, relation: RelationOf<'unnest'>): Candidate {
  const { source, slot, position } = relation;
  const left = withLets(planner, given, [source]);
  const rows = left.rows * planner.estimates.items(source, slot);
  const build = (need: Need): Step[] => {
    const rest = withoutSlots(need, slot, position);
    const { steps, evaluators } = evaluated(planner, left, [[source, need.slots.get(slot) ?? NO_FIELDS]], rest);
    const step = {
      kind: 'rowUnnest',
      keep: keptBy(rest),
      source: evaluators[0],
      slot,
      position: ifNeeded(need, position),
    } as const;
    return withStep(steps, step, rows, () => `unnest ${planner.text(source)} as ${relation.name}`);
  };
  return extended(left, {
    rows,
    cost: left.rows * costPerRow(source) + rows * COST.joinedRow,
    provides: providedBy(relation),
    build,
  });
}

export function unnestAccess(planner: Planner, relation: RelationOf<'unnest'>, predicates: readonly Expr[]): Access {
  const from = (left: Candidate): Candidate => filtered(planner, unnested(planner, left, relation), predicates);
  const alone = from(SEED);
  const scan = neededBy(relation).length === 0 ? alone : undefined;
  return { rows: alone.rows, distinct: () => alone.rows, scan, probe: ({ left }) => (scan ? undefined : from(left)) };
}

/** Plans that run for the same rows. They were planned for about as many as they will get. */
interface Children {
  readonly input: Candidate;
  readonly plans: readonly Candidate[];
}

function lateral(
  planner: Planner,
  given: Candidate,
  { input, plans }: Children,
  relation: Relation,
  how: string,
): Candidate {
  const left = withLets(planner, given, [...input.provides].map(slotExpr));
  const optional = relation.kind === 'optional';
  const scale = left.rows / input.rows;
  const rows = Math.max(optional ? left.rows : 0, scale * totalOf(plans, (plan) => plan.rows));
  const outputs = providedBy(relation).filter((slot) => !left.provides.has(slot));
  const build = (need: Need): Step[] => {
    // A row that a filter takes from a left join would come back padded.
    const own = { ...onlySlots(need, (slot) => outputs.includes(slot)), ...(optional && { broadcasts: [] }) };
    const children = plans.map((plan) => plan.build(own));
    const read = input instanceof ChildInput ? input.need.slots : new Map();
    const rest = withoutSlots(need, ...outputs);
    const step = {
      kind: 'rowLateral',
      keep: keptBy(rest),
      children,
      inputs: [...read.keys()],
      outputs: keptBy(own),
      optional,
    } as const;
    return withStep(left.build(withSlots(rest, read)), { ...step, firstBatchSize: need.expected }, rows, () =>
      optional ? how : `${how} ${relation.name}`,
    );
  };
  const savings = (expr: Expr): number | undefined => {
    const each = optional || input.anchored ? [] : plans.flatMap((plan) => plan.savings(expr) ?? []);
    return each.length === 0 ? undefined : totalOf(each, (saved) => saved);
  };
  const cost = scale * totalOf(plans, (plan) => plan.cost) + rows * COST.joinedRow;
  return extended(left, { rows, cost, provides: outputs, savings, build });
}

/** The join search asks again and again, so children are planned once for each kind of request and size of input. */
class ChildPlans {
  private readonly known = new Map<string, Children | undefined>();

  get(
    key: string,
    slots: Iterable<Slot>,
    rows: number,
    plan: (input: Candidate) => (Candidate | undefined)[],
  ): Children | undefined {
    const size = 4 ** Math.min(20, Math.round(Math.log2(Math.max(1, rows)) / 2));
    const sized = `${size} ${key}`;
    if (!this.known.has(sized)) {
      const input = new ChildInput(new Set(slots), size);
      const plans = plan(input);
      this.known.set(sized, plans.every((each) => each !== undefined) ? { input, plans } : undefined);
    }
    return this.known.get(sized);
  }
}

/** A left join, or a subquery that cannot be opened up. */
export function nestedAccess(
  planner: Planner,
  relation: RelationOf<'optional' | 'query'>,
  predicates: readonly Expr[],
): Access {
  const needs = neededBy(relation);
  const planOn = (input: Candidate): Candidate => {
    if (relation.kind === 'optional') {
      return withLets(
        planner,
        planBlock(planner, relation.block, input),
        [...relation.block.lets.keys()].map(slotExpr),
      );
    }
    const [plan, result] = planQuery(planner, relation.query, input, 'array');
    return withValues(planner, plan, new Map([[relation.slot, result]]));
  };
  if (relation.kind === 'query' && needs.length === 0) {
    const scan = filtered(planner, { ...planOn(SEED), provides: new Set([relation.slot]) }, predicates);
    return { rows: scan.rows, distinct: () => scan.rows, scan, probe: () => undefined };
  }
  const childPlans = new ChildPlans();
  const joined = (left: Candidate): Candidate => {
    const children = childPlans.get('', needs, left.rows, (input) => [planOn(input)]) as Children;
    return filtered(
      planner,
      lateral(planner, left, children, relation, relation.kind === 'optional' ? 'left join' : 'lateral join'),
      predicates,
    );
  };
  const { rows } = joined(new ChildInput(new Set(needs), 1));
  const probe = ({ left }: Probe): Candidate | undefined =>
    providedBy(relation).some((slot) => left.provides.has(slot)) ? undefined : joined(left);
  return { rows, distinct: () => 1, scan: undefined, probe };
}

const MOST_PUSHED_NODES = 200;

export class DerivedAccess implements Access {
  readonly rows: number;
  readonly scan: Candidate | undefined;
  private readonly needs: readonly Slot[];
  private readonly childPlans = new ChildPlans();
  private readonly branchRows: readonly number[];
  /** The predicates that cannot be pushed into the branches. */
  private readonly outside: readonly Expr[];

  constructor(
    private readonly planner: Planner,
    private readonly relation: RelationOf<'derived'>,
    private readonly predicates: readonly Expr[],
  ) {
    const { branches, slots } = relation;
    this.needs = neededBy(relation);
    this.outside = predicates.filter((predicate) => !this.canPush(predicate));
    const input = this.needs.length === 0 ? SEED : new ChildInput(new Set(this.needs), 1);
    const plans = branches.map((branch) => this.planBranch(branch, input, []) as Candidate);
    for (const [slot, value] of branches[0]?.outputs ?? [])
      if (relation.element !== 'edge' || slot === slots[0]) planner.estimates.alias(slot, value);
    this.branchRows = plans.map(({ rows }) => rows);
    const all =
      plans.length === 1
        ? { ...plans[0], provides: new Set(slots) }
        : lateral(planner, SEED, { input, plans }, relation, 'union');
    const kept = filtered(planner, all, this.outside);
    this.scan = input === SEED ? kept : undefined;
    this.rows = kept.rows;
  }

  distinct(slot: Slot): number {
    const counts = this.relation.branches.map(
      ({ outputs }, index) => this.planner.estimates.distinct(outputs.get(slot) as Expr) ?? this.branchRows[index],
    );
    return Math.max(1, ...counts);
  }

  probe({ left, equalities, pending, indexes }: Probe): Candidate | undefined {
    const { planner, relation } = this;
    const usable = equalities.filter(({ own, other }) => this.canPush(own) && !hasSubquery(other));
    const isLookup = this.scan !== undefined;
    if (isLookup && usable.length === 0) return undefined;
    const others = usable.map(({ other }) => other);
    const key = JSON.stringify([
      indexes,
      usable.map(({ own, other }) => [planner.text(own, other), ...slotsOf(own, other)]),
    ]);
    const children = this.childPlans.get(key, [...this.needs, ...slotsOf(...others)], left.rows, (input) =>
      relation.branches.map((branch) =>
        this.planBranch(branch, input, usable, isLookup ? { lookUpWith: indexes } : {}),
      ),
    );
    if (children === undefined) return undefined;
    for (const { predicate } of usable) if (predicate) pending.delete(predicate);
    return filtered(
      planner,
      lateral(planner, left, children, relation, isLookup ? 'index nested loop join:' : 'lateral join'),
      this.outside,
    );
  }

  /** Slots cannot be replaced inside subqueries, and an expression must not double with each level that it sinks. */
  private canPush(expr: Expr): boolean {
    const isSmall = ({ outputs }: Branch): boolean => nodeCount(substitute(expr, outputs)) <= MOST_PUSHED_NODES;
    return !hasSubquery(expr) && nodeCount(expr) <= MOST_PUSHED_NODES && this.relation.branches.every(isSmall);
  }

  private planBranch(
    { block, outputs }: Branch,
    input: Candidate,
    equalities: readonly Equality[],
    options: BlockOptions = {},
  ): Candidate | undefined {
    const { planner } = this;
    const inside = this.predicates.filter((predicate) => !this.outside.includes(predicate));
    const more = [
      ...inside.map((predicate) => substitute(predicate, outputs)),
      ...equalities.map(({ own, other }) => call('=', [substitute(own, outputs), other])),
    ];
    const plan = searchBlock(
      planner,
      { ...block, predicates: [...block.predicates, ...more.flatMap(conjunctsOf)] },
      input,
      options,
    );
    return plan && withValues(planner, plan, new Map([...outputs].filter(([slot]) => !input.provides.has(slot))));
  }
}
