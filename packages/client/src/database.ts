import { setTimeout as sleep } from 'node:timers/promises';
import {
  LANGUAGES,
  type Language,
  type OperationChannel,
  type SettingOverrides,
  ShardwalkError,
  type Value,
} from '@shardwalk/core';
import { type Parameter, toValue } from './parameters.ts';
import { Results } from './results.ts';
import type { TransactionOptions, Transport, TransportQuery, TransportTransaction } from './transport.ts';

export interface QueryOptions {
  /** The default is Gremlin. */
  readonly language?: Language;
  /** Values for the query's variables. They are never parsed as query text. */
  readonly parameters?: Readonly<Record<string, Parameter>>;
  readonly settings?: SettingOverrides;
  /** Replaces the setting `query.timeout-ms`. */
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
  /** Refuses a query that writes. A lost connection is then known to have changed nothing. */
  readonly readOnly?: boolean;
}

function requestOf(query: string, options: QueryOptions & { readonly token?: string }): TransportQuery {
  const { language, parameters, settings, timeoutMs, signal, readOnly, token } = options;
  if (typeof query !== 'string') throw new ShardwalkError('INVALID', 'A query must be a string.');
  if (language !== undefined && !LANGUAGES.includes(language)) {
    throw new ShardwalkError('INVALID', `The language must be ${LANGUAGES.join(' or ')}, not '${language}'.`);
  }
  const values = parameters && new Map(Object.entries(parameters).map(([name, given]) => [name, toValue(given)]));
  return { query, language, parameters: values, settings, timeoutMs, signal, readOnly, token };
}

/** A serializable transaction. A statement that fails is undone, and the transaction goes on. */
export class Transaction {
  constructor(private readonly opened: TransportTransaction) {}

  query<T = Value>(text: string, options: QueryOptions = {}): Results<T> {
    return new Results(this.opened.query(requestOf(text, options)));
  }

  /** Ends the transaction, whatever the outcome. After COMMIT_UNKNOWN, call it again to learn that outcome. */
  commit(): Promise<void> {
    return this.opened.commit();
  }

  /** Harmless after the transaction has ended. */
  rollback(): Promise<void> {
    return this.opened.rollback();
  }
}

/** A graph, whether it is in this process (`open`) or behind a router (`connect`). */
export class Database {
  constructor(private readonly transport: Transport) {}

  /** Runs as a transaction of its own. Two queries with one `token` write once. */
  query<T = Value>(text: string, options: QueryOptions & { readonly token?: string } = {}): Results<T> {
    return new Results(this.transport.query(requestOf(text, options)));
  }

  async begin(options: TransactionOptions = {}): Promise<Transaction> {
    return new Transaction(await this.transport.begin(options));
  }

  /** Runs `work` and commits. After a retryable error it starts again, up to `attempts` (20) times in all. */
  async transact<T>(
    work: (transaction: Transaction) => PromiseLike<T>,
    { attempts = 20, ...options }: Omit<TransactionOptions, 'token'> & { readonly attempts?: number } = {},
  ): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      let transaction: Transaction | undefined;
      try {
        transaction = await this.begin(options);
        const result = await work(transaction);
        await transaction.commit();
        return result;
      } catch (error) {
        await transaction?.rollback();
        if (attempt >= attempts || !(error instanceof ShardwalkError && error.retryable)) throw error;
      }
      await sleep(Math.random() * Math.min(2 ** attempt, 500));
    }
  }

  /** Runs an administrative operation, such as `schema.show`. Its input and result are JSON data. */
  administer<Result = unknown>(name: string, input: object = {}, channel: OperationChannel = {}): Promise<Result> {
    return this.transport.administer(name, input, channel) as Promise<Result>;
  }

  close(): Promise<void> {
    return this.transport.close();
  }
}
