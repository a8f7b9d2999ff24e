import {
  ByteReader,
  compareValues,
  type EdgeRef,
  PageCursor,
  readValue,
  seekAttribute,
  type Value,
} from '@shardwalk/core';
import type { AdjacencyQuery, EdgeChunk } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import { edgeAt, keepFirst, type RankedEdge } from './edge-order.ts';
import { type HalfPages, streamHalves } from './halves.ts';
import type { StoredFilter } from './stored-filter.ts';

const cursor = new PageCursor();
const reader = new ByteReader();

/** Keeps each source's first edges by a property. Under a limit it holds little more than that many. */
class EdgeRanking {
  private source = -1;
  private ranked: (RankedEdge & { readonly source: number })[] = [];
  /** An edge must beat this value to be among the first. */
  private worst: Value | undefined;
  private sources: number[] = [];
  private edges: EdgeRef[] = [];

  constructor(
    private readonly scope: GraphScope,
    private readonly handles: Float64Array,
    private readonly keyId: number,
    private readonly descending: boolean,
    private readonly limit: number,
    /** All the sources are ranked as one. */
    private readonly overall: boolean,
  ) {}

  add(halves: HalfPages): void {
    const sign = this.descending ? -1 : 1;
    for (let index = 0; index < halves.pages.length; index++) {
      if (halves.sources[index] !== this.source && !this.overall) this.endSource();
      this.source = halves.sources[index];
      for (cursor.reset(halves.pages[index]); cursor.next(); ) {
        if (!seekAttribute(reader.reset(cursor.page, cursor.payloadStart, cursor.payloadEnd), this.keyId)) continue;
        const value = readValue(reader);
        if (this.worst !== undefined && sign * compareValues(value, this.worst) >= 0) continue;
        this.ranked.push({
          value,
          source: this.source,
          edge: edgeAt(this.scope, this.handles[this.source], halves.sides[index], cursor),
        });
        if (this.ranked.length < 2 * this.limit) continue;
        keepFirst(this.ranked, this.descending, this.limit);
        this.worst = this.ranked[this.limit - 1].value;
      }
    }
  }

  endSource(): void {
    keepFirst(this.ranked, this.descending, this.limit);
    if (this.overall) this.ranked.sort((left, right) => left.source - right.source);
    for (const { source, edge } of this.ranked) {
      this.sources.push(source);
      this.edges.push(edge);
    }
    this.ranked = [];
    this.worst = undefined;
  }

  /** The edges of the sources that have ended, if any. */
  take(): EdgeChunk[] {
    const chunks = this.edges.length === 0 ? [] : [{ sources: new Int32Array(this.sources), edges: this.edges }];
    this.sources = [];
    this.edges = [];
    return chunks;
  }
}

/** An ordered adjacency query that no index serves. */
export async function* streamOrderedEdges(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
  filter: StoredFilter,
): AsyncGenerator<EdgeChunk> {
  const { key, descending, overall = false } = query.order as NonNullable<AdjacencyQuery['order']>;
  const limit = query.limit ?? Number.POSITIVE_INFINITY;
  const ranking = new EdgeRanking(scope, handles, scope.declaredId('propertyKey', key), descending, limit, overall);
  // The ranking skips edges without the key, and a slice without a filter is not copied.
  const unranked = { labelIds: filter.labelIds, conditions: filter.conditions.slice(0, -1) };
  for await (const halves of streamHalves(scope, handles, query, unranked, 'entries')) {
    ranking.add(halves);
    yield* ranking.take();
  }
  ranking.endSource();
  yield* ranking.take();
}
