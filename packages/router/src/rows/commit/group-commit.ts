import { type Commit, encodeRecord, hasErrorCode, ShardwalkError, toShardwalkError } from '@shardwalk/core';
import type { StoreContext } from '../context.ts';
import type { Follower } from '../follow/follower.ts';
import { Changes, throwIfAborted, withTimeout } from '../waiting.ts';
import { AppendTurns } from './append-turns.ts';
import { Gathering } from './gathering.ts';
import { type Outcome, Pending, type Proposal } from './pending.ts';
import { ConflictError, type ReadSet } from './read-set.ts';
import { LONGEST_TURN_MS, RowTurns } from './row-turns.ts';

export interface CommitRules {
  isFenced(commit: Commit, ownFence: string | undefined): boolean;
  readonly skipConflictChecks: boolean;
  /** Tells the other routers that `wantsTurn` has changed. */
  announce(): void;
}

const MOST_PENDING = 100_000;
const MOST_COMMITS_PER_RECORD = 512;
/** How often held commits are looked at again, since a fence can expire without a record. */
const HELD_POLL_MS = 100;

/**
 * Appends this router's commits, one record at a time. Each is checked against every record since its snapshot and
 * against those before it in its own record, and the record lands only if nothing else has in the meantime.
 */
export class GroupCommit {
  readonly rowTurns = new RowTurns(() => this.wake());
  readonly appendTurns = new AppendTurns();
  readonly counts = { commits: 0, conflicts: 0, appends: 0, lostAppends: 0 };
  /** Oldest first. */
  private readonly pending = new Set<Pending>();
  private readonly finishes = new Changes();
  private readonly gathering = new Gathering();
  private running = false;
  private wakes = 0;
  private announcedWaiting = false;

