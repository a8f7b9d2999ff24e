import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { hasErrorCode, messageOf, ShardwalkError, toShardwalkError } from '@shardwalk/core';
import type { CommitLog } from '@shardwalk/log';
import { RecordApplier } from './apply-records.ts';
import type { Peers } from './peers.ts';
import { restartFromPeer } from './rebuild.ts';
import type { Store } from './store.ts';

export interface NodeContext {
  readonly store: Store;
  readonly log: CommitLog;
  /** Absent in an embedded node. */
  readonly peers: Peers | undefined;
  /** Aborts when the node closes. */
  readonly signal: AbortSignal;
  /** Repeats of the last message are dropped. */
  warn(message: string): void;
  /** Called when the node's partitions, or those assigned to it, may have changed. */
  onChange(): void;
}

export const RETRY_DELAY_MS = 500;
/** When a node catches up, each of the last records still gets a snapshot, for readers that began a moment ago. */
const READABLE_BACKLOG = 256;

export function pause(durationMs: number, signal: AbortSignal): Promise<void> {
  return sleep(durationMs, undefined, { signal }).catch(() => {});
}

/** Keeps the store at the log's tail, through full disks and trimmed records. */
export class Follower {
  /** Whether the node has reached the tail that it found when it began to follow. */
  caughtUp = false;
  trouble: ShardwalkError | undefined;

  constructor(private readonly context: NodeContext) {}

  /** Resolves when the node closes. Rejects with what no retry can mend, such as a gap in the log. */
  async run(): Promise<void> {
    const { store, signal } = this.context;
    while (!signal.aborted) {
      try {
        await this.follow();
        return;
      } catch (thrown) {
        if (signal.aborted) return;
        if (hasErrorCode(thrown, 'SNAPSHOT_TOO_OLD') && (await this.rebuild(thrown))) continue;
        if (!hasErrorCode(thrown, 'IO', 'UNAVAILABLE', 'TIMEOUT', 'SNAPSHOT_TOO_OLD')) throw toShardwalkError(thrown);
        if (thrown.code !== 'SNAPSHOT_TOO_OLD') this.report(thrown);
        store.waiters.fail(this.trouble);
        await pause(RETRY_DELAY_MS, signal);
      }
    }
  }

  private async follow(): Promise<void> {
    const { store, log, signal } = this.context;
    const tail = await log.tail(signal);
    await this.requireSameLog(tail);
    if (tail === store.state.applied) this.advanced(tail);
    for await (const records of log.follow(store.state.applied, signal)) {
      const before = store.state;
      await store.exclusive(() => new RecordApplier(store, log.stages, signal).apply(records, tail - READABLE_BACKLOG));
      this.advanced(tail);
      if (store.state.assigned !== before.assigned) this.context.onChange();
    }
  }

  private async requireSameLog(tail: number): Promise<void> {
    const { store, log, signal } = this.context;
    const { applied, checksum } = store.state;
    const mismatch = (found: string): ShardwalkError =>
      new ShardwalkError(
        'CORRUPT',
        `The store in ${store.rocks.directory} is at log position ${applied}, but ${found}. ` +
          'Either the log has lost records, or the store belongs to another graph.',
      );
    if (tail < applied) throw mismatch(`the log ends at ${tail}`);
    if (checksum === undefined) return;
    try {
      for await (const [record] of log.follow(applied - 1, signal)) {
        if (crc32(record.payload) !== checksum) throw mismatch('the log has another record there');
        return;
      }
    } catch (error) {
      if (!hasErrorCode(error, 'SNAPSHOT_TOO_OLD')) throw error;
    }
  }

  private advanced(tail: number): void {
    const { store } = this.context;
    if (this.trouble !== undefined) {
      this.trouble = undefined;
      store.waiters.recover();
      this.context.warn('The node follows the log again.');
    }
    if (this.caughtUp || store.state.applied < tail) return;
    this.caughtUp = true;
    this.context.onChange();
  }

  private report(error: ShardwalkError): void {
    this.trouble = error;
    this.context.warn(`The node cannot follow the log: ${error.message}`);
  }

  private async rebuild(cause: ShardwalkError): Promise<boolean> {
    const { store, peers, signal } = this.context;
    const problem = `The store in ${store.rocks.directory} is at position ${store.state.applied}, and the log is trimmed past it.`;
    if (peers === undefined) throw new ShardwalkError('CORRUPT', `${problem} Restore a backup.`, { cause });
    this.caughtUp = false;
    try {
      await restartFromPeer(store, peers, signal);
      this.context.warn(`${problem} It is being rebuilt from the other nodes.`);
      return true;
    } catch (error) {
      if (!signal.aborted) this.report(new ShardwalkError('UNAVAILABLE', `${problem} ${messageOf(error)}`));
      return false;
    }
  }
}
