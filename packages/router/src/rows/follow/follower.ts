import { decodeRecord, hasErrorCode, messageOf, ShardwalkError, toShardwalkError } from '@shardwalk/core';
import type { StoreContext } from '../context.ts';
import { pause, STILL_PENDING, throwIfAborted, within, withTimeout } from '../waiting.ts';
import { SystemRows } from './system-rows.ts';

const RETRY_PAUSE_MS = 100;
const COPY_TIMEOUT_MS = 2000;
/** After a record from another router, more are likely for this long. */
const BUSY_MS = 20;

/** Feeds the timeline from the log, and tells when it has caught up with the tail. */
export class Follower {
  /** Set once the log can no longer be trusted. The router then serves nothing. */
  failure: ShardwalkError | undefined;
  /** Every commit that was acknowledged before this time has been applied. */
  private currentAsOfMs = -Infinity;
  private othersWroteAtMs = -Infinity;
  private confirmation: Promise<number> | undefined;
  private nextConfirmation: Promise<number> | undefined;
  private following: Promise<void> | undefined;

  constructor(
    private readonly context: StoreContext,
    /** Whether a record that comes now may be this router's own. */
    private readonly isAppending: () => boolean,
    private readonly onFailure?: (error: ShardwalkError) => void,
  ) {}

  /** Starts from the system rows of a storage node. False if none answers. */
  async start(): Promise<boolean> {
    if (!(await this.copySystemRows())) return false;
    this.following = this.follow().catch((error) => this.fail(toShardwalkError(error)));
    return true;
  }

  async stopped(): Promise<void> {
    await this.following;
  }

  /** Whether the timeline is known to hold every commit acknowledged more than `stalenessMs` ago. */
  isCurrent(stalenessMs: number): boolean {
    this.requireSound();
    if (this.context.nodes.exclusive) return this.currentAsOfMs > -Infinity;
    return stalenessMs > 0 && performance.now() - this.currentAsOfMs <= stalenessMs;
  }

  /** Whether the log is likely to end where the timeline does, as far as other routers are concerned. */
  get seemsCurrent(): boolean {
    return performance.now() - this.othersWroteAtMs > BUSY_MS && this.context.log.outage === undefined;
  }

  /** Resolves, with the log's tail, once the timeline holds every commit that was acknowledged before this call. */
  async catchUp(signal?: AbortSignal): Promise<number> {
    const tail = await within(this.confirmSoon(), this.context.unavailableMs, signal);
    if (tail === STILL_PENDING) throw this.logUnavailable();
    return tail;
  }

  async reach(position: number): Promise<void> {
    const { timeline, unavailableMs, closed } = this.context;
    const arrived = (): boolean => timeline.position >= position || this.failure !== undefined || closed.aborted;
    if (!(await timeline.changes.until(arrived, unavailableMs))) throw this.logUnavailable();
    this.requireSound();
  }

  requireSound(): void {
    throwIfAborted(this.context.closed);
    if (this.failure !== undefined) throw this.failure;
  }

  /** A confirmation under way may have read the tail already, so all who come meanwhile share the next one. */
  private confirmSoon(): Promise<number> {
    if (this.confirmation === undefined) {
      this.confirmation = this.confirm().finally(() => {
        this.confirmation = undefined;
      });
      return this.confirmation;
    }
    const next = (): Promise<number> => {
      this.nextConfirmation = undefined;
      return this.confirmation ?? this.confirmSoon();
    };
    this.nextConfirmation ??= this.confirmation.then(next, next);
    return this.nextConfirmation;
  }

  /** It lasts as long as the log is out of reach. Each of those who wait for it has a time limit of its own. */
  private async confirm(): Promise<number> {
    const { log, closed } = this.context;
    const askedAtMs = performance.now();
    const tail = await log.tail(closed);
    await this.reach(tail);
    this.currentAsOfMs = askedAtMs;
    return tail;
  }

  private logUnavailable(): ShardwalkError {
    return new ShardwalkError(
      'UNAVAILABLE',
      `The commit log did not answer within ${this.context.unavailableMs} ms. It may have lost its quorum.`,
    );
  }

  private async follow(): Promise<void> {
    const { log, timeline, closed, warn } = this.context;
    while (!closed.aborted) {
      try {
        for await (const records of log.follow(timeline.position, closed)) {
          for (const { position, payload } of records) {
            if (position <= timeline.position) continue;
            if (!this.isAppending()) this.othersWroteAtMs = performance.now();
            timeline.apply({ position, commits: decodeRecord(payload), sizeBytes: payload.length });
          }
        }
        if (!closed.aborted) this.fail(new ShardwalkError('UNAVAILABLE', 'The commit log is closed.'));
        return;
      } catch (error) {
        if (closed.aborted) return;
        if (!hasErrorCode(error, 'SNAPSHOT_TOO_OLD', 'UNAVAILABLE')) throw error;
        if (error.code === 'SNAPSHOT_TOO_OLD' && (await this.copySystemRows())) {
          warn('The log was trimmed past this router, which starts again from a storage node with empty caches.');
        }
        await pause(RETRY_PAUSE_MS);
      }
    }
  }

  private fail(error: ShardwalkError): void {
    this.failure = error;
    this.context.warn(`The router has stopped following the commit log. ${error.message}`);
    this.context.timeline.changes.notify();
    this.onFailure?.(error);
  }

  /** Tries the node that has applied most first, since the log may no longer reach back to the others. */
  private async copySystemRows(): Promise<boolean> {
    const { nodes, timeline, closed, warn } = this.context;
    const applied = new Map(nodes.members().map((member) => [member.id, member.applied]));
    const newestFirst = nodes.liveNodes().toSorted((a, b) => (applied.get(b.id) ?? 0) - (applied.get(a.id) ?? 0));
    for (const { id, source } of newestFirst) {
      try {
        const { position, rows } = nodes.exclusive
          ? await source.systemRows()
          : await withTimeout(COPY_TIMEOUT_MS, closed, (signal) => source.systemRows(signal));
        timeline.skipTo(position, new SystemRows(rows));
        return true;
      } catch (error) {
        if (nodes.exclusive || hasErrorCode(error, 'NEWER_FORMAT', 'UNAUTHENTICATED', 'FORBIDDEN')) throw error;
        if (!closed.aborted) warn(`Storage node ${id} did not send the system rows. ${messageOf(error)}`);
      }
    }
    return false;
  }
}
