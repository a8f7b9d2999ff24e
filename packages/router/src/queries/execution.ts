import {
  type QuerySummary,
  ReadStats,
  type Settings,
  ShardwalkError,
  toShardwalkError,
  type Value,
} from '@shardwalk/core';
import { type Statement as AnyStatement, heldResultsLimit } from '@shardwalk/engine';
import type { GsqlContext } from '@shardwalk/gsql';
import { gsqlContext } from '../documents/context.ts';
import type { Router } from '../router.ts';
import { StartedTooEarly } from '../rows/early-start.ts';
import type { RowTransaction } from '../rows/row-store.ts';
import { requireRole } from '../security/caller.ts';
import { prepare } from './languages.ts';
import type { QueryRequest, QueryRun } from './request.ts';
import type { RunningRequest } from './running.ts';

type Batch = readonly Value[];
type Statement = AnyStatement<GsqlContext>;

/** The row store has already waited and failed over when it gives up, so more attempts would only add delay. */
const MAX_READ_ATTEMPTS = 2;
const MAX_WARNINGS = 100;

/** One query, from its admission to its last result. */
export class QueryExecution implements QueryRun {
  private readonly stats = new ReadStats();
  private readonly warnings: string[] = [];
  private running: RunningRequest | undefined;
  private attempts = 0;
  private elapsedMs = 0;
  private readonly batches = this.run();

  constructor(
    private readonly router: Router,
    private readonly request: QueryRequest,
  ) {}

  [Symbol.asyncIterator](): AsyncIterator<Batch> {
    return this.batches;
  }

  get signal(): AbortSignal {
    if (this.running === undefined) throw new ShardwalkError('INTERNAL', 'The query has not begun.');
    return this.running.signal;
  }

  summary(): QuerySummary {
    const { storageRounds, storageRequests, pagesRead, cacheHits, nodes } = this.stats;
    return {
      stats: {
        storageRounds,
        storageRequests,
        pagesRead,
        cacheHits,
        nodesTouched: nodes.size,
        elapsedMs: Math.round(this.elapsedMs * 1000) / 1000,
        retries: Math.max(0, this.attempts - 1),
      },
      warnings: this.warnings,
    };
  }

  private async *run(): AsyncGenerator<Batch> {
    const { router, request } = this;
    const running = router.running.start(request.caller, request.language ?? 'gremlin', request.query, request.signal);
    this.running = running;
    const { signal } = running;
    let failure: ShardwalkError | undefined;
    try {
      const explicit = request.transaction ? router.transactions.find(request.transaction, request.caller) : undefined;
      const statement = this.prepare(explicit?.settings ?? router.settings, running);
      if (explicit || statement.writes) {
        const held = await (explicit?.run(running, this.stats, (rows) => this.collect(statement, rows, signal)) ??
          this.write(statement, signal));
        // The work is done, so from here on nothing may turn it into a failure.
        running.onAbort = () => running.end();
        yield* held;
        return;
      }
      const { settings } = statement;
      for (let streamed = false, mayStartEarly = !statement.hasOutsideEffects; ; mayStartEarly = false) {
        const rows = await router.rows.begin({ settings, signal, stats: this.stats, readOnly: true, mayStartEarly });
        const release = () => {
          rows.rollback();
          running.end();
        };
        try {
          for await (const batch of this.attempt(statement, rows, signal)) {
            signal.throwIfAborted();
            if (batch.length === 0) continue;
            if (!streamed) await rows.confirmed();
            streamed = true;
            running.onAbort = release;
            yield batch;
            running.onAbort = undefined;
            signal.throwIfAborted();
          }
          if (!streamed) await rows.confirmed();
          return;
        } catch (error) {
          if (await this.startedTooEarly(rows)) continue;
          const again = !streamed && !signal.aborted && this.attempts < MAX_READ_ATTEMPTS;
          if (!(again && error instanceof ShardwalkError && error.retryable)) throw error;
        } finally {
          rows.rollback();
        }
      }
    } catch (error) {
      failure = running.explain(toShardwalkError(error));
      throw failure;
    } finally {
      this.elapsedMs = running.elapsedMs;
      running.end();
      router.observer?.queryEnded(running, this, failure);
    }
  }

  private prepare(defaults: Settings, running: RunningRequest): Statement {
    const { request } = this;
    running.signal.throwIfAborted();
    const maxBytes = defaults.get('limits.query-bytes');
    if (typeof request.query === 'string' && Buffer.byteLength(request.query) > maxBytes) {
      const advice = 'Pass large values as parameters, or import them from a file.';
      throw new ShardwalkError('LIMIT', `The query is longer than 'limits.query-bytes' (${maxBytes}). ${advice}`);
    }
    const limitTime = (timeoutMs: number): void => running.limitTime(timeoutMs, () => this.router.whyNotReady());
    const statement = prepare(
      request,
      request.settings ? defaults.forRequest(request.settings) : defaults,
      (timeoutMs) => {
        if (request.timeoutMs === undefined) limitTime(timeoutMs);
      },
    );
    if (statement.writes) requireRole(request.caller, 'writer', 'A query that writes');
    if (statement.writes && request.readOnly)
      throw new ShardwalkError('FORBIDDEN', 'A read-only request cannot write.');
    limitTime(request.timeoutMs ?? statement.settings.get('query.timeout-ms'));
    return statement;
  }

  private async write(statement: Statement, signal: AbortSignal): Promise<Batch[]> {
    const options = {
      settings: statement.settings,
      signal,
      stats: this.stats,
      token: this.request.token,
      mayStartEarly: !statement.hasOutsideEffects,
    };
    let last: RowTransaction | undefined;
    const results = await this.router.rows.transact(options, async (rows) => {
      // Any other failure of the last attempt has been dealt with.
      if (last !== undefined) await this.startedTooEarly(last).catch(() => false);
      last = rows;
      if (rows.repeated) return [];
      const held = await this.collect(statement, rows, signal);
      await this.router.graphs.finish(rows);
      return held;
    });
    if (!last?.repeated) return results;
    this.warn('A request with this token had already committed, so this one wrote nothing and has no results.');
    return [];
  }

  /** If it did, its attempt is forgotten: it is no retry, and its warnings may not hold. */
  private async startedTooEarly(rows: RowTransaction): Promise<boolean> {
    try {
      await rows.confirmed();
      return false;
    } catch (error) {
      if (!(error instanceof StartedTooEarly)) throw error;
      this.attempts = 0;
      this.warnings.length = 0;
      return true;
    }
  }

  private async collect(statement: Statement, rows: RowTransaction, signal: AbortSignal): Promise<Batch[]> {
    const hold = heldResultsLimit(statement.settings, 'a query that writes, or runs in a transaction,');
    const held: Batch[] = [];
    for await (const batch of this.attempt(statement, rows, signal)) {
      signal.throwIfAborted();
      hold(batch);
      if (batch.length > 0) held.push(batch);
    }
    signal.throwIfAborted();
    return held;
  }

  private attempt(statement: Statement, rows: RowTransaction, signal: AbortSignal): AsyncIterable<Batch> {
    this.attempts++;
    if (statement.settings.get('cache.tx-refresh')) rows.refresh();
    const graph = this.router.graphs.open(rows, statement.settings);
    return statement.run(gsqlContext({ graph, signal, warn: (message) => this.warn(message) }, rows, this.router));
  }

  private warn(message: string): void {
    if (this.warnings.length < MAX_WARNINGS && !this.warnings.includes(message)) this.warnings.push(message);
  }
}
