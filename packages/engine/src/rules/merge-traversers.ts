import { hasEffects, isPure, isSideEffect } from '../plan/effects.ts';
import { traitsOf } from '../plan/registry.ts';
import { flatMapSame, mapChildren, mapSame, someStep } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import { commutesWithFilters, needsPath, type TraversalRule } from './context.ts';
import { isOneToOne } from './push-limits.ts';

/** Keeps planning linear in the length of the traversal. */
const LOOK_AHEAD_STEPS = 64;

/** Whether every step does for one row of bulk n what it does for n rows. */
function countsBulks(plan: Plan): boolean {
  return plan.every((step) => {
    if (step.kind === 'repeat') return countsBulks(step.children[2]) && !hasEffects(step.children.slice(0, 2).flat());
    const gathers = step.kind === 'groupInto' || (step.kind === 'aggregate' && !step.lazy);
    return !hasEffects(gathers ? step.children.flat() : [step]);
  });
}

function dependsOnValueAlone(step: Step): boolean {
  const usesMore = (inner: Step) => {
    const { slots, needsPath, reads } = traitsOf(inner);
    return slots !== undefined || needsPath === true || reads?.some(isSideEffect) === true;
  };
  return isPure(step) && !someStep([step], usesMore);
}

function leadsToDedup(rest: Plan): boolean {
  const end = rest.find((step) => !dependsOnValueAlone(step));
  return end?.kind === 'dedup' && end.children.length === 0;
}

/** Whether the next step that looks across rows is a limit, which may need only the first few. */
function leadsToLimit(rest: Plan, endsInLimit: boolean): boolean {
  const end = rest.find((step) => (step.kind === 'range' && Number.isFinite(step.high)) || traitsOf(step).blocking);
  return end === undefined ? endsInLimit : end.kind === 'range';
}

/** Whether something costly happens to each row before the next step that would merge them anyway. */
function isWorthMerging(rest: Plan): boolean {
  const isSpreading = (step: Step) => step.kind === 'expand' || isOneToOne(step);
  const limit = rest.find((step) => !isSpreading(step));
  if (limit?.kind === 'range' && Number.isFinite(limit.high)) return false;
  const next = rest.find((step) => !commutesWithFilters(step) || traitsOf(step).batched);
  if (next === undefined || (next.kind === 'dedup' && next.children.length === 0)) return false;
  return next.kind === 'repeat' || (next.kind !== 'detach' && traitsOf(next).batched === true);
}

function withMerges(plan: Plan, isLoopBody: boolean, endsInLimit: boolean, mayMerge: boolean): Plan {
  const steps = mapSame(plan, (step, index) =>
    mapChildren(step, (child, at) => {
      const isBody = step.kind === 'repeat' && at === 2;
      const isLimited = isBody && leadsToLimit(plan.slice(index + 1), endsInLimit);
      const merged = withMerges(child, isBody, step.kind === 'exists' || isLimited, mayMerge);
      if (!isBody || !mayMerge || child.some((inner) => inner.kind === 'dedup')) return merged;
      // Merging first lets rows come out before their level is complete. Merging last saves tests and memory.
      return isLimited ? [{ kind: 'merge' }, ...merged] : [...merged, { kind: 'merge' }];
    }),
  );
  // One step from one vertex seldom reaches a neighbour twice. It takes two, with no label to tell rows apart.
  let spreads = isLoopBody ? 1 : 0;
  let spreadsSinceLabel = spreads;
  return flatMapSame(steps, (step, index) => {
    const { shape, fills } = traitsOf(step);
    const added = shape === 'expand' && !(step.kind === 'scan' && step.ids?.length === 1) ? 1 : 0;
    spreads = shape === 'reduce' ? 0 : spreads + added;
    spreadsSinceLabel = shape === 'reduce' || fills !== undefined ? 0 : spreadsSinceLabel + added;
    const reachesVertices = (step.kind === 'expand' && step.to === 'vertex') || step.kind === 'endpoint';
    if (!reachesVertices || spreads < 2) return undefined;
    const rest = steps.slice(index + 1, index + LOOK_AHEAD_STEPS);
    if (!isWorthMerging(rest)) return undefined;
    if (leadsToDedup(rest)) return [step, { kind: 'dedup', children: [] }];
    // Where the first result will do, a merge holds it back. That pays only if two more hops would multiply the rows.
    if (endsInLimit && !isLoopBody && rest.filter((later) => later.kind === 'expand').length < 2) return undefined;
    return mayMerge && spreadsSinceLabel >= 2 ? [step, { kind: 'merge' }] : undefined;
  });
}

/**
 * Merges equal rows between hops, so that the work follows the number of vertices and not of walks. Where a `dedup`
 * follows, not even their number matters, and a bitset does it.
 */
export const mergeTraversers: TraversalRule = {
  name: 'merge-traversers',
  apply(plan, { mayMerge }) {
    const hasHops = someStep(plan, (step) => step.kind === 'expand' || step.kind === 'repeat');
    return hasHops && mayMerge && countsBulks(plan) ? withMerges(plan, false, false, !needsPath(plan)) : plan;
  },
};
