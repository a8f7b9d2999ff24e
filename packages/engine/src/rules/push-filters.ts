import type { ElementFilter } from '../graph.ts';
import { rewriteEach } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import { commutesWithFilters, type TraversalRule } from './context.ts';

function both(a: ElementFilter, b: ElementFilter): ElementFilter {
  const labels = a.labels && b.labels ? a.labels.filter((label) => b.labels?.includes(label)) : (a.labels ?? b.labels);
  return {
    labels,
    conditions: a.conditions && b.conditions ? [...a.conditions, ...b.conditions] : (a.conditions ?? b.conditions),
  };
}

/** The steps after `index` whose order among each other does not matter to a filter. */
export function filtersAfter(plan: Plan, index: number): Plan {
  let end = index + 1;
  while (end < plan.length && commutesWithFilters(plan[end])) end++;
  return plan.slice(index + 1, end);
}

function takesFilters(step: Step): step is Extract<Step, { kind: 'scan' | 'expand' | 'has' }> {
  if (step.kind === 'scan') return step.ids === undefined;
  return step.kind === 'has' || (step.kind === 'expand' && step.to === 'edge');
}

function pushAt(plan: Plan, index: number): Plan | undefined {
  const step = plan[index];
  if (!takesFilters(step)) return undefined;
  const following = filtersAfter(plan, index);
  const replace = (head: Step, taken: Plan) =>
    plan.toSpliced(index, following.length + 1, head, ...following.filter((other) => !taken.includes(other)));

  const byId = step.kind === 'scan' && following.find((other) => other.kind === 'hasId' && !other.negated);
  if (byId && byId.kind === 'hasId') return replace({ ...step, ids: byId.ids, distinct: true }, [byId]);
  const filters = following.filter((other) => other.kind === 'has');
  if (filters.length === 0) return undefined;
  return replace({ ...step, filter: filters.reduce((all, { filter }) => both(all, filter), step.filter) }, filters);
}

/** Gives `has` and `hasId` to the scan or the edge read before them, and joins the rest into one read. */
export const pushFilters: TraversalRule = {
  name: 'push-filters',
  apply: (plan) => rewriteEach(plan, pushAt),
};
