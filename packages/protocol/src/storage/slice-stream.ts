import type { ClientDuplexStream, ServiceError } from '@grpc/grpc-js';
import { status } from '@grpc/grpc-js';
import { errorFrom } from '../api/errors.ts';
import type { SliceCall } from '../generated/shardwalk/storage/v1/SliceCall.ts';
import type { SliceReply__Output } from '../generated/shardwalk/storage/v1/SliceReply.ts';

interface Pending {
  resolve(reply: Uint8Array): void;
  reject(error: unknown): void;
  readonly signal: AbortSignal | undefined;
  abort(): void;
}

/** Many reads at once on one stream. Once the stream has broken, every read on it has failed and it takes no more. */
export class SliceStream {
  isBroken = false;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(
    private readonly stream: ClientDuplexStream<SliceCall, SliceReply__Output>,
    errorOf: (failure: Pick<ServiceError, 'code' | 'details'>) => Error,
  ) {
    const breakWith = (failure: Pick<ServiceError, 'code' | 'details'>): void => {
      this.isBroken = true;
      for (const id of this.pending.keys()) this.take(id)?.reject(errorOf(failure));
    };
    stream.on('data', ({ id, reply, errorCode, errorMessage }: SliceReply__Output) => {
      if (errorCode === '') this.take(id)?.resolve(reply);
      else this.take(id)?.reject(errorFrom(errorCode, errorMessage, 0, 0));
    });
    stream.on('error', breakWith);
    stream.on('end', () => breakWith({ code: status.UNAVAILABLE, details: 'it closed the stream' }));
  }

  call(read: Uint8Array, signal: AbortSignal | undefined): Promise<Uint8Array> {
    this.lastId = (this.lastId + 1) >>> 0;
    const id = this.lastId;
    return new Promise((resolve, reject) => {
      const abort = (): void => {
        this.take(id)?.reject(signal?.reason);
        this.stream.write({ id, cancel: true });
      };
      this.pending.set(id, { resolve, reject, signal, abort });
      signal?.addEventListener('abort', abort);
      this.stream.write({ id, read });
    });
  }

  close(): void {
    this.stream.cancel();
  }

  private take(id: number): Pending | undefined {
    const pending = this.pending.get(id);
    this.pending.delete(id);
    pending?.signal?.removeEventListener('abort', pending.abort);
    return pending;
  }
}
