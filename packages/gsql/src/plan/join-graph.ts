import type { Slot } from '@shardwalk/engine';
import { slotExpr } from '../bound/build.ts';
import type { Block, Expr, JoinHint, Relation } from '../bound/tree.ts';
import {
  isVolatile,
  neededBy,
  nestedRelations,
  outerSlotsOfQuery,
  providedBy,
  slotsOf,
  somePart,
  throughLets,
} from '../bound/walk.ts';
import type { Access, Equality } from './access/access.ts';
import { DatasetAccess } from './access/dataset.ts';
import { DerivedAccess, nestedAccess, unnestAccess } from './access/nested.ts';
import { PathAccess } from './access/paths.ts';
import { EdgeAccess, VertexAccess } from './access/stored.ts';
import type { Candidate } from './candidate.ts';
import { filtered } from './evaluate.ts';
import type { Planner } from './planner.ts';

/** A relation of the block, or the rows of the enclosing plan. */
export interface Member {
  readonly bit: bigint;
  readonly relation: Relation | undefined;
  readonly access: Access;
  readonly provides: readonly Slot[];
  readonly needs: readonly Slot[];
}

/** A predicate that no single member tests, with the slots that it needs. */
interface JoinPredicate {
  readonly expr: Expr;
  readonly slots: readonly Slot[];
  readonly selectivity: number;
  /** For an equality, the slots of each operand. */
  readonly sides: readonly (readonly Slot[])[] | undefined;
}

/** Some members, joined. */
export interface Subset {
  readonly members: bigint;
  readonly slots: ReadonlySet<Slot>;
}

function hasAll(slots: ReadonlySet<Slot>, wanted: readonly Slot[]): boolean {
  for (const slot of wanted) if (!slots.has(slot)) return false;
  return true;
}

function isEdge(relation: Relation | undefined): boolean {
  return (
    relation?.kind === 'edges' ||
    relation?.kind === 'path' ||
    (relation?.kind === 'derived' && relation.element === 'edge')
  );
}

/** It reads storage for each row, or gives each row a value of its own, so it waits until the joins are done. */
function isLate(expr: Expr, lets: Block['lets'], followed = new Set<Slot>()): boolean {
  const readsStorage = (part: Expr): boolean =>
    part.kind === 'subquery' &&
    outerSlotsOfQuery(part.query).size > 0 &&
    nestedRelations(part.query.block).some(({ kind }) => kind !== 'unnest');
  const unseen = [...slotsOf(expr)].filter((slot) => lets.has(slot) && followed.size < followed.add(slot).size);
  return (
    isVolatile(expr) ||
    somePart(expr, readsStorage) ||
    unseen.some((slot) => isLate(lets.get(slot) as Expr, lets, followed))
  );
}

function accessTo(planner: Planner, relation: Relation, predicates: readonly Expr[]): Access {
  switch (relation.kind) {
    case 'dataset':
      return new DatasetAccess(planner, relation, predicates);
    case 'vertices':
      return new VertexAccess(planner, relation, predicates);
    case 'edges':
      return new EdgeAccess(planner, relation, predicates);
    case 'derived':
      return new DerivedAccess(planner, relation, predicates);
    case 'path':
      return new PathAccess(planner, relation, predicates);
    case 'unnest':
      return unnestAccess(planner, relation, predicates);
    default:
      return nestedAccess(planner, relation, predicates);
  }
}

/** The members of a block and what connects them. */
export class JoinGraph {
  readonly members: Member[] = [];
  readonly late: Expr[] = [];
  private readonly predicates: JoinPredicate[] = [];
  /** For each slot that several members provide, those members. */
  private readonly shared = new Map<Slot, Member[]>();

  constructor(
    planner: Planner,
    private readonly block: Block,
    input: Candidate,
  ) {
    const owned = new Map<Relation | Candidate, Expr[]>();
    const joining: Expr[] = [];
    const owners = block.relations.toSorted((left, right) => Number(isEdge(left)) - Number(isEdge(right)));
    const ownSlots = owners.map((relation) => new Set(providedBy(relation)));
    for (const predicate of block.predicates) {
      const slots = [...slotsOf(predicate)];
      // A test on two vertices of the stored graph belongs to no edge that happens to lie between them.
      const fits = (relation: Relation, index: number): boolean =>
        hasAll(ownSlots[index], slots) && (relation.kind !== 'edges' || slots.includes(relation.slot));
      const owner = input.anchored && hasAll(input.provides, slots) ? input : owners.find(fits);
      if (isLate(predicate, block.lets) || (slots.length === 0 && owner === undefined)) this.late.push(predicate);
      else if (owner === undefined) joining.push(predicate);
      else owned.set(owner, [...(owned.get(owner) ?? []), predicate]);
    }
    if (input.anchored) {
      const scan = filtered(planner, input, owned.get(input) ?? []);
      this.add(
        undefined,
        { rows: scan.rows, distinct: () => 1, scan, probe: () => undefined },
        [...input.provides],
        [],
      );
    }
    for (const relation of block.relations) {
      if (!owned.has(relation) && this.isImplied(relation)) continue;
      const access = accessTo(planner, relation, owned.get(relation) ?? []);
      const endRows = access instanceof PathAccess ? access.endRows : [];
      if (access instanceof PathAccess) joining.push(...access.endRowTests());
      const needs = relation.kind === 'path' ? [] : this.baseSlots(neededBy(relation));
      this.add(relation, access, [...new Set(providedBy(relation)), ...endRows], needs);
    }
    for (const expr of joining) {
      const sides =
        expr.kind === 'call' && expr.name === '='
          ? expr.operands.map((each) => this.baseSlots(slotsOf(each)))
          : undefined;
      const slots = this.baseSlots(slotsOf(expr));
      if (slots.length === 0) this.late.push(expr);
      else this.predicates.push({ expr, slots, selectivity: planner.estimates.selectivity(expr), sides });
    }
    for (const [slot, members] of this.shared) if (members.length === 1) this.shared.delete(slot);
  }

