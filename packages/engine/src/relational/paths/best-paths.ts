import type { Stage } from '../../runtime/stage.ts';
import { allPaths } from './all-paths.ts';
import { ExactRule, Survey } from './exact-rule.ts';
import { GreedyRule } from './greedy-rule.ts';
import { Searches } from './search.ts';
import type { PathGoal, PathStep } from './step.ts';
import type { Navigator, Walk } from './walk.ts';

/** Searches run side by side, as many as keep about this many paths between them. */
const GROUP_WALKS = 50_000;

/**
 * A path that is too short cannot stand in for a longer one, so every prefix below the minimum is the root of a search
 * of its own. An undirected trail needs one more hop, or it could not come back to its start but by the same edge.
 */
function rootHopsOf({ min, repeatsVertices, directed }: PathStep): number {
  return repeatsVertices && !directed ? min : Math.max(0, min - 1);
}

/** At least the paths that the step's goal asks for. */
export async function* bestPaths(
  starts: Walk[],
  step: PathStep,
  navigator: Navigator,
  stage: Stage,
): AsyncIterable<Walk[]> {
  const goal = step.goal as PathGoal;
  const greedy = new GreedyRule(step, goal);
  let groupSize = goal.count === 1 ? 8 : 1;
  async function* searchFrom(roots: readonly Walk[]): AsyncIterable<Walk[]> {
    const memory = stage.newAccount();
    const survey = goal.count === 1 ? undefined : new Survey(step, greedy, roots, memory);
    const searches = new Searches(step, stage, navigator, survey ?? greedy);
    try {
      for await (const found of searches.run(roots)) if (survey === undefined) yield found.map(({ walk }) => walk);
      groupSize = Math.ceil(Math.min(4 * groupSize, (GROUP_WALKS * roots.length) / (1 + searches.admitted)));
      if (survey === undefined) return;
      const ties = await survey.finish(stage.query);
      const exact = new ExactRule(step, goal, survey);
      for await (const found of new Searches(step, stage, navigator, exact).run(roots)) {
        yield found.filter((branch) => exact.isResult(branch)).map(({ walk }) => walk);
      }
      yield ties;
    } finally {
      memory.release();
    }
  }
  for await (const roots of allPaths(starts, rootHopsOf(step), rootHopsOf(step), navigator, stage)) {
    for (let start = 0; start < roots.length; ) {
      const group = roots.slice(start, start + groupSize);
      start += group.length;
      yield* searchFrom(group);
    }
  }
}
