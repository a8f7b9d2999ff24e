import { childUseOf, type Effects, effectsOf, hasEffects, isPure, isSideEffect, overlap } from '../plan/effects.ts';
import type { Resource } from '../plan/operator.ts';
import { traitsOf } from '../plan/registry.ts';
import { mapChildren, someStep } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import type { TraversalRule } from './context.ts';
import { copyOf } from './unroll-repeat.ts';

/** What later steps do while an earlier one is still running, each with the index of the last step that does it. */
class Downstream {
  private readonly reads = new Map<Resource, number>();
  private readonly writes = new Map<Resource, number>();
  private limit: number | undefined;

  /** For a child plan of that length: all of this happens after its end. */
  forChild(length: number, isLimited: boolean): Downstream {
    const child = new Downstream();
    child.add({ reads: [...this.reads.keys()], writes: [...this.writes.keys()] }, length);
    if (isLimited || this.limit !== undefined) child.addLimit(length);
    return child;
  }

  add({ reads, writes }: Effects, index: number): void {
    for (const resource of reads) if (!this.reads.has(resource)) this.reads.set(resource, index);
    for (const resource of writes) if (!this.writes.has(resource)) this.writes.set(resource, index);
  }

  addLimit(index: number): void {
    this.limit ??= index;
  }

  /** The index of the last step that could tell whether a step with these effects ran ahead, or -1. */
  lastAffected({ reads, writes }: Effects): number {
    let last = writes.length > 0 ? (this.limit ?? -1) : -1;
    for (const [resource, index] of this.reads) if (overlap(writes, [resource])) last = Math.max(last, index);
    const touched = [...reads, ...writes.filter(isOverwritten)];
    for (const [resource, index] of this.writes) if (overlap(touched, [resource])) last = Math.max(last, index);
    return last;
  }
}

/** New vertices and edges are the same in whichever order they are added. Properties and side effects are not. */
function isOverwritten(resource: Resource): boolean {
  return resource !== 'vertices' && resource !== 'edges';
}

/** Whether the step's work on one row could change its work on the next. */
function affectsItself({ reads, writes }: Effects): boolean {
  const overwritten = writes.filter(isOverwritten);
  return (
    overlap(reads, writes) || overwritten.some((resource, index) => overlap([resource], overwritten.slice(index + 1)))
  );
}

/**
 * The first of the steps that only pick what a `drop` removes, as in `outE().has(…).drop()`. If they run ahead,
 * they pick the same things again, and dropping twice is harmless.
 */
function startOfPicking(plan: Plan, dropAt: number): number {
  const index = plan.slice(0, dropAt).findLastIndex((step) => !['has', 'hasId', 'is', 'label'].includes(step.kind));
  const step = plan[index];
  return step?.kind === 'properties' || (step?.kind === 'expand' && step.to === 'edge') ? index : index + 1;
}

/** Plans that read what the steps will read first: up to the second hop, and into children. */
function readAhead(steps: Plan): Plan[] {
  const isRepeatable = (step: Step) =>
    isPure(step) &&
    !someStep(
      [step],
      (inner) => ['repeat', 'scan'].includes(inner.kind) || traitsOf(inner).reads?.some(isSideEffect) === true,
    );
  const plans: Plan[] = [];
  const prefix: Step[] = [];
  for (const step of steps) {
    const { shape, blocking } = traitsOf(step);
    if (isRepeatable(step)) {
      if (shape === 'expand' && prefix.some((earlier) => earlier.kind === 'expand')) break;
      prefix.push(step);
      continue;
    }
    if (blocking || step.kind === 'repeat' || step.kind === 'mapItems') break;
    for (const child of step.children ?? []) for (const nested of readAhead(child)) plans.push([...prefix, ...nested]);
    if (step.kind === 'setProperties') plans.push([...prefix, { kind: 'properties', to: 'property', keys: step.keys }]);
    if (shape !== 'keep' && step.kind !== 'member') break;
  }
  const lastRead = prefix.findLastIndex((step) => effectsOf([step]).reads.length > 0);
  return lastRead < 0 ? plans : [prefix.slice(0, lastRead + 1), ...plans];
}

