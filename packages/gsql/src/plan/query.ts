import type { Slot, Step } from '@shardwalk/engine';
import { constant, knownFields, objectOf, slotExpr } from '../bound/build.ts';
import type { BoundQuery, Expr, Grouping } from '../bound/tree.ts';
import { isVolatile } from '../bound/walk.ts';
import { accumulatorOf } from '../functions/aggregates.ts';
import { type Candidate, withStep } from './candidate.ts';
import { COST } from './costs.ts';
import { costPerRow, evaluated, filtered, withLets, withValues } from './evaluate.ts';
import { planBlock } from './join-order.ts';
import { keptBy, type Need, NO_FIELDS, NOTHING, onlySlots, type Shape } from './need.ts';
import { ignoresRepeats, markPathGoals, rowsWanted, type Take } from './path-goals.ts';
import type { Planner } from './planner.ts';

/** A step that looks across rows, so that no filter from later steps may pass it. */
function across(input: Candidate, rows: number, blocks: boolean, build: Candidate['build']): Candidate {
  const cost = input.cost + input.rows * COST.hashProbe;
  return { ...input, rows, cost, startup: blocks ? cost : input.startup, savings: () => undefined, build };
}

function distinctRows(planner: Planner, input: Candidate, exprs: readonly Expr[]): number {
  const product = exprs.reduce((rows, expr) => rows * (planner.estimates.distinct(expr) ?? input.rows), 1);
  return Math.min(input.rows, product);
}

function countsRows(operand: Expr): boolean {
  return operand.kind === 'constant' && operand.value === true;
}

function grouped(planner: Planner, given: Candidate, { keys, aggregates }: Grouping, outer: Candidate): Candidate {
  const input = withLets(planner, given, [...keys.values(), ...aggregates.map(({ operand }) => operand)]);
  const rows = keys.size === 0 ? outer.rows : distinctRows(planner, input, [...keys.values()]);
  const plan = across(input, rows, true, (need) => {
    const used = aggregates.filter(({ slot }) => need.slots.has(slot));
    const operands = used.map(({ slot, name, distinct, operand }): [Expr, Shape] => [
      operand,
      distinct
        ? 'whole'
        : name === 'ARRAY_AGG'
          ? (need.slots.get(slot) as Shape)
          : name === 'COUNT'
            ? NO_FIELDS
            : 'whole',
    ]);
    // The child's input must hold what goes round this step, though the rows that it groups need not.
    const passing = onlySlots(need, (slot) => outer.provides.has(slot) && !keys.has(slot));
    outer.build(passing);
    const below: Need = { ...NOTHING, rows: used.every(ignoresRepeats) ? 'any' : 'counted' };
    const { steps, evaluators, slots } = evaluated(planner, input, [...keys.values(), ...operands], below);
    const last = steps.at(-1);
    const isUnique = (operand: Expr): boolean =>
      last?.kind === 'rowMerge' && !last.counts && operand.kind === 'slot' && operand.slot === last.slot;
    const step = {
      kind: 'rowGroup',
      keep: keptBy(passing),
      inputs: slots,
      keys: [...keys.keys()].map((slot, index) => [slot, evaluators[index]] as const),
      aggregates: used.map(({ slot, name, distinct, operand }, index) => ({
        slot,
        make: accumulatorOf(name, distinct && !isUnique(operand)),
        operand:
          countsRows(operand) || (name === 'COUNT' && isUnique(operand)) ? undefined : evaluators[keys.size + index],
      })),
    } as const;
    const names = (): string =>
      used
        .map(
          ({ name, distinct, operand }) =>
            `${name}(${distinct ? 'DISTINCT ' : ''}${countsRows(operand) ? '*' : planner.text(operand)})`,
        )
        .join(', ');
    return withStep(steps, step, rows, () =>
      keys.size === 0 ? `aggregate ${names()}` : `group by ${planner.text(...keys.values())}: ${names()}`,
    );
  });
  return { ...plan, provides: new Set([...outer.provides, ...keys.keys(), ...aggregates.map(({ slot }) => slot)]) };
}

