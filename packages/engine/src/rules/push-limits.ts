import { childUseOf } from '../plan/effects.ts';
import { traitsOf } from '../plan/registry.ts';
import { mapChildren, mapSame } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import type { TraversalRule } from './context.ts';

/** Whether the step gives exactly one row for each that it takes, and leaves no mark. */
export function isOneToOne(step: Step): boolean {
  if (step.kind === 'endpoint') return step.end !== 'both';
  if (step.kind === 'label') return !step.mustAgree;
  return (
    step.kind === 'constant' ||
    step.kind === 'path' ||
    step.kind === 'propertyMap' ||
    (step.kind === 'token' && !step.lenient)
  );
}

/** The key, if the step moves from an edge to its value for one key. */
export function soleValueKey(step: Step | undefined): string | undefined {
  if (step?.kind === 'field') return step.key;
  return step?.kind === 'properties' && step.to === 'value' && step.keys?.length === 1 ? step.keys[0] : undefined;
}

/** Pushes a limit on what comes out of `plan[end - 1]`. */
function pushBack(plan: Plan, end: number, limit: number): Plan {
  const index = plan.findLastIndex((step, at) => at < end && !isOneToOne(step));
  const step = plan[index];
  if (step?.kind === 'expand' || (step?.kind === 'scan' && step.ids === undefined))
    return plan.with(index, { ...step, limit });
  if (step?.kind !== 'order') return plan;
  const limited = plan.with(index, { ...step, limit });
  const edgesAt = plan.findLastIndex((other, at) => at < index && (other.kind !== 'label' || other.mustAgree));
  const edges = plan[edgesAt];
  const isByOneStep = step.children.length === 1 && step.children[0].length === 1;
  const key = isByOneStep ? soleValueKey(step.children[0][0]) : undefined;
  if (edges?.kind !== 'expand' || edges.to !== 'edge' || key === undefined) return limited;
  // The first edges overall are among the first of each vertex.
  return limited.with(edgesAt, { ...edges, limit, order: { key, descending: step.descending[0] } });
}

function pushAll(plan: Plan, takesOne: boolean): Plan {
  let steps = mapSame(plan, (step) =>
    mapChildren(step, (child, index) => pushAll(child, ['any', 'first'].includes(childUseOf(traitsOf(step), index)))),
  );
  for (const [index, step] of plan.entries()) {
    if (step.kind === 'range' && step.high > 0 && Number.isFinite(step.high)) steps = pushBack(steps, index, step.high);
  }
  return takesOne ? pushBack(steps, steps.length, 1) : steps;
}

/** Tells a read or a sort how many rows are needed: by a limit, or because only a child's first result counts. */
export const pushLimits: TraversalRule = {
  name: 'push-limits',
  apply: (plan) => pushAll(plan, false),
};
