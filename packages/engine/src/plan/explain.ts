import type { GraphReader } from '../graph.ts';
import { operatorOf } from './registry.ts';
import type { Plan, Step } from './step.ts';

export interface ExplainOptions {
  /** With it, steps that read say how they would. */
  readonly graph?: GraphReader;
  /** The query's batch size. With it, every step that is batched shows its size. */
  readonly batchSize?: number;
}

function batchNote(step: Step, options: ExplainOptions): string | undefined {
  const size = step.batchSize ?? (operatorOf(step).traits(step).batched ? options.batchSize : undefined);
  if (size === undefined) return undefined;
  const most = size === Number.POSITIVE_INFINITY ? 'unlimited' : size;
  const first = step.firstBatchSize ?? size;
  return first < size ? `batch ${first} to ${most}` : `batch ${most}`;
}

export function stepText(step: Step, options: ExplainOptions = {}): string {
  const operator = operatorOf(step);
  const notes = [options.graph && operator.access?.(step, options.graph), batchNote(step, options)].filter(Boolean);
  return notes.length === 0 ? operator.describe(step) : `${operator.describe(step)}  [${notes.join('; ')}]`;
}

function planLines(plan: Plan, options: ExplainOptions): string[] {
  if (plan.length === 0) return ['identity'];
  return plan.flatMap((step) => {
    const children: readonly Plan[] = step.children ?? [];
    const shown = children.every((child) => child.length === 0) ? [] : children;
    const nested = shown.flatMap((child) =>
      planLines(child, options).map((line, index) => (index === 0 ? `  - ${line}` : `    ${line}`)),
    );
    return [stepText(step, options), ...nested];
  });
}

/** A step on each line. Each child plan is indented under its step, and begins with a dash. */
export function planText(plan: Plan, options: ExplainOptions = {}): string {
  return planLines(plan, options).join('\n');
}
