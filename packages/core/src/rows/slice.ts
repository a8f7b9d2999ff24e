import type { Predicate } from '../values/predicate.ts';
import type { EntryKey, KeyRange } from './entry.ts';

/** Holds when some value of the property passes `test`; without a test, when the property exists. */
export interface StoredCondition {
  /** The id of the property key. */
  readonly key: number;
  readonly test?: Predicate;
  /** Turns the whole condition round. */
  readonly negated?: boolean;
}

export interface SliceFilter {
  /** For vertex rows: a row that fails any of these gives an empty slice, whatever its ranges. */
  readonly row?: readonly StoredCondition[];
  /** For adjacency rows: keeps the entries whose properties pass all of these. */
  readonly payload?: readonly StoredCondition[];
  /** Keeps the entries whose major is one of these, which are ascending. */
  readonly majors?: Float64Array;
}

/** What to take from each row: the ranges, then the filter, then the limit. */
export interface SliceSpec {
  /** Ascending and disjoint. The default is the whole row. */
  readonly ranges?: readonly KeyRange[];
  readonly filter?: SliceFilter;
  /** The most entries for each row. */
  readonly limit?: number;
  /** Takes the last `limit` entries, still ascending. Needs a limit, and is never cut short once begun. */
  readonly fromEnd?: boolean;
  /** `majors` lets the node leave out minors and payloads. `count` returns no entries. */
  readonly output: 'entries' | 'majors' | 'count';
}

/** Goes on from the adjacency rows of a next hop, to the rows of their neighbours. */
export interface SecondHop {
  /** The edges to follow. */
  readonly ranges: readonly KeyRange[];
  readonly families: readonly number[];
}

export interface SliceRequest {
  readonly family: number;
  /** An owner may appear more than once. */
  readonly owners: Float64Array;
  readonly spec: SliceSpec;
  /** For each owner, ranges that replace the spec's. */
  readonly rowRanges?: readonly (readonly KeyRange[] | undefined)[];
  /** Lets the answer be a whole row, cached or tiny, which the caller picks from without a copy. */
  readonly acceptsWholeRows?: boolean;
  /** Tells a router that these families' rows of the vertices found will be read next, so that it may fetch them now. */
  readonly nextHopFamilies?: readonly number[];
  readonly secondHop?: SecondHop;
}

export interface SliceResult {
  /** One page for each owner, empty where nothing matched. Pages are shared and must not be changed. */
  readonly pages: readonly Uint8Array[];
  /** For `count` only, in place of pages. Counts are never cut short. */
  readonly counts?: Float64Array;
  /**
   * The rows, by index, that were cut short to bound the response, and the key to go on from. The first row that a
   * node is asked for always makes progress; a later one may be cut before its first entry.
   */
  readonly resume?: ReadonlyMap<number, EntryKey>;
}

/** Reads rows at one log position. Each call is at most one storage round. */
export interface RowReader {
  read(requests: readonly SliceRequest[]): Promise<SliceResult[]>;
}

export interface NodeRead {
  readonly position: number;
  readonly requests: readonly SliceRequest[];
  /** Asks for rows of a single page whole and unsliced, so that the router can cache them and slice them itself. */
  readonly wholeSmallRows?: boolean;
  /**
   * Asks also for the rows of these families that belong to the vertices that the read finds: the owners of vertex rows,
   * and the majors in the slices of any other.
   */
  readonly nextHopFamilies?: readonly number[];
  readonly secondHop?: SecondHop;
}

export interface NodeSliceResult extends SliceResult {
  /** With `wholeSmallRows` or `acceptsWholeRows`: 1 for each owner whose entry in `pages` is its whole row, even under `count`. */
  readonly whole?: Uint8Array;
}

/** Whole rows of one family. An empty page means that the row is empty. */
export interface WholeRows {
  readonly family: number;
  readonly owners: Float64Array;
  readonly pages: readonly Uint8Array[];
}

export interface NodeReply {
  readonly results: readonly NodeSliceResult[];
  /** For both hops: those of the rows that the node holds and that are a single page, as far as they fit. */
  readonly nextHop?: readonly WholeRows[];
  readonly pagesRead: number;
}

/** One storage node as a router sees it, in the same process or over gRPC. */
export interface SliceSource {
  /** Waits until the node has applied `position`. Fails with SNAPSHOT_TOO_OLD or UNAVAILABLE if it cannot serve it. */
  read(read: NodeRead, signal?: AbortSignal): Promise<NodeReply>;
  /** The node's newest copy of the system partition, by family, from which a router starts. */
  systemRows(signal?: AbortSignal): Promise<{ position: number; rows: ReadonlyMap<number, Uint8Array> }>;
  /** Keeps exactly these positions readable for `holder` during the next `ttlMs`, replacing its earlier lease. */
  lease(holder: string, positions: readonly number[], ttlMs: number): Promise<void>;
}
