import { isPure } from '../plan/effects.ts';
import { bottomUp, flatMapSame, someStep } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import type { TraversalRule } from './context.ts';

const MOST_UNROLLED_STEPS = 64;

/** Each copy has its own profile and state. */
export function copyOf(plan: Plan): Plan {
  return plan.map((step) => ({ ...step, children: step.children?.map(copyOf) }) as Step);
}

function unrolled(step: Step): Plan | undefined {
  if (step.kind !== 'repeat' || step.times === undefined || step.emit || step.loopSlot !== undefined) return undefined;
  const body = step.children[2];
  const rounds = Math.max(step.times, step.until === 'after' ? 1 : 0);
  const isFlat = body.every((inner) => isPure(inner) && !someStep(inner.children?.flat() ?? [], hasChildren));
  if (!isFlat || rounds * Math.max(1, body.length) > MOST_UNROLLED_STEPS) return undefined;
  return Array.from({ length: rounds }, () => copyOf(body)).flat();
}

/** Nested loops would multiply the size of the plan. */
function hasChildren(step: Step): boolean {
  return step.children !== undefined && step.children.length > 0;
}

/** `repeat(out()).times(2)` becomes `out().out()`, which later rules can see through and which streams. */
export const unrollRepeat: TraversalRule = {
  name: 'unroll-repeat',
  apply: (plan) => bottomUp(plan, (steps) => flatMapSame(steps, unrolled)),
};
