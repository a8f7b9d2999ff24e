import { countEntries, mergePages, slicePage } from '@shardwalk/core';
import type { AdjacencyQuery } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import {
  cutStatesOfLabels,
  type HalfRows,
  halfRequests,
  halfRows,
  readSourceCuts,
  SIDES,
  type Side,
} from './half-rows.ts';
import { Lanes } from './lanes.ts';
import type { StoredFilter } from './stored-filter.ts';
import { labelIdOfRow, labelRequest } from './vertex-rows.ts';

/** Pages of halves, in the order of the GraphReader contract. None is empty. */
export class HalfPages {
  readonly sources: number[] = [];
  readonly sides: Side[] = [];
  readonly pages: Uint8Array[] = [];
  byteLength = 0;

  add(source: number, side: Side, page: Uint8Array): void {
    this.sources.push(source);
    this.sides.push(side);
    this.pages.push(page);
    this.byteLength += page.length;
  }
}

/** Bounds what a caller decodes at once. */
const CHUNK_BYTES = 512 * 1024;

async function openLanes(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
  filter: StoredFilter,
  output: 'entries' | 'majors',
): Promise<{ rows: HalfRows; lanes: Lanes }> {
  const expected = query.order === undefined ? query.expected : undefined;
  const isPointRead = query.neighbours !== undefined || query.neighbourOfEach !== undefined;
  let cuts = isPointRead ? await readSourceCuts(scope, handles) : undefined;
  if (scope.schema.hasCuts && !isPointRead) {
    // Most vertices are not cut, so their rows are asked for in the round that finds out.
    const rows = halfRows(scope, handles, undefined, query);
    const requests = [...halfRequests(scope, rows, query, filter, output), labelRequest(handles)];
    const lanes = await Lanes.open(scope.rows, requests, expected);
    const labels = requests.length - 1;
    cuts = lanes.isFinished(labels, 0, handles.length)
      ? cutStatesOfLabels(scope, lanes.pages[labels].map(labelIdOfRow))
      : await readSourceCuts(scope, handles);
    lanes.abandon(labels, 0, handles.length);
    if (cuts === undefined) return { rows, lanes };
  }
  const rows = halfRows(scope, handles, cuts, query);
  // Pieces are merged by their whole keys.
  const requests = halfRequests(scope, rows, query, filter, cuts === undefined ? output : 'entries');
  return { rows, lanes: await Lanes.open(scope.rows, requests, expected) };
}

/** Streams the halves that a query names. It keeps the query's limit, unless the query has an order. */
export async function* streamHalves(
  scope: GraphScope,
  handles: Float64Array,
  query: AdjacencyQuery,
  filter: StoredFilter,
  output: 'entries' | 'majors',
): AsyncGenerator<HalfPages> {
  const { rows, lanes } = await openLanes(scope, handles, query, filter, output);
  const walk = new HalfWalk(handles.length, rows, lanes, query);
  for (let done = false; !done; ) {
    const chunk = new HalfPages();
    done = walk.fill(chunk);
    if (chunk.pages.length > 0) yield chunk;
    if (walk.isWaiting) await walk.advance();
  }
}

/** A position among sources and sides. Kept out of the generator, where the loop would not be optimised. */
class HalfWalk {
  isWaiting = false;
  private source = 0;
  private side = 0;
  private left: number;
  private readonly limit: number;
  private readonly sides: readonly Side[];

  constructor(
    private readonly sourceCount: number,
    private readonly rows: HalfRows,
    private readonly lanes: Lanes,
    query: AdjacencyQuery,
  ) {
    this.sides = SIDES[query.direction];
    this.limit = (query.order === undefined ? query.limit : undefined) ?? Number.POSITIVE_INFINITY;
    this.left = this.limit;
  }

  /** Adds what can be had without reading. Returns whether that was the last. */
  fill(chunk: HalfPages): boolean {
    const { lanes } = this;
    while (this.source < this.sourceCount && chunk.byteLength < CHUNK_BYTES) {
      const first = this.firstLane(this.source);
      const end = this.firstLane(this.source + 1);
      let page =
        end === first + 1 ? lanes.takeLane(this.side, first) : mergePages(lanes.takeSpan(this.side, first, end));
      if (this.left !== Number.POSITIVE_INFINITY) {
        page = slicePage(page, { output: 'entries', limit: this.left });
        this.left -= countEntries(page);
        if (this.left === 0) lanes.abandon(this.side, first, end);
      }
      if (page.length > 0) chunk.add(this.source, this.sides[this.side], page);
      this.isWaiting = !lanes.isFinished(this.side, first, end);
      if (this.isWaiting) return false;
      if (++this.side === this.sides.length) {
        this.side = 0;
        this.source++;
        this.left = this.limit;
      }
    }
    return this.source === this.sourceCount;
  }

  advance(): Promise<void> {
    this.isWaiting = false;
    return this.lanes.advance(this.side, this.firstLane(this.source), this.firstLane(this.source + 1));
  }

  private firstLane(source: number): number {
    return this.rows.starts === undefined ? source : this.rows.starts[source];
  }
}
