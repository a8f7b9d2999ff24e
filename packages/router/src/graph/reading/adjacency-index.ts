import {
  compareKeys,
  countEntries,
  type EdgeRef,
  entriesOf,
  findAttribute,
  type KeyRange,
  keyDecidesOrder,
  PageCursor,
  SIDE_KEYS,
  type SliceRequest,
  type SliceSpec,
  type Value,
} from '@shardwalk/core';
import type { AdjacencyQuery, EdgeChunk } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import { compareEdgeKeys, edgeAt, edgeKeyOf, keepFirst } from './edge-order.ts';
import { halfRows, readSourceCuts, SIDES, type Side } from './half-rows.ts';
import {
  coarseSpan,
  EVERY_VALUE,
  type IndexProbe,
  intersected,
  narrows,
  probeIndex,
  rangesUnder,
} from './index-spans.ts';
import { readWhole } from './lanes.ts';
import type { StoredFilter } from './stored-filter.ts';

/** Matches have to be sorted in memory, so beyond this many a filtered pass over the halves is used. */
const MOST_INDEXED_EDGES = 200_000;

const cursor = new PageCursor();

export interface AdjacencyIndexPlan {
  readonly probe: IndexProbe;
  /** Whether the entries come in the query's order, so that its limit can be applied to them. */
  readonly servesOrder: boolean;
}

/** An index for each of the query's labels, or undefined if one has none that helps. */
export function adjacencyIndexPlans(
  scope: GraphScope,
  query: AdjacencyQuery,
  { labelIds, conditions }: StoredFilter,
): AdjacencyIndexPlan[] | undefined {
  if (conditions.length === 0 || scope.schema.stored.indexes.length === 0) return undefined;
  if (labelIds === undefined || query.neighbours !== undefined || query.neighbourOfEach !== undefined) return undefined;
  const orderKey = query.order && scope.names.idOf('propertyKey', query.order.key);
  const worth = ({ probe, servesOrder }: AdjacencyIndexPlan): number =>
    probe.fixedKeyCount * 4 + Number(servesOrder) * 2 + Number(probe.spans !== undefined);
  const plans = labelIds.map((labelId) =>
    scope.schema
      .indexesOn('adjacency', labelId)
      .filter(({ state }) => state === 'readable')
      .map((index): AdjacencyIndexPlan => {
        const probe = probeIndex(scope.schema, index, conditions);
        const isNext = orderKey !== undefined && index.keyIds[probe.fixedKeyCount] === orderKey;
        return { probe, servesOrder: isNext && probe.prefixes.length === 1 && query.limit !== undefined };
      })
      .filter(({ probe, servesOrder }) => servesOrder || narrows(probe))
      .sort((left, right) => worth(right) - worth(left))
      .at(0),
  );
  return plans.includes(undefined) ? undefined : (plans as AdjacencyIndexPlan[]);
}

interface IndexRead extends SliceRequest {
  readonly side: Side;
  readonly plan: AdjacencyIndexPlan;
}

function indexRead(
  owners: Float64Array,
  side: Side,
  plan: AdjacencyIndexPlan,
  query: AdjacencyQuery,
  filter: StoredFilter,
): IndexRead {
  const { index, prefixes, spans } = plan.probe;
  const ranges = prefixes
    .flatMap(({ group }) =>
      rangesUnder(SIDE_KEYS[side] + group, spans ?? (plan.servesOrder ? [EVERY_VALUE] : undefined)),
    )
    .sort((left, right) => compareKeys(left.from, right.from));
  const spec: SliceSpec = {
    ranges,
    filter: { payload: filter.conditions },
    // One more than is wanted shows whether the last one wanted is tied.
    limit: plan.servesOrder ? (query.limit as number) + 1 : MOST_INDEXED_EDGES,
    fromEnd: plan.servesOrder && query.order?.descending,
    output: 'entries',
  };
  return { family: index.family, owners, spec, side, plan };
}

/**
 * A limited slice can end inside a tie, and then holds the wrong ones of the tied edges: the last in the usual order when
 * it was read from the end, or any when the key does not order them. Returns the reads that fetch the right ones.
 */
