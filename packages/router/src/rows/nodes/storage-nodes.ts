import type { NodeRead, NodeReply, PartitionMap, ReadStats, SliceSource } from '@shardwalk/core';
import type { Presence } from '@shardwalk/log';
import type { EmbeddedStorage } from '../options.ts';

export type Member = ReturnType<Presence['members']>[number];

export interface ReadContext {
  readonly stats: ReadStats;
  readonly signal: AbortSignal | undefined;
  /** The map at the position being read. Its nodes are sure to have had that position. */
  readonly map: PartitionMap;
  /** A node that a partition has since moved to may have it too. */
  newestMap(): PartitionMap;
}

/** All the storage that a router reads from. */
export interface StorageNodes {
  /** True when no other process uses the log. */
  readonly exclusive: boolean;
  readonly failovers: number;
  /** One storage round. */
  read(read: NodeRead, context: ReadContext): Promise<NodeReply>;
  /** Storage nodes and other routers. */
  members(): readonly Member[];
  liveNodes(): readonly { readonly id: string; readonly source: SliceSource }[];
  close(): Promise<void>;
}

export class EmbeddedNode implements StorageNodes {
  readonly exclusive = true;
  readonly failovers = 0;
  private readonly id: string;

  constructor(private readonly storage: EmbeddedStorage) {
    this.id = storage.heartbeat().id;
  }

  read(read: NodeRead, { stats, signal }: ReadContext): Promise<NodeReply> {
    stats.storageRequests++;
    stats.nodes.add(this.id);
    return this.storage.source.read(read, signal);
  }

  members(): readonly Member[] {
    return [{ ...this.storage.heartbeat(), silentForMs: 0 }];
  }

  liveNodes(): ReturnType<StorageNodes['liveNodes']> {
    return [{ id: this.id, source: this.storage.source }];
  }

  async close(): Promise<void> {}
}
