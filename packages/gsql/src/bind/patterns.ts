import { call, conjunctsOf, constant, isKnown, slotExpr } from '../bound/build.ts';
import {
  type Block,
  type Expr,
  identitySlots,
  type JoinHint,
  newBlock,
  type PathRelation,
  type Relation,
  type VertexSlots,
} from '../bound/tree.ts';
import { slotsOf } from '../bound/walk.ts';
import { errorAt } from '../errors.ts';
import type { GraphTerm, Hint } from '../syntax/ast.ts';
import type { Binder } from './binder.ts';
import { bindExpression } from './expressions.ts';
import type { Lowering } from './lowering.ts';
import { skipVertexIfOnlyKeyIsUsed } from './minimize-joins.ts';
import { requireGraph } from './names.ts';
import { type PatternConnection, type PatternGraph, type PatternVertex, patternGraphOf } from './pattern-graph.ts';
import type { GraphSource, Scope } from './scope.ts';
import { declare } from './sources.ts';
import { StoredLowering } from './stored-graph.ts';
import { ViewLowering } from './view-graph.ts';

export function bindGraphTerm(binder: Binder, term: GraphTerm, block: Block, scope: Scope): void {
  const graph = requireGraph(binder, term.graph, scope);
  const lowered = new LoweredTerm(binder, graph, patternGraphOf(term, graph, scope), scope, block);
  for (const [step, { optional }] of term.steps.entries()) {
    const target = optional ? newBlock() : block;
    lowered.addStep(step, target);
    if (optional) block.relations.push({ kind: 'optional', name: 'LEFT MATCH', block: target });
  }
}

function identityOf({ label, key }: VertexSlots): Expr[] {
  return [...key.map(slotExpr), ...(label === undefined ? [] : [label])];
}

/** Turns the steps of one GRAPH term into relations and predicates, in the order in which they are written. */
class LoweredTerm {
  private readonly lowering: Lowering;
  /** With the block that defines each, unless it is correlated. */
  private readonly vertices = new Map<PatternVertex, { slots: VertexSlots; block: Block | undefined }>();
  private readonly edges = new Map<PatternConnection, readonly Expr[]>();
  private readonly paths = new Map<PatternConnection, PathRelation>();

  constructor(
    private readonly binder: Binder,
    private readonly graph: GraphSource,
    private readonly pattern: PatternGraph,
    private readonly scope: Scope,
    private readonly main: Block,
  ) {
    this.lowering = graph === 'stored' ? new StoredLowering(binder) : new ViewLowering(binder, graph, pattern);
  }

  addStep(step: number, block: Block): void {
    const mentioned = this.pattern.vertices.filter(({ mentions }) => mentions.some((each) => each.step === step));
    const connections = this.pattern.connections.filter((connection) => connection.step === step);
    for (const connection of connections) {
      this.addVertex(connection.left, block);
      const before = block.relations.length;
      this.addVertex(connection.right, block);
      block.relations.splice(before, 0, this.connectionRelation(connection, block));
    }
    for (const vertex of mentioned) {
      this.addVertex(vertex, block);
      const { slots, block: home } = this.placeOf(vertex);
      // A LEFT MATCH may have left it MISSING.
      if (home !== block) block.predicates.push(isKnown(slotExpr(slots.key[0])));
      const isIsolated = !connections.some(({ left, right }) => left === vertex || right === vertex);
      for (const [index, mention] of vertex.mentions.entries()) {
        const isJoined = !isIsolated && (index > 0 || vertex.outer !== undefined);
        if (mention.step === step && !isJoined) this.binder.ignoreHint(mention.syntax.hint);
      }
    }
    const elements = [...mentioned.flatMap(({ mentions }) => mentions), ...connections];
    for (const { syntax } of elements.filter((element) => element.step === step)) {
      if (syntax.where) block.predicates.push(...conjunctsOf(bindExpression(this.binder, syntax.where, this.scope)));
    }
    this.addDistinctness(step, block);
  }

