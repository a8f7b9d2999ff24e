import { status } from '@grpc/grpc-js';
import { type QuerySummary, ShardwalkError, type Value } from '@shardwalk/core';
import { decodeResponse, emptyStats, encodeQuery } from '@shardwalk/protocol';
import type { ResultStream, TransportQuery } from '../transport.ts';
import { type RouterLink, type Routers, reasonOf } from './routers.ts';
import { Sequence } from './sequence.ts';

const MAX_SENDS = 3;

/** One query over gRPC. `home` is the router of its transaction, if it has one. */
export class RemoteQuery implements ResultStream {
  private received: QuerySummary | undefined;

  constructor(
    private readonly routers: Routers,
    private readonly home: RouterLink | undefined,
    private readonly request: TransportQuery & { readonly transaction?: string },
  ) {}

  summary(): QuerySummary {
    return this.received ?? { stats: emptyStats(), warnings: [] };
  }

  async *[Symbol.asyncIterator](): AsyncIterator<readonly Value[]> {
    const { signal, readOnly } = this.request;
    const request = encodeQuery(this.request);
    for (let sends = 0; sends < MAX_SENDS; sends++) {
      const sequence = Sequence.takeIdle(this.home ?? this.routers.preferred) ?? (await this.open());
      let finished = false;
      let answered = false;
      signal?.addEventListener('abort', sequence.cancel);
      try {
        if (signal?.aborted) throw reasonOf(signal);
        sequence.send(request);
        for (let bytes = await sequence.receive(); bytes && !signal?.aborted; bytes = await sequence.receive()) {
          const { results, summary, failure } = decodeResponse(bytes);
          answered = true;
          finished = summary !== undefined || failure !== undefined;
          this.received = summary;
          if (results.length > 0) yield results;
          if (failure) throw failure;
          if (finished) return;
        }
        if (signal?.aborted) throw reasonOf(signal);
        // A router that ends the stream cleanly has not begun the query, so it can be sent again.
        if (sequence.ending && (answered || sequence.ending.code !== status.OK)) {
          throw sequence.link.errorOf(sequence.ending, !readOnly && this.home === undefined);
        }
      } finally {
        signal?.removeEventListener('abort', sequence.cancel);
        if (finished && !signal?.aborted) sequence.release();
        else sequence.close();
      }
    }
    throw new ShardwalkError('UNAVAILABLE', 'The router keeps ending the stream without taking the query.');
  }

  private open(): Promise<Sequence> {
    const { signal } = this.request;
    const openOn = (link: RouterLink) =>
      Sequence.open(link, signal).catch((error) => {
        throw signal?.aborted ? reasonOf(signal) : error;
      });
    return this.home ? openOn(this.home) : this.routers.any(openOn);
  }
}
