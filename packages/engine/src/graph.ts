import type { EdgeRef, ElementRef, Predicate, Property, ReadStats, Value, VertexPropertyRef } from '@shardwalk/core';

export type Direction = 'out' | 'in' | 'both';
export type Cardinality = 'single' | 'list' | 'set';

/** Holds when some value of the property passes `test`; without a test, when the property exists. */
export interface PropertyCondition {
  readonly key: string;
  /** Its operands are storable values, never elements. */
  readonly test?: Predicate;
  /** Turns the whole condition round. */
  readonly negated?: boolean;
}

export interface ElementFilter {
  /** Any one of these labels. The default is every label. */
  readonly labels?: readonly string[];
  /** All of these. */
  readonly conditions?: readonly PropertyCondition[];
}

/** A hint: what will be read next of the vertices that a call finds. A storage node may send it in the same round. */
export interface Foresight {
  readonly properties?: boolean;
  /** Their edges. */
  readonly direction?: Direction;
  /** What will then be read of the vertices at the far ends of those edges that have one of the labels. */
  readonly beyond?: Foresight & Pick<ElementFilter, 'labels'>;
}

export interface ScanQuery extends ElementFilter {
  readonly foresight?: Foresight;
  /** How many results the caller expects to need. Chunks start near this size and grow. It cuts nothing off. */
  readonly expected?: number;
}

/** Its filter is on the edges. */
export interface AdjacencyQuery extends ScanQuery {
  readonly direction: Direction;
  /** Only edges to these vertices, found by point reads when they are few and by a filter on the node otherwise. */
  readonly neighbours?: Float64Array;
  /** For each source, the one vertex that its edges must lead to. */
  readonly neighbourOfEach?: Float64Array;
  /** Orders each source's edges by a property, leaving out the edges that lack it. Ties keep the usual order. */
  readonly order?: {
    readonly key: string;
    readonly descending: boolean;
    /** Only the first `limit` edges of all the sources together are needed. Others may be left out. */
    readonly overall?: boolean;
  };
  /** The most edges for each source. */
  readonly limit?: number;
}

/** `sources[i]` is an index into the handles that were asked for. It never decreases, within or across chunks. */
export interface NeighbourChunk {
  readonly sources: Int32Array;
  readonly neighbours: Float64Array;
}

export interface EdgeChunk {
  readonly sources: Int32Array;
  readonly edges: readonly EdgeRef[];
}

export interface ValueChunk {
  readonly sources: Int32Array;
  readonly values: readonly Value[];
}

export interface VertexData {
  /** The id that users see. */
  readonly id: Value;
  readonly label: string;
  readonly properties: readonly VertexPropertyRef[];
}

/** How a scan or an adjacency read would run, for plans and `explain()`. */
export interface AccessPath {
  readonly index?: string;
  readonly description: string;
}

/**
 * One snapshot of the graph, with the transaction's own writes. Vertices are handles (see `rows/address.ts` in core),
 * and a call may repeat a handle. Every call is batched: its storage rounds do not grow with the number of handles,
 * until a response fills up. Chunks are never empty and belong to the caller.
 *
 * Order does not depend on placement: vertices come in order of creation; a vertex's edges come out before in, then by
 * label in order of first use, then by neighbour.
 */
export interface GraphReader {
  readonly stats: ReadStats;

  /** The handle for each id, or NO_VERTEX. */
  resolveVertices(ids: readonly Value[], foresight?: Foresight): Promise<Float64Array>;
  resolveEdges(ids: readonly Value[]): Promise<(EdgeRef | undefined)[]>;

  /** These choose an index by themselves. */
  scanVertices(query: ScanQuery): AsyncIterable<Float64Array>;
  scanEdges(query: ScanQuery): AsyncIterable<readonly EdgeRef[]>;
  countVertices(filter: ElementFilter): Promise<number>;
  countEdges(filter: ElementFilter): Promise<number>;
  accessPath(on: 'vertex' | 'edge' | 'adjacency', query: ScanQuery | AdjacencyQuery): AccessPath;
  /** The vertices that pass, if an index finds them and they are at most `most`. */
  lookUpVertices(filter: ElementFilter, most: number): Promise<Float64Array | undefined>;

  /** With `both`, a self-loop comes twice. */
  neighbours(handles: Float64Array, query: AdjacencyQuery): AsyncIterable<NeighbourChunk>;
  edges(handles: Float64Array, query: AdjacencyQuery): AsyncIterable<EdgeChunk>;
  /** Each edge's value for the key, leaving out the edges that lack it. */
  edgeValues(handles: Float64Array, query: AdjacencyQuery, key: string): AsyncIterable<ValueChunk>;
  degrees(handles: Float64Array, query: AdjacencyQuery): Promise<Float64Array>;

  /** 1 for each vertex that exists and passes. */
  filterVertices(handles: Float64Array, filter: ElementFilter): Promise<Uint8Array>;
  /** With the properties of `keys` (default: all), in that order. Undefined for a dropped vertex. */
  vertices(handles: Float64Array, keys?: readonly string[]): Promise<(VertexData | undefined)[]>;

  /** Every value that each vertex has for the key. The chunk may be empty. */
  vertexValues(handles: Float64Array, key: string): Promise<ValueChunk>;

  /** These three need no read, and see the transaction's later writes. */
  idOf(element: EdgeRef | VertexPropertyRef): Value;
  propertiesOf(element: EdgeRef | VertexPropertyRef): readonly Property[];
  valueOf(element: EdgeRef | VertexPropertyRef, key: string): Value | undefined;

  /** Every label or key that was ever written. */
  names(kind: 'vertexLabel' | 'edgeLabel' | 'propertyKey'): readonly string[];
}

export interface PropertyWrite {
  readonly key: string;
  /** Null is not stored. With single cardinality it removes the key's values. */
  readonly value: Value;
  /** The default is the schema's, or else single. */
  readonly cardinality?: Cardinality;
  readonly id?: Value;
  readonly meta?: readonly Property[];
}

export interface VertexDraft {
  readonly id?: Value;
  readonly label: string;
  /** Here the default cardinality is the schema's, or else list, so a key may be repeated. */
  readonly properties: readonly PropertyWrite[];
}

export interface EdgeDraft {
  readonly id?: Value;
  readonly label: string;
  readonly outHandle: number;
  readonly inHandle: number;
  readonly properties: readonly Property[];
}

/** Each call applies its items in order, as if one at a time. Calls must not overlap each other, or a read that is waiting for storage. */
export interface GraphWriter {
  addVertices(drafts: readonly VertexDraft[]): Promise<Float64Array>;
  addEdges(drafts: readonly EdgeDraft[]): Promise<EdgeRef[]>;
  setVertexProperties(writes: readonly (PropertyWrite & { readonly handle: number })[]): Promise<void>;
  /** Sets properties of edges, and meta-properties. Null removes one. */
  setProperties(
    writes: readonly { readonly element: EdgeRef | VertexPropertyRef; readonly key: string; readonly value: Value }[],
  ): Promise<void>;
  /** A vertex takes its edges with it. Dropping something twice is harmless. */
  drop(elements: readonly ElementRef[]): Promise<void>;
}

export interface Graph extends GraphReader, GraphWriter {}
