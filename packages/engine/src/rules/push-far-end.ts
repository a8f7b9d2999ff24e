import { isList, type Value, VertexRef } from '@shardwalk/core';
import type { ExpandStep } from '../operators/adjacency/expand.ts';
import { isPure } from '../plan/effects.ts';
import { rewriteEach } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import { type TraversalRule, writesGraph } from './context.ts';
import { filtersAfter } from './push-filters.ts';

export function leadsToFarEnd({ direction }: ExpandStep, step: Step | undefined): boolean {
  if (step?.kind !== 'endpoint') return false;
  return step.end === 'other' || (direction !== 'both' && step.end === (direction === 'out' ? 'in' : 'out'));
}

/** The vertices or ids, if the step keeps exactly those. */
function targetsOf(step: Step): readonly Value[] | undefined {
  if (step.kind === 'hasId') return step.negated ? undefined : step.ids;
  if (step.kind !== 'is' || (step.test.op !== 'eq' && step.test.op !== 'within')) return undefined;
  const { op, operand } = step.test;
  const targets = op === 'within' && isList(operand) ? operand : [operand];
  return targets.every((target) => target instanceof VertexRef) ? targets : undefined;
}

/** The label, if the step keeps only the vertex that has it. */
function labelOf(step: Step): ExpandStep['towards'] {
  if (step.kind === 'label')
    return step.mustAgree && step.slot !== undefined ? { label: step.label, slot: step.slot } : undefined;
  if (step.kind !== 'same' || step.negated) return undefined;
  const [left, [right, ...more]] = step.children;
  const isLabel = left.length === 0 && more.length === 0 && right?.kind === 'select' && right.sideEffects.length === 0;
  return isLabel && right.slot !== undefined ? { label: String(right.key), slot: right.slot } : undefined;
}

function mayUseIndex(step: Step): step is Extract<Step, { kind: 'has' }> {
  if (step.kind !== 'has') return false;
  return (step.filter.conditions ?? []).some(
    ({ test, negated }) => !negated && (test?.op === 'eq' || test?.op === 'within'),
  );
}

interface Test {
  readonly step: Step;
  /** The step of the plan that does nothing but this test. */
  readonly whole?: Step;
}

/** Every test that the far end of each edge must pass, however it was spelled. */
function farEndTests(plan: Plan, index: number, expand: ExpandStep): Test[] {
  const following = filtersAfter(plan, index);
  const direct = (steps: Plan) => steps.map((step) => ({ step, whole: step }));
  if (expand.to === 'vertex') return direct(following);
  const nested = following.flatMap((step): Test[] => {
    if (step.kind !== 'exists' || step.negated || step.children.length > 1) return [];
    const [child] = step.children;
    if (!leadsToFarEnd(expand, child[0]) || !child.every(isPure)) return [];
    return filtersAfter(child, 0).map((test) => ({ step: test, whole: child.length === 2 ? step : undefined }));
  });
  const next = index + following.length + 1;
  return leadsToFarEnd(expand, plan[next]) ? [...nested, ...direct(filtersAfter(plan, next))] : nested;
}

function pushAt(plan: Plan, index: number, mayLookUp: () => boolean): Plan | undefined {
  const expand = plan[index];
  if (mayUseIndex(expand) && expand.looksUp === undefined && mayLookUp())
    return plan.with(index, { ...expand, looksUp: 'forMany' });
  if (expand.kind !== 'expand') return undefined;
  const tests = farEndTests(plan, index, expand);
  for (const { step, whole } of tests) {
    const among = targetsOf(step);
    if (among !== undefined) return plan.with(index, { ...expand, among }).filter((other) => other !== whole);
  }
  // A label that is set after the read does not yet hold what the test will compare with.
  const setLater = (slot: number, test: Step) =>
    [...filtersAfter(plan, index), ...tests.map(({ step }) => step)].some(
      (other) => other !== test && other.kind === 'label' && other.slot === slot,
    );
  for (const { step } of tests) {
    const towards = labelOf(step);
    if (towards !== undefined && !setLater(towards.slot, step)) return plan.with(index, { ...expand, towards });
  }
  const filter = tests.map(({ step }) => step).find(mayUseIndex);
  if (filter === undefined || !mayLookUp()) return undefined;
  return plan
    .with(index, { ...expand, farEnd: filter.filter })
    .map((other) => (other === filter ? { ...filter, looksUp: 'always' } : other));
}

/** Turns a check for an edge to known vertices into point reads, so that its cost does not grow with the degree. */
export const pushFarEnd: TraversalRule = {
  name: 'push-far-end',
  apply: (plan) => rewriteEach(plan, (steps, index) => pushAt(steps, index, () => !writesGraph(plan))),
};
