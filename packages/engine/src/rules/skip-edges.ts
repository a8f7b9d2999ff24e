import type { ExpandStep } from '../operators/adjacency/expand.ts';
import { rewriteEach } from '../plan/rule.ts';
import type { Step } from '../plan/step.ts';
import { needsPath, type TraversalRule } from './context.ts';
import { leadsToFarEnd } from './push-far-end.ts';
import { soleValueKey } from './push-limits.ts';

function fused(step: ExpandStep, next: Step | undefined): ExpandStep | undefined {
  if (leadsToFarEnd(step, next)) return { ...step, to: 'vertex', originSlot: undefined };
  const valueKey = soleValueKey(next);
  return valueKey === undefined ? undefined : { ...step, valueKey, originSlot: undefined };
}

/** `outE().inV()` and `outE().values('weight')` read what they need from the pages, and make no edges. */
export const skipEdges: TraversalRule = {
  name: 'skip-edges',
  apply: (plan) =>
    rewriteEach(plan, (steps, index) => {
      const step = steps[index];
      const through = step.kind === 'expand' && step.to === 'edge' ? fused(step, steps[index + 1]) : undefined;
      return through && !needsPath(plan) ? steps.toSpliced(index, 2, through) : undefined;
    }),
};
