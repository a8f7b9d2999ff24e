import { type QueryStats, ShardwalkError, type Value } from '@shardwalk/core';
import type { ResultStream } from './transport.ts';

/**
 * The results of one query, which starts when they are first asked for. Await it for an array of them all, or iterate
 * it to stream them. Leaving the iteration early stops the query.
 */
export class Results<T = Value> implements AsyncIterable<T>, PromiseLike<T[]> {
  private begun = false;
  private all: Promise<T[]> | undefined;

  constructor(private readonly stream: ResultStream) {}

  /** Known once the last result has been read. */
  get stats(): QueryStats {
    return this.stream.summary().stats;
  }

  get warnings(): readonly string[] {
    return this.stream.summary().warnings;
  }

  /** The quickest way to stream. */
  batches(): AsyncIterable<readonly T[]> {
    if (this.begun) throw new ShardwalkError('INVALID', "A query's results can be streamed only once.");
    this.begun = true;
    return this.stream as AsyncIterable<readonly T[]>;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<T> {
    for await (const batch of this.batches()) yield* batch;
  }

  toArray(): Promise<T[]> {
    this.all ??= this.gather();
    return this.all;
  }

  async first(): Promise<T | undefined> {
    for await (const batch of this.batches()) return batch[0];
    return undefined;
  }

  // biome-ignore lint/suspicious/noThenProperty: without it, `await database.query(write)` would silently do nothing.
  then<Fulfilled = T[], Rejected = never>(
    onFulfilled?: ((results: T[]) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return this.toArray().then(onFulfilled, onRejected);
  }

  catch<Rejected>(onRejected: (reason: unknown) => Rejected | PromiseLike<Rejected>): Promise<T[] | Rejected> {
    return this.toArray().catch(onRejected);
  }

  private async gather(): Promise<T[]> {
    const all: T[] = [];
    for await (const batch of this.batches()) for (const result of batch) all.push(result);
    return all;
  }
}