  constructor(
    private readonly context: StoreContext,
    private readonly follower: Follower,
    private readonly rules: CommitRules,
  ) {}

  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  submit(proposal: Proposal): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      throwIfAborted(proposal.signal);
      if (this.pending.size >= MOST_PENDING) throw new ShardwalkError('LIMIT', 'Too many commits are waiting.');
      const pending: Pending = new Pending(proposal, this.rowTurns.tick(), (outcome) => {
        this.pending.delete(pending);
        if (outcome instanceof ShardwalkError) reject(outcome);
        else resolve(outcome);
      });
      this.pending.add(pending);
      this.wake();
    });
  }

  /** Waits, for a time, until the commits submitted before a tick of `rowTurns` have finished. */
  async drain(tick: number, timeoutMs: number = LONGEST_TURN_MS): Promise<void> {
    await this.finishes.until(() => {
      const [oldest] = this.pending;
      return oldest === undefined || oldest.submitted > tick;
    }, timeoutMs);
  }

  /** Another router got in first. */
  noteLoss(): void {
    this.appendTurns.lost(performance.now());
    this.announceIfChanged();
  }

  /** Something that held commits back may have gone. */
  wake(): void {
    this.wakes++;
    if (this.running) this.context.timeline.changes.notify();
    else if (this.pending.size > 0) void this.run();
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.pending.size > 0) {
      // Lets the transactions that are ready in this turn of the event loop join the record.
      await new Promise(setImmediate);
      try {
        await this.step();
      } catch (error) {
        const failure = toShardwalkError(error);
        for (const pending of this.pending) pending.finish(failure);
      }
      this.finishes.notify();
    }
    this.running = false;
  }

  private async step(): Promise<void> {
    const { timeline } = this.context;
    const gatherMs = this.gathering.waitMs(this.pending.size, performance.now());
    const gathered = (): boolean => this.pending.size >= Math.min(this.gathering.enough, MOST_COMMITS_PER_RECORD);
    if (gatherMs > 0) await timeline.changes.until(gathered, gatherMs);
    const yieldedAt = timeline.position;
    const yieldMs = this.appendTurns.yieldMs(yieldedAt, performance.now());
    if (yieldMs > 0) await timeline.changes.until(() => timeline.position > yieldedAt, yieldMs);
    this.follower.requireSound();
    const { position } = timeline;
    const batch = this.nextBatch();
    if (batch.length > 0) return this.append(batch, position);
    this.finishes.notify();
    const { wakes } = this;
    const moved = (): boolean => this.pending.size === 0 || this.wakes !== wakes || timeline.position > position;
    await timeline.changes.until(moved, HELD_POLL_MS);
  }

  private nextBatch(): Pending[] {
    const batch: Pending[] = [];
    const nowMs = performance.now();
    let roomBytes = this.context.log.maxPayloadBytes - 16;
    for (const pending of this.pending) {
      if (batch.length === MOST_COMMITS_PER_RECORD || (batch.length > 0 && pending.proposal.sizeBytes > roomBytes))
        break;
      const outcome = this.check(pending);
      if (outcome !== undefined) pending.finish(outcome);
      else if (
        this.mayGo(pending, nowMs) &&
        !batch.some(({ proposal }) => this.clash(pending.proposal, proposal.commit))
      ) {
        batch.push(pending);
        roomBytes -= pending.proposal.sizeBytes;
      }
    }
    return batch;
  }

  /** One that clashes within a record waits, and fails once the other has landed. Its retry then sees the other. */
  private clash({ commit, reads, repeatable }: Proposal, earlier: Commit): boolean {
    if (repeatable && earlier.token === commit.token) return true;
    return !this.rules.skipConflictChecks && reads.conflictWith(earlier) !== undefined;
  }

  /** The outcome, if the records since the last check decide it. */
  private check(pending: Pending): Outcome | ShardwalkError | undefined {
    const { proposal, checkedUpTo } = pending;
    const { commit, reads, repeatable } = proposal;
    const { history, position: newest } = this.context.timeline;
    if (reads.isEmpty && !repeatable) return undefined;
    if (checkedUpTo < history.floor) {
      return new ShardwalkError(
        'SNAPSHOT_TOO_OLD',
        'Too much was committed while this transaction was open. Run it again.',
      );
    }
    let conflict: ReturnType<ReadSet['conflictWith']>;
    for (let position = checkedUpTo + 1; position <= newest && (repeatable || !conflict); position++) {
      for (const other of history.commitsAt(position)) {
        if (repeatable && other.token === commit.token) {
          // A commit without changes only declares that the token had not committed by then.
          if (other.changes.length > 0) return { position, repeated: true };
          conflict ??= 'family';
        } else if (!this.rules.skipConflictChecks) conflict ??= reads.conflictWith(other);
      }
    }
    pending.checkedUpTo = newest;
    if (conflict === undefined) return undefined;
    this.counts.conflicts++;
    return new ConflictError(conflict === 'family' ? undefined : { family: conflict.family, owner: conflict.owner });
  }

  /** Fails the commit if it has waited for too long. */
  private mayGo(pending: Pending, nowMs: number): boolean {
    const { commit, fence, fenceWaitMs, hasTurn } = pending.proposal;
    if (this.rules.isFenced(commit, fence)) {
      pending.readyAtMs = nowMs;
      if (nowMs - pending.submittedAtMs > fenceWaitMs) pending.finish(fenceTimeout(fenceWaitMs));
      return false;
    }
    if (nowMs - pending.readyAtMs > this.context.unavailableMs && !this.context.nodes.exclusive) {
      pending.finish(
        new ShardwalkError('UNAVAILABLE', 'The commit log did not take the commit in time. Nothing was written.'),
      );
      return false;
    }
    return hasTurn || fence !== undefined || !this.rowTurns.holdsBack(commit, pending.submitted);
  }

  private async append(batch: readonly Pending[], after: number): Promise<void> {
    const { log, nodes, timeline, unavailableMs, closed } = this.context;
    const commits = batch.map(({ proposal }) => proposal.commit);
    const startedAtMs = performance.now();
    for (const pending of batch) pending.appending = true;
    let payload: Uint8Array;
    let landed: boolean;
    try {
      payload = encodeRecord(commits);
      landed = nodes.exclusive
        ? await log.append(payload, after)
        : await withTimeout(unavailableMs, closed, (signal) => log.append(payload, after, signal));
    } catch (error) {
      const failure = hasErrorCode(error, 'UNAVAILABLE', 'LIMIT', 'IO', 'COMMIT_UNKNOWN')
        ? error
        : new ShardwalkError('COMMIT_UNKNOWN', toShardwalkError(error).message, { cause: error });
      for (const pending of batch) pending.finish(failure);
      return;
    }
    if (!landed) {
      for (const pending of batch) pending.appending = false;
      this.counts.lostAppends++;
      this.noteLoss();
      return this.follower.reach(after + 1);
    }
    const position = after + 1;
    // Their callers resume only after this function, by when the record is in the timeline.
    for (const pending of batch) pending.finish({ position, repeated: false });
    timeline.apply({ position, commits, sizeBytes: payload.length });
    this.counts.appends++;
    this.counts.commits += batch.length;
    const nowMs = performance.now();
    this.appendTurns.won(position, nowMs - startedAtMs, nowMs);
    this.gathering.landed(batch.length, this.pending.size, nowMs - startedAtMs, nowMs);
    this.announceIfChanged();
  }

  private announceIfChanged(): void {
    const waiting = this.appendTurns.isWaiting(performance.now());
    if (waiting === this.announcedWaiting) return;
    this.announcedWaiting = waiting;
    this.rules.announce();
  }
}

export function fenceTimeout(waitMs: number): ShardwalkError {
  return new ShardwalkError(
    'TIMEOUT',
    `An import or another long transaction held back this write for ${waitMs} ms (tx.fence-wait-ms). Nothing was written.`,
  );
}
