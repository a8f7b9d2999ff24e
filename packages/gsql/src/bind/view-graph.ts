import type { TextPosition } from '@shardwalk/core';
import type { Slot } from '@shardwalk/engine';
import { call, constant, fieldPath, objectAtPaths, slotExpr } from '../bound/build.ts';
import {
  type Block,
  type Branch,
  type Expr,
  type Hop,
  identitySlots,
  newBlock,
  type RelationOf,
  type VertexSlots,
} from '../bound/tree.ts';
import { errorAt } from '../errors.ts';
import type { EdgeDefinition, FieldPath, GraphSchema, VertexDefinition } from '../syntax/ast.ts';
import type { Binder } from './binder.ts';
import { type Inferred, inferLabels } from './inference.ts';
import type { LoweredEdge, Lowering } from './lowering.ts';
import type { PatternConnection, PatternGraph, PatternVertex } from './pattern-graph.ts';
import type { VertexVariable, ViewGraph } from './scope.ts';
import { bindSource, openSource } from './sources.ts';

export function checkGraphSchema({ vertices, edges }: GraphSchema): void {
  const keyWidths = new Map<string, number>();
  for (const { label, key } of vertices) {
    if (keyWidths.has(label.text)) throw errorAt(label.at, `Conflicting vertex label: ${label.text} is defined twice`);
    keyWidths.set(label.text, key.length);
  }
  const seen = new Set<string>();
  for (const { label, source, destination, sourceKey, destinationKey } of edges) {
    for (const [end, vertex, key] of [
      ['Source', source, sourceKey],
      ['Destination', destination, destinationKey],
    ] as const) {
      const width = keyWidths.get(vertex.text);
      const what = `${end} vertex ${vertex.text} of the edge ${label.text}`;
      if (width === undefined) throw errorAt(vertex.at, `${what} is not found in the graph`);
      if (width !== key.length) throw errorAt(vertex.at, `${what} has a key of ${width} fields, not ${key.length}`);
    }
    if (seen.size === seen.add(JSON.stringify([source.text, label.text, destination.text])).size) {
      throw errorAt(label.at, `Conflicting edge label: ${label.text} is defined twice between the same vertices`);
    }
  }
}

export function bindElementBody(
  binder: Binder,
  graph: ViewGraph,
  { label, body }: VertexDefinition | EdgeDefinition,
  at: TextPosition,
): { block: Block; value: Expr } {
  return binder.expand(`the definition of ${label.text} in graph ${graph.name}`, at, graph.catalogued, () =>
    openSource(binder, label.text, bindSource(binder, body, graph.scope)),
  );
}

/** Whether the key covers the primary key of the one dataset that the body reads. */
function isUniqueKey({ relations }: Block, key: readonly Expr[]): boolean {
  const [only] = relations;
  if (relations.length !== 1 || only.kind !== 'dataset') return false;
  const isField = (expr: Expr, path: FieldPath): boolean =>
    path.length === 0
      ? expr.kind === 'slot' && expr.slot === only.slot
      : expr.kind === 'field' && expr.name === path.at(-1) && isField(expr.of, path.slice(0, -1));
  return only.dataset.layout.fields.every((path) => key.some((expr) => isField(expr, path)));
}

/** A graph that is a view. An element that may have several labels is the union of their bodies. */
export class ViewLowering implements Lowering {
  private readonly inferred: Inferred;
  /** Shorter keys are padded to the longest, so that any two vertices can be compared. */
  private readonly keyWidth: number;

  constructor(
    private readonly binder: Binder,
    private readonly graph: ViewGraph,
    pattern: PatternGraph,
  ) {
    this.inferred = inferLabels(pattern, graph.schema);
    this.keyWidth = Math.max(...graph.schema.vertices.map(({ key }) => key.length));
  }

  labelsOf(vertex: PatternVertex): readonly string[] {
    return this.inferred.labels.get(vertex) ?? [];
  }

  slotsFor(name: string, labels: readonly string[] = []): VertexSlots {
    return {
      label: labels.length === 1 ? constant(labels[0]) : slotExpr(this.binder.slot(`${name}.label`)),
      key: Array.from({ length: this.keyWidth }, (_, index) => this.binder.slot(`${name}.key${index || ''}`)),
      value: slotExpr(this.binder.slot(name)),
    };
  }

  vertexRelation(vertex: PatternVertex, slots: VertexSlots): RelationOf<'derived'> {
    return this.vertices(vertex.name, this.labelsOf(vertex), slots, vertex.at);
  }

