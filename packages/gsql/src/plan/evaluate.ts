import { type Evaluator, isEndField, type Plan, type Slot, type Step } from '@shardwalk/engine';
import { allOf, slotExpr, substitute } from '../bound/build.ts';
import type { Expr } from '../bound/tree.ts';
import { hasSubquery, isVolatile, outerSlotsOfQuery, slotsOf, somePart } from '../bound/walk.ts';
import { type Candidate, ChildInput, extended, SEED, withStep } from './candidate.ts';
import { compile } from './compile.ts';
import { COST } from './costs.ts';
import {
  fieldsOf,
  keptBy,
  type Need,
  pruned,
  readsOf,
  type Shape,
  shapeOfField,
  withoutSlots,
  withSlots,
} from './need.ts';
import type { Planner } from './planner.ts';
import { planResults } from './query.ts';

type ExprOf<Kind extends Expr['kind']> = Extract<Expr, { kind: Kind }>;

export function costPerRow(expr: Expr): number {
  if (hasSubquery(expr)) return COST.subquery;
  return somePart(expr, ({ kind }) => kind === 'vertex' || kind === 'path') ? COST.vertexRead / 2 : COST.expression;
}

export interface Evaluated {
  readonly steps: Step[];
  readonly evaluators: Evaluator[];
  /** All the slots that the steps give. */
  readonly slots: Slot[];
}

/**
 * Builds the input so that the expressions can be evaluated on its rows, each as far as its shape says. Their subqueries
 * and stored elements become steps of their own, which work a batch at a time. Their LETs must be there already.
 */
export function evaluated(
  planner: Planner,
  input: Candidate,
  wanted: readonly (Expr | readonly [Expr, Shape])[],
  need: Need,
): Evaluated {
  let current = input;
  const hoisted = new Map<unknown, Slot>();
  const inSlot = (key: unknown, name: string, add: (slot: Slot) => Candidate): Expr => {
    if (!hoisted.has(key)) {
      hoisted.set(key, planner.binder.slot(name));
      current = add(hoisted.get(key) as Slot);
    }
    return slotExpr(hoisted.get(key) as Slot);
  };
  const hoist = (expr: Expr): Expr => {
    if (expr.kind === 'constant' || expr.kind === 'slot') return expr;
    if (expr.kind === 'call') return { ...expr, operands: expr.operands.map(hoist) };
    if (expr.kind === 'subquery') return inSlot(expr, 'subquery', (slot) => withSubquery(planner, current, expr, slot));
    if (expr.kind === 'path' && !expr.stored) return slotExpr(expr.slot);
    if (expr.kind !== 'field') return inSlot(expr.slot, 'document', (slot) => withFetch(planner, current, expr, slot));
    const { of, name } = expr;
    if (of.kind !== 'edge' || isEndField(name)) return { ...expr, of: hoist(of) };
    return inSlot(`${of.slot}.${name}`, name, (slot) => withFetch(planner, current, of, slot, name));
  };
  const shaped = wanted.map((each): [Expr, Shape] =>
    'kind' in each ? [hoist(each), 'whole'] : [hoist(pruned(...each)), each[1]],
  );
  const all = withSlots(
    need,
    shaped.flatMap(([expr, shape]) => [...readsOf(expr, shape)]),
  );
  // Equal rows must stay apart where each gets a value of its own.
  const steps = current.build(shaped.some(([expr]) => isVolatile(expr)) ? { ...all, rows: 'each' } : all);
  return { steps, evaluators: shaped.map(([expr]) => compile(expr)), slots: keptBy(all) };
}

function withFetch(
  planner: Planner,
  input: Candidate,
  element: ExprOf<'vertex' | 'edge' | 'path'>,
  slot: Slot,
  field?: string,
): Candidate {
  const build = (need: Need): Step[] => {
    const shape = need.slots.get(slot) ?? 'whole';
    const { kind, slot: source } = element;
    const partOf = (own: string, name: string): string[] | undefined =>
      kind === 'path'
        ? fieldsOf(shapeOfField(shape, name))
        : kind === own && field === undefined
          ? fieldsOf(shape)
          : [];
    const [vertexFields, edgeFields] = [partOf('vertex', 'Vertices'), partOf('edge', 'Edges')];
    const rest = withoutSlots(need, slot);
    const before = input.build(withSlots(rest, [[source, kind === 'path' ? shape : 'whole']]));
    const step = {
      kind: 'rowFetch',
      keep: keptBy(rest),
      element: kind,
      source,
      slot,
      vertexFields,
      edgeFields,
      field,
    } as const;
    const fields = field ?? fieldsOf(shape)?.join(', ') ?? '*';
    return withStep(
      before,
      { ...step, firstBatchSize: need.expected },
      input.rows,
      () => `fetch ${planner.text(element)} (${fields})`,
    );
  };
  return extended(input, { cost: 0, provides: [slot], build });
}

