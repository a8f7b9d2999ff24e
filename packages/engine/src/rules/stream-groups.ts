import { traitsOf } from '../plan/registry.ts';
import { rewriteEach } from '../plan/rule.ts';
import type { Step } from '../plan/step.ts';
import { needsPath, type TraversalRule } from './context.ts';

function holdsLittle(step: Step): boolean {
  if (step.kind === 'reduce') return step.bounded === true;
  return step.kind === 'count' || step.kind === 'tail' || !traitsOf(step).stateful;
}

/** A group that is unfolded at once never needs its whole map, so it can spill. */
export const streamGroups: TraversalRule = {
  name: 'stream-groups',
  apply: (plan) =>
    rewriteEach(plan, (steps, index) => {
      const step = steps[index];
      if (step.kind !== 'group' || steps[index + 1]?.kind !== 'unfold' || needsPath(plan)) return undefined;
      return steps.toSpliced(index, 2, { ...step, entries: step.children[1].every(holdsLittle) ? 'small' : 'large' });
    }),
};
