import { rewriteEach } from '../plan/rule.ts';
import { needsPath, type TraversalRule } from './context.ts';
import { leadsToFarEnd } from './push-far-end.ts';

/** `outE().inV()` becomes `out()`, which reads handles and makes no edges. The filter on the edges stays. */
export const skipEdges: TraversalRule = {
  name: 'skip-edges',
  apply: (plan) =>
    rewriteEach(plan, (steps, index) => {
      const step = steps[index];
      const isThrough = step.kind === 'expand' && step.to === 'edge' && leadsToFarEnd(step, steps[index + 1]);
      return isThrough && !needsPath(plan)
        ? steps.toSpliced(index, 2, { ...step, to: 'vertex', originSlot: undefined })
        : undefined;
    }),
};
