import { slotExpr } from '../bound/build.ts';
import { type Hop, newBlock, type Relation, type VertexSlots } from '../bound/tree.ts';
import type { Labels } from '../syntax/ast.ts';
import type { Binder } from './binder.ts';
import type { LoweredEdge, Lowering } from './lowering.ts';
import { chosenLabels, type PatternConnection, type PatternVertex } from './pattern-graph.ts';

/** The built-in graph. A vertex's key is its handle, and an edge has an identity of its own. */
export class StoredLowering implements Lowering {
  constructor(private readonly binder: Binder) {}

  labelsOf(vertex: PatternVertex): readonly string[] | undefined {
    return this.chosen(vertex.labels, 'vertexLabel');
  }

  slotsFor(name: string): VertexSlots {
    const slot = this.binder.slot(name, 'handle');
    return { label: undefined, key: [slot], value: { kind: 'vertex', slot } };
  }

  vertexRelation(vertex: PatternVertex, { key }: VertexSlots): Relation {
    return { kind: 'vertices', name: vertex.name, slot: key[0], labels: this.labelsOf(vertex) };
  }

  narrowing(vertex: PatternVertex, outer: VertexSlots): ReturnType<Lowering['narrowing']> {
    return { relations: vertex.labels === undefined ? [] : [this.vertexRelation(vertex, outer)], predicates: [] };
  }

  edge({ name, syntax }: PatternConnection, source: VertexSlots, destination: VertexSlots): LoweredEdge {
    const slot = this.binder.slot(name);
    const labels = this.chosen(syntax.labels, 'edgeLabel');
    const directed = syntax.direction !== 'either';
    const relation: Relation = {
      kind: 'edges',
      name,
      slot,
      from: source.key[0],
      to: destination.key[0],
      directed,
      labels,
    };
    return { relation, value: { kind: 'edge', slot }, identity: [slotExpr(slot)] };
  }

  hops(connection: PatternConnection): ReturnType<Lowering['hops']> {
    const hop = (backward: boolean): Hop => {
      const [from, to] = [this.slotsFor('from'), this.slotsFor('to')];
      const { relation, value } = backward ? this.edge(connection, to, from) : this.edge(connection, from, to);
      return { block: newBlock(relation), from, to, edge: value, definition: undefined };
    };
    return { hops: [hop(false), hop(true)], uniqueKeys: true };
  }

  private chosen(labels: Labels | undefined, kind: 'vertexLabel' | 'edgeLabel'): string[] | undefined {
    if (labels?.negated) this.binder.listsOtherLabels = true;
    return chosenLabels(labels, this.binder.environment.graph.names(kind), kind === 'vertexLabel' ? 'Vertex' : 'Edge');
  }
}
