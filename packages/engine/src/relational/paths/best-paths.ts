import type { Stage } from '../../runtime/stage.ts';
import type { DatumKey } from '../datum.ts';
import { outputRows } from '../rows.ts';
import { allPaths } from './all-paths.ts';
import { type Mark, type Marks, marksAt, SeenSet } from './seen-set.ts';
import type { PathGoal, PathStep } from './step.ts';
import { type Exits, type Navigator, type Origin, WALK_BYTES, type Walk } from './walk.ts';

/** Candidates are checked against the seen-set this many at a time. */
const ROUND_WALKS = 32_768;
/** Searches run side by side, as many as keep about this many paths between them. */
const GROUP_WALKS = 100_000;

interface Branch {
  readonly search: number;
  readonly walk: Walk;
  /** For more than one best path: a number for each of its prefixes, and the vertex or edge that ends that prefix. */
  readonly trace: readonly DatumKey[];
}

/** For an origin with targets, the costs of the best paths to each so far, and the cost that none need exceed. */
interface Progress {
  readonly costs: Map<DatumKey, number[]>;
  open: number;
  bound: number;
}

/**
 * Goes a hop at a time from every root, and drops a path once the paths that reached its vertex before it are sure to
 * give `count` better ones wherever it leads. Those have no more hops, so a bound on hops holds for them too.
 *
 * If a continuation crosses a better path, cutting out the loop leaves a better path still. Several better paths may be
 * cut down to the same one, though, so they count apart only if they differ before they can first be crossed.
 */
class Searches {
  admitted = 0;
  private readonly seen: SeenSet;
  private readonly goal: PathGoal;

  constructor(
    private readonly step: PathStep,
    private readonly stage: Stage,
    private readonly navigator: Navigator,
    private readonly progress: Map<Origin, Progress>,
  ) {
    this.seen = new SeenSet(step, stage);
    this.goal = step.goal as PathGoal;
  }

  async *run(roots: readonly Walk[]): AsyncIterable<Walk[]> {
    const { step, stage } = this;
    let frontier: Branch[] = [];
    let candidates = roots.map((walk, search): Branch => ({ search, walk, trace: [] }));
    const memory = stage.newAccount();
    const settle = (): Walk[] => {
      const before = frontier.length;
      const found = this.admit(candidates, frontier);
      candidates = [];
      memory.charge((frontier.length - before) * WALK_BYTES);
      return found;
    };
    try {
      // A root that is too short to be a result must not stand in the way of a path that comes back to its vertex.
      if (roots[0].hops < step.min) frontier = candidates.splice(0);
      else yield settle();
      while (frontier.length > 0 && frontier[0].walk.hops < step.max) {
        const leastStep = step.hop.weight === undefined ? 1 : 0;
        const level = frontier.filter(({ walk }) => this.isWithinBound(walk.origin, walk.cost + leastStep));
        const levelBytes = memory.heldBytes;
        frontier = [];
        for (let start = 0; start < level.length; start += outputRows(stage)) {
          const branches = level.slice(start, start + outputRows(stage));
          const exits = await this.navigator.exitsOf(branches.map(({ walk }) => walk));
          for (const [at, branch] of branches.entries()) {
            this.propose(branch, exits[at], candidates);
            if (candidates.length >= ROUND_WALKS) yield settle();
          }
        }
        yield settle();
        memory.release(levelBytes);
      }
    } finally {
      memory.release();
      this.seen.close();
    }
  }

  private propose({ search, walk, trace }: Branch, { rows, indexes }: Exits, candidates: Branch[]): void {
    const isSingle = this.goal.count === 1;
    for (let exit = 0; exit < indexes.length; exit++) {
      const index = indexes[exit];
      const marks = isSingle ? this.seen.recentMarks(search, rows.vertexIdentities[index]) : undefined;
      if (marks && this.beats(marks[marks.length - 1][0], walk.cost + (rows.weights?.[index] ?? 1))) continue;
      const longer = this.navigator.extend(walk, rows, index);
      if (longer !== undefined) candidates.push({ search, walk: longer, trace });
    }
  }

