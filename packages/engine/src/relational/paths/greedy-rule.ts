import type { DatumKey } from '../datum.ts';
import { type Branch, beats, isBeaten, type SearchRule } from './search.ts';
import type { Mark } from './seen-set.ts';
import type { PathGoal, PathStep } from './step.ts';
import type { Origin, Walk } from './walk.ts';

/** For an origin with targets, the costs of the best paths to each so far, and the cost that none need exceed. */
interface Progress {
  readonly costs: Map<DatumKey, number[]>;
  open: number;
  bound: number;
}

/**
 * Keeps the `count` best paths to each vertex, and stops once the targets have theirs. For one best path that is exact:
 * where a continuation crosses the better path, cutting out the loop leaves a path that is better still.
 */
export class GreedyRule implements SearchRule {
  readonly traces = false;
  private readonly progress = new Map<Origin, Progress>();

  constructor(
    private readonly step: PathStep,
    private readonly goal: PathGoal,
  ) {}

  boundOf(origin: Origin): number {
    return this.progress.size === 0 ? Infinity : (this.progress.get(origin)?.bound ?? Infinity);
  }

  allows({ walk }: Branch, cost: number): boolean {
    const bound = this.boundOf(walk.origin);
    return bound === Infinity || !beats(this.goal, bound, cost);
  }

  isOutdone(marks: readonly Mark[], { cost }: Walk): boolean {
    return isBeaten(this.step, this.goal, marks, cost);
  }

  arrived({ walk: { origin, node, cost } }: Branch): void {
    if (this.step.target === undefined || !this.step.uniqueKeys || !origin.rows.has(node)) return;
    const { count } = this.goal;
    const progress = this.progress.get(origin) ?? { costs: new Map(), open: origin.rows.size, bound: Infinity };
    this.progress.set(origin, progress);
    const costs: number[] = [...(progress.costs.get(node) ?? []), cost].sort((left, right) => left - right);
    if (costs.length === count) progress.open--;
    progress.costs.set(node, costs.slice(0, count));
    if (progress.open > 0) return;
    progress.bound = 0;
    for (const each of progress.costs.values()) progress.bound = Math.max(progress.bound, each[count - 1]);
  }
}
