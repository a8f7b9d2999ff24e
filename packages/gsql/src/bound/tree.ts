import type { TextPosition } from '@shardwalk/core';
import type { Datum, JoinAlgorithm, Slot } from '@shardwalk/engine';
import type { DatasetEntry } from '../catalog/entries.ts';

/*
 * A query after binding: names are slots, and patterns are joins. Relations that provide the same slot join on it, which
 * is how a vertex meets its edges.
 */

export type Expr =
  | { readonly kind: 'constant'; readonly value: Datum }
  | { readonly kind: 'slot'; readonly slot: Slot }
  | { readonly kind: 'field'; readonly of: Expr; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expr[]; readonly hint?: JoinHint }
  /** `first` gives the first result, or MISSING. */
  | { readonly kind: 'subquery'; readonly query: BoundQuery; readonly take: 'array' | 'first' | 'exists' }
  /** The document of an element of the stored graph, whose slot holds only a reference. */
  | { readonly kind: 'vertex' | 'edge'; readonly slot: Slot }
  | { readonly kind: 'path'; readonly slot: Slot; readonly hops: Slot; readonly stored: boolean };

export interface JoinHint {
  readonly algorithm: JoinAlgorithm;
  /** The indexes that `indexnl` may use. Any, when empty. */
  readonly indexes: readonly string[];
  /** Absent where a setting gave the hint, which is then dropped in silence if it cannot be followed. */
  readonly at?: TextPosition;
}

/** A hint on the join of an edge or path with one of its vertices. */
export interface PatternHint {
  readonly hint: JoinHint;
  readonly connection: Relation;
  /** The first slot of the vertex's key. */
  readonly slot: Slot;
}

/** The inner join of relations, where all the predicates hold. */
export interface Block {
  readonly relations: Relation[];
  readonly predicates: Expr[];
  /** Slots that are computed from the others, where they are first needed. */
  readonly lets: Map<Slot, Expr>;
  /** Keys of correlated vertices: relations here provide them, and so does whatever lies outside. */
  readonly imports: Set<Slot>;
  readonly hints: PatternHint[];
}

export interface Branch {
  readonly block: Block;
  readonly outputs: ReadonlyMap<Slot, Expr>;
}

/** How a pattern knows a vertex. Two vertices are the same when their labels and keys are. */
export interface VertexSlots {
  /** A slot where several labels are possible, and otherwise a constant. The stored graph has no need of it. */
  readonly label: Expr | undefined;
  readonly key: readonly Slot[];
  readonly value: Expr;
}

/** One step of a path. Its block joins an edge to the vertex that it leads to. */
export interface Hop {
  readonly block: Block;
  readonly from: VertexSlots;
  readonly to: VertexSlots;
  readonly edge: Expr;
  /** Tells apart equal rows of different edge definitions. */
  readonly definition: Expr | undefined;
}

export interface PathRelation {
  readonly kind: 'path';
  readonly name: string;
  readonly at: TextPosition;
  readonly path: Extract<Expr, { kind: 'path' }>;
  min: number;
  max: number;
  readonly directed: boolean;
  /** The source, then the destination. */
  readonly ends: readonly [VertexSlots, VertexSlots];
  /** For a search from each end. */
  readonly hops: readonly [Hop, Hop];
  /** Whether a key names at most one vertex row. */
  readonly uniqueKeys: boolean;
  /** The predicate that lets the ends of a zero-hop path be one vertex. It does not count as a use of the path. */
  exemption?: Expr;
}

export type Relation =
  | PathRelation
  | ({ readonly name: string } & (
      | { readonly kind: 'dataset'; readonly dataset: DatasetEntry; readonly slot: Slot }
      | { readonly kind: 'unnest'; readonly source: Expr; readonly slot: Slot; readonly position?: Slot }
      /** A union of simple queries, into which predicates and lookups can be pushed. */
      | {
          readonly kind: 'derived';
          readonly branches: readonly Branch[];
          readonly slots: readonly Slot[];
          readonly element?: 'vertex' | 'edge';
        }
      | { readonly kind: 'query'; readonly query: BoundQuery; readonly slot: Slot }
      | { readonly kind: 'optional'; readonly block: Block }
      | { readonly kind: 'vertices'; readonly slot: Slot; readonly labels: readonly string[] | undefined }
      | {
          readonly kind: 'edges';
          readonly slot: Slot;
          readonly from: Slot;
          readonly to: Slot;
          readonly directed: boolean;
          readonly labels: readonly string[] | undefined;
        }
    ));

export type RelationOf<Kind extends Relation['kind']> = Extract<Relation, { kind: Kind }>;

export interface Aggregate {
  readonly slot: Slot;
  readonly name: string;
  readonly distinct: boolean;
  readonly operand: Expr;
}

export interface Grouping {
  readonly keys: Map<Slot, Expr>;
  readonly aggregates: Aggregate[];
}

export interface SortKey {
  readonly value: Expr;
  readonly descending: boolean;
  readonly unknownsFirst: boolean;
}

export interface BoundQuery {
  readonly block: Block;
  readonly grouping: Grouping | undefined;
  /** The LET and HAVING clauses after the grouping, and shared projections. It has no relations. */
  readonly after: Block;
  readonly result: Expr;
  readonly distinct: boolean;
  readonly order: readonly SortKey[];
  readonly offset: Expr | undefined;
  readonly limit: Expr | undefined;
}

export function newBlock(...relations: Relation[]): Block {
  return { relations, predicates: [], lets: new Map(), imports: new Set(), hints: [] };
}

export function simpleQuery(block: Block, result: Expr): BoundQuery {
  const rest = { distinct: false, order: [], offset: undefined, limit: undefined };
  return { block, grouping: undefined, after: newBlock(), result, ...rest };
}

/** The label slot, if there is one, and the key. */
export function identitySlots({ label, key }: VertexSlots): Slot[] {
  return label?.kind === 'slot' ? [label.slot, ...key] : [...key];
}
