import { NO_VERTEX, type Value } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import { allRows, handlesOf, pickIndexes, pickNumbers } from '../../batch/column.ts';
import { Tallies } from '../../batch/tallies.ts';
import type { AdjacencyQuery, Direction, ElementFilter, Foresight } from '../../graph.ts';
import { propertyResources } from '../../plan/effects.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Stage } from '../../runtime/stage.ts';
import { shownCall, shownFilter, shownValues } from '../../values/describe.ts';
import { beforeWrites, filterResources, requireVertices, resolveHandles } from '../../values/elements.ts';
import { indexedMatches } from '../element/has.ts';

/** Follows each vertex's edges. */
export interface ExpandStep extends StepBase {
  readonly kind: 'expand';
  readonly direction: Direction;
  /** With `count`, only the number matters: each row stays where it is, and its bulk is multiplied by its degree. */
  readonly to: 'vertex' | 'edge' | 'count';
  /** Goes on from each edge to its value for this key, without making the edge. */
  readonly valueKey?: string;
  /** Later steps write what it reads, so it finishes each read before any of its rows go on. */
  readonly readsFirst?: boolean;
  /** All that matters is whether a parent has any result, so an edge may come twice. */
  readonly probes?: boolean;
  /** On the edges. */
  readonly filter: ElementFilter;
  /** The far end must be one of these vertices or ids. */
  readonly among?: readonly Value[];
  /** Only edges to the vertex in this slot are needed. It is a hint: a later step still checks. */
  readonly towards?: { readonly label: string; readonly slot: number };
  /** Only edges to vertices that pass are needed. A hint too, which is taken when an index finds few of them. */
  readonly farEnd?: ElementFilter;
  readonly order?: AdjacencyQuery['order'];
  /** The most for each vertex. */
  readonly limit?: number;
  readonly foresight?: Foresight;
  /** Receives the vertex that each edge was reached from. */
  readonly originSlot?: number;
}

/** Storage reads whole pages, so expecting fewer edges than one holds would only add rounds. */
const LEAST_EXPECTED_EDGES = 1024;
const PROBE_LIMITS = [32, 1024];

function nameOf({ direction, to }: ExpandStep): string {
  return to === 'vertex' ? direction : `${direction}${to === 'edge' ? 'E' : 'Degree'}`;
}

function plainQuery({ filter, direction, order, limit, foresight }: ExpandStep, expected?: number): AdjacencyQuery {
  return { labels: filter.labels, conditions: filter.conditions, direction, order, limit, expected, foresight };
}

async function farVertices(step: ExpandStep, { query }: Stage): Promise<Float64Array | undefined> {
  const { among, farEnd } = step;
  if (among === undefined) return farEnd && indexedMatches(farEnd, query);
  const resolve = async () =>
    Float64Array.from(new Set(await resolveHandles(query.graph, among))).filter((handle) => handle !== NO_VERTEX);
  return query.writes ? resolve() : query.state(among, resolve);
}

