import type { EntryKey } from './entry.ts';
import type { SliceSource } from './slice.ts';

/** An entry's place in a partition's order: by family, then owner, then key. It means the same on every replica. */
export interface PartitionPlace {
  readonly family: number;
  readonly owner: number;
  readonly key: EntryKey;
}

export interface ChunkRequest {
  readonly partition: number;
  readonly position: number;
  /** Lets the node read at its newest position, if that is later. */
  readonly orLater?: boolean;
  /** The default is the start of the partition. */
  readonly from?: PartitionPlace;
  /** A chunk is larger than this only if it is a single page. */
  readonly targetBytes: number;
}

export interface PartitionChunk {
  /** `encodeChanges` of puts. */
  readonly changes: Uint8Array;
  /** The position that it was read at. */
  readonly position: number;
  /** Where the next chunk starts, unless this is the last. */
  readonly next?: PartitionPlace;
}

export interface FamilySize {
  readonly family: number;
  readonly rows: number;
  readonly entries: number;
  readonly bytes: number;
}

export interface SurveyRequest {
  readonly partition: number;
  readonly position: number;
  /** Each of these two reads every leaf. Without them, a survey reads only the roots of rows. */
  readonly digest?: boolean;
  readonly localEdges?: boolean;
}

export interface PartitionSurvey {
  readonly families: readonly FamilySize[];
  /** The adjacency rows with the most entries, largest first, without the pieces of cut vertices. */
  readonly largestRows: readonly { readonly family: number; readonly owner: number; readonly entries: number }[];
  /** A hash of every entry. Replicas agree on it however their pages are cut. */
  readonly digest?: string;
  /** The edges that have both halves in this partition. Between two cut vertices, an edge is counted wrongly. */
  readonly localEdges?: number;
}

export interface PartitionActivity {
  readonly partition: number;
  /** RocksDB's estimate. */
  readonly diskBytes: number;
  /** Both since the node started. */
  readonly rowsRead: number;
  readonly rowsWritten: number;
}

export interface CopyProgress {
  readonly partition: number;
  readonly phase: 'waiting' | 'copying' | 'catching-up';
  readonly copiedBytes: number;
}

export interface NodeStatus {
  readonly id: string;
  readonly applied: number;
  /** Why the node cannot follow the log just now. */
  readonly trouble?: string;
  readonly partitions: readonly PartitionActivity[];
  readonly copies: readonly CopyProgress[];
  readonly pageCache: PageCacheStatus;
  readonly snapshots: number;
}

export interface PageCacheStatus {
  readonly hits: number;
  readonly misses: number;
  readonly bytes: number;
  readonly budgetBytes: number;
}

/** A storage node as administration and its peers see it. Reads wait and fail as `read` does. */
export interface PartitionSource extends SliceSource {
  readChunk(request: ChunkRequest, signal?: AbortSignal): Promise<PartitionChunk>;
  survey(request: SurveyRequest, signal?: AbortSignal): Promise<PartitionSurvey>;
  status(signal?: AbortSignal): Promise<NodeStatus>;
}
