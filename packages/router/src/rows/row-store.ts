import type { Entry, EntryKey, ReadStats, RowChange, RowReader, Settings } from '@shardwalk/core';

export interface TransactionOptions {
  readonly settings: Settings;
  /** A read-only transaction records no reads, and refuses writes. */
  readonly readOnly?: boolean;
  /** Chosen by a client that may repeat the commit. Two commits with one token apply once. */
  readonly token?: string;
  readonly signal?: AbortSignal;
  readonly stats?: ReadStats;
  /** Lets it begin before its snapshot is known to be the newest. See `RowTransaction.confirmed`. */
  readonly mayStartEarly?: boolean;
}

/**
 * A serializable transaction over rows. Reads see one log position, overlaid with the transaction's own writes. The
 * commit fails with CONFLICT if a later commit wrote inside a range that was read. Writes alone never conflict.
 */
export interface RowTransaction extends RowReader {
  readonly position: number;
  readonly readOnly: boolean;
  /** True once its token is known to have committed already, at `begin` or at `commit`. It then writes nothing. */
  readonly repeated: boolean;
  /** An explicit transaction replaces these two for each of its statements. */
  stats: ReadStats;
  signal: AbortSignal | undefined;

  /**
   * With `mayStartEarly`, await this before showing anyone a result or an error. It rejects with `StartedTooEarly` if
   * the snapshot was not the newest, and so may any read. `commit` waits for it by itself.
   */
  confirmed(): Promise<void> | undefined;

  /**
   * A row of the system partition, from memory. The same bytes object comes back until the row changes, so callers may
   * cache what they parse from it in a WeakMap. With `depend`, any later change to the row conflicts.
   */
  systemRow(family: number, depend: boolean): Uint8Array;

  put(family: number, owner: number, entry: Entry): void;
  delete(family: number, owner: number, key: EntryKey): void;
  clear(family: number, owner: number): void;
  /** Removes a whole family when the transaction commits. */
  dropFamily(family: number): void;

  /** Returns a function that undoes the writes made since. Only the newest savepoint can be used. */
  savepoint(): () => void;
  /** Forgets the rows that the transaction has cached: those of the given owners, or all. Its writes stay. */
  refresh(owners?: readonly number[]): void;

  /** Starts a payload too large for memory, which commits with this transaction. Its own reads do not see it. */
  stage(): RowStage;

  /** Resolves, with the position, once the commit is durable. It ends the transaction, whatever the outcome. */
  commit(): Promise<number>;
  /** Ends the transaction. Harmless after it has ended. */
  rollback(): void;
}

export interface RowStage {
  /** Takes `encodeChanges` of changes to one partition. Chunks of a partition apply in order. Await it for back-pressure. */
  write(partition: number, families: readonly number[], chunk: Uint8Array): Promise<void>;
  readonly maxChunkBytes: number;
}

/** The cluster's rows, as one router sees them. */
export interface RowStore {
  readonly partitionCount: number;
  /** The settings that it was opened with, and those that were fixed when the graph was made. */
  readonly settings: Settings;
  /** The transaction sees every commit that was acknowledged before this call. */
  begin(options: TransactionOptions): Promise<RowTransaction>;
  /** Runs `work` and commits, and starts again, a bounded number of times, after a retryable error. */
  transact<T>(options: TransactionOptions, work: (transaction: RowTransaction) => Promise<T>): Promise<T>;
  /**
   * Makes other transactions' commits to these families wait until `release`, so that a long one is not starved. It
   * expires if this router stops renewing it. The holder's transaction begins after this has resolved.
   */
  fence(families: readonly number[], signal?: AbortSignal): Promise<RowFence>;
  /** Whether a commit with this token has landed. After false, no transaction that had begun with it ever will. */
  settle(token: string, signal?: AbortSignal): Promise<boolean>;
  status(): RowStoreStatus;
  /** Calls back with each change to the system partition. Returns a function that stops the calls. */
  onSystemChange(listener: (change: RowChange) => void): () => void;
  close(): Promise<void>;
}

export interface RowFence {
  /** Begins a transaction that the fence lets through. Should the fence lapse, any commit to its families conflicts. */
  begin(options: TransactionOptions): Promise<RowTransaction>;
  release(): Promise<void>;
}

/** Counts of rows looked up since the router started. */
export interface CacheCounts {
  hits: number;
  misses: number;
}

export interface RowStoreStatus {
  /** The last log position that this router has applied. */
  readonly position: number;
  /** Why the router cannot serve, if it has stopped following the log. */
  readonly failure: string | undefined;
  /** Why requests are waiting for the log just now, if they are. */
  readonly logOutage: string | undefined;
  readonly openTransactions: number;
  readonly commits: number;
  readonly conflicts: number;
  /** Appends to the log that landed, and that lost the race to another router. */
  readonly appends: number;
  readonly lostAppends: number;
  readonly failovers: number;
  readonly caches: {
    readonly vertex: Readonly<CacheCounts>;
    readonly index: Readonly<CacheCounts>;
    readonly database: Readonly<CacheCounts & { bytes: number; budgetBytes: number; evictions: number }>;
  };
}
