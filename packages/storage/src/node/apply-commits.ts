import {
  type Commit,
  decodeChanges,
  hasErrorCode,
  partitionOf,
  type RowChange,
  ShardwalkError,
  type StagedChanges,
  SystemFamily,
} from '@shardwalk/core';
import type { StageStore } from '@shardwalk/log';
import { familySpans } from '../disk/keys.ts';
import { applyChanges } from '../tree/apply-changes.ts';
import type { RecordProgress } from './state.ts';
import type { Store } from './store.ts';

/** Whose behalf a record is applied on: the node's as a whole, or that of one partition that is catching up. */
export interface ApplyScope {
  readonly store: Store;
  readonly stages: StageStore;
  readonly signal: AbortSignal;
  partitions(): ReadonlySet<number>;
  /** Stores the batch in the middle of a record, to bound its memory. */
  checkpoint(progress: RecordProgress): Promise<void>;
  /** The same, for a batch that removes no spans. It may return before the batch is stored. */
  checkpointBehind?(progress: RecordProgress): Promise<void>;
  /** Called once the batch holds a change to the partition map, and before the rest of that commit. */
  onMapChange?(progress: RecordProgress): Promise<void>;
}

/** Together these bound the memory that a record or a chunk takes, however many rows it touches. */
const CHANGES_PER_WAVE = 4096;
export const FULL_BATCH_BYTES = 4 * 1024 * 1024;

/** Applies changes to the batch, and calls `whenFull` to have it stored. */
export async function applyInWaves(
  store: Store,
  changes: readonly RowChange[],
  whenFull: () => Promise<void>,
): Promise<void> {
  for (let start = 0; start < changes.length; start += CHANGES_PER_WAVE) {
    await applyChanges(store.batch, store.shape, changes.slice(start, start + CHANGES_PER_WAVE));
    if (store.batch.sizeBytes > FULL_BATCH_BYTES) await whenFull();
  }
}

async function applyStaged(scope: ApplyScope, staged: StagedChanges, from: RecordProgress): Promise<void> {
  for (const [stagedPartition, [partition, chunkCount]] of [...staged.chunkCounts].entries()) {
    if (stagedPartition < from.stagedPartition || !scope.partitions().has(partition)) continue;
    let chunk = stagedPartition === from.stagedPartition ? from.chunk : 0;
    try {
      for await (const bytes of scope.stages.read(staged.stage, partition, chunk, chunkCount)) {
        scope.signal.throwIfAborted();
        const changes = decodeChanges(bytes);
        const progress = { commit: from.commit, stagedPartition, chunk: chunk++ };
        scope.store.rowsWritten[partition] += changes.length;
        await applyInWaves(
          scope.store,
          changes,
          () => scope.checkpointBehind?.(progress) ?? scope.checkpoint(progress),
        );
      }
    } catch (error) {
      if (!hasErrorCode(error, 'NOT_FOUND')) throw error;
      throw new ShardwalkError('SNAPSHOT_TOO_OLD', `The log no longer holds the stage '${staged.stage}'.`, {
        cause: error,
      });
    }
  }
}

const isMapChange = ({ family }: RowChange): boolean => family === SystemFamily.partitionMap;

/** Applies one record's commits to the batch, from the given step on. */
export async function applyCommits(scope: ApplyScope, commits: readonly Commit[], from: RecordProgress): Promise<void> {
  const { store } = scope;
  let progress = from;
  // Ordinary commits are applied together, so that they share their reads.
  let pending: RowChange[] = [];
  const applyPending = async (): Promise<void> => {
    await applyInWaves(store, pending, () => scope.checkpoint(progress));
    pending = [];
  };

  for (let commit = from.commit; commit < commits.length; commit++) {
    const { changes, staged, droppedFamilies = [] } = commits[commit];
    if (scope.onMapChange !== undefined && changes.some(isMapChange)) {
      pending.push(...changes.filter(isMapChange));
      await applyPending();
      await scope.onMapChange(progress);
    }
    if (staged !== undefined) {
      await applyPending();
      await applyStaged(scope, staged, commit === from.commit ? from : { commit, stagedPartition: 0, chunk: 0 });
      progress = { commit, stagedPartition: staged.chunkCounts.size, chunk: 0 };
    }
    const partitions = scope.partitions();
    for (const change of changes) {
      const partition = partitionOf(change.owner);
      if (!partitions.has(partition)) continue;
      pending.push(change);
      store.rowsWritten[partition]++;
    }
    if (droppedFamilies.length > 0) {
      await applyPending();
      for (const family of droppedFamilies) {
        store.batch.removeSpans([...partitions].flatMap((partition) => familySpans(partition, family)));
      }
      progress = { commit: commit + 1, stagedPartition: 0, chunk: 0 };
      await scope.checkpoint(progress);
    }
  }
  await applyPending();
}
