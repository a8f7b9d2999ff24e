import type { PropertyCondition } from '../graph.ts';
import { isPure } from '../plan/effects.ts';
import type { Traits } from '../plan/operator.ts';
import { traitsOf } from '../plan/registry.ts';
import { bottomUp, flatMapSame, someStep } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import { isPushable } from '../values/storable.ts';
import { needsPath, type TraversalRule } from './context.ts';

function leavesNoTrace(plan: Plan, ...shapes: Traits['shape'][]): boolean {
  return (
    plan.every((step) => shapes.includes(traitsOf(step).shape) && isPure(step)) &&
    !someStep(plan, (step) => traitsOf(step).fills !== undefined)
  );
}

/** `values('k')`, `values('k').is(…)` and a lone `has('k', …)` are all one condition on the element. */
function asCondition([first, second, ...rest]: Plan): PropertyCondition | undefined {
  if (first?.kind === 'has' && second === undefined) {
    const { labels, conditions } = first.filter;
    return labels === undefined && conditions?.length === 1 ? conditions[0] : undefined;
  }
  if (first?.kind !== 'properties' || first.keys?.length !== 1 || rest.length > 0) return undefined;
  if (second === undefined) return { key: first.keys[0] };
  const isTest = first.to === 'value' && second.kind === 'is' && isPushable(second.test);
  return isTest ? { key: first.keys[0], test: second.test } : undefined;
}

function inlined(step: Step, tracksPath: () => boolean): Plan | undefined {
  if (step.children?.length !== 1) return undefined;
  const [child] = step.children as readonly Plan[];
  if (step.kind === 'exists') {
    if (!step.negated && leavesNoTrace(child, 'filter')) return child;
    const condition = asCondition(child);
    if (condition === undefined) return undefined;
    const negated = Boolean(condition.negated) !== Boolean(step.negated);
    return [
      {
        kind: 'has',
        filter: { conditions: [negated ? { ...condition, negated } : { ...condition, negated: undefined }] },
      },
    ];
  }
  if (step.kind === 'map') return leavesNoTrace(child, 'map', 'filter', 'keep') && !tracksPath() ? child : undefined;
  if (step.kind !== 'coalesce') return undefined;
  if (step.takes === 'values') {
    return leavesNoTrace(child, 'map', 'filter', 'keep', 'expand') && !tracksPath() ? child : undefined;
  }
  if (child.length === 1 && child[0].kind === 'aggregate') return [{ ...child[0], lazy: true }];
  return child.every((inner) => inner.kind !== 'repeat' && isPure(inner)) ? child : undefined;
}

/** Puts a child's steps in its parent's place where that changes nothing: `where(has(…))` becomes `has(…)`. */
export const inlineChildren: TraversalRule = {
  name: 'inline-children',
  apply(plan) {
    let tracksPath: boolean | undefined;
    const asksPath = () => {
      tracksPath ??= needsPath(plan);
      return tracksPath;
    };
    return bottomUp(plan, (steps) => flatMapSame(steps, (step) => inlined(step, asksPath)));
  },
};
