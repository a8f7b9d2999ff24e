import type { Stage } from '../../runtime/stage.ts';
import type { DatumKey } from '../datum.ts';
import { outputRows } from '../rows.ts';
import { type Mark, type Marks, marksAt, SeenSet } from './seen-set.ts';
import type { PathGoal, PathStep } from './step.ts';
import { type Exits, type Navigator, WALK_BYTES, type Walk } from './walk.ts';

/** Candidates are checked against the seen-set this many at a time. */
const ROUND_WALKS = 32_768;

/** A path in one of several searches that run side by side. */
export interface Branch {
  readonly search: number;
  readonly walk: Walk;
  /** Where the rule wants it: a number for each of its prefixes, and the vertex or edge that ends that prefix. */
  readonly trace: readonly DatumKey[];
}

/** What decides which paths a search goes on with. */
export interface SearchRule {
  readonly traces: boolean;
  /** Whether a path that reaches this vertex at this cost may still matter. Without a vertex, any that it leads to. */
  allows(branch: Branch, cost: number, vertex?: DatumKey): boolean;
  /** Whether the paths that reached its vertex before it make it needless. */
  isOutdone(marks: readonly Mark[], walk: Walk): boolean;
  /** Called for each path that fewer than `count` beat so far. */
  arrived?(branch: Branch): void;
  left?(branch: Branch, exits: Exits): void;
}

export function beats({ keepsTies }: PathGoal, cost: number, other: number): boolean {
  return keepsTies ? cost < other : cost <= other;
}

/** Whether as many paths as the goal wants are better than one of this cost. */
export function isBeaten({ hop }: PathStep, goal: PathGoal, marks: readonly Mark[], cost: number): boolean {
  const { count } = goal;
  // Without weights, paths arrive in order of cost.
  if (hop.weight === undefined) return marks.length >= count && beats(goal, marks[count - 1][0], cost);
  let better = 0;
  for (let at = marks.length - 1; at + better + 1 >= count && better < count; at--)
    if (beats(goal, marks[at][0], cost)) better++;
  return better === count;
}

/** What a continuation of the path may not repeat. */
export function lastPartOf({ repeatsVertices }: PathStep, walk: Walk): DatumKey {
  return repeatsVertices ? walk.edgeIdentity : walk.vertexIdentity;
}

/**
 * Goes a hop at a time from every root. The paths that reached a vertex earlier have no more hops than one that reaches
 * it now, so whatever bound on hops the later one meets, they meet too.
 */
export class Searches {
  admitted = 0;
  private readonly seen: SeenSet;
  private readonly goal: PathGoal;

  constructor(
    private readonly step: PathStep,
    private readonly stage: Stage,
    private readonly navigator: Navigator,
    private readonly rule: SearchRule,
  ) {
    this.seen = new SeenSet(step, stage);
    this.goal = step.goal as PathGoal;
  }

  /** Yields the paths that may be among the best to their vertices. The roots are all of one length. */
  async *run(roots: readonly Walk[]): AsyncIterable<Branch[]> {
    const { step, stage, rule } = this;
    let frontier: Branch[] = [];
    let candidates = roots.map((walk, search): Branch => ({ search, walk, trace: [] }));
    const memory = stage.newAccount();
    const settle = (traces = rule.traces): Branch[] => {
      const before = frontier.length;
      const found = this.admit(candidates, frontier, traces);
      candidates = [];
      memory.charge((frontier.length - before) * WALK_BYTES);
      return found;
    };
    try {
      // A root that is too short to be a result must not stand in the way of a path that comes back to its vertex.
      if (roots[0].hops < step.min) frontier = candidates.splice(0);
      else yield settle(false);
      const leastStep = step.hop.weight === undefined ? 1 : 0;
      while (frontier.length > 0 && frontier[0].walk.hops < step.max) {
        const level = frontier.filter((branch) => rule.allows(branch, branch.walk.cost + leastStep));
        const levelBytes = memory.heldBytes;
        frontier = [];
        for (let start = 0; start < level.length; start += outputRows(stage)) {
          const branches = level.slice(start, start + outputRows(stage));
          const exits = await this.navigator.exitsOf(branches.map(({ walk }) => walk));
          for (const [at, branch] of branches.entries()) {
            this.propose(branch, exits[at], candidates);
            if (candidates.length < ROUND_WALKS) continue;
            yield settle();
            await stage.query.breathe();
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

  private propose(branch: Branch, exits: Exits, candidates: Branch[]): void {
    const { search, walk, trace } = branch;
    const { rows, indexes } = exits;
    const { rule, goal } = this;
    rule.left?.(branch, exits);
    for (let exit = 0; exit < indexes.length; exit++) {
      const index = indexes[exit];
      const cost = walk.cost + (rows.weights?.[index] ?? 1);
      const marks = this.seen.recentMarks(search, rows.vertexIdentities[index]);
      if (!rule.traces && marks && isBeaten(this.step, goal, marks, cost)) continue;
      if (!rule.allows(branch, cost, rows.vertexIdentities[index])) continue;
      const longer = this.navigator.extend(walk, rows, index);
      if (longer === undefined || (rule.traces && marks && rule.isOutdone(marks, longer))) continue;
      candidates.push({ search, walk: longer, trace });
    }
  }

  /** Moves the candidates that are worth going on with to the frontier, and returns those that may be results. */
  private admit(candidates: Branch[], frontier: Branch[], traces: boolean): Branch[] {
    const { rule, goal, step } = this;
    if (step.hop.weight !== undefined) candidates.sort((left, right) => left.walk.cost - right.walk.cost);
    const known: Marks = [];
    const lists = candidates.map(({ search, walk }) => marksAt(known, search, walk.vertexIdentity));
    this.seen.lookUp(known);
    const found: Branch[] = [];
    for (const [at, candidate] of candidates.entries()) {
      const { search, walk } = candidate;
      if (rule.isOutdone(lists[at], walk) || !rule.allows(candidate, walk.cost)) continue;
      const isAmongBest = !rule.traces || !isBeaten(step, goal, lists[at], walk.cost);
      this.admitted++;
      const branch = traces
        ? { search, walk, trace: [...candidate.trace, this.admitted, lastPartOf(step, walk)] }
        : candidate;
      const mark: Mark = [walk.cost, ...branch.trace];
      lists[at].push(mark);
      this.seen.add(search, walk.vertexIdentity, mark);
      frontier.push(branch);
      if (!isAmongBest) continue;
      found.push(branch);
      rule.arrived?.(branch);
    }
    return found;
  }
}
