import { type EdgeRef, type Value, ValueMap } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import type { GraphReader, VertexData } from '../../graph.ts';
import type { Operator } from '../../plan/operator.ts';
import { sizeOfValue } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { type Datum, MultiValue } from '../datum.ts';
import { carry, describeRowStep, handlesAt, type RowStep, type Slot } from '../rows.ts';
import { HandleCache } from './handle-cache.ts';

/** A path in the stored graph, before it is fetched. */
export type StoredPath = readonly [handles: readonly number[], edges: readonly EdgeRef[]];

/** The fields that are wanted of a document. Undefined for all. */
type Fields = readonly string[] | undefined;

/** Makes the documents of stored vertices, edges or paths. */
export interface FetchStep extends RowStep {
  readonly kind: 'rowFetch';
  readonly element: 'vertex' | 'edge' | 'path';
  readonly source: Slot;
  readonly slot: Slot;
  readonly vertexFields: Fields;
  readonly edgeFields: Fields;
  /** For edges: gives this one field in place of a document. It is neither `~from` nor `~to`. */
  readonly field: string | undefined;
}

const BLANK = new ValueMap();

export function vertexDocument(data: VertexData, fields?: Fields): ValueMap {
  const document = new ValueMap();
  if (fields?.includes('~id') ?? true) document.set('~id', data.id);
  if (fields?.includes('~label') ?? true) document.set('~label', data.label);
  for (const { key, value } of data.properties) {
    const earlier = document.get(key);
    if (earlier instanceof MultiValue) earlier.push(value);
    else document.set(key, earlier === undefined ? value : MultiValue.of(earlier, value));
  }
  return document;
}

/** Any field of an edge but the ids of its ends, which need a read. */
function edgeField(graph: GraphReader, edge: EdgeRef, name: string): Datum {
  return name === '~id' ? graph.idOf(edge) : name === '~label' ? edge.label : graph.valueOf(edge, name);
}

export function isEndField(name: string): boolean {
  return name === '~from' || name === '~to';
}

class Fetcher {
  private readonly graph: GraphReader;
  private readonly vertices: HandleCache<ValueMap | undefined>;
  private readonly wantsEnds: boolean;
  private readonly readsVertices: boolean;

  constructor(
    private readonly step: FetchStep,
    stage: Stage,
  ) {
    this.graph = stage.query.graph;
    this.wantsEnds = step.edgeFields?.some(isEndField) ?? true;
    const fields = step.vertexFields && [...step.vertexFields, ...(this.wantsEnds ? ['~id'] : [])];
    const keys = fields?.filter((name) => name !== '~id' && name !== '~label');
    this.readsVertices = fields?.length !== 0;
    const read = async (handles: Float64Array): Promise<(ValueMap | undefined)[]> =>
      (await this.graph.vertices(handles, keys)).map((data) => data && vertexDocument(data, fields));
    this.vertices = new HandleCache(stage.memory, read, sizeOfValue);
  }

  async documents(batch: Batch): Promise<Datum[]> {
    const { element, source, field } = this.step;
    if (element === 'vertex') {
      const handles = handlesAt(batch, source);
      if (this.readsVertices) await this.vertices.load(handles);
      const documents = new Array<Datum>(batch.size);
      for (let row = 0; row < batch.size; row++)
        documents[row] = handles[row] === 0 ? undefined : this.vertex(handles[row]);
      return documents;
    }
    if (element === 'edge') {
      const edges = batch.slots[source] as readonly (EdgeRef | undefined)[];
      if (field !== undefined) return edges.map((edge) => edge && edgeField(this.graph, edge, field));
      if (this.wantsEnds)
        await this.vertices.load(edges.flatMap((edge) => (edge ? [edge.outHandle, edge.inHandle] : [])));
      return edges.map((edge) => edge && this.edge(edge));
    }
    const paths = batch.slots[source] as readonly (StoredPath | undefined)[];
    if (this.readsVertices) await this.vertices.load(paths.flatMap((path) => path?.[0] ?? []));
    return paths.map((path) => path && this.path(path));
  }

  private vertex(handle: number): ValueMap {
    return this.vertices.get(handle) ?? BLANK;
  }

  private path([handles, edges]: StoredPath): ValueMap {
    const isBlank = this.step.edgeFields?.length === 0;
    const vertices = handles.map((handle) => this.vertex(handle));
    // Where no field of an edge is wanted, the search did not read the edges.
    const documents = isBlank ? vertices.slice(1).fill(BLANK) : edges.map((edge) => this.edge(edge));
    return new ValueMap().set('Vertices', vertices).set('Edges', documents);
  }

  private edge(edge: EdgeRef): ValueMap {
    const document = new ValueMap();
    const { edgeFields } = this.step;
    for (const name of edgeFields ?? ['~id', '~label', '~from', '~to']) {
      const end = isEndField(name) ? this.vertex(name === '~from' ? edge.outHandle : edge.inHandle) : undefined;
      const value: Value | undefined = end ? end.get('~id') : edgeField(this.graph, edge, name);
      if (value !== undefined) document.set(name, value);
    }
    if (edgeFields === undefined) for (const { key, value } of this.graph.propertiesOf(edge)) document.set(key, value);
    return document;
  }
}

export const rowFetch: Operator<FetchStep> = {
  async *run(step, input, stage) {
    const fetcher = new Fetcher(step, stage);
    for await (const batch of input)
      yield carry(batch, step.keep, undefined, [[step.slot, await fetcher.documents(batch)]]);
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'keep', batched: true, reads: ['vertices', 'property:*'] }),
};
