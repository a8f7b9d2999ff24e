import type { ExpandStep } from '../operators/adjacency/expand.ts';
import { rewriteEach } from '../plan/rule.ts';
import type { Step } from '../plan/step.ts';
import type { TraversalRule } from './context.ts';

const KEEP_EVERY_VERTEX: readonly string[] = ['merge', 'dedup', 'label', 'retain', 'barrier'];

/** A step under a limit, or one that looks for certain neighbours, reads too little of its rows. */
function readsWholeRows(step: Step | undefined): step is ExpandStep {
  return step?.kind === 'expand' && (step.among ?? step.towards ?? step.farEnd ?? step.firstBatchSize) === undefined;
}

/** Tells a hop of the one after it, so that a storage node can send the rows of the neighbours that it holds too. */
export const foreseeHops: TraversalRule = {
  name: 'foresee-hops',
  apply(plan, { settings }) {
    if (!settings.get('query.batch.next-hop') || !settings.get('query.batch.enabled')) return plan;
    return rewriteEach(plan, (steps, index) => {
      const step = steps[index];
      if (!readsWholeRows(step) || step.to !== 'vertex') return undefined;
      const next = steps.find((later, at) => at > index && !KEEP_EVERY_VERTEX.includes(later.kind));
      return readsWholeRows(next) ? steps.with(index, { ...step, nextHop: next.direction }) : undefined;
    });
  },
};
