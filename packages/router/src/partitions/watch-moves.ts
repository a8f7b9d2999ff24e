import { destinationOf, type PartitionMap, ShardwalkError, sameNodes } from '@shardwalk/core';
import { pause } from '../rows/waiting.ts';
import { clusterStatus, type MoveReport } from './status.ts';
import type { StorageCluster } from './storage-cluster.ts';

const POLL_INTERVAL_MS = 200;

export interface Watch {
  readonly signal: AbortSignal;
  progress(message: string): void;
  /** How long to go on waiting while every move that is left is blocked. */
  readonly patienceMs: number;
}

function progressText(left: readonly MoveReport[], total: number): string {
  const shown = left.find(({ phase }) => phase === 'copying' || phase === 'catching-up') ?? left[0];
  const mebibytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
  const sizes = `${mebibytes(shown.copiedBytes)} of about ${mebibytes(Math.max(shown.copiedBytes, shown.totalBytes))} MiB`;
  const detail = shown.obstacle ?? (shown.phase === 'copying' ? `copying, ${sizes}` : shown.phase);
  return `${total - left.length} of ${total} moves done; partition ${shown.partition}: ${detail}`;
}

/** Waits until the partitions are where `planned` sends them. The moves do not depend on anyone waiting. */
export async function watchMoves(
  cluster: StorageCluster,
  planned: PartitionMap,
  partitions: readonly number[],
  { signal, progress, patienceMs }: Watch,
): Promise<void> {
  for (let unblockedAtMs = performance.now(); partitions.length > 0; await pause(POLL_INTERVAL_MS, signal)) {
    const status = await clusterStatus(cluster, signal);
    let obstacle = status.log.trouble;
    if (obstacle === null) {
      const replanned = partitions.find((partition) => {
        const { nodes, movingTo } = status.partitions[partition];
        return !sameNodes(movingTo.length > 0 ? movingTo : nodes, destinationOf(planned.assignments[partition]));
      });
      if (replanned !== undefined) {
        throw new ShardwalkError('CANCELLED', `Another command has changed the move of partition ${replanned}.`);
      }
      const left = status.moves.filter(({ partition }) => partitions.includes(partition));
      if (left.length === 0) return;
      progress(progressText(left, partitions.length));
      if (left.every(({ phase }) => phase === 'blocked'))
        obstacle = `Partition ${left[0].partition} cannot move: ${left[0].obstacle}.`;
    }
    if (obstacle === null) unblockedAtMs = performance.now();
    else if (performance.now() - unblockedAtMs > patienceMs) {
      const advice = "The moves go on by themselves once that is mended; 'partition rebalance' plans them afresh.";
      throw new ShardwalkError('UNAVAILABLE', `${obstacle} ${advice}`);
    }
  }
}
