import { Bytecode, hasErrorCode, ShardwalkError, type Value } from '@shardwalk/core';
import { ScriptSession } from '@shardwalk/gremlin';
import type { Router } from '../router.ts';
import type { Caller } from '../security/caller.ts';
import { invalidArguments, type RequestPlan } from './plan.ts';

export interface SessionResult {
  readonly batches: readonly (readonly Value[])[];
  readonly warnings: readonly string[];
}

const NO_RESULT: SessionResult = { batches: [], warnings: [] };

/** What `g.tx().commit()` and `rollback()` send. */
export function transactionEnding(query: string | Bytecode): 'commit' | 'rollback' | undefined {
  if (!(query instanceof Bytecode) || query.sources[0]?.name !== 'tx') return undefined;
  const [action] = query.sources[0].args;
  if (action === 'commit' || action === 'rollback') return action;
  throw invalidArguments("A transaction ends with 'commit' or 'rollback'.");
}

/** The requests of one session run in order. Its transaction begins with the first of them, and again after each end. */
export class Session {
  private readonly script = new ScriptSession();
  private transaction: { readonly caller: Caller; readonly transaction: string } | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly router: Router,
    private readonly signal: AbortSignal,
    /** True if an earlier connection of this session broke in the middle of a transaction. */
    private broken: boolean,
  ) {}

  get hasUnfinishedWork(): boolean {
    return this.broken || this.script.wrote;
  }

  /** With `commits`, the request is a transaction of its own. */
  run(plan: RequestPlan, caller: Caller, commits: boolean): Promise<SessionResult> {
    const turn = this.lastTurn.then(() => this.runInTurn(plan, caller, commits));
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  close(): void {
    this.closed = true;
    this.rollback();
  }

  private async runInTurn(plan: RequestPlan, caller: Caller, commits: boolean): Promise<SessionResult> {
    this.requireOpen();
    const ending = transactionEnding(plan.query);
    if (this.broken && ending !== 'rollback') {
      const message = 'The connection broke during this transaction, which was rolled back. Begin a new one.';
      throw new ShardwalkError('UNAVAILABLE', message);
    }
    if (ending !== undefined) {
      await this.end(ending);
      return NO_RESULT;
    }
    try {
      const result = await this.query(plan, caller);
      this.requireOpen();
      const asked = this.script.ending ?? (commits ? 'commit' : undefined);
      if (asked !== undefined) await this.end(asked);
      return result;
    } catch (error) {
      if (commits) this.rollback();
      throw error;
    }
  }

  private async query({ query, parameters, timeoutMs }: RequestPlan, caller: Caller): Promise<SessionResult> {
    const isScript = typeof query === 'string';
    if (isScript) this.forgetExpiredTransaction();
    this.transaction ??= { caller, transaction: await this.router.begin({ caller }) };
    this.requireOpen();
    const gremlin = { session: this.script, unfoldsMap: true };
    const run = this.router.query({
      ...this.transaction,
      caller,
      query,
      parameters,
      timeoutMs,
      signal: this.signal,
      gremlin,
    });
    const batches: (readonly Value[])[] = [];
    for await (const batch of run) batches.push(batch);
    return { batches, warnings: run.summary().warnings };
  }

  private requireOpen(): void {
    if (!this.closed) return;
    this.rollback();
    throw new ShardwalkError('CANCELLED', 'The session has been closed.');
  }

  /** Someone at a console may pause for longer than a transaction lasts. They hear of it once, if writes were lost. */
  private forgetExpiredTransaction(): void {
    try {
      if (this.transaction) this.router.transactions.find(this.transaction.transaction, this.transaction.caller);
    } catch (error) {
      const { wrote } = this.script;
      this.rollback();
      if (wrote || !hasErrorCode(error, 'NOT_FOUND')) throw error;
    }
  }

  private async end(ending: 'commit' | 'rollback'): Promise<void> {
    try {
      if (ending === 'commit' && this.transaction !== undefined) await this.router.commit(this.transaction);
    } finally {
      this.rollback();
    }
  }

  private rollback(): void {
    if (this.transaction !== undefined) this.router.rollback(this.transaction);
    this.transaction = undefined;
    this.broken = false;
    this.script.wrote = false;
    this.script.ending = undefined;
  }
}
