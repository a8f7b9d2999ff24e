import type { Settings } from '@shardwalk/core';
import { childUseOf, isPure } from '../plan/effects.ts';
import { traitsOf } from '../plan/registry.ts';
import { bottomUp, mapChildren, mapSame, rewriteEach, someStep } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import type { TraversalRule } from './context.ts';

function withFirstBatched(plan: Plan, start: number, batchSize: number): Plan {
  const index = plan.findIndex(
    (step, at) => at >= start && (step.kind === 'repeat' || step.kind === 'barrier' || traitsOf(step).batched),
  );
  const step = plan[index];
  if (step === undefined || step.kind === 'barrier') return plan;
  const sized = step.kind === 'repeat' ? step : mapChildren(step, (child) => withFirstBatched(child, 0, batchSize));
  return plan.with(index, { ...sized, batchSize });
}

/** `barrier(n)` sets the batch size of the next step that reads, and of the first that reads in each of its children. */
export const followBarriers: TraversalRule = {
  name: 'follow-barriers',
  apply(plan, { settings }) {
    if (!settings.get('query.batch.enabled') || !settings.get('query.batch.limited')) return plan;
    return rewriteEach(plan, (steps, index) => {
      const step = steps[index];
      return step.kind === 'barrier'
        ? withFirstBatched(steps, index + 1, step.size ?? Number.POSITIVE_INFINITY)
        : undefined;
    });
  },
};

const STEP_MODES = {
  'query.batch.has-step-mode': (step: Step) => step.kind === 'has',
  'query.batch.properties-mode': (step: Step) => ['properties', 'propertyMap', 'field'].includes(step.kind),
  'query.batch.label-step-mode': (step: Step) => step.kind === 'token' && step.token === 'label',
  'query.batch.drop-step-mode': (step: Step) => step.kind === 'drop',
} as const;
const MODE_NAMES = Object.keys(STEP_MODES) as (keyof typeof STEP_MODES)[];

function isSwitchedOff(step: Step, settings: Settings): boolean {
  return MODE_NAMES.some((name) => settings.get(name) === 'none' && STEP_MODES[name](step));
}

/** A step whose mode is `none` takes one row at a time. */
export const followStepModes: TraversalRule = {
  name: 'follow-step-modes',
  apply(plan, { settings }) {
    if (!MODE_NAMES.some((name) => settings.get(name) === 'none')) return plan;
    return bottomUp(plan, (steps) =>
      mapSame(steps, (step) => (isSwitchedOff(step, settings) ? { ...step, batchSize: 1 } : step)),
    );
  },
};

/** What the steps after some point need of the rows there. */
interface Demand {
  /** How many rows for each parent may be enough. Absent when all are needed. */
  readonly rows?: number;
  /** The number comes from a limit, and not from taking a child's first result. */
  readonly isLimit?: boolean;
  readonly anyOrder?: boolean;
}

/** Before a filter, more rows are needed than the limit says. A guess, since batches grow if it is too low. */
const LEAST_ROWS_BEFORE_FILTER = 32;

const CHILD_DEMANDS = { any: { rows: 1, anyOrder: true }, first: { rows: 1 } } as const;

function demandBefore(step: Step, after: Demand): Demand {
  if (step.kind === 'range' && Number.isFinite(step.high)) return { rows: Math.max(1, step.high), isLimit: true };
  if (step.kind === 'count') return { anyOrder: true };
  const { blocking, shape } = traitsOf(step);
  if (blocking) return {};
  const anyOrder = after.anyOrder && isPure(step);
  const isFilter = shape === 'filter' && after.rows !== undefined;
  return { ...after, anyOrder, rows: isFilter ? Math.max(after.rows, LEAST_ROWS_BEFORE_FILTER) : after.rows };
}

const isLoop = (step: Step) => step.kind === 'repeat';

function meet(step: Step, demand: Demand, earlier: Plan): Step {
  const traits = traitsOf(step);
  const runsRows = step.kind === 'coalesce' || step.kind === 'union' || step.kind === 'branch';
  const met = mapChildren(step, (child, index) => {
    const use = childUseOf(traits, index);
    if (use === 'any' || use === 'first') return underDemand(child, CHILD_DEMANDS[use]);
    return underDemand(child, runsRows ? demand : isLoop(step) ? { ...demand, anyOrder: false } : {});
  });
  const ordered = runsRows && demand.anyOrder ? { ...met, anyOrder: true } : met;
  const { rows, isLimit } = demand;
  if (rows === undefined || traits.blocking || !(traits.batched || isLoop(step) || step.kind === 'merge'))
    return ordered;
  const spreads = (other: Step) => traitsOf(other).shape === 'expand';
  if (!isLimit && !spreads(step) && !earlier.some(spreads)) return ordered;
  // A loop may never end, so nothing after one may wait for a full batch.
  const neverWaits = someStep(earlier, isLoop) || (isLimit && !isLoop(step));
  return { ...ordered, firstBatchSize: rows, neverWaits };
}

function underDemand(plan: Plan, atEnd: Demand): Plan {
  const demands = new Array<Demand>(plan.length);
  let demand = atEnd;
  for (let index = plan.length - 1; index >= 0; index--) {
    const before = demandBefore(plan[index], demand);
    demands[index] = traitsOf(plan[index]).shape === 'filter' ? { ...before, anyOrder: demand.anyOrder } : demand;
    demand = before;
  }
  return mapSame(plan, (step, index) => {
    const isPlain = demands[index].rows === undefined && step.children === undefined;
    return isPlain ? step : meet(step, demands[index], demands[index].rows === undefined ? [] : plan.slice(0, index));
  });
}

/** Under a limit, batches start at the size that may be enough, and grow. */
export const startSmallUnderLimits: TraversalRule = {
  name: 'start-small-under-limits',
  apply: (plan) => underDemand(plan, {}),
};
