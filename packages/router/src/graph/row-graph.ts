import {
  decodeAttributes,
  EdgeRef,
  type ElementRef,
  findAttribute,
  generatedEdgeId,
  generatedVertexPropertyId,
  ID_KEY,
  type NameKind,
  Property,
  PropertyRef,
  type ReadStats,
  type Value,
  VertexPropertyRef,
  VertexRef,
} from '@shardwalk/core';
import type {
  AccessPath,
  AdjacencyQuery,
  EdgeChunk,
  EdgeDraft,
  ElementFilter,
  Foresight,
  Graph,
  NeighbourChunk,
  PropertyWrite,
  ScanQuery,
  ValueChunk,
  VertexData,
  VertexDraft,
} from '@shardwalk/engine';
import { accessPath } from './reading/access-path.ts';
import { readDegrees, streamEdges, streamEdgeValues, streamNeighbours } from './reading/adjacency.ts';
import { countEdges, scanEdges } from './reading/edge-scan.ts';
import { resolveEdges, resolveVertices } from './reading/resolve.ts';
import { storedFilter } from './reading/stored-filter.ts';
import { readVertexData, readVertexValues, testVertices } from './reading/vertex-rows.ts';
import { countVertices, lookUpVertices, scanVertices } from './reading/vertex-scan.ts';
import type { GraphScope } from './scope.ts';
import { addEdges, dropEdges, setEdgeProperties } from './writing/edge-writes.ts';
import { type Attributed, StatementEdits } from './writing/statement-edits.ts';
import { removeVertices } from './writing/vertex-removal.ts';
import { addVertices, dropVertexProperties, setMetaProperties, setVertexProperties } from './writing/vertex-writes.ts';

type AttributeWrite<Element> = { readonly element: Element; readonly key: string; readonly value: Value };

/** The engine's view of one statement's transaction. */
export class RowGraph implements Graph {
  private knownEdits: StatementEdits | undefined;

  constructor(private readonly scope: GraphScope) {}

  get stats(): ReadStats {
    return this.scope.rows.stats;
  }

  resolveVertices(ids: readonly Value[], foresight?: Foresight): Promise<Float64Array> {
    return resolveVertices(this.scope, ids, foresight);
  }

  resolveEdges(ids: readonly Value[]): Promise<(EdgeRef | undefined)[]> {
    return resolveEdges(this.scope, ids);
  }

  scanVertices(query: ScanQuery): AsyncIterable<Float64Array> {
    return scanVertices(this.scope, query);
  }

  scanEdges(query: ScanQuery): AsyncIterable<readonly EdgeRef[]> {
    return scanEdges(this.scope, query);
  }

  countVertices(filter: ElementFilter): Promise<number> {
    return countVertices(this.scope, filter);
  }

  countEdges(filter: ElementFilter): Promise<number> {
    return countEdges(this.scope, filter);
  }

  accessPath(on: 'vertex' | 'edge' | 'adjacency', query: ScanQuery | AdjacencyQuery): AccessPath {
    return accessPath(this.scope, on, query);
  }

  lookUpVertices(filter: ElementFilter, most: number): Promise<Float64Array | undefined> {
    return lookUpVertices(this.scope, filter, most);
  }

  neighbours(handles: Float64Array, query: AdjacencyQuery): AsyncIterable<NeighbourChunk> {
    return streamNeighbours(this.scope, handles, query);
  }

  edges(handles: Float64Array, query: AdjacencyQuery): AsyncIterable<EdgeChunk> {
    return streamEdges(this.scope, handles, query);
  }

  edgeValues(handles: Float64Array, query: AdjacencyQuery, key: string): AsyncIterable<ValueChunk> {
    return streamEdgeValues(this.scope, handles, query, key);
  }

  degrees(handles: Float64Array, query: AdjacencyQuery): Promise<Float64Array> {
    return readDegrees(this.scope, handles, query);
  }