  narrowing(vertex: PatternVertex, { label, labels }: VertexVariable): ReturnType<Lowering['narrowing']> {
    const own = this.labelsOf(vertex);
    const isSame = label === undefined || own.length === labels?.length;
    return { relations: [], predicates: isSame ? [] : [call('IN', [label, constant(own)])] };
  }

  /** The vertex as far as its key tells, with the paths of the key's fields. Undefined if it has several labels. */
  fromKey(vertex: PatternVertex, slots: VertexSlots): { value: Expr; paths: readonly FieldPath[] } | undefined {
    const [definition, other] = this.definitionsOf(this.labelsOf(vertex));
    return other ? undefined : { value: objectAtPaths(definition.key, slots.key.map(slotExpr)), paths: definition.key };
  }

  edge(connection: PatternConnection, source: VertexSlots, destination: VertexSlots): LoweredEdge {
    const { name, syntax } = connection;
    const slot = this.binder.slot(name);
    // The definition, and the keys of its own source and destination.
    const identity = Array.from({ length: 1 + 2 * this.keyWidth }, () => this.binder.slot(`${name}.identity`));
    const branches = (this.inferred.crossings.get(connection) ?? []).map(
      ({ definition, reversed, from, to }): Branch => {
        const { block, value } = bindElementBody(this.binder, this.graph, definition, syntax.at);
        const keys = [this.keyOf(value, definition.sourceKey), this.keyOf(value, definition.destinationKey)];
        const parts = [constant(this.graph.schema.edges.indexOf(definition)), ...keys.flat()];
        const outputs = new Map([
          [slot, value],
          ...identity.map((each, index) => [each, parts[index]] as const),
          ...outputsFor(source, from, keys[reversed ? 1 : 0]),
          ...outputsFor(destination, to, keys[reversed ? 0 : 1]),
        ]);
        return { block, outputs };
      },
    );
    const slots = [slot, ...identity, ...identitySlots(source), ...identitySlots(destination)];
    const relation = { kind: 'derived', name, branches, slots, element: 'edge' } as const;
    return { relation, value: slotExpr(slot), identity: identity.map(slotExpr) };
  }

  hops(connection: PatternConnection): ReturnType<Lowering['hops']> {
    const crossings = this.inferred.crossings.get(connection) ?? [];
    const ends = [connection.source, connection.destination].flatMap((end) => this.labelsOf(end));
    const labels = [...new Set([...ends, ...crossings.flatMap(({ from, to }) => [from, to])])];
    let uniqueKeys = true;
    const hop = (backward: boolean): Hop => {
      const [from, to] = [this.slotsFor('from', labels), this.slotsFor('to', labels)];
      const edge = backward ? this.edge(connection, to, from) : this.edge(connection, from, to);
      const vertices = this.vertices('to', labels, to, connection.syntax.at);
      uniqueKeys &&= vertices.branches.every(({ block, outputs }) =>
        isUniqueKey(
          block,
          to.key.flatMap((slot) => outputs.get(slot) ?? []),
        ),
      );
      return { block: newBlock(edge.relation, vertices), from, to, edge: edge.value, definition: edge.identity[0] };
    };
    return { hops: [hop(false), hop(true)], uniqueKeys };
  }

  private definitionsOf(labels: readonly string[]): VertexDefinition[] {
    return this.graph.schema.vertices.filter(({ label }) => labels.includes(label.text));
  }

  private keyOf(row: Expr, key: readonly FieldPath[]): Expr[] {
    return Array.from({ length: this.keyWidth }, (_, index) => (key[index] ? fieldPath(row, key[index]) : constant(0)));
  }

  private vertices(
    name: string,
    labels: readonly string[],
    slots: VertexSlots,
    at: TextPosition,
  ): RelationOf<'derived'> {
    const { slot } = slots.value as Extract<Expr, { kind: 'slot' }>;
    const branches = this.definitionsOf(labels).map((definition): Branch => {
      const { block, value } = bindElementBody(this.binder, this.graph, definition, at);
      const key = this.keyOf(value, definition.key);
      return { block, outputs: new Map([[slot, value], ...outputsFor(slots, definition.label.text, key)]) };
    });
    return { kind: 'derived', name, branches, slots: [slot, ...identitySlots(slots)], element: 'vertex' };
  }
}

function outputsFor(slots: VertexSlots, label: string, key: readonly Expr[]): (readonly [Slot, Expr])[] {
  const values = slots.label?.kind === 'slot' ? [constant(label), ...key] : key;
  return identitySlots(slots).map((slot, index) => [slot, values[index]]);
}
