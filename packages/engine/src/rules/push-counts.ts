import { rewriteEach } from '../plan/rule.ts';
import type { TraversalRule } from './context.ts';

/** A scan or an expansion that is only counted asks storage for the number. */
export const pushCounts: TraversalRule = {
  name: 'push-counts',
  apply: (plan) =>
    rewriteEach(plan, (steps, index) => {
      const step = steps[index];
      if (steps[index + 1]?.kind !== 'count') return undefined;
      if (step.kind === 'scan' && step.ids === undefined) return steps.with(index, { ...step, counts: true });
      return step.kind === 'expand' && step.valueKey === undefined
        ? steps.with(index, { ...step, to: 'count', originSlot: undefined })
        : undefined;
    }),
};
