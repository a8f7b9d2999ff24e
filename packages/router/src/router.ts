import type { Settings, ShardwalkError } from '@shardwalk/core';
import { type OperationRequest, runOperation } from './admin/run-operation.ts';
import type { GraphStore } from './graph/graph-store.ts';
import type { StorageCluster } from './partitions/storage-cluster.ts';
import { QueryExecution } from './queries/execution.ts';
import type { BeginRequest, CommitRequest, QueryRequest, QueryRun } from './queries/request.ts';
import { type RunningRequest, RunningRequests } from './queries/running.ts';
import { ExplicitTransactions } from './queries/transactions.ts';
import type { RowStore } from './rows/row-store.ts';
import type { Caller } from './security/caller.ts';

export interface QueryObserver {
  queryEnded(request: RunningRequest, run: QueryRun, failure: ShardwalkError | undefined): void;
}

export interface RouterParts {
  readonly rows: RowStore;
  readonly graphs: GraphStore;
  readonly cluster: StorageCluster;
}

/** What every endpoint calls: the embedded API, gRPC, the Gremlin server and HTTP. Roles and limits are checked here. */
export class Router {
  readonly rows: RowStore;
  readonly graphs: GraphStore;
  readonly cluster: StorageCluster;
  readonly settings: Settings;
  readonly running: RunningRequests;
  readonly transactions: ExplicitTransactions;
  observer: QueryObserver | undefined;

  constructor(parts: RouterParts) {
    this.rows = parts.rows;
    this.graphs = parts.graphs;
    this.cluster = parts.cluster;
    this.settings = parts.rows.settings;
    this.running = new RunningRequests(this.settings.get('limits.concurrent-queries'));
    this.transactions = new ExplicitTransactions(parts.rows, parts.graphs);
  }

  /** Retries a conflict by itself, outside explicit transactions, but never once it has given a result. */
  query(request: QueryRequest): QueryRun {
    return new QueryExecution(this, request);
  }

  /** Gives the id of a new explicit transaction. */
  async begin(request: BeginRequest): Promise<string> {
    this.running.requireAccepting();
    return this.transactions.begin(request);
  }

  /** Ends the transaction, whatever the outcome. */
  commit(request: CommitRequest): Promise<void> {
    return this.transactions.commit(request);
  }

  /** Harmless after the transaction has ended. */
  rollback(request: { readonly caller: Caller; readonly transaction: string }): void {
    this.transactions.rollback(request.transaction, request.caller);
  }

  /** Runs one of `admin/operations.ts`. */
  administer(request: OperationRequest): Promise<unknown> {
    return runOperation(this, request);
  }

  /** Undefined while the router can serve. */
  whyNotReady(): string | undefined {
    if (!this.running.accepting) return 'The router is shutting down.';
    const { failure, logOutage } = this.rows.status();
    return failure ?? (logOutage && `Requests are waiting: ${logOutage}.`);
  }

  /** Refuses new requests, gives running ones some time to end, and rolls back what is open. The parts stay open. */
  async drain(): Promise<void> {
    await this.running.drain(this.settings.get('server.shutdown-grace-ms'));
    await this.transactions.close();
  }
}
