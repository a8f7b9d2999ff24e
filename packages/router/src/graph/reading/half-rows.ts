import {
  type CutState,
  Family,
  groupRange,
  halfOwner,
  type KeyRange,
  labelGroup,
  majorRange,
  ownerOf,
  partitionOf,
  type SliceRequest,
  type SliceSpec,
  slotOf,
} from '@shardwalk/core';
import type { AdjacencyQuery, Direction } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import { distinctAscending } from './handle-order.ts';
import { withHints } from './hints.ts';
import type { StoredFilter } from './stored-filter.ts';
import { readLabelIds } from './vertex-rows.ts';

export type Side = 'out' | 'in';

export const SIDES: Readonly<Record<Direction, readonly Side[]>> = { out: ['out'], in: ['in'], both: ['out', 'in'] };
export const HALF_FAMILIES: Readonly<Record<Side, number>> = { out: Family.outEdges, in: Family.inEdges };

/** Beyond this many ranges over all rows, sending the neighbours once as a filter is cheaper. */
const MOST_POINT_READS = 65_536;
const MOST_POINT_READS_IN_A_ROW = 4096;
/** The neighbours of more vertices than this are seldom all on their nodes, so no round would be saved. */
const MOST_ROWS_WITH_NEXT_HOP = 4;

/** The rows that hold some vertices' halves of edges. */
export interface HalfRows {
  readonly owners: Float64Array;
  /** Source `i` has the owners from `starts[i]` up to `starts[i + 1]`. Undefined when each has only its own row. */
  readonly starts: Int32Array | undefined;
}

export function cutStatesOfLabels(
  scope: GraphScope,
  labelIds: readonly (number | undefined)[],
): CutState[] | undefined {
  const states = labelIds.map((labelId) => scope.schema.cutState(labelId ?? -1));
  return states.every((state) => state === 'whole') ? undefined : states;
}

/** Undefined when none of the vertices is cut. */
export async function readSourceCuts(scope: GraphScope, handles: Float64Array): Promise<CutState[] | undefined> {
  return scope.schema.hasCuts ? cutStatesOfLabels(scope, await readLabelIds(scope, handles)) : undefined;
}

export function piecesOf(
  scope: GraphScope,
  handle: number,
  state: CutState,
  neighbours: Iterable<number> | undefined,
): number[] {
  if (state === 'whole') return [handle];
  if (neighbours === undefined) return scope.partitions().map((partition) => ownerOf(slotOf(handle), partition));
  const owners = new Set(state === 'cut' ? [] : [handle]);
  for (const neighbour of neighbours) owners.add(halfOwner(handle, neighbour, true));
  return [...owners];
}

export function halfRows(
  scope: GraphScope,
  handles: Float64Array,
  cuts: readonly CutState[] | undefined,
  { neighbours, neighbourOfEach }: Pick<AdjacencyQuery, 'neighbours' | 'neighbourOfEach'>,
): HalfRows {
  if (cuts === undefined) return { owners: handles, starts: undefined };
  const owners: number[] = [];
  const starts = new Int32Array(handles.length + 1);
  const oneInEachPartition = neighbours && [
    ...new Map(Array.from(neighbours, (one) => [partitionOf(one), one])).values(),
  ];
  handles.forEach((handle, source) => {
    const wanted = neighbourOfEach === undefined ? oneInEachPartition : [neighbourOfEach[source]];
    owners.push(...piecesOf(scope, handle, cuts[source], wanted));
    starts[source + 1] = owners.length;
  });
  return { owners: Float64Array.from(owners), starts };
}

function pointRanges(
  scope: GraphScope,
  labelIds: readonly number[] | undefined,
  neighbours: Iterable<number>,
): KeyRange[] {
  const ranges: KeyRange[] = [];
  for (const labelId of labelIds ?? scope.names.allIds('edgeLabel')) {
    for (const neighbour of neighbours) ranges.push(majorRange(labelGroup(labelId), neighbour));
  }
  if (labelIds === undefined && !scope.rows.readOnly) {
    // Nothing is there yet, but a concurrent edge with a brand-new label must conflict.
    ranges.push({ from: groupRange(labelGroup(scope.names.nextId('edgeLabel'))).from });
  }
  return ranges;
}

/** One request for each side of the query's direction. */
export function halfRequests(
  scope: GraphScope,
  { owners, starts }: HalfRows,
  query: AdjacencyQuery,
  { labelIds, conditions }: StoredFilter,
  output: SliceSpec['output'],
): SliceRequest[] {
  let ranges = labelIds?.map((labelId) => groupRange(labelGroup(labelId)));
  let rowRanges: KeyRange[][] | undefined;
  let majors = query.neighbours && distinctAscending(query.neighbours);
  if (query.neighbourOfEach !== undefined) {
    rowRanges = [];
    for (const [source, neighbour] of query.neighbourOfEach.entries()) {
      const wanted = pointRanges(scope, labelIds, [neighbour]);
      while (rowRanges.length < (starts?.[source + 1] ?? source + 1)) rowRanges.push(wanted);
    }
  } else if (majors !== undefined) {
    const inEachRow = majors.length * (labelIds ?? scope.names.all('edgeLabel')).length;
    if (inEachRow <= 16 || (inEachRow <= MOST_POINT_READS_IN_A_ROW && inEachRow * owners.length <= MOST_POINT_READS)) {
      ranges = pointRanges(scope, labelIds, majors);
      majors = undefined;
    }
  }
  const payload = conditions.length > 0 ? conditions : undefined;
  const filter = payload === undefined && majors === undefined ? undefined : { payload, majors };
  const spec: SliceSpec = { ranges, filter, limit: query.order === undefined ? query.limit : undefined, output };
  const foresight = owners.length <= MOST_ROWS_WITH_NEXT_HOP ? query.foresight : undefined;
  return SIDES[query.direction].map((side) =>
    withHints(scope, { family: HALF_FAMILIES[side], owners, spec, rowRanges }, foresight),
  );
}
