import type { Language, OperationChannel, QuerySummary, SettingOverrides, Value } from '@shardwalk/core';

export interface TransportQuery {
  readonly query: string;
  readonly language?: Language;
  readonly parameters?: ReadonlyMap<string, Value>;
  readonly settings?: SettingOverrides;
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
  readonly token?: string;
  readonly readOnly?: boolean;
}

export interface ResultStream extends AsyncIterable<readonly Value[]> {
  /** Complete once the iteration has ended. */
  summary(): QuerySummary;
}

export interface TransactionOptions {
  /** Defaults for the transaction's statements. */
  readonly settings?: SettingOverrides;
  readonly readOnly?: boolean;
  /** Two transactions with one token write once. */
  readonly token?: string;
}

export interface TransportTransaction {
  query(request: TransportQuery): ResultStream;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

/** How a `Database` reaches its router: over gRPC, or inside this process. */
export interface Transport {
  query(request: TransportQuery): ResultStream;
  begin(options: TransactionOptions): Promise<TransportTransaction>;
  administer(name: string, input: unknown, channel: OperationChannel): Promise<unknown>;
  close(): Promise<void>;
}
