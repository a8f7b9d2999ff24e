import type { Bytecode, Language, QuerySummary, SettingOverrides, Value } from '@shardwalk/core';
import type { PrepareOptions } from '@shardwalk/gremlin';
import type { Caller } from '../security/caller.ts';

export interface QueryRequest {
  readonly caller: Caller;
  readonly query: string | Bytecode;
  /** The default is Gremlin. */
  readonly language?: Language;
  readonly parameters?: ReadonlyMap<string, Value>;
  readonly settings?: SettingOverrides;
  /** Replaces `query.timeout-ms`. */
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
  /** An id from `Router.begin`. Without one, the query is a transaction of its own. */
  readonly transaction?: string;
  /** What the Gremlin Server protocol adds to a script. */
  readonly gremlin?: Pick<PrepareOptions, 'session' | 'unfoldsMap'>;
  /** Outside an explicit transaction: two requests with one token write once. */
  readonly token?: string;
  /** Refuses a query that writes. */
  readonly readOnly?: boolean;
}

/**
 * Batches of detached results. Nothing runs until the first is asked for, every failure is thrown from the iteration
 * as a ShardwalkError, and ending the iteration stops the work. It can be iterated once.
 */
export interface QueryRun extends AsyncIterable<readonly Value[]> {
  /** Once the iteration has begun: aborts when the query is cancelled or runs out of time. */
  readonly signal: AbortSignal;
  /** Complete once the iteration has ended. */
  summary(): QuerySummary;
}

export interface BeginRequest {
  readonly caller: Caller;
  /** Defaults for the transaction's statements. */
  readonly settings?: SettingOverrides;
  readonly readOnly?: boolean;
  /** Two transactions with one token write once. */
  readonly token?: string;
}

export interface CommitRequest {
  readonly caller: Caller;
  readonly transaction: string;
  /** The token given at `begin`. With it, a commit can be repeated, on any router, to learn whether it landed. */
  readonly token?: string;
}
