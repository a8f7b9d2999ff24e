import { randomUUID } from 'node:crypto';
import { type ReadStats, type Settings, ShardwalkError } from '@shardwalk/core';
import type { RouterParts } from '../router.ts';
import type { RowStore, RowTransaction } from '../rows/row-store.ts';
import { type Caller, hasRole } from '../security/caller.ts';
import type { BeginRequest, CommitRequest } from './request.ts';
import type { RunningRequest } from './running.ts';

function transactionEnded(): ShardwalkError {
  return new ShardwalkError('CANCELLED', 'The transaction has ended.');
}

/** A transaction that spans requests. Its statements run one at a time, in order of arrival. */
export class ExplicitTransaction {
  private lastTurn: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private current: RunningRequest | undefined;
  private ended = false;
  private readonly idleTimer: NodeJS.Timeout;

  constructor(
    readonly owner: string,
    readonly settings: Settings,
    private readonly rows: RowTransaction,
    onIdle: () => void,
  ) {
    this.idleTimer = setTimeout(() => this.waiting === 0 && onIdle(), settings.get('limits.transaction-idle-ms'));
    this.idleTimer.unref();
  }

  /** A statement that fails is undone, and the transaction goes on. */
  run<T>(request: RunningRequest, stats: ReadStats, statement: (rows: RowTransaction) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      request.signal.throwIfAborted();
      this.current = request;
      this.rows.stats = stats;
      this.rows.signal = request.signal;
      const undo = this.rows.savepoint();
      try {
        return await statement(this.rows);
      } catch (error) {
        if (!this.ended) undo();
        throw error;
      } finally {
        this.current = undefined;
        this.rows.signal = undefined;
      }
    });
  }

  async commit(finish: (rows: RowTransaction) => Promise<void>): Promise<void> {
    try {
      await this.inTurn(async () => {
        await finish(this.rows);
        await this.rows.commit();
      });
    } finally {
      this.rollback();
    }
  }

  rollback(): void {
    clearTimeout(this.idleTimer);
    this.ended = true;
    this.current?.abort(transactionEnded());
    this.rows.rollback();
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    this.waiting++;
    const turn = this.lastTurn.then(async () => {
      try {
        if (this.ended) throw transactionEnded();
        return await work();
      } finally {
        this.waiting--;
        if (!this.ended) this.idleTimer.refresh();
      }
    });
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }
}

/** The explicit transactions of one router. Only the user who began one can reach it. */
export class ExplicitTransactions {
  private readonly open = new Map<string, ExplicitTransaction>();
  private readonly commits = new Set<Promise<void>>();
  private opening = 0;

  constructor(
    private readonly store: RowStore,
    private readonly graphs: RouterParts['graphs'],
  ) {}

  get size(): number {
    return this.open.size;
  }

  async begin({ caller, settings: overrides = {}, readOnly, token }: BeginRequest): Promise<string> {
    const settings = this.store.settings.forRequest(overrides);
    const most = settings.get('limits.open-transactions');
    if (this.open.size + this.opening >= most) {
      const message = `The router already has ${most} open transactions, the most that 'limits.open-transactions' allows.`;
      throw new ShardwalkError('LIMIT', message);
    }
    this.opening++;
    try {
      const reads = readOnly || !hasRole(caller, 'writer');
      const rows = await this.store.begin({ settings, readOnly: reads, token: reads ? undefined : token });
      const id = randomUUID();
      this.open.set(id, new ExplicitTransaction(caller.name, settings, rows, () => this.rollback(id, caller)));
      return id;
    } finally {
      this.opening--;
    }
  }

  find(id: string, caller: Caller): ExplicitTransaction {
    const transaction = this.ownedBy(caller, id);
    if (transaction !== undefined) return transaction;
    const idleMs = this.store.settings.get('limits.transaction-idle-ms');
    throw new ShardwalkError(
      'NOT_FOUND',
      `The transaction is not open on this router. It has ended, or was rolled back after ${idleMs} ms without a statement.`,
    );
  }

  async commit({ caller, transaction: id, token }: CommitRequest): Promise<void> {
    if (token !== undefined && this.ownedBy(caller, id) === undefined && hasRole(caller, 'writer')) {
      if (await this.store.settle(token)) return;
      const cause = 'It failed, was idle for too long, or lost its router.';
      throw new ShardwalkError('UNAVAILABLE', `The transaction did not commit, and never will. ${cause}`);
    }
    const transaction = this.find(id, caller);
    this.open.delete(id);
    const commit = transaction.commit((rows) => this.graphs.finish(rows));
    this.commits.add(commit);
    await commit.finally(() => this.commits.delete(commit));
  }

  /** Harmless after the transaction has ended. */
  rollback(id: string, caller: Caller): void {
    const transaction = this.ownedBy(caller, id);
    if (transaction === undefined) return;
    this.open.delete(id);
    transaction.rollback();
  }

  /** Rolls back what is open, and waits for the commits under way. */
  async close(): Promise<void> {
    for (const transaction of this.open.values()) transaction.rollback();
    this.open.clear();
    await Promise.allSettled(this.commits);
  }

  private ownedBy(caller: Caller, id: string): ExplicitTransaction | undefined {
    const transaction = this.open.get(id);
    return transaction?.owner === caller.name ? transaction : undefined;
  }
}