async function* follow(step: ExpandStep, batch: Batch, stage: Stage): AsyncIterable<Batch> {
  const { graph } = stage.query;
  const handles = requireVertices(batch, nameOf(step));
  // A read goes through its vertices in order, so with several parents it cannot stop early for any one of them.
  const hasOneParent = stage.scope.parentCount === 1 && !stage.scope.grows;
  const expected =
    hasOneParent && step.firstBatchSize ? Math.max(LEAST_EXPECTED_EDGES, step.firstBatchSize) : undefined;
  let query = plainQuery(step, expected);
  if (hasOneParent && step.order !== undefined) query = { ...query, order: { ...step.order, overall: true } };
  if (step.among !== undefined || step.farEnd !== undefined) {
    query = { ...query, neighbours: await farVertices(step, stage) };
    if (query.neighbours?.length === 0) return;
  } else if (step.towards !== undefined) {
    const neighbourOfEach = handlesOf(batch.slots[step.towards.slot] ?? [undefined]);
    if (neighbourOfEach?.includes(NO_VERTEX) === false) {
      const isShared = neighbourOfEach.every((handle) => handle === neighbourOfEach[0]);
      query = isShared ? { ...query, neighbours: neighbourOfEach.subarray(0, 1) } : { ...query, neighbourOfEach };
    }
  }

  if (step.to === 'vertex') {
    for await (const { neighbours, sources } of graph.neighbours(handles, query))
      yield batch.moveTo(neighbours, sources);
  } else if (step.valueKey !== undefined) {
    for await (const { values, sources } of graph.edgeValues(handles, query, step.valueKey))
      yield batch.moveTo(values, sources);
  } else if (step.to === 'edge') {
    for await (const { edges, sources } of graph.edges(handles, query)) {
      const moved = batch.moveTo(edges, sources);
      yield step.originSlot === undefined ? moved : moved.withSlot(step.originSlot, pickNumbers(handles, sources));
    }
  } else {
    const degrees = await graph.degrees(handles, query);
    const bulks = batch.bulks === undefined ? degrees : degrees.map((degree, row) => degree * batch.bulkAt(row));
    yield batch.withBulks(bulks).filter((row) => degrees[row] > 0);
  }
}

/** Tries a few edges of every vertex before all the edges of any, since those settle most parents even beside a hub. */
async function* probe(step: ExpandStep, batch: Batch, stage: Stage): AsyncIterable<Batch> {
  let open = batch;
  for (const limit of PROBE_LIMITS) {
    const tried = open;
    const counts = new Tallies();
    for await (const moved of follow({ ...step, limit }, tried.withParents(allRows(tried.size)), stage)) {
      counts.add(moved.withBulks(undefined), moved.parents, tried.size);
      yield moved.withParents(tried.parents && pickIndexes(tried.parents, moved.parents as Int32Array));
    }
    const found = counts.upTo(tried.size);
    open = stage.wanted(tried.filter((row) => found[row] === limit));
    if (open.size === 0) return;
  }
  yield* follow(step, open, stage);
}

export const expand: Operator<ExpandStep> = {
  async *run(step, input, stage) {
    // The far ids are looked up while the steps before this one wait for storage. `follow` reports any failure.
    const lookingUp = step.among && !stage.query.writes ? farVertices(step, stage).catch(() => {}) : undefined;
    try {
      for await (const batch of input) {
        const isProbe = step.probes && stage.scope.parentCount > 1;
        const rows = isProbe ? probe(step, batch, stage) : follow(step, batch, stage);
        yield* step.readsFirst ? beforeWrites(rows, stage) : rows;
      }
    } finally {
      if (lookingUp !== undefined) await lookingUp;
    }
  },
  describe: (step) =>
    shownCall(
      nameOf(step),
      ...shownFilter(step.filter),
      step.among && `to ${shownValues(step.among)}`,
      step.towards && `to ${step.towards.label}`,
      step.farEnd && `to indexed ${shownFilter(step.farEnd).join(' and ')}`,
      step.order && `by ${step.order.key} ${step.order.descending ? 'desc' : 'asc'}`,
      step.limit !== undefined && `limit ${step.limit}`,
      step.valueKey !== undefined && `values of ${step.valueKey}`,
    ),
  access(step, graph) {
    const isPointRead = step.among !== undefined || step.towards !== undefined;
    const query = { ...plainQuery(step), neighbours: isPointRead ? new Float64Array(1) : undefined };
    const farIndex = step.farEnd && graph.accessPath('vertex', step.farEnd).index;
    return `${graph.accessPath('adjacency', query).description}${farIndex ? `, far end by index ${farIndex}` : ''}`;
  },
  traits: ({ filter, order, among, towards, originSlot, valueKey }) => ({
    shape: 'expand',
    batched: true,
    reads: [
      'edges',
      ...filterResources(filter),
      ...propertyResources([order?.key, valueKey].filter((key) => key !== undefined)),
      ...(among ? ['vertices' as const] : []),
    ],
    slots: towards && [towards.slot],
    fills: originSlot === undefined ? undefined : [originSlot],
  }),
};