/** Gives the result anew, from parts that are computed once. Whole stored elements are compared by reference instead. */
function distinct(planner: Planner, given: Candidate, result: Expr): [Candidate, Expr] {
  const computed = new Map<Slot, Expr>();
  const once = (part: Expr): Expr => {
    if ('slot' in part || (costPerRow(part) === COST.expression && !isVolatile(part))) return part;
    const slot = planner.binder.slot(planner.text(part));
    computed.set(slot, part);
    return slotExpr(slot);
  };
  const fields = knownFields(result);
  const made = fields ? objectOf([...fields].map(([name, part]) => [name, once(part)])) : once(result);
  const parts = [...(knownFields(made)?.values() ?? [made])];
  const values = parts.map((part) => (part.kind === 'vertex' || part.kind === 'edge' ? slotExpr(part.slot) : part));
  const input = withLets(planner, withValues(planner, given, computed), values);
  const rows = distinctRows(planner, input, [...(fields?.values() ?? [result])]);
  const plan = across(input, rows, false, (need) => {
    const { steps, evaluators, slots } = evaluated(planner, input, values, { ...need, rows: 'any' });
    const step = { kind: 'rowDistinct', keep: keptBy(need), inputs: slots, values: evaluators } as const;
    return withStep(steps, step, rows, () => `distinct ${planner.text(...values)}`);
  });
  return [plan, made];
}

function ordered(planner: Planner, given: Candidate, { order }: BoundQuery, top: number): Candidate {
  const values = order.map(({ value }) => value);
  const input = withLets(planner, given, values);
  return across(input, input.rows, true, (need) => {
    const { steps, evaluators } = evaluated(planner, input, values, { ...NOTHING, slots: need.slots });
    const keys = order.map((key, index) => ({ ...key, value: evaluators[index] }));
    const text = (): string =>
      `order by ${planner.text(...values)}${top === Infinity ? '' : `, keeping the first ${top}`}`;
    return withStep(steps, { kind: 'rowOrder', keep: keptBy(need), keys, top }, input.rows, text);
  });
}

function limited(
  planner: Planner,
  given: Candidate,
  { offset, limit }: BoundQuery,
  top: number,
  parents: number,
): Candidate {
  const bounds = [offset ?? constant(0), ...(limit ? [limit] : [])];
  const input = withLets(planner, given, bounds);
  const rows = Math.min(input.rows, top * parents);
  return across(input, rows, false, (need) => {
    const expected = input.anchored || top === Infinity ? undefined : Math.max(1, top);
    const { steps, evaluators } = evaluated(planner, input, bounds, { ...NOTHING, slots: need.slots, expected });
    const step = {
      kind: 'rowLimit',
      keep: keptBy(need),
      offset: offset && evaluators[0],
      limit: evaluators[1],
    } as const;
    return withStep(
      steps,
      step,
      rows,
      () => `limit ${limit ? planner.text(limit) : 'none'}${offset ? ` offset ${planner.text(offset)}` : ''}`,
    );
  });
}

/** The rows of a query, and the expression that makes its result of each. */
export function planQuery(planner: Planner, query: BoundQuery, input: Candidate, take: Take): [Candidate, Expr] {
  const { block, grouping, after, order, limit, offset } = query;
  for (const [slot, value] of after.lets) planner.lets.set(slot, value);
  markPathGoals(planner, query, take);
  const top = rowsWanted(query, take);
  const streams = grouping === undefined && order.length === 0 && !input.anchored;
  let plan = planBlock(planner, block, input, { enough: streams ? top : Infinity });
  if (grouping !== undefined) plan = grouped(planner, plan, grouping, input);
  plan = filtered(planner, plan, after.predicates);
  let { result } = query;
  const isBounded = limit !== undefined || offset !== undefined;
  if (take === 'exists' && !isBounded) return [plan, constant(true)];
  if (query.distinct) {
    [plan, result] = distinct(planner, plan, result);
  }
  if (order.length > 0) plan = ordered(planner, plan, query, top);
  if (isBounded) plan = limited(planner, plan, query, top, input.rows);
  return take === 'exists' ? [plan, constant(true)] : [withLets(planner, plan, [result]), result];
}

/** A whole plan, whose last step gives as much of each result as the shape says. */
export function planResults(planner: Planner, query: BoundQuery, input: Candidate, take: Take, shape: Shape): Step[] {
  planner.spend(50);
  const [plan, result] = planQuery(planner, query, input, take);
  const need: Need = {
    ...NOTHING,
    rows: take === 'array' ? 'each' : 'any',
    expected: take === 'array' || input.anchored ? undefined : 1,
  };
  const { steps, evaluators } = evaluated(planner, plan, [[result, shape]], need);
  return withStep(
    steps,
    { kind: 'rowResult', keep: [], value: evaluators[0] },
    plan.rows,
    () => `select ${planner.text(result)}`,
  );
}
