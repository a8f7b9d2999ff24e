import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { Database, Parameter } from '@shardwalk/client';
import { hasErrorCode, type SettingOverrides } from '@shardwalk/core';

/** Longer than a fault may stop the cluster, so that most requests ride one out. */
export const REQUEST_TIMEOUT_MS = 15_000;
const REPEATS = 3;
const REPEAT_PAUSE_MS = 300;

export type Parameters = Readonly<Record<string, Parameter>>;
export type Query = <T>(text: string, parameters?: Parameters) => PromiseLike<T[]>;

/** Runs one operation, and keeps track of whether it may have written. */
export class Session {
  mayHaveWritten = false;

  /** Statements go to the first database. A repeat of one whose answer was lost goes to each of the others in turn. */
  constructor(
    private readonly databases: readonly Database[],
    private readonly settings: SettingOverrides = {},
  ) {}

  readonly read: Query = (text, parameters) =>
    this.databases[0].query(text, { parameters, settings: this.settings, timeoutMs: REQUEST_TIMEOUT_MS });

  /** A statement that commits by itself. It has no results if only a repeat found out that it had. */
  readonly write: Query = <T>(text: string, parameters?: Parameters) => {
    const options = { parameters, token: randomUUID(), timeoutMs: REQUEST_TIMEOUT_MS };
    return this.settle((repeat) => this.databases[repeat % this.databases.length].query<T>(text, options));
  };

  /** One try of an explicit transaction. */
  async transaction(work: (query: Query) => Promise<void>): Promise<void> {
    const transaction = await this.databases[0].begin();
    try {
      await work((text, parameters) => transaction.query(text, { parameters, timeoutMs: REQUEST_TIMEOUT_MS }));
    } catch (error) {
      await transaction.rollback();
      throw error;
    }
    await this.settle(() => transaction.commit());
  }

  /** Runs a write that cannot be repeated. */
  once(write: (database: Database) => Promise<unknown>): Promise<unknown> {
    return this.settle(() => write(this.databases[0]), 0);
  }

  private async settle<T>(attempt: (repeat: number) => PromiseLike<T>, repeats = REPEATS): Promise<T> {
    for (let repeat = 0; ; repeat++) {
      try {
        return await attempt(repeat);
      } catch (error) {
        // The product's own promise is taken at its word, and the checker holds it to that.
        const wroteNothing = hasErrorCode(error, 'CONFLICT', 'SNAPSHOT_TOO_OLD', 'UNAVAILABLE', 'TIMEOUT');
        this.mayHaveWritten ||= !wroteNothing;
        if (!this.mayHaveWritten || repeat === repeats) throw error;
      }
      await delay(REPEAT_PAUSE_MS);
    }
  }
}