function tieRead(read: IndexRead, lane: number, page: Uint8Array, limit: number): SliceRequest | undefined {
  const { probe, servesOrder } = read.plan;
  if (!servesOrder || countEntries(page) <= limit) return undefined;
  const keyId = probe.index.keyIds[probe.fixedKeyCount];
  const entries = read.spec.fromEnd ? entriesOf(page).reverse() : entriesOf(page);
  const [last, next] = entries.slice(limit - 1).map(({ payload }) => findAttribute(payload, keyId) as Value);
  const tied = coarseSpan(last);
  if (tied[0] !== coarseSpan(next)[0]) return undefined;
  const inUsualOrder = keyDecidesOrder(last) && keyDecidesOrder(next) && keyId === probe.index.keyIds.at(-1);
  if (inUsualOrder && !read.spec.fromEnd) return undefined;
  const ranges: KeyRange[] = rangesUnder(
    SIDE_KEYS[read.side] + probe.prefixes[0].group,
    intersected([[tied], probe.spans]),
  );
  const spec: SliceSpec = {
    ranges,
    filter: read.spec.filter,
    limit: inUsualOrder ? limit : undefined,
    output: 'entries',
  };
  return { family: read.family, owners: read.owners.slice(lane, lane + 1), spec };
}

/** The edges of a query, through adjacency indexes. Undefined when too many match. */
export async function readIndexedEdges(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
  filter: StoredFilter,
  plans: readonly AdjacencyIndexPlan[],
): Promise<EdgeChunk | undefined> {
  const { owners, starts } = halfRows(scope, handles, await readSourceCuts(scope, handles), {});
  const limit = query.limit ?? Number.POSITIVE_INFINITY;
  const reads = SIDES[query.direction].flatMap((side) =>
    plans.map((plan) => indexRead(owners, side, plan, query, filter)),
  );
  const found = (await readWhole(scope.rows, reads)).map((pages) => pages.map((page) => [page]));
  const ties: { request: SliceRequest; pages: Uint8Array[] }[] = [];
  let unlimitedCount = 0;
  reads.forEach((read, at) => {
    found[at].forEach((pages, lane) => {
      if (!read.plan.servesOrder) unlimitedCount += countEntries(pages[0]);
      const request = tieRead(read, lane, pages[0], limit);
      if (request !== undefined) ties.push({ request, pages });
    });
  });
  if (unlimitedCount >= MOST_INDEXED_EDGES) return undefined;
  if (ties.length > 0) {
    const tied = await readWhole(
      scope.rows,
      ties.map(({ request }) => request),
    );
    for (const [at, { pages }] of ties.entries()) pages.push(tied[at][0]);
  }

  const sources: number[] = [];
  const edges: EdgeRef[] = [];
  handles.forEach((handle, source) => {
    const [first, end] = starts === undefined ? [source, source + 1] : [starts[source], starts[source + 1]];
    const ofSource = reads.flatMap((read, at) =>
      edgesInUsualOrder(scope, handle, read, found[at].slice(first, end).flat()),
    );
    for (const edge of firstInQueryOrder(scope, ofSource, query, limit)) {
      sources.push(source);
      edges.push(edge);
    }
  });
  return { sources: new Int32Array(sources), edges };
}

function edgesInUsualOrder(
  scope: GraphScope,
  handle: number,
  read: IndexRead,
  pages: readonly Uint8Array[],
): EdgeRef[] {
  const bySerial = new Map<number, EdgeRef>();
  for (const page of pages) {
    for (cursor.reset(page); cursor.next(); ) {
      bySerial.set(cursor.minor, edgeAt(scope, handle, read.side, cursor, read.plan.probe.index.labelId));
    }
  }
  return Array.from(bySerial.values(), (edge) => ({ edge, key: edgeKeyOf(scope, edge) }))
    .sort((left, right) => compareEdgeKeys(left.key, right.key))
    .map(({ edge }) => edge);
}

function firstInQueryOrder(scope: GraphScope, edges: EdgeRef[], { order }: AdjacencyQuery, limit: number): EdgeRef[] {
  if (order === undefined) return edges.slice(0, limit);
  const keyId = scope.declaredId('propertyKey', order.key);
  const ranked = edges.map((edge) => ({ edge, value: findAttribute(edge.payload, keyId) as Value }));
  keepFirst(ranked, order.descending, limit);
  return ranked.map(({ edge }) => edge);
}
