import {
  ByteReader,
  countEntries,
  type EdgeRef,
  findAttribute,
  PageCursor,
  RunCursor,
  readValue,
  seekAttribute,
  type Value,
} from '@shardwalk/core';
import type { AdjacencyQuery, EdgeChunk, NeighbourChunk, ValueChunk } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import { adjacencyIndexPlans, readIndexedEdges } from './adjacency-index.ts';
import { edgeAt } from './edge-order.ts';
import { halfRequests, halfRows, readSourceCuts } from './half-rows.ts';
import { type HalfPages, streamHalves } from './halves.ts';
import { streamOrderedEdges } from './ordered-edges.ts';
import { type StoredFilter, storedFilter } from './stored-filter.ts';

const runs = new RunCursor();
const cursor = new PageCursor();
const reader = new ByteReader();

/** An order leaves out the edges that lack its key. Undefined when no edge can match. */
function edgeFilter(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
): Promise<StoredFilter | undefined> | undefined {
  if (handles.length === 0 || query.limit === 0 || query.neighbours?.length === 0) return undefined;
  if (query.order === undefined) return storedFilter(scope, 'edgeLabel', query);
  const conditions = [...(query.conditions ?? []), { key: query.order.key }];
  return storedFilter(scope, 'edgeLabel', { labels: query.labels, conditions });
}

function neighboursOfPages({ sources, pages }: HalfPages): NeighbourChunk {
  let total = 0;
  for (const page of pages) total += countEntries(page);
  const buffer = new ArrayBuffer(total * 12);
  const chunk = { neighbours: new Float64Array(buffer, 0, total), sources: new Int32Array(buffer, total * 8, total) };
  let at = 0;
  for (let index = 0; index < pages.length; index++) {
    const start = at;
    for (runs.reset(pages[index]); runs.next(); at += runs.count) runs.readMajors(chunk.neighbours, at);
    const source = sources[index];
    for (let slot = start; slot < at; slot++) chunk.sources[slot] = source;
  }
  return chunk;
}

function edgesOfPages(scope: GraphScope, handles: Float64Array, halves: HalfPages): EdgeChunk {
  const sources: number[] = [];
  const edges: EdgeRef[] = [];
  halves.pages.forEach((page, index) => {
    const source = halves.sources[index];
    for (cursor.reset(page); cursor.next(); ) {
      sources.push(source);
      edges.push(edgeAt(scope, handles[source], halves.sides[index], cursor));
    }
  });
  return { sources: new Int32Array(sources), edges };
}

async function* streamFilteredEdges(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
  filter: StoredFilter,
): AsyncGenerator<EdgeChunk> {
  const plans = adjacencyIndexPlans(scope, query, filter);
  const indexed = plans && (await readIndexedEdges(scope, handles, query, filter, plans));
  if (indexed !== undefined) {
    if (indexed.edges.length > 0) yield indexed;
  } else if (query.order !== undefined) {
    yield* streamOrderedEdges(scope, handles, query, filter);
  } else {
    for await (const halves of streamHalves(scope, handles, query, filter, 'entries')) {
      yield edgesOfPages(scope, handles, halves);
    }
  }
}

export async function* streamEdges(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
): AsyncGenerator<EdgeChunk> {
  const filter = await edgeFilter(scope, handles, query);
  if (filter !== undefined) yield* streamFilteredEdges(scope, handles, query, filter);
}

export async function* streamNeighbours(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
): AsyncGenerator<NeighbourChunk> {
  const filter = await edgeFilter(scope, handles, query);
  if (filter === undefined) return;
  if (query.order === undefined && adjacencyIndexPlans(scope, query, filter) === undefined) {
    for await (const halves of streamHalves(scope, handles, query, filter, 'majors')) yield neighboursOfPages(halves);
    return;
  }
  for await (const { sources, edges } of streamFilteredEdges(scope, handles, query, filter)) {
    const farEnd = ({ outHandle, inHandle }: EdgeRef, index: number): number =>
      outHandle === handles[sources[index]] ? inHandle : outHandle;
    yield { sources, neighbours: Float64Array.from(edges, farEnd) };
  }
}

function valuesOfPages(halves: HalfPages, keyId: number): ValueChunk {
  const sources: number[] = [];
  const values: Value[] = [];
  for (let index = 0; index < halves.pages.length; index++) {
    for (cursor.reset(halves.pages[index]); cursor.next(); ) {
      if (!seekAttribute(reader.reset(cursor.page, cursor.payloadStart, cursor.payloadEnd), keyId)) continue;
      sources.push(halves.sources[index]);
      values.push(readValue(reader));
    }
  }
  return { sources: new Int32Array(sources), values };
}

function valuesOfEdges({ sources, edges }: EdgeChunk, keyId: number): ValueChunk {
  const values = edges.map(({ payload }) => findAttribute(payload, keyId));
  return {
    sources: sources.filter((_, at) => values[at] !== undefined),
    values: values.filter((value) => value !== undefined),
  };
}

export async function* streamEdgeValues(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
  key: string,
): AsyncGenerator<ValueChunk> {
  await scope.mention('propertyKey', [key]);
  const keyId = scope.names.idOf('propertyKey', key);
  const filter = await edgeFilter(scope, handles, query);
  if (filter === undefined || keyId === undefined) return;
  const readsPages = query.order === undefined && adjacencyIndexPlans(scope, query, filter) === undefined;
  const found = readsPages
    ? streamHalves(scope, handles, query, filter, 'entries')
    : streamFilteredEdges(scope, handles, query, filter);
  for await (const part of found) {
    const chunk = 'edges' in part ? valuesOfEdges(part, keyId) : valuesOfPages(part, keyId);
    if (chunk.values.length > 0) yield chunk;
  }
}

/** Without conditions, the counts come from run headers and directories: no edge is read. */
export async function readDegrees(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
): Promise<Float64Array> {
  const degrees = new Float64Array(handles.length);
  const filter = await edgeFilter(scope, handles, query);
  if (filter === undefined) return degrees;
  if (adjacencyIndexPlans(scope, query, filter) !== undefined) {
    for await (const { sources } of streamFilteredEdges(scope, handles, query, filter)) {
      for (const source of sources) degrees[source]++;
    }
    return degrees;
  }
  const rows = halfRows(scope, handles, await readSourceCuts(scope, handles), query);
  const { starts } = rows;
  const limit = query.limit ?? Number.POSITIVE_INFINITY;
  for (const result of await scope.rows.read(halfRequests(scope, rows, query, filter, 'count'))) {
    const counts = result.counts as Float64Array;
    for (let source = 0, lane = 0; source < handles.length; source++) {
      for (const end = starts === undefined ? source + 1 : starts[source + 1]; lane < end; lane++) {
        degrees[source] = Math.min(limit, degrees[source] + counts[lane]);
      }
    }
  }
  return degrees;
}