  /** Moves the candidates that are worth going on with to the frontier, and returns those that may be results. */
  private admit(candidates: Branch[], frontier: Branch[]): Walk[] {
    const { count } = this.goal;
    if (this.step.hop.weight !== undefined) candidates.sort((left, right) => left.walk.cost - right.walk.cost);
    const known: Marks = [];
    const lists = candidates.map(({ search, walk }) => marksAt(known, search, walk.vertexIdentity));
    this.seen.lookUp(known);
    const found: Walk[] = [];
    for (const [at, candidate] of candidates.entries()) {
      const { search, walk } = candidate;
      if (count === 1 && lists[at].some(([cost]) => this.beats(cost, walk.cost))) continue;
      const better = count === 1 ? [] : lists[at].filter(([cost]) => this.beats(cost, walk.cost));
      if (better.length >= count && this.countApart(better, walk) >= count) continue;
      if (!this.isWithinBound(walk.origin, walk.cost)) continue;
      this.admitted++;
      const isRoot = walk.hops === rootHopsOf(this.step);
      const trace =
        count === 1 || isRoot ? candidate.trace : [...candidate.trace, this.admitted, this.lastPartOf(walk)];
      const mark: Mark = [walk.cost, ...trace];
      lists[at].push(mark);
      this.seen.add(search, walk.vertexIdentity, mark);
      frontier.push(count === 1 ? candidate : { search, walk, trace });
      if (better.length >= count) continue;
      found.push(walk);
      this.noteArrival(walk);
    }
    return found;
  }

  private beats(cost: number, other: number): boolean {
    return this.goal.keepsTies ? cost < other : cost <= other;
  }

  /** What a continuation of the path may not repeat. */
  private lastPartOf(walk: Walk): DatumKey {
    return this.step.repeatsVertices ? walk.edgeIdentity : walk.vertexIdentity;
  }

  /** How many of the better paths stay distinct, wherever a continuation of `walk` crosses them. */
  private countApart(better: readonly Mark[], walk: Walk): number {
    const { repeatsVertices, directed } = this.step;
    const own = new Set<DatumKey>();
    for (let part: Walk | undefined = walk; part !== undefined; part = part.previous) own.add(this.lastPartOf(part));
    const wholes = new Set<DatumKey>();
    const cuts: [before: DatumKey, at: DatumKey][] = [];
    for (const mark of better) {
      let at = 1;
      while (at < mark.length && own.has(mark[at + 1])) at += 2;
      const before = at === 1 ? 0 : mark[at - 2];
      if (at === mark.length) wholes.add(before);
      else cuts.push([before, mark[at]]);
    }
    const apart = new Set(wholes);
    for (const [before, at] of cuts) {
      // An undirected edge can be crossed the other way, and is then cut out. So may a loop after a whole path.
      if (repeatsVertices && (!directed || wholes.has(before))) apart.add(before);
      else apart.add(at);
    }
    return apart.size;
  }

  private isWithinBound(origin: Origin, cost: number): boolean {
    const progress = this.progress.get(origin);
    return progress === undefined || progress.open > 0 || !this.beats(progress.bound, cost);
  }

  private noteArrival({ origin, node, cost }: Walk): void {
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
  const progress = new Map<Origin, Progress>();
  let groupSize = 8;
  for await (const roots of allPaths(starts, rootHopsOf(step), rootHopsOf(step), navigator, stage)) {
    for (let start = 0; start < roots.length; ) {
      const group = roots.slice(start, start + groupSize);
      const searches = new Searches(step, stage, navigator, progress);
      yield* searches.run(group);
      start += group.length;
      groupSize = Math.ceil(Math.min(4 * groupSize, (GROUP_WALKS * group.length) / (1 + searches.admitted)));
    }
  }
}