  async filterVertices(handles: Float64Array, filter: ElementFilter): Promise<Uint8Array> {
    const stored = await storedFilter(this.scope, 'vertexLabel', filter);
    return stored === undefined ? new Uint8Array(handles.length) : testVertices(this.scope, handles, stored);
  }

  vertices(handles: Float64Array, keys?: readonly string[]): Promise<(VertexData | undefined)[]> {
    return readVertexData(this.scope, handles, keys);
  }

  vertexValues(handles: Float64Array, key: string): Promise<ValueChunk> {
    return readVertexValues(this.scope, handles, key);
  }

  idOf(element: Attributed): Value {
    const { scope } = this;
    const supplied = findAttribute(element.payload, ID_KEY);
    if (supplied !== undefined) return supplied;
    if (element instanceof VertexPropertyRef) {
      return generatedVertexPropertyId(element.handle, scope.declaredId('propertyKey', element.key), element.serial);
    }
    return generatedEdgeId(scope.parts.counters.knownGraphTag(scope.rows) as string, {
      outHandle: scope.placedHandle(element.outHandle),
      labelId: scope.declaredId('edgeLabel', element.label),
      inHandle: scope.placedHandle(element.inHandle),
      serial: element.serial,
    });
  }

  propertiesOf(element: Attributed): readonly Property[] {
    const properties: Property[] = [];
    for (const [key, value] of decodeAttributes(this.payloadOf(element))) {
      if (key !== ID_KEY) properties.push(new Property(this.scope.names.nameOf('propertyKey', key), value));
    }
    return properties;
  }

  valueOf(element: Attributed, key: string): Value | undefined {
    const keyId = this.scope.names.idOf('propertyKey', key);
    return keyId === undefined ? undefined : findAttribute(this.payloadOf(element), keyId);
  }

  names(kind: NameKind): readonly string[] {
    return this.scope.names.all(kind).slice();
  }

  addVertices(drafts: readonly VertexDraft[]): Promise<Float64Array> {
    return addVertices(this.scope, drafts);
  }

  addEdges(drafts: readonly EdgeDraft[]): Promise<EdgeRef[]> {
    return addEdges(this.scope, drafts);
  }

  setVertexProperties(writes: readonly (PropertyWrite & { readonly handle: number })[]): Promise<void> {
    return setVertexProperties(this.scope, this.edits, writes);
  }

  async setProperties(writes: readonly AttributeWrite<Attributed>[]): Promise<void> {
    await this.scope.declare(
      'propertyKey',
      writes.map(({ key }) => key),
    );
    await this.writeAttributes(writes);
  }

  async drop(elements: readonly ElementRef[]): Promise<void> {
    const { scope, edits } = this;
    const properties = elements.filter((element) => element instanceof PropertyRef);
    await this.writeAttributes(properties.map(({ owner, key }) => ({ element: owner, key, value: null })));
    await dropVertexProperties(
      scope,
      elements.filter((element) => element instanceof VertexPropertyRef),
    );
    await dropEdges(
      scope,
      edits,
      elements.filter((element) => element instanceof EdgeRef),
    );
    const handles = new Set(elements.filter((element) => element instanceof VertexRef).map(({ handle }) => handle));
    if (handles.size > 0) await removeVertices(scope, new Float64Array([...handles]));
    for (const handle of handles) edits.droppedVertices.add(handle);
  }

  private get edits(): StatementEdits {
    this.knownEdits ??= new StatementEdits();
    return this.knownEdits;
  }

  private payloadOf(element: Attributed): Uint8Array {
    return this.knownEdits === undefined ? element.payload : this.knownEdits.payloadOf(element);
  }

  private async writeAttributes(writes: readonly AttributeWrite<Attributed>[]): Promise<void> {
    const onEdges = writes.filter((write): write is AttributeWrite<EdgeRef> => write.element instanceof EdgeRef);
    const onValues = writes.filter(
      (write): write is AttributeWrite<VertexPropertyRef> => write.element instanceof VertexPropertyRef,
    );
    await setEdgeProperties(this.scope, this.edits, onEdges);
    await setMetaProperties(this.scope, this.edits, onValues);
  }
}
