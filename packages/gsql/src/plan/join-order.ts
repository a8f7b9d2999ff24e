import { ShardwalkError } from '@shardwalk/core';
import type { JoinAlgorithm } from '@shardwalk/engine';
import type { Block, Expr, JoinHint } from '../bound/tree.ts';
import { located } from '../errors.ts';
import type { Equality } from './access/access.ts';
import { PathAccess } from './access/paths.ts';
import type { Candidate } from './candidate.ts';
import { filtered } from './evaluate.ts';
import { broadcastKey, hashJoined } from './hash-join.ts';
import { JoinGraph, type Member, type Subset } from './join-graph.ts';
import type { Planner } from './planner.ts';

export interface BlockOptions {
  /** How many rows later steps take. */
  readonly enough?: number;
  /** How many times the enclosing plan runs it, at least. */
  readonly runs?: number;
  /** Every relation must be looked up from the input, by one of these indexes if there are any. */
  readonly lookUpWith?: readonly string[];
}

interface Entry extends Subset {
  readonly plan: Candidate;
  readonly brokenHints: readonly JoinHint[];
  /** Set when it is one member. */
  readonly member?: Member;
}

const MAX_RELATIONS = 128;
const MAX_PREDICATES = 6000;
const BATCH_ROWS = 2500;
/** Up to this many members, joins of joins are tried too. */
const MOST_BUSHY_MEMBERS = 11;
/** A cross product this small may come before the joins that connect its sides. */
const SMALL_PRODUCT = 16;

/**
 * Finds the cheapest joins by dynamic programming over connected subsets, of which it keeps the most promising of each
 * size. Following a hint comes before any cost.
 */
class JoinSearch {
  private readonly usesCosts: boolean;
  private readonly runs: number;
  /** The share of the rows that will be pulled. */
  private readonly share: number;
  private readonly alone: readonly (Subset & { member: Member; entry: Entry | undefined })[];

  constructor(
    private readonly planner: Planner,
    private readonly graph: JoinGraph,
    input: Candidate,
    private readonly options: BlockOptions,
  ) {
    this.usesCosts = planner.settings.get('compiler.cbo');
    this.runs = Math.max(options.runs ?? 1, Math.ceil(input.rows / BATCH_ROWS));
    this.alone = graph.members.map((member) => {
      const subset = { members: member.bit, slots: new Set(member.provides), member };
      const { scan } = member.access;
      const plan = scan && filtered(planner, scan, graph.newlyTestable(subset.slots));
      const isAllowed = options.lookUpWith === undefined || member.relation === undefined;
      return { ...subset, entry: plan && isAllowed ? { ...subset, plan, brokenHints: [] } : undefined };
    });
    const all = { members: -1n, slots: new Set(graph.members.flatMap(({ provides }) => provides)) };
    this.share = Math.min(1, (options.enough ?? Infinity) / graph.rowsOf(all)) || 1;
  }

  best(): Entry | undefined {
    return (this.usesCosts ? this.byCost() : undefined) ?? this.inWrittenOrder();
  }

  private byCost(): Entry | undefined {
    const count = this.alone.length;
    const width = count <= MOST_BUSHY_MEMBERS ? 40 : count <= 24 ? 8 : 2;
    const levels: Entry[][] = [[], this.alone.flatMap(({ entry }) => entry ?? [])];
    for (let size = 2; size <= count; size++) {
      const best = new Map<bigint, Entry>();
      const consider = (entry: Entry): void => {
        const rival = best.get(entry.members);
        if (rival === undefined || this.compare(entry, rival) < 0) best.set(entry.members, entry);
      };
      for (const left of levels[size - 1]) {
        const rest = this.alone.filter(({ members }) => (members & left.members) === 0n);
        const connected = rest.flatMap((right) => this.joins(left, right, false));
        const hasNeighbour = connected.some(({ members }) =>
          rest.some((right) => members & right.members && this.isConnected(left, right)),
        );
        (hasNeighbour ? connected : rest.flatMap((right) => this.joins(left, right, true))).forEach(consider);
      }
      for (let part = 2; 2 * part <= size && count <= MOST_BUSHY_MEMBERS; part++) {
        for (const left of levels[size - part]) {
          for (const right of levels[part]) {
            if ((left.members & right.members) === 0n)
              this.joins(left, { ...right, entry: right }, false).forEach(consider);
          }
        }
      }
      levels.push([...best.values()].sort((left, right) => this.compare(left, right)).slice(0, width));
    }
    return levels[count][0];
  }