  private placeOf(vertex: PatternVertex): { slots: VertexSlots; block: Block | undefined } {
    return this.vertices.get(vertex) as { slots: VertexSlots; block: Block | undefined };
  }

  private addVertex(vertex: PatternVertex, block: Block): void {
    if (!this.vertices.has(vertex)) {
      if (vertex.outer === undefined) this.defineVertex(vertex, block);
      else {
        const { relations, predicates } = this.lowering.narrowing(vertex, vertex.outer);
        block.relations.push(...relations);
        block.predicates.push(...predicates);
        this.vertices.set(vertex, { slots: vertex.outer, block: undefined });
      }
    }
    const { slots, block: home } = this.placeOf(vertex);
    const isOutside = vertex.outer !== undefined && !this.scope.variables.has(vertex.name);
    const touching = this.pattern.connections.filter(({ left, right }) => left === vertex || right === vertex);
    // A path begins with the vertex's row, where an edge needs only its key.
    const row = touching.some(({ syntax }) => syntax.hops) ? slotsOf(slots.value) : [];
    for (const slot of [...identitySlots(slots), ...row]) {
      if (isOutside) this.main.imports.add(slot);
      if (block !== this.main && home !== block) block.imports.add(slot);
    }
  }

  private defineVertex(vertex: PatternVertex, block: Block): void {
    const { lowering, binder } = this;
    const labels = lowering.labelsOf(vertex);
    const slots = lowering.slotsFor(vertex.name, labels);
    const relation = lowering.vertexRelation(vertex, slots);
    block.relations.push(relation);
    this.vertices.set(vertex, { slots, block });
    const variable = { value: slots.value, vertex: { ...slots, graph: this.graph, labels } };
    if (vertex.named) declare(this.scope, { at: vertex.at, text: vertex.name }, variable);

    if (!(lowering instanceof ViewLowering) || !binder.environment.settings.get('graphix.evaluation.minimize-joins'))
      return;
    const fromKey = lowering.fromKey(vertex, slots);
    if (fromKey !== undefined) {
      binder.finishers.push((statement) => skipVertexIfOnlyKeyIsUsed(statement, block, relation, slots, fromKey));
    }
  }

  private connectionRelation(connection: PatternConnection, block: Block): Relation {
    const { syntax, left, right, step } = connection;
    const source = this.placeOf(connection.source).slots;
    let destination = this.placeOf(connection.destination).slots;
    let relation: Relation;
    let value: Expr;
    if (syntax.hops !== undefined) {
      relation = this.pathRelation(connection, syntax.hops, [source, destination]);
      value = relation.path;
    } else {
      if (left === right) {
        // A relation provides a slot only once, so a loop's far end gets slots of its own.
        const labels = left.outer === undefined ? this.lowering.labelsOf(left) : left.outer.labels;
        destination = this.lowering.slotsFor(left.name, labels);
        const far = identityOf(destination);
        block.predicates.push(...identityOf(source).flatMap((near, at) => conjunctsOf(call('=', [near, far[at]]))));
      }
      const edge = this.lowering.edge(connection, source, destination);
      ({ relation, value } = edge);
      this.edges.set(connection, edge.identity);
    }
    if (syntax.variable !== undefined) declare(this.scope, syntax.variable, { value });
    for (const [vertex, written] of [
      [left, syntax.leftHint],
      [right, syntax.rightHint],
    ] as const) {
      const onVertex = vertex.mentions.find(
        (each, index) => each.step === step && each.syntax.hint && (index > 0 || vertex.outer),
      );
      const hint = this.hintOf(written ?? onVertex?.syntax.hint);
      if (hint !== undefined) block.hints.push({ hint, connection: relation, slot: this.placeOf(vertex).slots.key[0] });
    }
    return relation;
  }

  private hintOf(written: Hint | undefined): JoinHint | undefined {
    const prefersIndex = this.binder.environment.settings.get('graphix.evaluation.prefer-indexnl');
    return this.binder.joinHint(written) ?? (prefersIndex ? { algorithm: 'index', indexes: [] } : undefined);
  }