/** `takesOneRow` says that the plan is run on a single row, as a whole query is. */
function serialize(plan: Plan, outside: Downstream, takesOneRow: boolean): Plan {
  const steps = [...plan];
  /** For each step that takes one row at a time, the last step that it must stay in step with. */
  const reaches = new Map<number, number>();
  const dropAt = plan.findIndex((step) => step.kind === 'drop');
  const pickingStart = dropAt < 0 ? 0 : startOfPicking(plan, dropAt);
  let downstream = outside;
  for (let index = plan.length - 1; index >= 0; index--) {
    const step = plan[index];
    const traits = traitsOf(step);
    const effects = effectsOf([step]);
    if (index === pickingStart - 1) downstream.add(effectsOf([plan[dropAt]]), dropAt);

    // A blocking step has finished before anything after it starts, except for the children that give it its rows.
    const streamsChildren = traits.childUses?.includes('rows') === true;
    const later = traits.blocking && !streamsChildren ? new Downstream() : downstream;
    const ownEffects = traits.blocking && !streamsChildren ? effectsOf(step.children?.flat() ?? []) : effects;
    const last = later.lastAffected(ownEffects);
    const isSingle = last >= 0 || affectsItself(ownEffects);
    const givesOneRow = isSingle && (step.kind === 'coalesce' || step.kind === 'sideEffect');
    steps[index] = mapChildren(step, (child, at) => {
      const use = childUseOf(traits, at);
      const isFirstOnly = use === 'any' || use === 'first';
      const isInterleaved = !isFirstOnly && step.kind !== 'sideEffect';
      return serialize(
        child,
        (isInterleaved ? later : new Downstream()).forChild(child.length, isFirstOnly),
        givesOneRow,
      );
    });
    if (isSingle && !(takesOneRow && index === 0 && !streamsChildren && !step.children?.length))
      reaches.set(index, Math.max(last, index));
    const isPicking = index >= pickingStart && index < dropAt;
    if ((last >= 0 || isPicking) && (step.kind === 'scan' || step.kind === 'expand'))
      steps[index] = { ...step, readsFirst: true };
    if (step.kind === 'repeat') {
      const tests = effectsOf(step.children.slice(0, 2).flat());
      const testsSingly =
        later.lastAffected(tests) >= 0 || tests.writes.length > 0 || overlap(tests.reads, effects.writes);
      if (testsSingly) steps[index] = { ...steps[index], testsSingly } as Step;
    }

    // A limit of one has all that it needs before its row goes on.
    if (traits.blocking || (step.kind === 'range' && step.high - step.low === 1)) downstream = new Downstream();
    if (step.kind === 'range' && Number.isFinite(step.high)) downstream.addLimit(index);
    if (index !== dropAt) downstream.add(ownEffects, index);
  }

  let reach = -1;
  const serialized = steps.flatMap((step, index): Plan => {
    const isInside = index <= reach;
    if (!reaches.has(index)) return [isInside ? { ...step, neverWaits: true } : step];
    reach = Math.max(reach, reaches.get(index) as number);
    const single: Step = { ...step, batchSize: 1, neverWaits: true };
    const children =
      isInside || (takesOneRow && index === 0) ? [] : readAhead(plan.slice(index, reach + 1)).map(copyOf);
    const { batchSize, firstBatchSize, neverWaits } = step;
    return children.length === 0
      ? [single]
      : [{ kind: 'prefetch', children, batchSize, firstBatchSize, neverWaits }, single];
  });
  return serialized.every((step, index) => step === plan[index]) ? plan : serialized;
}

/**
 * Batching must not change what a traversal writes or sees. A step takes one row at a time where a later step reads
 * what it writes or writes what it reads, where it does both itself, and where a limit bounds its writes. The steps
 * between do not gather. What the step will read is still fetched ahead in batches.
 */
export const serializeHazards: TraversalRule = {
  name: 'serialize-hazards',
  apply: (plan) => (hasEffects(plan) ? serialize(plan, new Downstream(), true) : plan),
};
