import type { ChildUse, Resource, Traits } from './operator.ts';
import { traitsOf } from './registry.ts';
import { someStep } from './rule.ts';
import type { Plan, Step } from './step.ts';

export interface Effects {
  readonly reads: readonly Resource[];
  readonly writes: readonly Resource[];
}

export const WHOLE_GRAPH: readonly Resource[] = ['vertices', 'edges', 'property:*'];

/** The properties of these keys, or of all keys. */
export function propertyResources(keys: readonly string[] | undefined): Resource[] {
  return keys === undefined ? ['property:*'] : keys.map((key): Resource => `property:${key}`);
}

/** What the steps and all their children read and write. */
export function effectsOf(plan: Plan): Effects {
  const reads: Resource[] = [];
  const writes: Resource[] = [];
  someStep(plan, (step) => {
    const traits = traitsOf(step);
    if (traits.reads !== undefined) reads.push(...traits.reads);
    if (traits.writes !== undefined) writes.push(...traits.writes);
    return false;
  });
  return { reads, writes };
}

export function isSideEffect(resource: Resource): boolean {
  return resource.startsWith('sideEffect:');
}

export function overlap(some: readonly Resource[], others: readonly Resource[]): boolean {
  const covers = (wide: Resource, narrow: Resource) => wide === 'property:*' && narrow.startsWith('property:');
  return some.some((one) => others.some((other) => one === other || covers(one, other) || covers(other, one)));
}

/** Whether running the steps more or less often, or on merged rows, could show. */
export function hasEffects(plan: Plan): boolean {
  return someStep(plan, (step) => {
    const { reads, writes } = traitsOf(step);
    return (writes !== undefined && writes.length > 0) || reads?.includes('random') === true;
  });
}

export function isStateful(plan: Plan): boolean {
  return plan.some((step) => traitsOf(step).stateful);
}

/** Whether the step treats each row by itself and leaves no mark, so that it can be moved, skipped or run again. */
export function isPure(step: Step): boolean {
  return !traitsOf(step).stateful && !hasEffects([step]);
}

export function childUseOf({ childUses }: Traits, index: number): ChildUse {
  return childUses === undefined ? 'first' : childUses[Math.min(index, childUses.length - 1)];
}