  /** Each relation joins those before it, as soon as it can and is connected to them. */
  private inWrittenOrder(): Entry | undefined {
    let current = this.alone.find(({ entry }) => entry)?.entry;
    for (let size = 1; size < this.alone.length && current !== undefined; size++) {
      const left: Entry = current;
      const rest = this.alone.filter(({ members }) => (members & left.members) === 0n);
      current = undefined;
      for (const right of [...rest.filter((each) => this.isConnected(left, each)), ...rest]) {
        // A left join must come before any relation that shares the variables which it may leave MISSING.
        const waits = rest.some(
          ({ member, slots }) =>
            member !== right.member &&
            member.relation?.kind === 'optional' &&
            right.member.provides.some((slot) => slots.has(slot)),
        );
        if (!waits) current ??= this.joins(left, right, true).sort((one, other) => this.compare(one, other))[0];
      }
    }
    return current;
  }

  private compare(left: Entry, right: Entry): number {
    const score = ({ plan }: Entry): number => plan.startup + (plan.cost - plan.startup) * this.share;
    return weightOf(left.brokenHints) - weightOf(right.brokenHints) || score(left) - score(right);
  }

  private isConnected(left: Subset, right: Subset & { member?: Member }): boolean {
    return (
      right.member?.needs.some((slot) => left.slots.has(slot)) ||
      this.graph.equalities(left.slots, right.slots).length > 0
    );
  }

