import type { CommitLog } from '@shardwalk/log';
import type { Timeline } from './follow/timeline.ts';
import type { StorageNodes } from './nodes/storage-nodes.ts';

/** What the parts of one row store share. */
export interface StoreContext {
  readonly log: CommitLog;
  readonly nodes: StorageNodes;
  readonly timeline: Timeline;
  /** How long to wait for the log or for storage before giving up. */
  readonly unavailableMs: number;
  /** Aborts when the store closes. */
  readonly closed: AbortSignal;
  readonly warn: (message: string) => void;
}