  private pathRelation(
    connection: PatternConnection,
    bounds: { readonly min: number; readonly max: number },
    ends: PathRelation['ends'],
  ): PathRelation {
    const { binder } = this;
    const { name, syntax } = connection;
    if (binder.insidePath) throw errorAt(syntax.at, 'Nested path queries are not supported', 'UNSUPPORTED');
    binder.insidePath = true;
    const { hops, uniqueKeys } = this.lowering.hops(connection);
    binder.insidePath = false;
    const hint = this.hintOf(syntax.hint);
    for (const { block, from, to } of hops) {
      if (hint)
        block.hints.push(...[from, to].map(({ key }) => ({ hint, connection: block.relations[0], slot: key[0] })));
    }
    const slots = { slot: binder.slot(name), hops: binder.slot(`${name}.hops`) };
    const path = { kind: 'path', ...slots, stored: this.graph === 'stored' } as const;
    const directed = syntax.direction !== 'either';
    const relation: PathRelation = {
      kind: 'path',
      name,
      at: syntax.at,
      path,
      ...bounds,
      directed,
      ends,
      hops,
      uniqueKeys,
    };
    this.paths.set(connection, relation);
    return relation;
  }

  /** Each element that the step introduces must differ from those before it, as far as the semantics say. */
  private addDistinctness(step: number, block: Block): void {
    const semantics = this.binder.environment.settings.get('graphix.semantics.pattern');
    const distinctVertices = semantics === 'isomorphism' || semantics === 'vertex-isomorphism';
    if (distinctVertices) {
      for (const [earlier, later] of pairsEndingIn([...this.vertices.keys()], step))
        this.keepApart(earlier, later, block);
    }
    if (semantics !== 'isomorphism' && semantics !== 'edge-isomorphism') return;
    for (const [earlier, later] of pairsEndingIn([...this.edges.keys()], step)) {
      const ends = new Set([earlier.left, earlier.right, later.left, later.right]);
      // Edges whose ends are known to differ are different edges.
      if (distinctVertices && ends.size > 2 && !this.hasEmptyPath()) continue;
      block.predicates.push(
        call(
          'DIFFERS',
          [earlier, later].flatMap((edge) => this.edges.get(edge) ?? []),
        ),
      );
    }
  }

  private hasEmptyPath(): boolean {
    return this.pattern.connections.some(({ syntax }) => syntax.hops?.min === 0);
  }

  private keepApart(one: PatternVertex, other: PatternVertex, block: Block): void {
    const [oneLabels, otherLabels] = [this.lowering.labelsOf(one), this.lowering.labelsOf(other)];
    if (oneLabels && otherLabels && !oneLabels.some((label) => otherLabels.includes(label))) return;
    const [first, second] = [this.placeOf(one).slots, this.placeOf(other).slots];
    const isAmbiguous = first.label?.kind === 'slot' || second.label?.kind === 'slot';
    const parts = [first, second].flatMap((slots) => (isAmbiguous ? identityOf(slots) : slots.key.map(slotExpr)));
    const empty = [...this.paths]
      .filter(([{ left, right }]) => (left === one && right === other) || (left === other && right === one))
      .flatMap(([, relation]) => (relation.min === 0 ? [relation] : []));
    const isEmpty = empty.map(({ path }) => call('=', [slotExpr(path.hops), constant(0)]));
    const predicate = empty.length === 0 ? call('DIFFERS', parts) : call('OR', [call('DIFFERS', parts), ...isEmpty]);
    for (const relation of empty) relation.exemption = predicate;
    block.predicates.push(predicate);
  }
}

function pairsEndingIn<T extends { readonly step: number }>(elements: readonly T[], step: number): [T, T][] {
  return elements.flatMap((later, index) =>
    later.step === step ? elements.slice(0, index).map((earlier): [T, T] => [earlier, later]) : [],
  );
}
