import type { Value } from './value.ts';

/*
 * Graph elements come in two forms. A `…Ref` points into a transaction and is what operators carry. The others are
 * detached: they stand alone, and are what clients send and receive.
 */

export class VertexRef {
  constructor(readonly handle: number) {}
}

export class EdgeRef {
  constructor(
    readonly outHandle: number,
    readonly label: string,
    readonly inHandle: number,
    /** Unique among all edges, and ascending in order of creation. */
    readonly serial: number,
    /** The stored id and properties as they were read. Only the graph decodes them. */
    readonly payload: Uint8Array,
  ) {}
}

export class VertexPropertyRef {
  constructor(
    readonly handle: number,
    readonly key: string,
    readonly value: Value,
    /** Orders the values of one key on one vertex. */
    readonly serial: number,
    /** The stored id and meta-properties as they were read. Only the graph decodes them. */
    readonly payload: Uint8Array,
  ) {}
}

/** A property of an edge, or a meta-property. */
export class PropertyRef {
  constructor(
    readonly owner: EdgeRef | VertexPropertyRef,
    readonly key: string,
    readonly value: Value,
  ) {}
}

export type ElementRef = VertexRef | EdgeRef | VertexPropertyRef | PropertyRef;

export class Property {
  constructor(
    readonly key: string,
    readonly value: Value,
  ) {}
}

export class VertexProperty {
  constructor(
    /** Null in an input file that gives none. */
    readonly id: Value,
    readonly key: string,
    readonly value: Value,
    readonly properties: readonly Property[] = [],
  ) {}
}

export class Vertex {
  constructor(
    readonly id: Value,
    readonly label: string,
    readonly properties: readonly VertexProperty[] = [],
  ) {}
}

export class Edge {
  constructor(
    readonly id: Value,
    readonly label: string,
    /** The ends carry only an id and a label. */
    readonly outVertex: Vertex,
    readonly inVertex: Vertex,
    readonly properties: readonly Property[] = [],
  ) {}
}

export class Path {
  constructor(
    readonly objects: readonly Value[],
    /** The step labels of each object. */
    readonly labels: readonly (readonly string[])[],
  ) {}
}

export class Tree {
  constructor(readonly branches: readonly (readonly [key: Value, subtree: Tree])[]) {}
}

/** The result of `subgraph()`. */
export class Subgraph {
  constructor(
    readonly vertices: readonly Vertex[],
    readonly edges: readonly Edge[],
  ) {}
}
