import { hasErrorCode, replicasOf, SYSTEM_PARTITION } from '@shardwalk/core';
import type { RowTransaction } from '../rows/row-store.ts';
import { mapAt, type StorageCluster } from './storage-cluster.ts';

export interface ReplicaComparison {
  /** The partitions that had two or more replicas to compare. */
  readonly compared: number;
  /** One sentence for each partition whose replicas differ. */
  readonly differences: readonly string[];
  /** One sentence for each replica that could not be read. */
  readonly unread: readonly string[];
}

/** Compares digests of every replica of every partition, the system's included, at the transaction's position. */
export async function compareReplicas(
  cluster: StorageCluster,
  transaction: RowTransaction,
  signal: AbortSignal,
): Promise<ReplicaComparison> {
  const map = mapAt(transaction);
  const comparison = { compared: 0, differences: [] as string[], unread: [] as string[] };
  for (const partition of [...map.assignments.keys(), SYSTEM_PARTITION]) {
    const replicas = replicasOf(map, partition);
    if (replicas.length < 2) continue;
    const request = { partition, position: transaction.position, digest: true };
    const nodesByDigest = new Map<string | undefined, string[]>();
    await Promise.all(
      replicas.map(async (id) => {
        try {
          const { digest } = await cluster.ask(id, signal, (node, watched) => node.survey(request, watched));
          nodesByDigest.set(digest, [...(nodesByDigest.get(digest) ?? []), id].sort());
        } catch (error) {
          if (!hasErrorCode(error, 'UNAVAILABLE', 'SNAPSHOT_TOO_OLD', 'IO', 'CORRUPT')) throw error;
          const isDamage = error.code === 'CORRUPT' || error.code === 'IO';
          comparison[isDamage ? 'differences' : 'unread'].push(
            `Partition ${partition} on '${id}' could not be read. ${error.message}`,
          );
        }
      }),
    );
    const camps = [...nodesByDigest.values()];
    if (camps.flat().length > 1) comparison.compared++;
    if (camps.length > 1) {
      const sides = camps.map((nodes) => nodes.join(' and ')).sort();
      comparison.differences.push(`The replicas of partition ${partition} differ: ${sides.join(' against ')}.`);
    }
  }
  return comparison;
}