function withSubquery(planner: Planner, input: Candidate, { query, take }: ExprOf<'subquery'>, slot: Slot): Candidate {
  const build = (need: Need): Step[] => {
    const rest = withoutSlots(need, slot);
    const outer = outerSlotsOfQuery(query);
    const rows = outer.size === 0 ? undefined : new ChildInput(outer, input.rows);
    let child: Plan;
    if (rows !== undefined) child = planResults(planner, query, rows, take, need.slots.get(slot) ?? 'whole');
    else {
      const plans = planner.standalone.get(query) ?? new Map<string, Plan>();
      child = plans.get(take) ?? planResults(planner, query, SEED, take, 'whole');
      planner.standalone.set(query, plans.set(take, child));
    }
    const before = input.build(withSlots(rest, rows?.need.slots ?? []));
    const step = {
      kind: 'rowSubquery',
      keep: keptBy(rest),
      children: [child],
      inputs: rows && keptBy(rows.need),
      take,
      slot,
    } as const;
    const text = (): string => `subquery (${take}), ${rows ? 'for a batch of rows at a time' : 'once'}`;
    return withStep(before, { ...step, firstBatchSize: need.expected }, input.rows, text);
  };
  return extended(input, { cost: 0, provides: [slot], build });
}

/** Fills those of the slots that turn out to be needed. The values do not read each other. */
export function withValues(planner: Planner, given: Candidate, values: ReadonlyMap<Slot, Expr>): Candidate {
  const input = withLets(planner, given, [...values.values()]);
  // Only a slot or one of its fields can be filtered on in storage.
  const below = (expr: Expr): Expr => (expr.kind === 'call' ? expr : substitute(expr, values));
  const build = (need: Need): Step[] => {
    const needed = [...values].filter(([slot]) => need.slots.has(slot));
    const broadcasts = need.broadcasts.map(({ expr, channel }) => ({ expr: below(expr), channel }));
    const rest = { ...withoutSlots(need, ...values.keys()), broadcasts };
    const wanted = needed.map(([slot, value]) => [value, need.slots.get(slot) as Shape] as const);
    const { steps, evaluators } = evaluated(planner, input, wanted, rest);
    if (needed.length === 0) return steps;
    const assigned = needed.map(([slot], index) => [slot, evaluators[index]] as const);
    const text = (): string =>
      `let ${needed.map(([slot], at) => `${planner.text(slotExpr(slot))} = ${planner.text(pruned(...wanted[at]))}`).join(', ')}`;
    return withStep(steps, { kind: 'rowAssign', keep: keptBy(rest), values: assigned }, input.rows, text);
  };
  const made = extended(input, { cost: input.rows * COST.expression, provides: [...values.keys()], build });
  return { ...made, savings: (expr) => input.savings(below(expr)) };
}

/** Computes the LETs that the expressions read, unless the plan has them. */
export function withLets(planner: Planner, input: Candidate, exprs: readonly Expr[]): Candidate {
  let current = input;
  for (const slot of planner.lets.size === 0 ? [] : slotsOf(...exprs)) {
    const value = current.provides.has(slot) ? undefined : planner.lets.get(slot);
    if (value !== undefined) current = withValues(planner, current, new Map([[slot, value]]));
  }
  return current;
}

/** Cheap predicates are tested first, so that the others see fewer rows. */
export function filtered(planner: Planner, input: Candidate, predicates: readonly Expr[]): Candidate {
  if (predicates.length === 0) return input;
  const isCheap = (predicate: Expr): boolean =>
    costPerRow(predicate) === COST.expression && [...slotsOf(predicate)].every((slot) => input.provides.has(slot));
  const cheap = predicates.filter(isCheap);
  const tests = [...(cheap.length === 0 ? [] : [allOf(cheap)]), ...predicates.filter((each) => !isCheap(each))];
  return tests.reduce((plan, test) => withFilter(planner, withLets(planner, plan, [test]), test), input);
}

function withFilter(planner: Planner, input: Candidate, test: Expr): Candidate {
  const rows = input.rows * planner.estimates.selectivity(test);
  const build = (need: Need): Step[] => {
    const { steps, evaluators } = evaluated(planner, input, [test], need);
    return withStep(
      steps,
      { kind: 'rowFilter', keep: keptBy(need), test: evaluators[0] },
      rows,
      () => `filter ${planner.text(test)}`,
    );
  };
  return extended(input, { rows, cost: input.rows * costPerRow(test), build });
}
