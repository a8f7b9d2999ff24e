import { effectsOf } from '../plan/effects.ts';
import { mapSame } from '../plan/rule.ts';
import type { TraversalRule } from './context.ts';

/** In `groupCount('m').cap('m')` no row is seen again, so none need be held back until all have been counted. */
export const streamAggregates: TraversalRule = {
  name: 'stream-aggregates',
  apply: (plan) =>
    mapSame(plan, (step, index) => {
      if (step.kind !== 'aggregate' || step.lazy || step.sideEffect.countsLots || plan[index + 1]?.kind !== 'cap')
        return step;
      const { reads, writes } = effectsOf([...plan.slice(0, index), ...step.children[0]]);
      return [...reads, ...writes].includes(`sideEffect:${step.sideEffect.key}`) ? step : { ...step, lazy: true };
    }),
};
