import type { Settings } from '@shardwalk/core';
import { isPure, isSideEffect } from '../plan/effects.ts';
import { traitsOf } from '../plan/registry.ts';
import { type Rule, someStep } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';

export interface RuleContext {
  readonly settings: Settings;
  /** Whether equal rows may be merged unasked. Not so where merging joins sacks or drops bulks. */
  readonly mayMerge: boolean;
  newSlot(): number;
}

export type TraversalRule = Rule<RuleContext>;

export function needsPath(plan: Plan): boolean {
  return someStep(plan, (step) => traitsOf(step).needsPath === true);
}

export function writesGraph(plan: Plan): boolean {
  return someStep(plan, (step) => traitsOf(step).writes?.some((resource) => !isSideEffect(resource)) === true);
}

/** Whether a filter that follows this step could as well come before it. */
export function commutesWithFilters(step: Step): boolean {
  return step.kind === 'label' || (step.kind !== 'assign' && traitsOf(step).shape === 'filter' && isPure(step));
}
