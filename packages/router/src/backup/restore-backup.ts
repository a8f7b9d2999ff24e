import {
  BACKUP_FORMAT,
  type BackupManifest,
  decodeChanges,
  entriesOf,
  FRAME_HEADER_BYTES,
  hasErrorCode,
  partitionOf,
  readFrameHeader,
  requireKnownFormat,
  ShardwalkError,
  SYSTEM_OWNER,
  SYSTEM_PARTITION,
} from '@shardwalk/core';
import type { OperationContext } from '../admin/operation.ts';
import type { RowStage, RowStore, RowTransaction } from '../rows/row-store.ts';
import { GRAPH_SYSTEM_FAMILIES, graphSettingsOf, PartTally } from './contents.ts';

function damaged(why: string): ShardwalkError {
  return new ShardwalkError('CORRUPT', `The backup is damaged: ${why}. Nothing was restored.`);
}

function requireFits(manifest: BackupManifest, rows: RowStore): void {
  requireKnownFormat('The backup', manifest.format, BACKUP_FORMAT);
  const own = graphSettingsOf(rows.settings);
  for (const [name, value] of Object.entries(manifest.graphSettings)) {
    if (own[name] === value) continue;
    throw new ShardwalkError(
      'INVALID',
      `The backup was made with ${name}=${value}, and this graph with ${own[name]}. ` +
        `Restore into a new graph that is made with --set ${name}=${value}.`,
    );
  }
  const listed = new Set(manifest.parts.map(({ partition }) => partition));
  const expected = [...Array(rows.partitionCount).keys(), SYSTEM_PARTITION];
  if (manifest.parts.length !== expected.length || !expected.every((partition) => listed.has(partition))) {
    throw damaged('its manifest does not list every partition once');
  }
}

/** Whatever is written takes a name or an id first, so the system rows tell. Depending on them catches a racing write. */
function requireUnused(transaction: RowTransaction): void {
  if (GRAPH_SYSTEM_FAMILIES.every((family) => transaction.systemRow(family, true).length === 0)) return;
  throw new ShardwalkError('INVALID', 'This graph has been written to. Restore into a new directory or a new cluster.');
}

async function restoreChunk(
  transaction: RowTransaction,
  stage: RowStage,
  partition: number,
  chunk: Uint8Array,
): Promise<void> {
  const changes = decodeChanges(chunk);
  if (changes.some(({ owner }) => partitionOf(owner) !== partition))
    throw damaged(`part ${partition} holds another's rows`);
  if (partition !== SYSTEM_PARTITION) {
    if (changes.length > 0) await stage.write(partition, [...new Set(changes.map(({ family }) => family))], chunk);
    return;
  }
  for (const { family, puts } of changes) {
    if (!GRAPH_SYSTEM_FAMILIES.some((known) => known === family))
      throw damaged(`it holds an unknown system row, ${family}`);
    for (const entry of entriesOf(puts)) transaction.put(family, SYSTEM_OWNER, entry);
  }
}

async function restoreParts(
  transaction: RowTransaction,
  manifest: BackupManifest,
  context: OperationContext,
): Promise<void> {
  const stage = transaction.stage();
  const tallies = new Map(manifest.parts.map(({ partition }) => [partition, new PartTally()]));
  const totalBytes = manifest.parts.reduce((total, { bytes }) => total + bytes, 0);
  let restoredBytes = 0;
  for await (const frame of context.upload) {
    const header = frame.length < FRAME_HEADER_BYTES ? undefined : readFrameHeader(frame);
    const tally = tallies.get(header?.partition ?? -1);
    restoredBytes += frame.length;
    if (!header || !tally || header.changesBytes !== frame.length - FRAME_HEADER_BYTES || restoredBytes > totalBytes) {
      throw damaged('it holds a frame that its manifest does not allow');
    }
    tally.add(frame);
    await restoreChunk(transaction, stage, header.partition, frame.subarray(FRAME_HEADER_BYTES));
    context.progress(
      `Restored ${Math.floor((100 * restoredBytes) / totalBytes)}% of ${(totalBytes / 2 ** 20).toFixed(1)} MiB`,
    );
  }
  for (const { partition, sha256 } of manifest.parts) {
    if (tallies.get(partition)?.sha256() !== sha256) throw damaged(`part ${partition} fails its checksum`);
  }
}

/** Stages the uploaded frames and commits them as one transaction, so a restore that fails leaves the graph empty. */
export async function restoreBackup(
  manifest: BackupManifest,
  context: OperationContext,
): Promise<{ position: number }> {
  const { router, settings, signal } = context;
  requireFits(manifest, router.rows);
  await router.cluster.atOnePosition(signal, async (transaction) => requireUnused(transaction));
  const fence = await router.rows.fence(GRAPH_SYSTEM_FAMILIES, signal);
  let transaction: RowTransaction | undefined;
  try {
    transaction = await fence.begin({ settings, signal });
    requireUnused(transaction);
    await restoreParts(transaction, manifest, context);
    return { position: await transaction.commit() };
  } catch (error) {
    if (!hasErrorCode(error, 'CONFLICT')) throw error;
    throw new ShardwalkError('INVALID', 'The graph was written to during the restore. Nothing was restored.', {
      cause: error,
    });
  } finally {
    transaction?.rollback();
    await fence.release();
  }
}
