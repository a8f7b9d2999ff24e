import { childUseOf } from '../plan/effects.ts';
import { traitsOf } from '../plan/registry.ts';
import { someStep } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import type { TraversalRule } from './context.ts';

/** The slots that some later step reads. The path counts as one. */
type Live = ReadonlySet<number>;

const PATH = -1;
const NOTHING: Live = new Set();

interface Walked {
  readonly plan: Plan;
  readonly liveIn: Live;
}

function unite(sets: readonly Iterable<number>[]): Set<number> {
  const all = new Set<number>();
  for (const set of sets) for (const slot of set) all.add(slot);
  return all;
}

function retaining(live: Live): Step {
  return { kind: 'retain', slots: [...live].filter((slot) => slot !== PATH), keepsPath: live.has(PATH) };
}

/** Whether carrying less pays at this step: it copies rows, holds them or compares them. */
function gainsFromLess(step: Step): boolean {
  return traitsOf(step).shape === 'expand' || step.kind === 'merge' || step.kind === 'barrier' || step.kind === 'order';
}

function withoutDeadSlots(step: Step, live: Live): Step | undefined {
  if (step.kind === 'expand' && step.originSlot !== undefined && !live.has(step.originSlot)) {
    return { ...step, originSlot: undefined };
  }
  if (step.kind !== 'label' || step.mustAgree || (step.slot !== undefined && live.has(step.slot))) return step;
  if (!live.has(PATH)) return undefined;
  return step.slot === undefined ? step : { ...step, slot: undefined };
}

/** Everything that the steps read, whether or not they fill it first. */
function allReads(plan: Plan): number[] {
  const reads: number[] = [];
  someStep(plan, (step) => {
    const { slots = [], needsPath } = traitsOf(step);
    reads.push(...slots, ...(needsPath ? [PATH] : []));
    return false;
  });
  return reads;
}

/** Walks a plan from its end. With `tidies`, it adds the steps that begin paths and that forget. */
function walk(plan: Plan, liveOut: Live, tidies: boolean, gainsAfter: boolean): Walked {
  const reversed: Step[] = [];
  let live = liveOut;
  let gains = gainsAfter;
  for (const given of plan.toReversed()) {
    const step = withoutDeadSlots(given, live);
    if (step === undefined) continue;
    const traits = traitsOf(step);
    const after = live;
    // What a loop reads in one round, the round before must hand on.
    const handedOn = step.kind === 'repeat' ? unite([after, allReads([step])]) : after;
    const children = step.children?.map((child: Plan, index) => {
      const isInline = childUseOf(traits, index) === 'rows';
      return walk(child, isInline ? handedOn : NOTHING, tidies, isInline);
    });
    const before = unite([traits.shape === 'reduce' ? [] : after, ...(children ?? []).map((child) => child.liveIn)]);
    if (step.kind === 'repeat' || children === undefined) for (const slot of traits.fills ?? []) before.delete(slot);
    for (const slot of traits.slots ?? []) before.add(slot);
    if (traits.needsPath) before.add(PATH);

    if (tidies && traits.shape !== 'reduce' && gains && unite([before, traits.fills ?? []]).size > after.size) {
      reversed.push(retaining(after));
    }
    if (tidies && after.has(PATH) && (traits.shape === 'reduce' || step.kind === 'inject')) {
      reversed.push({ kind: 'trackPath' });
    }
    const plans = children?.map(({ plan: child, liveIn }) =>
      tidies && liveIn.size < before.size && child.some(gainsFromLess) ? [retaining(liveIn), ...child] : child,
    );
    const isSame = plans?.every((child, index) => child === step.children?.[index]) ?? true;
    reversed.push(isSame ? step : ({ ...step, children: plans } as Step));
    gains = traits.shape === 'reduce' ? false : gains || gainsFromLess(step);
    live = before;
  }
  const steps = reversed.reverse();
  const isSame = steps.length === plan.length && steps.every((step, index) => step === plan[index]);
  return { plan: isSame ? plan : steps, liveIn: live };
}

function carriesAnything(plan: Plan): boolean {
  return someStep(plan, (step) => {
    const { fills, needsPath } = traitsOf(step);
    return fills !== undefined || needsPath === true;
  });
}

/** A label that nothing reads would only stand in the way of other rules. */
export const dropUnusedLabels: TraversalRule = {
  name: 'drop-unused-labels',
  apply: (plan) => (carriesAnything(plan) ? walk(plan, NOTHING, false, false).plan : plan),
};

/** Rows carry a path or a slot only from where it is made to the last step that reads it. */
export const carryOnlyWhatIsRead: TraversalRule = {
  name: 'carry-only-what-is-read',
  apply(plan) {
    if (!carriesAnything(plan)) return plan;
    const walked = walk(plan, NOTHING, true, false);
    return walked.liveIn.has(PATH) ? [{ kind: 'trackPath', empty: true }, ...walked.plan] : walked.plan;
  },
};
