import {
  BACKUP_FORMAT,
  type BackupManifest,
  backupFrame,
  encodeChanges,
  NO_BYTES,
  type PartitionPlace,
  SYSTEM_OWNER,
  SYSTEM_PARTITION,
} from '@shardwalk/core';
import type { OperationContext } from '../admin/operation.ts';
import { mapPartitions } from '../partitions/each-partition.ts';
import { mapAt, type StorageCluster } from '../partitions/storage-cluster.ts';
import type { RowTransaction } from '../rows/row-store.ts';
import { GRAPH_SYSTEM_FAMILIES, graphSettingsOf, PartTally } from './contents.ts';

/** Small enough for any log to stage as it is. */
const CHUNK_BYTES = 512 * 1024;

/** Each chunk may come from another replica, since all of them are read at the same position. */
async function* chunksOf(
  cluster: StorageCluster,
  transaction: RowTransaction,
  partition: number,
  signal: AbortSignal,
): AsyncIterable<Uint8Array> {
  if (partition === SYSTEM_PARTITION) {
    for (const family of GRAPH_SYSTEM_FAMILIES) {
      const puts = transaction.systemRow(family, false);
      yield encodeChanges([{ family, owner: SYSTEM_OWNER, clear: false, deletes: NO_BYTES, puts }]);
    }
    return;
  }
  const map = mapAt(transaction);
  let from: PartitionPlace | undefined;
  do {
    const request = { partition, position: transaction.position, from, targetBytes: CHUNK_BYTES };
    const chunk = await cluster.askAnyReplica(map, partition, signal, (node, watched) =>
      node.readChunk(request, watched),
    );
    yield chunk.changes;
    from = chunk.next;
  } while (from !== undefined);
}

/** Sends the graph as of one position, a frame at a time. The parts' frames interleave. Writes go on meanwhile. */
export function createBackup({ router, signal, download, progress }: OperationContext): Promise<BackupManifest> {
  const { cluster, rows } = router;
  return cluster.atOnePosition(signal, async (transaction) => {
    const createdAt = new Date().toISOString();
    const sent = { partitions: 0, bytes: 0 };
    let lastDownload = Promise.resolve();
    const sendPart = async (partition: number): Promise<BackupManifest['parts'][number]> => {
      const tally = new PartTally();
      for await (const changes of chunksOf(cluster, transaction, partition, signal)) {
        const frame = backupFrame(partition, changes);
        tally.add(frame);
        lastDownload = lastDownload.then(() => download(frame));
        await lastDownload;
        sent.bytes += frame.length;
        progress(
          `Backed up ${sent.partitions} of ${rows.partitionCount} partitions, ${(sent.bytes / 2 ** 20).toFixed(1)} MiB`,
        );
      }
      sent.partitions++;
      return { partition, bytes: tally.bytes, sha256: tally.sha256() };
    };
    const parts = [...(await mapPartitions(mapAt(transaction), sendPart)), await sendPart(SYSTEM_PARTITION)];
    const graphSettings = graphSettingsOf(rows.settings);
    return { format: BACKUP_FORMAT, createdAt, position: transaction.position, graphSettings, parts };
  });
}
