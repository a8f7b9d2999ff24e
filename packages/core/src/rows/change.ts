/** What one commit does to one row: the clearing, then the deletes, then the puts. Applying it twice is harmless. */
export interface RowChange {
  readonly family: number;
  readonly owner: number;
  /** Empties the row. */
  readonly clear: boolean;
  /** A page of the keys to delete. */
  readonly deletes: Uint8Array;
  /** A page of the entries to add or replace. */
  readonly puts: Uint8Array;
}

/** Changes too large for a record, which wait in the log's stage store. Each chunk is `encodeChanges` of some. */
export interface StagedChanges {
  readonly stage: string;
  /** The number of chunks for each partition that has any. Chunks apply in order. */
  readonly chunkCounts: ReadonlyMap<number, number>;
  /** Conflict checks and caches take every row of these families as changed. */
  readonly families: readonly number[];
}

/** One transaction. Its staged changes apply before the others. */
export interface Commit {
  /** Names the transaction, so that its router can recognise it in the log. */
  readonly token: string;
  readonly changes: readonly RowChange[];
  readonly staged?: StagedChanges;
  /** Families whose rows all go, in every partition, as when an index is dropped. */
  readonly droppedFamilies?: readonly number[];
}