  get predicateCount(): number {
    return this.predicates.length;
  }

  /** The estimate depends only on which members are joined, so that all the ways to join them are compared fairly. */
  rowsOf({ members, slots }: Subset): number {
    let rows = 1;
    for (const { bit, access } of this.members) if (members & bit) rows *= access.rows;
    for (const [slot, providers] of this.shared) {
      const present = providers.filter(({ bit }) => members & bit).map(({ access }) => access);
      if (present.length < 2) continue;
      const counts = present.map((access) => access.distinct(slot)).sort((left, right) => left - right);
      for (const count of counts.slice(1)) rows /= count;
      for (const skew of present.flatMap((access) => access.skew ?? []).slice(1)) rows *= skew;
    }
    for (const predicate of this.predicates) if (hasAll(slots, predicate.slots)) rows *= predicate.selectivity;
    return Math.min(rows, 1e30);
  }

  /** The predicates that can be tested on `joined`, and could not on any of the parts. */
  newlyTestable(joined: ReadonlySet<Slot>, ...parts: readonly ReadonlySet<Slot>[]): Expr[] {
    return this.predicates
      .filter(({ slots }) => hasAll(joined, slots) && !parts.some((part) => hasAll(part, slots)))
      .map(({ expr }) => expr);
  }

  equalities(other: ReadonlySet<Slot>, own: ReadonlySet<Slot>): Equality[] {
    const found: Equality[] = [];
    for (const [slot, providers] of this.shared) {
      if (!own.has(slot) || !other.has(slot)) continue;
      const domain = Math.max(...providers.map(({ access }) => access.distinct(slot)));
      found.push({ own: slotExpr(slot), other: slotExpr(slot), domain });
    }
    for (const { expr, sides, slots, selectivity } of this.predicates) {
      if (sides === undefined || expr.kind !== 'call' || hasAll(own, slots) || hasAll(other, slots)) continue;
      const side = [0, 1].find((index) => hasAll(own, sides[index]) && hasAll(other, sides[1 - index]));
      if (side !== undefined)
        found.push({
          own: expr.operands[side],
          other: expr.operands[1 - side],
          predicate: expr,
          domain: 1 / selectivity,
        });
    }
    return found;
  }

  /** The hints on the join of two subsets, each with the slot of its vertex if it has one. */
  hintsOn(left: Subset, right: Subset, equalities: readonly Equality[]): [JoinHint, Slot?][] {
    const hints = equalities.flatMap(({ predicate }): [JoinHint][] =>
      predicate?.kind === 'call' && predicate.hint ? [[predicate.hint]] : [],
    );
    const onPatterns = this.block.hints.filter(({ connection, slot }) => {
      const providers = this.shared.get(slot) ?? [];
      const edge = providers.find(({ relation }) => relation === connection);
      const vertices = providers.filter(({ relation }) => !isEdge(relation));
      const meets = (one: Subset, other: Subset): boolean =>
        edge !== undefined &&
        (one.members & edge.bit) !== 0n &&
        other.slots.has(slot) &&
        (vertices.length === 0 || (vertices[0].bit & other.members) !== 0n);
      return meets(left, right) || meets(right, left);
    });
    return [...hints, ...onPatterns.map(({ hint, slot }): [JoinHint, Slot] => [hint, slot])];
  }

  private add(relation: Relation | undefined, access: Access, provides: readonly Slot[], needs: readonly Slot[]): void {
    const member = { bit: 1n << BigInt(this.members.length), relation, access, provides, needs };
    this.members.push(member);
    for (const slot of provides) this.shared.set(slot, [...(this.shared.get(slot) ?? []), member]);
  }

  private baseSlots(slots: Iterable<Slot>): Slot[] {
    return [...throughLets(slots, this.block.lets)];
  }

  /** A stored edge's ends always exist, so a vertex of any label needs no read of its own, unless a hint asks for one. */
  private isImplied(relation: Relation): boolean {
    if (relation.kind !== 'vertices' || relation.labels !== undefined) return false;
    if (this.block.hints.some(({ slot, hint }) => slot === relation.slot && hint.algorithm !== 'index')) return false;
    return this.block.relations.some((other) => other.kind === 'edges' && providedBy(other).includes(relation.slot));
  }
}
