import type { Settings } from '@shardwalk/core';
import { childUseOf, isPure } from '../plan/effects.ts';
import { traitsOf } from '../plan/registry.ts';
import { bottomUp, flatMapSame, mapChildren, mapSame, rewriteEach, someStep } from '../plan/rule.ts';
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

const readsProperties = (step: Step) => ['properties', 'propertyMap', 'field'].includes(step.kind);

/** What the step's own setting says. */
function modeOf(step: Step, settings: Settings): string | undefined {
  if (step.kind === 'has') return settings.get('query.batch.has-step-mode');
  if (step.kind === 'drop') return settings.get('query.batch.drop-step-mode');
  if (step.kind === 'token' && step.token === 'label') return settings.get('query.batch.label-step-mode');
  return readsProperties(step) ? settings.get('query.batch.properties-mode') : undefined;
}

function inMode(step: Step, settings: Settings): Plan | undefined {
  const mode = modeOf(step, settings);
  const wantsAll =
    mode === 'all_properties' ||
    mode === 'required_and_next_properties_or_all' ||
    (readsProperties(step) && settings.get('query.fast-property'));
  const sized = mode === 'none' ? { ...step, batchSize: 1 } : step;
  // The database cache takes a vertex whole at its first read anyway.
  if (!wantsAll || settings.get('cache.db-cache')) return sized === step ? undefined : [sized];
  const { batchSize } = sized;
  return [
    { kind: 'prefetch', children: [[{ kind: 'properties', to: 'property', batchSize }]], always: true, batchSize },
    sized,
  ];
}

/** A step whose mode is `none` takes one row at a time. One whose mode asks for all properties fetches them first. */
export const followStepModes: TraversalRule = {
  name: 'follow-step-modes',
  apply: (plan, { settings }) => bottomUp(plan, (steps) => flatMapSame(steps, (step) => inMode(step, settings))),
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

/** `earlier` says whether a step up to this one multiplies rows, and whether one before it is a loop. */
function meet(step: Step, demand: Demand, earlier: { spreads: boolean; loops: boolean }): Step {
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
  if (!isLimit && !earlier.spreads) return ordered;
  // A loop may never end, so nothing after one may wait for a full batch.
  const neverWaits = earlier.loops || (isLimit && !isLoop(step));
  const sized: Step = { ...ordered, firstBatchSize: rows, neverWaits };
  const readsAll = sized.kind === 'expand' && sized.limit === undefined && sized.valueKey === undefined;
  return readsAll && demand.anyOrder && !sized.among && !sized.towards ? { ...sized, probes: true } : sized;
}

function underDemand(plan: Plan, atEnd: Demand): Plan {
  const demands = new Array<Demand>(plan.length);
  let demand = atEnd;
  for (let index = plan.length - 1; index >= 0; index--) {
    const before = demandBefore(plan[index], demand);
    demands[index] = traitsOf(plan[index]).shape === 'filter' ? { ...before, anyOrder: demand.anyOrder } : demand;
    demand = before;
  }
  const earlier = { spreads: false, loops: false };
  return mapSame(plan, (step, index) => {
    earlier.spreads ||= traitsOf(step).shape === 'expand';
    const met = meet(step, demands[index], earlier);
    earlier.loops ||= someStep([step], isLoop);
    return met;
  });
}

/** Under a limit, batches start at the size that may be enough, and grow. */
export const startSmallUnderLimits: TraversalRule = {
  name: 'start-small-under-limits',
  apply: (plan) => underDemand(plan, {}),
};
