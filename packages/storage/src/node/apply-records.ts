import { crc32 } from 'node:zlib';
import {
  concatPages,
  decodeRecord,
  entriesOf,
  partitionMapOf,
  partitionsAssignedTo,
  ShardwalkError,
  SYSTEM_OWNER,
  SystemFamily,
} from '@shardwalk/core';
import type { LogRecord, StageStore } from '@shardwalk/log';
import { partitionSpan, ROOT_PAGE } from '../disk/keys.ts';
import { Directory } from '../tree/directory.ts';
import type { PageBatch } from '../tree/page-batch.ts';
import { type ApplyScope, applyCommits, FULL_BATCH_BYTES } from './apply-commits.ts';
import { type NodeState, RECORD_START, type RecordProgress } from './state.ts';
import type { Store } from './store.ts';

async function newestMapRow(batch: PageBatch, page: number = ROOT_PAGE): Promise<Uint8Array> {
  const content = await batch.get(SystemFamily.partitionMap, SYSTEM_OWNER, page);
  if (!(content instanceof Directory)) return content;
  return concatPages(await Promise.all(content.children.map((child) => newestMapRow(batch, child.page))));
}

export function requireNext(record: LogRecord, applied: number): void {
  if (record.position === applied + 1) return;
  throw new ShardwalkError('CORRUPT', `The log went from position ${applied} to ${record.position}.`);
}

/** Applies records to every partition that the node holds. It lives for one turn as the store's writer. */
export class RecordApplier implements ApplyScope {
  private state: NodeState;

  constructor(
    readonly store: Store,
    readonly stages: StageStore,
    readonly signal: AbortSignal,
  ) {
    this.state = store.state;
  }

  /** Records up to `unreadUpTo` are too far behind for any reader to want, so they share writes and snapshots. */
  async apply(records: readonly LogRecord[], unreadUpTo: number): Promise<void> {
    for (const record of records) {
      this.signal.throwIfAborted();
      requireNext(record, this.state.applied);
      await applyCommits(this, decodeRecord(record.payload), this.state.partial ?? RECORD_START);
      this.state = { ...this.state, applied: record.position, checksum: crc32(record.payload), partial: undefined };
      const mayWait = record.position <= unreadUpTo && this.store.batch.sizeBytes < FULL_BATCH_BYTES;
      if (!mayWait || record === records.at(-1)) await this.store.saveAndPublish(this.state);
    }
  }

  partitions(): ReadonlySet<number> {
    return this.store.heldSet(this.state.held);
  }

  checkpoint(partial: RecordProgress): Promise<void> {
    return this.store.saveUnseen({ ...this.state, partial });
  }

  checkpointBehind(partial: RecordProgress): Promise<void> {
    return this.store.saveBehind({ ...this.state, partial });
  }

  /** A partition that the map takes away goes at once: the snapshots from before still show it to their readers. */
  async onMapChange(progress: RecordProgress): Promise<void> {
    const { state, store } = this;
    const map = partitionMapOf(entriesOf(await newestMapRow(store.batch)));
    if (map.assignments.length === 0) return;
    const assigned = partitionsAssignedTo(map, state.id);
    const copies = Object.entries(state.copies).filter(([partition]) => assigned.includes(Number(partition)));
    const lost = [...state.held, ...Object.keys(state.copies).map(Number)].filter((one) => !assigned.includes(one));
    // The partitions of a new graph are empty, so they need no copying.
    const held = state.assigned === undefined ? assigned : state.held.filter((one) => assigned.includes(one));
    this.state = { ...state, assigned, held, copies: Object.fromEntries(copies) };
    if (lost.length === 0) return;
    store.batch.removeSpans(lost.map(partitionSpan));
    await this.checkpoint(progress);
  }
}
