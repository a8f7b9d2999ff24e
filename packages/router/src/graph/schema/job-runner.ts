import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { hasErrorCode, messageOf, SystemFamily } from '@shardwalk/core';
import type { RowStore, RowTransaction } from '../../rows/row-store.ts';
import { type GraphParts, GraphScope } from '../scope.ts';
import { WALK_START, walkStep } from './graph-walk.ts';
import { type JobRecord, jobRecords, putJobRecord, putSchema, storedSchema } from './job-records.ts';
import { pendingJobs } from './jobs.ts';

/** Another router takes a job over once its record has stood still for this long. */
const TAKEOVER_MS = 5000;
const PAUSE_MS = 1000;

/**
 * Does the schema's pending jobs in the background, a small transaction at a time. Each step is checked for conflicts
 * like any other, so two routers on one job waste work but do no harm.
 */
export class JobRunner {
  /** Why the last step could not be done, for status reports. */
  obstacle: string | undefined;
  private readonly id = randomUUID();
  private readonly stopping = new AbortController();
  private readonly stopListening: () => void;
  private running: Promise<void> | undefined;
  private schemaChanged = false;
  /** When each record was first seen as it is, by this router's clock, so that skew between clocks does not matter. */
  private watched = { updatedAtMs: 0, sinceMs: 0 };

  constructor(
    private readonly rows: RowStore,
    private readonly parts: GraphParts,
  ) {
    this.stopListening = rows.onSystemChange(({ family }) => {
      if (family === SystemFamily.schema) this.wake();
    });
    this.wake();
  }

  /** The record of a job that this router is about to start. */
  freshRecord(): JobRecord {
    return { cursor: WALK_START, verticesDone: 0, runner: this.id, updatedAtMs: Date.now() };
  }

  async close(): Promise<void> {
    this.stopListening();
    this.stopping.abort();
    await this.running;
  }

  private wake(): void {
    this.schemaChanged = true;
    this.running ??= this.run();
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    for (let outcome = 'worked'; !signal.aborted && (outcome !== 'idle' || this.schemaChanged); ) {
      // The store calls back while it applies a record, which a new snapshot must follow.
      await delay(outcome === 'blocked' ? PAUSE_MS : 0, undefined, { signal }).catch(() => undefined);
      this.schemaChanged = false;
      try {
        outcome = await this.rows.transact({ settings: this.rows.settings, signal }, (transaction) =>
          this.step(transaction),
        );
        this.obstacle = undefined;
      } catch (error) {
        outcome = 'blocked';
        this.obstacle = messageOf(error);
      }
    }
    this.running = undefined;
  }

  private isTakenByAnother({ runner, updatedAtMs }: JobRecord): boolean {
    if (runner === this.id || Date.now() - updatedAtMs > 4 * TAKEOVER_MS) return false;
    if (this.watched.updatedAtMs !== updatedAtMs) this.watched = { updatedAtMs, sinceMs: performance.now() };
    return performance.now() - this.watched.sinceMs < TAKEOVER_MS;
  }

  private async step(transaction: RowTransaction): Promise<'idle' | 'blocked' | 'worked'> {
    const stored = storedSchema(transaction);
    const [job] = pendingJobs(stored);
    if (job === undefined) return 'idle';
    const record = jobRecords(transaction).get(job.id) ?? this.freshRecord();
    if (this.isTakenByAnother(record)) return 'blocked';
    const scope = new GraphScope(this.parts, transaction, this.rows.settings);
    const step = await walkStep(scope, job.plan, record.cursor);
    const undo = transaction.savepoint();
    try {
      await job.visit(scope, step);
    } catch (error) {
      if (job.abandoned === undefined || !hasErrorCode(error, 'CONSTRAINT', 'LIMIT')) throw error;
      undo();
      putSchema(transaction, job.abandoned(stored));
      putJobRecord(transaction, job.id, {
        ...record,
        failure: { description: job.description, message: error.message },
      });
      return 'worked';
    }
    if (step.next === undefined) putSchema(transaction, job.completed(stored));
    else {
      const verticesDone = record.verticesDone + step.vertices.length;
      putJobRecord(transaction, job.id, { ...this.freshRecord(), cursor: step.next, verticesDone });
    }
    return 'worked';
  }
}
