import { traitsOf } from '../plan/registry.ts';
import { mapChildren, mapSame, rewriteEach } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import type { TraversalRule } from './context.ts';

/** Points at a slot every `otherV()` that is reached while rows still stand on the edge that they start on. */
function withOrigin(plan: Plan, start: number, slot: () => number): Plan {
  let onEdge = true;
  return mapSame(plan, (step, index): Step => {
    if (index < start || !onEdge) return step;
    const { shape } = traitsOf(step);
    onEdge = shape === 'filter' || shape === 'keep';
    if (step.kind === 'endpoint') return step.end === 'other' ? { ...step, originSlot: slot() } : step;
    // These run their children on other rows than the ones that come in.
    if (step.kind === 'repeat' || step.kind === 'mapItems') return step;
    return mapChildren(step, (child) => withOrigin(child, 0, slot));
  });
}

/** `otherV()` needs the vertex that its edge was reached from. A slot holds that far more cheaply than a path. */
export const rememberOrigins: TraversalRule = {
  name: 'remember-origins',
  apply: (plan, context) =>
    rewriteEach(plan, (steps, index) => {
      const step = steps[index];
      if (step.kind !== 'expand' || step.to !== 'edge') return undefined;
      let originSlot: number | undefined;
      const changed = withOrigin(steps, index + 1, () => {
        originSlot ??= context.newSlot();
        return originSlot;
      });
      return changed === steps ? undefined : changed.with(index, { ...step, originSlot });
    }),
};
