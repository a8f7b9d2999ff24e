import {
  type CutState,
  type EntryKey,
  entriesOf,
  groupRange,
  keyAfter,
  labelGroup,
  labelIdOfGroup,
  rangesFrom,
  type StoredVertex,
  WHOLE_ROW,
} from '@shardwalk/core';
import { HALF_FAMILIES, piecesOf, type Side } from '../reading/half-rows.ts';
import { readWhole } from '../reading/lanes.ts';
import { readStoredVertices } from '../reading/vertex-rows.ts';
import { streamMembers } from '../reading/vertex-scan.ts';
import type { GraphScope } from '../scope.ts';
import type { Half } from '../writing/edge-rows.ts';

const MOST_VERTICES_IN_A_STEP = 2048;
const MOST_HALVES_OF_A_ROW = 4096;
const MOST_HALVES_IN_A_STEP = 16_384;

/** What to visit. */
export interface WalkPlan {
  readonly vertexLabelId?: number;
  /** The properties to read. The default is all. */
  readonly keyIds?: readonly number[];
  readonly sides: readonly Side[];
  readonly edgeLabelId?: number;
  /** Leaves out the pieces of cut vertices. */
  readonly homeRowsOnly?: boolean;
}

/** Where a walk goes on. It is plain data, so that another router can take the walk over. */
export interface WalkCursor {
  readonly handle: number;
  /** Set inside a vertex whose halves take several steps. The rows are those that it has in that state of its cut. */
  readonly within?: { readonly cut: CutState; readonly row: number; readonly key: EntryKey };
  /** How many vertices the next step tries. It shrinks among hubs, where most would be read in vain. */
  readonly width: number;
}

export const WALK_START: WalkCursor = { handle: 0, width: 256 };

export interface FoundHalf extends Half {
  readonly owner: number;
  readonly cut: CutState;
}

export interface WalkStep {
  readonly vertices: readonly { readonly handle: number; readonly vertex: StoredVertex | undefined }[];
  readonly halves: readonly FoundHalf[];
  /** Undefined at the end. */
  readonly next: WalkCursor | undefined;
}

async function nextMembers(scope: GraphScope, plan: WalkPlan, { handle, width }: WalkCursor): Promise<Float64Array> {
  for await (const handles of streamMembers(scope, plan.vertexLabelId, width, handle)) return handles.slice(0, width);
  return new Float64Array(0);
}

/** A bounded part of the graph: some vertices in order of creation, and their halves of edges. */
export async function walkStep(scope: GraphScope, plan: WalkPlan, cursor: WalkCursor): Promise<WalkStep> {
  const handles = await nextMembers(scope, plan, cursor);
  if (handles.length === 0) return { vertices: [], halves: [], next: undefined };
  const stored = await readStoredVertices(
    scope,
    handles,
    plan.keyIds?.toSorted((left, right) => left - right),
  );
  const vertices = stored.map((vertex, at) => ({ handle: handles[at], vertex }));
  // A vertex that was cut or joined since the last step has other rows, so it is begun again.
  const resumes =
    handles[0] === cursor.handle && cursor.within?.cut === scope.schema.cutState(stored[0]?.labelId ?? -1);
  const within = resumes ? cursor.within : undefined;
  const ranges = plan.edgeLabelId === undefined ? WHOLE_ROW : [groupRange(labelGroup(plan.edgeLabelId))];
  const rows = vertices
    .flatMap(({ handle, vertex }, at) => {
      const cut = scope.schema.cutState(vertex?.labelId ?? -1);
      const owners = plan.homeRowsOnly ? [handle] : piecesOf(scope, handle, cut, undefined);
      return plan.sides
        .flatMap((side) => owners.map((owner) => ({ side, owner })))
        .map(({ side, owner }, row) => ({ side, owner, at, row, cut }));
    })
    .slice(within?.row ?? 0);
  const pages = await readWhole(
    scope.rows,
    plan.sides.map((side) => {
      const ofSide = rows.filter((row) => row.side === side);
      return {
        family: HALF_FAMILIES[side],
        owners: Float64Array.from(ofSide, ({ owner }) => owner),
        spec: { ranges, limit: MOST_HALVES_OF_A_ROW, output: 'entries' },
        rowRanges: ofSide.map((row) =>
          within !== undefined && row === rows[0] ? rangesFrom(ranges, within.key) : undefined,
        ),
      };
    }),
  );

  const halves: FoundHalf[] = [];
  const pagesUsed = plan.sides.map(() => 0);
  const visited = (count: number): WalkStep['vertices'] => vertices.slice(within === undefined ? 0 : 1, count);
  for (const { side, owner, at, row, cut } of rows) {
    const request = plan.sides.indexOf(side);
    const entries = entriesOf(pages[request][pagesUsed[request]++]);
    for (const entry of entries)
      halves.push({ side, owner, cut, entry, handle: handles[at], labelId: labelIdOfGroup(entry.group) });
    if (entries.length === MOST_HALVES_OF_A_ROW || (entries.length > 0 && halves.length >= MOST_HALVES_IN_A_STEP)) {
      const key = keyAfter(entries[entries.length - 1]);
      return {
        vertices: visited(at + 1),
        halves,
        next: { handle: handles[at], within: { cut, row, key }, width: at + 1 },
      };
    }
  }
  const width = Math.min(MOST_VERTICES_IN_A_STEP, cursor.width * 4);
  return { vertices: visited(handles.length), halves, next: { handle: handles[handles.length - 1] + 1, width } };
}
