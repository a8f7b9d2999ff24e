import type { PartitionSource, Settings, ShardwalkError } from '@shardwalk/core';
import type { CommitLog, Heartbeat, Presence } from '@shardwalk/log';

/** The one storage node of a process that has the log to itself. */
export interface EmbeddedStorage {
  readonly source: PartitionSource;
  /** What the node would announce. The store takes its id, and trims the log up to `released`. */
  heartbeat(): Heartbeat;
}

export interface ClusterStorage {
  readonly presence: Presence;
  /** Where clients reach this router, for its heartbeat. */
  readonly address: string;
  /** Called once for each node and address. The store closes what it opened. */
  connect(node: Heartbeat): PartitionSource & { close(): unknown };
}

/** Each of these breaks the guarantees. They exist to prove that a history checker can fail. */
export interface UnsafeSwitches {
  readonly skipConflictChecks?: boolean;
  readonly skipCacheInvalidation?: boolean;
}

export interface RowStoreOptions {
  /** The caller closes the log, after the store. */
  readonly log: CommitLog;
  readonly storage: EmbeddedStorage | ClusterStorage;
  readonly settings: Settings;
  /** Names this router in heartbeats. The default is random. */
  readonly id?: string;
  /** Stops the wait for storage nodes while opening. */
  readonly signal?: AbortSignal;
  /** Hears of trouble that the store rides out, such as a failover. */
  readonly warn?: (message: string) => void;
  /** Hears that the log is corrupt or too new. The store refuses every request from then on. */
  readonly onFailure?: (error: ShardwalkError) => void;
  readonly unsafe?: UnsafeSwitches;
}
