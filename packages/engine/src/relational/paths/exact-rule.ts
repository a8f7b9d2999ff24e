import type { MemoryAccount } from '../../runtime/memory.ts';
import type { Query } from '../../runtime/query.ts';
import type { DatumKey } from '../datum.ts';
import type { GreedyRule } from './greedy-rule.ts';
import { type Branch, beats, lastPartOf, type SearchRule } from './search.ts';
import type { Mark } from './seen-set.ts';
import type { PathGoal, PathStep } from './step.ts';
import { type Exits, WALK_BYTES, type Walk } from './walk.ts';

/*
 * For several best paths the greedy rule is not exact: the second best path to a vertex may begin with the third best to
 * another, if it crosses the first two later. What it finds are real paths, though, so their costs bound those of the
 * best. A second search, by a rule that is exact but would alone keep far too many, looks only below these bounds.
 */

const VERTEX_BYTES = 256;
const EDGE_BYTES = 32;
/** Sums of fractions differ in their last digits with the order of adding. */
const ROUNDING = 1e-9;

interface Surveyed {
  readonly found: Walk[];
  exits: Exits | undefined;
  readonly entries: { readonly from: Surveyed; readonly weight: number }[];
  /** The cost of the last of the best paths that were found to it. */
  worst: number;
  /** The cost beyond which a path to it can better nothing, there or further on. */
  bound: number;
}

/** Watches a greedy search, and works out the bounds. */
export class Survey implements SearchRule {
  readonly traces = false;
  readonly allows: SearchRule['allows'];
  readonly isOutdone: SearchRule['isOutdone'];
  private readonly searches: Map<DatumKey, Surveyed>[];

  constructor(
    private readonly step: PathStep,
    private readonly greedy: GreedyRule,
    private readonly roots: readonly Walk[],
    private readonly memory: MemoryAccount,
  ) {
    this.allows = greedy.allows.bind(greedy);
    this.isOutdone = greedy.isOutdone.bind(greedy);
    this.searches = roots.map(() => new Map());
  }

  arrived(branch: Branch): void {
    this.greedy.arrived(branch);
    if (this.step.target !== undefined && !branch.walk.origin.rows.has(branch.walk.node)) return;
    this.memory.charge(WALK_BYTES);
    this.surveyed(branch).found.push(branch.walk);
  }

  left(branch: Branch, exits: Exits): void {
    const vertex = this.surveyed(branch);
    if (vertex.exits === undefined) this.memory.charge(exits.indexes.length * EDGE_BYTES);
    vertex.exits = exits;
  }

  at(search: number, vertex: DatumKey): Surveyed | undefined {
    return this.searches[search].get(vertex);
  }

  /** Returns the paths that tie with the last of the best, for which the second search need not look. */
  async finish(query: Query): Promise<Walk[]> {
    const { step } = this;
    const { count, keepsTies } = step.goal as PathGoal;
    const ties: Walk[] = [];
    for (const [search, vertices] of this.searches.entries()) {
      const root = this.roots[search];
      const enough = this.greedy.boundOf(root.origin);
      for (const vertex of vertices.values()) {
        const found = vertex.found.sort((left, right) => left.cost - right.cost).slice(0, count);
        if (found.length > 0) vertex.worst = Math.min(enough, found[count - 1]?.cost ?? Infinity);
        vertex.bound = vertex.worst;
        if (!keepsTies) for (const walk of found) if (walk.cost === vertex.worst) ties.push(walk);
        const { rows, indexes = [] } = vertex.exits ?? {};
        for (const index of indexes) {
          const to = rows?.vertexIdentities[index];
          if (to !== root.vertexIdentity || step.repeatsVertices)
            vertices.get(to)?.entries.push({ from: vertex, weight: rows?.weights?.[index] ?? 1 });
        }
      }
      await spreadBounds([...vertices.values()], query);
    }
    return ties;
  }

  private surveyed({ search, walk }: Branch): Surveyed {
    let vertex = this.at(search, walk.vertexIdentity);
    if (vertex === undefined) {
      this.memory.charge(VERTEX_BYTES);
      vertex = { found: [], exits: undefined, entries: [], worst: -Infinity, bound: -Infinity };
      this.searches[search].set(walk.vertexIdentity, vertex);
    }
    return vertex;
  }
}

/** Raises each vertex's bound to what the vertices after it allow. */
async function spreadBounds(vertices: readonly Surveyed[], query: Query): Promise<void> {
  for (let raised = new Set(vertices.toReversed()); raised.size > 0; ) {
    const round = raised;
    raised = new Set();
    for (const { bound, entries } of round) {
      for (const { from, weight } of entries) {
        if (!(bound - weight > from.bound)) continue;
        from.bound = bound - weight;
        raised.add(from);
      }
    }
    await query.breathe();
  }
}

/**
 * Drops a path only when `count` better ones are sure to stay better and distinct wherever it leads. Several may be cut
 * down to one by a continuation that crosses them, so they count apart only if they differ before it first could.
 */
export class ExactRule implements SearchRule {
  readonly traces = true;

  constructor(
    private readonly step: PathStep,
    private readonly goal: PathGoal,
    private readonly survey: Survey,
  ) {}

  allows({ search }: Branch, cost: number, vertex?: DatumKey): boolean {
    if (vertex === undefined) return true;
    const bound = this.survey.at(search, vertex)?.bound ?? -Infinity;
    const isExact = Number.isInteger(cost) && Number.isInteger(bound);
    return bound === Infinity || !beats(this.goal, isExact ? bound : bound * (1 + ROUNDING), cost);
  }

  /** Whether it is wanted besides the survey's ties. */
  isResult({ search, walk }: Branch): boolean {
    const worst = this.survey.at(search, walk.vertexIdentity)?.worst ?? -Infinity;
    return worst === Infinity || !beats(this.goal, worst, walk.cost);
  }

  isOutdone(marks: readonly Mark[], walk: Walk): boolean {
    const { repeatsVertices, directed } = this.step;
    const apart: DatumKey[] = [];
    for (const mark of marks.length < this.goal.count ? [] : marks) {
      if (!beats(this.goal, mark[0], walk.cost)) continue;
      let at = 1;
      while (at < mark.length && this.passes(walk, mark[at + 1])) at += 2;
      const isWhole = at === mark.length;
      // Among trails, a whole one may be what is left of another that went on in a loop.
      if (isWhole && repeatsVertices && directed) continue;
      // An undirected edge can be crossed the other way, and is then cut out itself.
      const prefix = isWhole || (repeatsVertices && !directed) ? (at === 1 ? 0 : mark[at - 2]) : mark[at];
      if (!apart.includes(prefix) && apart.push(prefix) === this.goal.count) return true;
    }
    return false;
  }

  private passes(walk: Walk, vertexOrEdge: DatumKey): boolean {
    let part: Walk | undefined = walk;
    while (part !== undefined && lastPartOf(this.step, part) !== vertexOrEdge) part = part.previous;
    return part !== undefined;
  }
}
