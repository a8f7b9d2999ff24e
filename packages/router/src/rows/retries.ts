import { hasErrorCode, ShardwalkError, SystemFamily } from '@shardwalk/core';
import { ConflictError } from './commit/read-set.ts';
import type { RowTurn } from './commit/row-turns.ts';
import { StartedTooEarly } from './early-start.ts';
import type { TransactionOptions } from './row-store.ts';
import type { Privileges, Transaction, TransactionHost } from './transaction.ts';
import { pause, STILL_PENDING, within } from './waiting.ts';

export interface RetryHost extends TransactionHost {
  open(options: TransactionOptions, privileges: Privileges): Promise<Transaction>;
}

/** A statement takes a fence after this many conflicts, or after a few that each threw away much work. */
const CONFLICTS_BEFORE_FENCE = 10;
const SLOW_CONFLICTS_BEFORE_FENCE = 3;
const SLOW_ATTEMPT_MS = 100;
const MOST_STALE_SNAPSHOTS = 3;
const UNAVAILABLE_PAUSE_MS = 100;
const LONGEST_WAIT_FOR_TURN_MS = 30_000;

const SYSTEM_FAMILIES: ReadonlySet<number> = new Set(Object.values(SystemFamily));

/** An error may come of a snapshot that is too old, so it counts only once that is ruled out. */
async function confirming<T>(transaction: Transaction, work: (transaction: Transaction) => Promise<T>): Promise<T> {
  try {
    return await work(transaction);
  } catch (error) {
    await transaction.confirmed();
    throw error;
  }
}

/**
 * Runs one piece of work until it commits. After a conflict it waits for its turn on the row, which settles contention
 * within a router. If it still cannot get through, it fences what it reads, which settles the rest.
 */
export class Retries {
  private turn: RowTurn | undefined;
  private fence: string | undefined;
  private conflicts = 0;
  private slowConflicts = 0;
  private staleSnapshots = 0;
  private unavailableSinceMs: number | undefined;

  constructor(
    private readonly host: RetryHost,
    private options: TransactionOptions,
  ) {}

  async run<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    try {
      for (;;) {
        const startedAtMs = performance.now();
        let transaction: Transaction | undefined;
        let workMs = 0;
        try {
          transaction = await this.host.open(this.options, { fence: this.fence, hasTurn: this.turn !== undefined });
          const result = await confirming(transaction, work);
          workMs = performance.now() - startedAtMs;
          await transaction.commit();
          return result;
        } catch (error) {
          transaction?.rollback();
          if (this.options.mayStartEarly) this.options = { ...this.options, mayStartEarly: false };
          if (error instanceof StartedTooEarly) continue;
          if (hasErrorCode(error, 'CONFLICT')) await this.afterConflict(error, transaction, workMs);
          else await this.afterFailure(error, startedAtMs);
        }
      }
    } finally {
      this.turn?.release();
      this.releaseFence();
    }
  }

  private async afterFailure(error: unknown, attemptStartedAtMs: number): Promise<void> {
    const { closed, unavailableMs } = this.host.context;
    if (this.options.settings.get('tx.max-attempts') === 1 || closed.aborted) throw error;
    if (hasErrorCode(error, 'SNAPSHOT_TOO_OLD') && ++this.staleSnapshots < MOST_STALE_SNAPSHOTS) return;
    this.unavailableSinceMs ??= attemptStartedAtMs;
    if (!hasErrorCode(error, 'UNAVAILABLE') || performance.now() - this.unavailableSinceMs > unavailableMs) throw error;
    await pause(UNAVAILABLE_PAUSE_MS, this.options.signal);
  }

  private async afterConflict(error: ShardwalkError, failed: Transaction | undefined, workMs: number): Promise<void> {
    const { settings, signal } = this.options;
    if (++this.conflicts >= settings.get('tx.max-attempts')) {
      if (this.conflicts === 1) throw error;
      const message = `Other transactions changed what this one read, in each of ${this.conflicts} attempts. Nothing was written.`;
      throw new ShardwalkError('CONFLICT', message, { cause: error });
    }
    if (workMs > SLOW_ATTEMPT_MS) this.slowConflicts++;
    const row = error instanceof ConflictError ? error.row : undefined;
    const starved = this.conflicts >= CONFLICTS_BEFORE_FENCE || this.slowConflicts >= SLOW_CONFLICTS_BEFORE_FENCE;
    // The system rows are never fenced: the work itself may change them in transactions of its own.
    const families = failed?.reads?.families.filter((family) => !SYSTEM_FAMILIES.has(family)) ?? [];
    if (starved && families.length > 0) {
      this.releaseFence();
      this.fence = await this.host.keeper.fence(families, settings.get('tx.fence-wait-ms'), signal);
    } else if (row !== undefined) await this.takeTurn(row.family, row.owner);
  }

  private async takeTurn(family: number, owner: number): Promise<void> {
    const { commits } = this.host;
    if (this.turn?.family === family && this.turn.owner === owner && this.turn.isHeld()) {
      commits.noteLoss();
      return;
    }
    this.turn?.release();
    this.turn = undefined;
    const coming = commits.rowTurns.take(family, owner);
    try {
      const turn = await within(coming, LONGEST_WAIT_FOR_TURN_MS, this.options.signal);
      if (turn !== STILL_PENDING) this.turn = turn;
    } finally {
      if (this.turn === undefined) void coming.then((turn) => turn.release());
    }
    if (this.turn !== undefined) await commits.drain(this.turn.since);
  }

  private releaseFence(): void {
    if (this.fence !== undefined) this.host.inBackground(this.host.keeper.release(this.fence));
    this.fence = undefined;
  }
}
