import { decodeChanges, decodeRecord, hasErrorCode, type Settings, ShardwalkError } from '@shardwalk/core';
import type { LogRecord } from '@shardwalk/log';
import { partitionSpan } from '../disk/keys.ts';
import { type ApplyScope, applyCommits, applyInWaves, FULL_BATCH_BYTES } from './apply-commits.ts';
import { requireNext } from './apply-records.ts';
import { type NodeContext, pause } from './follower.ts';
import type { Peers } from './peers.ts';
import { type CopyState, type NodeState, RECORD_START } from './state.ts';

/** Small, because the node's own records wait while a chunk is applied. */
const CHUNK_BYTES = 256 * 1024;
const RECORDS_PER_TURN = 1024;

/** Thrown when the map no longer sends the partition here. */
class CopyCancelled extends Error {}

async function* oneByOne(batches: AsyncIterable<readonly LogRecord[]>): AsyncGenerator<LogRecord, never> {
  for await (const records of batches) yield* records;
  throw new ShardwalkError('UNAVAILABLE', 'The log has closed.');
}

/**
 * Brings one partition to this node while writes go on. Each chunk is read at whatever position its source has
 * reached, so the copy can go on after any crash, and from any replica. Changes only ever set or delete entries, so
 * replaying the log from where the copy began, up to the newest chunk, leaves exactly the right rows. Replaying between
 * chunks is sound too, since no chunk is read at a position before `replayed`.
 */
export class PartitionCopy {
  constructor(
    private readonly context: NodeContext,
    private readonly peers: Peers,
    private readonly partition: number,
    private readonly settings: Settings,
  ) {}

  /** With `fromLogAlone`, a copy that has not begun replays the whole log and asks no peer. */
  async run(fromLogAlone: boolean): Promise<void> {
    const { store } = this.context;
    try {
      await store.exclusive(async () => {
        const { applied, assigned, copies } = store.state;
        if (!assigned?.includes(this.partition)) throw new CopyCancelled();
        if (this.partition in copies) return;
        const replayed = fromLogAlone ? 0 : applied;
        await store.saveUnseen(
          this.stateWith({ replayed, newest: replayed, copiedBytes: 0, hasAllChunks: fromLogAlone }),
        );
      });
      // A long copy replays as it goes, so that it holds the log back no longer than a flush does.
      do {
        const replayAtMs = performance.now() + this.settings.get('storage.flush-interval-ms');
        while (!this.copy.hasAllChunks && performance.now() < replayAtMs) await this.copyChunk();
        await this.replay();
      } while (!store.state.held.includes(this.partition));
    } catch (error) {
      if (error instanceof CopyCancelled) return;
      if (hasErrorCode(error, 'SNAPSHOT_TOO_OLD')) await this.abandon();
      throw error;
    }
  }

  private get copy(): CopyState {
    const copy = this.context.store.state.copies[this.partition];
    if (copy === undefined) throw new CopyCancelled();
    return copy;
  }

  private stateWith(copy: CopyState | undefined): NodeState {
    const { state } = this.context.store;
    const { [this.partition]: _replaced, ...others } = state.copies;
    return { ...state, copies: copy === undefined ? others : { ...others, [this.partition]: copy } };
  }

  private async copyChunk(): Promise<void> {
    const { store, signal } = this.context;
    const { partition, copy } = this;
    const bytesPerSecond = this.settings.get('storage.copy-rate');
    const startMs = performance.now();
    const targetBytes = bytesPerSecond === 0 ? CHUNK_BYTES : Math.min(CHUNK_BYTES, Math.ceil(bytesPerSecond / 10));
    const request = { partition, position: copy.replayed, orLater: true, from: copy.next, targetBytes };
    const { changes, position, next } = await this.peers.ask(partition, signal, (peer, bounded) =>
      peer.readChunk(request, bounded),
    );
    await store.exclusive(async () => {
      const newest = Math.max(this.copy.newest, position);
      await applyInWaves(store, decodeChanges(changes), () => store.saveUnseen(this.stateWith({ ...copy, newest })));
      const copiedBytes = copy.copiedBytes + changes.length;
      await store.saveUnseen(this.stateWith({ ...copy, newest, copiedBytes, next, hasAllChunks: next === undefined }));
    });
    const owedMs = bytesPerSecond === 0 ? 0 : (changes.length / bytesPerSecond) * 1000 - (performance.now() - startMs);
    if (owedMs >= 1) await pause(owedMs, signal);
    signal.throwIfAborted();
  }

  private async replay(): Promise<void> {
    const { store, log, signal } = this.context;
    if (store.state.applied < this.copy.newest) await store.waiters.until(this.copy.newest, signal);
    const following = new AbortController();
    const stop = (): void => following.abort();
    signal.addEventListener('abort', stop);
    const records = oneByOne(log.follow(this.copy.replayed, following.signal));
    const nextRecord = async (): Promise<LogRecord> => (await records.next()).value;
    try {
      for (let isLevel = false; !isLevel; ) {
        signal.throwIfAborted();
        // The wait for a turn's first record does not hold up the node's own records.
        const first = this.copy.replayed < store.state.applied ? await nextRecord() : undefined;
        isLevel = await store.exclusive(() => this.replayTurn(first, nextRecord));
      }
    } finally {
      stop();
      signal.removeEventListener('abort', stop);
      await records.return(undefined as never);
    }
  }

  /** True if the partition has drawn level with the others. With all its chunks, it then joins them. */
  private async replayTurn(first: LogRecord | undefined, nextRecord: () => Promise<LogRecord>): Promise<boolean> {
    const { store, log, signal } = this.context;
    const { applied, partial, held } = store.state;
    let { copy } = this;
    const partitions = new Set([this.partition]);
    const save = (): Promise<void> => store.saveUnseen(this.stateWith(copy));
    const scope: ApplyScope = { store, stages: log.stages, signal, partitions: () => partitions, checkpoint: save };
    const goal = first === undefined ? copy.replayed : Math.min(applied, copy.replayed + RECORDS_PER_TURN);
    for (let record = first; copy.replayed < goal; record = undefined) {
      record ??= await nextRecord();
      requireNext(record, copy.replayed);
      await applyCommits(scope, decodeRecord(record.payload), RECORD_START);
      copy = { ...copy, replayed: record.position };
      if (store.batch.sizeBytes > FULL_BATCH_BYTES) await save();
    }
    await save();
    if (copy.replayed < applied) return false;
    if (!copy.hasAllChunks) return true;
    if (partial !== undefined) throw new ShardwalkError('UNAVAILABLE', 'The node is in the middle of a record.');
    store.unflushedCopies.add(this.partition);
    await store.saveAndPublish({ ...this.stateWith(undefined), held: [...held, this.partition].sort((a, b) => a - b) });
    return true;
  }

  /** The records that this copy needs are gone, so the next one starts afresh. */
  private abandon(): Promise<void> {
    const { store } = this.context;
    return store.exclusive(async () => {
      const copy = store.state.copies[this.partition];
      if (copy === undefined) return;
      if (copy.copiedBytes > 0 || copy.replayed > 0) store.batch.removeSpans([partitionSpan(this.partition)]);
      await store.saveUnseen(this.stateWith(undefined));
    });
  }
}
