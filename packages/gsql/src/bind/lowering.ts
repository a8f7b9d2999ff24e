import type { Expr, Hop, Relation, VertexSlots } from '../bound/tree.ts';
import type { PatternConnection, PatternVertex } from './pattern-graph.ts';
import type { VertexVariable } from './scope.ts';

export interface LoweredEdge {
  readonly relation: Relation;
  readonly value: Expr;
  /** What is equal for two edges exactly when they count as the same edge. */
  readonly identity: readonly Expr[];
}

/** What turns the elements of one pattern into relations: it differs between views and the stored graph. */
export interface Lowering {
  /** The labels that the vertex may have. Undefined for any. */
  labelsOf(vertex: PatternVertex): readonly string[] | undefined;
  /** New slots for a vertex of these labels. */
  slotsFor(name: string, labels: readonly string[] | undefined): VertexSlots;
  vertexRelation(vertex: PatternVertex, slots: VertexSlots): Relation;
  /** What keeps a correlated vertex to the labels that this pattern allows it. */
  narrowing(vertex: PatternVertex, outer: VertexVariable): { relations: Relation[]; predicates: Expr[] };
  edge(connection: PatternConnection, source: VertexSlots, destination: VertexSlots): LoweredEdge;
  /** The hop of a search from the source, and of one from the destination. */
  hops(connection: PatternConnection): { hops: [Hop, Hop]; uniqueKeys: boolean };
}
