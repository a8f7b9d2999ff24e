import { messageOf, type PartitionSource, ShardwalkError, SYSTEM_PARTITION } from '@shardwalk/core';
import type { Presence } from '@shardwalk/log';

/** How a node in a cluster finds and reaches the others. */
export interface ClusterLink {
  readonly presence: Presence;
  /** The node closes what it opens. */
  connect(address: string): PartitionSource & { close(): unknown };
}

const SILENT_AFTER_MS = 3000;
const REQUEST_TIMEOUT_MS = 15_000;

/** The other storage nodes, as sources to copy from. */
export class Peers {
  private readonly connections = new Map<string, ReturnType<ClusterLink['connect']>>();

  constructor(
    private readonly link: ClusterLink,
    private readonly ownId: string,
  ) {}

  /** The addresses of the live nodes that serve a partition, the most advanced first. */
  serving(partition: number): string[] {
    return this.link.presence
      .members()
      .filter(({ role, id, silentForMs }) => role === 'storage' && id !== this.ownId && silentForMs < SILENT_AFTER_MS)
      .filter(({ partitions }) => partition === SYSTEM_PARTITION || partitions.includes(partition))
      .sort((left, right) => right.applied - left.applied)
      .map(({ address }) => address);
  }

  /** Tries each node that serves the partition until one answers. */
  async ask<T>(
    partition: number,
    signal: AbortSignal,
    request: (peer: PartitionSource, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    let reason = 'no other live node has it';
    for (const address of this.serving(partition)) {
      const peer = this.connections.get(address) ?? this.link.connect(address);
      this.connections.set(address, peer);
      try {
        return await withTimeout(signal, (bounded) => request(peer, bounded));
      } catch (error) {
        signal.throwIfAborted();
        reason = messageOf(error);
      }
    }
    throw new ShardwalkError('UNAVAILABLE', `Partition ${partition} cannot be copied: ${reason}`);
  }

  close(): void {
    for (const peer of this.connections.values()) peer.close();
    this.connections.clear();
  }
}

async function withTimeout<T>(signal: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const bounded = new AbortController();
  const abort = (): void => bounded.abort(new ShardwalkError('TIMEOUT', 'The node did not answer in time.'));
  const timer = setTimeout(abort, REQUEST_TIMEOUT_MS);
  signal.addEventListener('abort', abort);
  try {
    return await work(bounded.signal);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}
