import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { getHeapStatistics } from 'node:v8';
import { messageOf, ReadStats, type RowChange, Settings, SystemFamily } from '@shardwalk/core';
import { DatabaseCache } from './cache/database-cache.ts';
import { type Caches, SnapshotReader } from './cache/snapshot-reader.ts';
import { ClaimKeeper, type Transact } from './commit/claim-keeper.ts';
import { Claims } from './commit/claims.ts';
import { GroupCommit } from './commit/group-commit.ts';
import { isTokenStored, requireValidToken } from './commit/tokens.ts';
import type { StoreContext } from './context.ts';
import { Follower } from './follow/follower.ts';
import { Timeline } from './follow/timeline.ts';
import { ClusterNodes } from './nodes/cluster-nodes.ts';
import { EmbeddedNode } from './nodes/storage-nodes.ts';
import type { RowStoreOptions } from './options.ts';
import { Retries, type RetryHost } from './retries.ts';
import type { RowFence, RowStore, RowStoreStatus, RowTransaction, TransactionOptions } from './row-store.ts';
import { type Privileges, Transaction } from './transaction.ts';
import { Chores } from './upkeep/chores.ts';
import { closedError, throwIfAborted, within } from './waiting.ts';

const NO_PRIVILEGES: Privileges = {};
const UNCACHED = Settings.defaults.with({ 'cache.db-cache': false, 'cache.tx-cache-size': 0 });
const OWN_TRANSACTIONS = UNCACHED.with({ 'tx.max-attempts': 100 });
const CLOSING_GRACE_MS = 2000;

function bytesOfHeap(fractionOrBytes: number): number {
  return Math.floor(fractionOrBytes < 1 ? fractionOrBytes * getHeapStatistics().heap_size_limit : fractionOrBytes);
}

/** Wires the parts of a row store together. `openRowStore` starts it. */
export class Store implements RowStore, RetryHost {
  readonly context: StoreContext;
  readonly caches: Caches;
  readonly follower: Follower;
  readonly commits: GroupCommit;
  readonly keeper: ClaimKeeper;
  readonly chores: Chores;
  readonly maxWriteBytes: number;
  settings: Settings;
  partitionCount = 0;
  private readonly claims: Claims;
  private readonly closer = new AbortController();
  private readonly systemListeners = new Set<(change: RowChange) => void>();
  private readonly background = new Set<Promise<unknown>>();
  private readonly commitNamePrefix = randomBytes(6).toString('base64url');
  private commitsNamed = 0;
  private closing: Promise<void> | undefined;

  constructor(options: RowStoreOptions) {
    const { log, storage, settings, unsafe = {}, warn = () => {} } = options;
    const closed = this.closer.signal;
    setMaxListeners(0, closed);
    const database = new DatabaseCache({
      budgetBytes: bytesOfHeap(settings.get('cache.db-cache-size')),
      lifeMs: settings.get('cache.db-cache-time'),
      cleanWaitMs: settings.get('cache.db-cache-clean-wait'),
      nowMs: () => performance.now(),
    });
    const timeline = new Timeline({
      committed: (commit) => unsafe.skipCacheInvalidation || database.invalidate(commit),
      skipped: () => database.clear(),
      systemChanged: (change) => this.systemChanged(change),
    });
    const nodes =
      'presence' in storage ? new ClusterNodes(storage, settings, timeline, closed, warn) : new EmbeddedNode(storage);
    this.settings = settings;
    this.maxWriteBytes = bytesOfHeap(settings.get('tx.max-write-size'));
    this.context = { log, nodes, timeline, unavailableMs: settings.get('tx.unavailable-timeout-ms'), closed, warn };
    this.caches = { database, vertexCounts: { hits: 0, misses: 0 }, indexCounts: { hits: 0, misses: 0 } };
    this.follower = new Follower(this.context, () => this.commits.isBusy, options.onFailure);
    const fenceLifeMs = settings.get('tx.fence-life-ms');
    const renewalIntervalMs = Math.min(fenceLifeMs, settings.get('tx.abandoned-after-ms')) / 4;
    this.claims = new Claims(nodes.exclusive, fenceLifeMs);
    this.commits = new GroupCommit(this.context, this.follower, {
      isFenced: (commit, ownFence) => this.claims.isFenced(commit, ownFence),
      skipConflictChecks: unsafe.skipConflictChecks ?? false,
      announce: () => this.chores.beat(),
    });
    this.keeper = new ClaimKeeper(this.context, this.claims, this.transactOwn, renewalIntervalMs);
    this.chores = new Chores(options, {
      context: this.context,
      follower: this.follower,
      claims: this.claims,
      appendTurns: this.commits.appendTurns,
      transact: this.transactOwn,
    });
  }