  private joins(
    left: Entry,
    right: Subset & { member?: Member; entry: Entry | undefined },
    mayCross: boolean,
  ): Entry[] {
    const { planner, graph } = this;
    const { member, entry } = right;
    const equalities = graph.equalities(left.slots, right.slots);
    const isLateral = member !== undefined && member.access.scan === undefined;
    const isTiny =
      member !== undefined && left.member !== undefined && left.plan.rows * member.access.rows <= SMALL_PRODUCT;
    if (equalities.length === 0 && !isLateral && !mayCross && !isTiny) return [];
    planner.spend(1 + graph.predicateCount / 16);
    const joined = { members: left.members | right.members, slots: new Set([...left.slots, ...right.slots]) };
    const rows = graph.rowsOf(joined);
    const hints = graph.hintsOn(left, right, equalities);
    const entries: Entry[] = [];
    const add = (plan: Candidate, broken: readonly JoinHint[], before: readonly JoinHint[] = []): void => {
      entries.push({ ...joined, plan: { ...plan, rows }, brokenHints: [...left.brokenHints, ...before, ...broken] });
    };
    const brokenBy = (algorithm: JoinAlgorithm): JoinHint[] =>
      hints.flatMap(([hint]) => (hint.algorithm === algorithm ? [] : [hint]));
    const isHinted = (algorithm: JoinAlgorithm): boolean => brokenBy(algorithm).length < hints.length;
    const unfiltered = (pending: Iterable<Expr>): number => rows / (planner.estimates.ofAll([...pending]) || 1);

    const probe = (from: Entry, { access, needs }: Member, pairs: readonly Equality[]): void => {
      if (!needs.every((slot) => from.slots.has(slot))) return;
      const pending = new Set(graph.newlyTestable(joined.slots, from.slots));
      const indexes = this.options.lookUpWith ?? hints.flatMap(([hint]) => hint.indexes);
      const plan = access.probe({ left: from.plan, equalities: pairs, pending, rows: unfiltered(pending), indexes });
      if (plan === undefined) return;
      // A search starts from its first vertex without any join.
      const start = access instanceof PathAccess ? access.startSlot(from.plan) : undefined;
      const broken = brokenBy('index').filter(
        (hint) => !hints.some(([own, slot]) => own === hint && slot !== undefined && slot === start),
      );
      add(filtered(planner, plan, [...pending]), broken);
    };
    const flipped = equalities.map((equality) => ({ ...equality, own: equality.other, other: equality.own }));
    const mayProbe = this.usesCosts || isLateral || isHinted('index') || entry === undefined;
    if (member !== undefined && mayProbe) probe(left, member, equalities);
    if (entry === undefined) return entries;
    if (!this.usesCosts && mayProbe && entries.length === 0 && left.member !== undefined)
      probe(entry, left.member, flipped);

    const residual = graph
      .newlyTestable(joined.slots, left.slots, right.slots)
      .filter((each) => !equalities.some(({ predicate }) => predicate === each));
    const hash = (probed: Entry, built: Entry, pairs: readonly Equality[], broadcasts: boolean): void => {
      const join = {
        probe: probed.plan,
        build: built.plan,
        equalities: pairs,
        rows: unfiltered(residual),
        broadcasts,
        runs: this.runs,
      };
      add(
        filtered(planner, hashJoined(planner, join), residual),
        brokenBy(broadcasts ? 'broadcast' : 'hash'),
        entry.brokenHints,
      );
    };
    const sides = [[left, entry, equalities] as const, [entry, left, flipped] as const];
    for (const [probed, built, pairs] of this.usesCosts ? sides : sides.slice(0, 1)) hash(probed, built, pairs, false);
    if (equalities.length === 0 || !(this.usesCosts || isHinted('broadcast'))) return entries;
    const sending = sides.filter(([probed, , pairs]) => broadcastKey(probed.plan, pairs) !== undefined);
    const chosen =
      sending.length === 0 && isHinted('broadcast') ? sides.slice(0, 1) : sending.slice(0, this.usesCosts ? 2 : 1);
    for (const [probed, built, pairs] of chosen) hash(probed, built, pairs, true);
    return entries;
  }
}

/** A written hint outweighs all those that a setting gave. */
function weightOf(hints: readonly JoinHint[]): number {
  return hints.reduce((weight, { at }) => weight + (at === undefined ? 1 : 1000), 0);
}

/** Undefined only if `lookUpWith` cannot be met. */
export function searchBlock(
  planner: Planner,
  block: Block,
  input: Candidate,
  options: BlockOptions,
): Candidate | undefined {
  planner.spend(10 + block.predicates.length);
  if (block.relations.length > MAX_RELATIONS || block.predicates.length > MAX_PREDICATES) {
    throw new ShardwalkError(
      'LIMIT',
      `A query block may join ${MAX_RELATIONS} terms on ${MAX_PREDICATES} conditions at most`,
    );
  }
  for (const [slot, value] of block.lets) planner.lets.set(slot, value);
  if (block.relations.length === 0) return filtered(planner, input, block.predicates);
  const graph = new JoinGraph(planner, block, input);
  const best = new JoinSearch(planner, graph, input, options).best();
  if (best === undefined) return undefined;
  const plan = filtered(planner, best.plan, graph.late);
  if (best.brokenHints.length === 0) return plan;
  const build: Candidate['build'] = (need) => {
    for (const { at, algorithm } of best.brokenHints) {
      const reason =
        algorithm === 'index'
          ? 'no index fits, or another hint is on the same join'
          : 'another hint is on the same join';
      if (at !== undefined) planner.binder.environment.warn(located(`A hint could not be followed: ${reason}`, at));
    }
    return plan.build(need);
  };
  return { ...plan, build };
}

export function planBlock(planner: Planner, block: Block, input: Candidate, options: BlockOptions = {}): Candidate {
  const plan = searchBlock(planner, block, input, options);
  if (plan === undefined) throw new ShardwalkError('INTERNAL', 'No order of the joins satisfies their dependencies');
  return plan;
}
