import { type Settings, ShardwalkError, type SliceSource } from '@shardwalk/core';
import type { CommitLog, Heartbeat } from '@shardwalk/log';

export interface StorageNodeOptions {
  /** Made on first use. */
  readonly directory: string;
  /** The caller closes the log, after the node. */
  readonly log: CommitLog;
  readonly settings: Settings;
  /** Names a new node. A directory keeps the id that it was made with. */
  readonly id?: string;
  /** Hears of trouble that the node rides out. */
  readonly warn?: (message: string) => void;
}

export interface StorageNode extends SliceSource {
  heartbeat(): Heartbeat;
  close(): Promise<void>;
}

export const StorageNode = {
  async open(_options: StorageNodeOptions): Promise<StorageNode> {
    throw new ShardwalkError('UNSUPPORTED', 'Storage nodes are not built yet.');
  },
};