  readonly transactOwn: Transact = (work, signal) => this.transact({ settings: OWN_TRANSACTIONS, signal }, work);

  begin(options: TransactionOptions): Promise<RowTransaction> {
    return this.open(options, NO_PRIVILEGES);
  }

  async open(options: TransactionOptions, privileges: Privileges): Promise<Transaction> {
    const { settings, signal, readOnly, token } = options;
    throwIfAborted(signal);
    if (token !== undefined) requireValidToken(token);
    const { follower } = this;
    const tail = follower.isCurrent(settings.get('tx.max-staleness-ms')) ? undefined : follower.catchUp(signal);
    const isEarly = tail !== undefined && options.mayStartEarly && follower.seemsCurrent && !this.commits.isBusy;
    if (tail !== undefined && !isEarly) await tail;
    const transaction = new Transaction(this, options, privileges, isEarly ? tail : undefined);
    if (token === undefined || readOnly) return transaction;
    try {
      const caller = { stats: new ReadStats(), signal };
      const reader = new SnapshotReader(this.context, this.caches, transaction.snapshot, UNCACHED, caller);
      transaction.repeated = await isTokenStored(reader, token, this.partitionCount);
      return transaction;
    } catch (error) {
      transaction.rollback();
      throw error;
    }
  }

  transact<T>(options: TransactionOptions, work: (transaction: RowTransaction) => Promise<T>): Promise<T> {
    return new Retries(this, options).run(work);
  }

  async fence(families: readonly number[], signal?: AbortSignal): Promise<RowFence> {
    const fence = await this.keeper.fence(families, this.settings.get('tx.fence-wait-ms'), signal);
    return {
      begin: async (options) => {
        const transaction = await this.open(options, { fence });
        for (const family of families) transaction.reads?.addFamily(family);
        return transaction;
      },
      release: async () => {
        await this.keeper.release(fence);
      },
    };
  }

  async settle(token: string, signal?: AbortSignal): Promise<boolean> {
    const options = { settings: OWN_TRANSACTIONS, token, signal };
    const transaction = await new Retries(this, options).run(async (settling) => {
      settling.commitsTokenAlone = true;
      return settling;
    });
    return transaction.repeated;
  }

  status(): RowStoreStatus {
    const { nodes, timeline } = this.context;
    const { database, vertexCounts, indexCounts } = this.caches;
    return {
      position: timeline.position,
      failure: this.follower.failure?.message,
      logOutage: this.context.log.outage,
      openTransactions: timeline.pinned().reduce((sum, { pins }) => sum + pins, 0),
      ...this.commits.counts,
      failovers: nodes.failovers,
      caches: {
        vertex: { ...vertexCounts },
        index: { ...indexCounts },
        database: { ...database.counts, bytes: database.bytes, budgetBytes: database.options.budgetBytes },
      },
    };
  }

  onSystemChange(listener: (change: RowChange) => void): () => void {
    this.systemListeners.add(listener);
    return () => this.systemListeners.delete(listener);
  }

  nextCommitName(): string {
    return this.commitNamePrefix + (this.commitsNamed++).toString(36);
  }

  inBackground(work: Promise<unknown>): void {
    const tracked = work
      .catch((error) => this.context.warn(`Cleaning up after a transaction failed. ${messageOf(error)}`))
      .finally(() => this.background.delete(tracked));
    this.background.add(tracked);
  }

  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    const { nodes, timeline } = this.context;
    const unfinished = [
      this.commits.drain(this.commits.rowTurns.tick(), CLOSING_GRACE_MS),
      ...this.background,
      ...[...this.claims.held].map((id) => this.keeper.release(id)),
      this.chores.stop(),
    ];
    await within(Promise.all(unfinished), CLOSING_GRACE_MS);
    this.closer.abort(closedError());
    this.commits.wake();
    timeline.changes.notify();
    await this.follower.stopped();
    await nodes.close();
    this.caches.database.clear();
  }

  private systemChanged(change: RowChange): void {
    const { timeline, warn } = this.context;
    if (change.family === SystemFamily.fences) this.claims.apply(change, timeline.position);
    for (const listener of this.systemListeners) {
      try {
        listener(change);
      } catch (error) {
        warn(`A listener to the system rows failed. ${messageOf(error)}`);
      }
    }
  }
}
