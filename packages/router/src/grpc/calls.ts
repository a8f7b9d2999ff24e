import type { Writable } from 'node:stream';
import type { Metadata } from '@grpc/grpc-js';
import { ShardwalkError } from '@shardwalk/core';

export interface StreamingCall extends Writable {
  readonly cancelled: boolean;
  readonly metadata: Metadata;
}

export function authorizationOf(metadata: Metadata): string | undefined {
  return metadata.get('authorization')[0]?.toString();
}

/** Aborts when the caller cancels, goes away or reaches its deadline. */
export function signalOf(call: StreamingCall): AbortSignal {
  const controller = new AbortController();
  const abort = () =>
    controller.abort(new ShardwalkError('CANCELLED', 'The caller cancelled the request or went away.'));
  if (call.cancelled) abort();
  else call.once('cancelled', abort);
  return controller.signal;
}

/** Waits until the caller has read enough. It also ends when `signal` aborts, which leaves the failure to its owner. */
export async function drained(stream: Writable, signal: AbortSignal): Promise<void> {
  if (!stream.writableNeedDrain || signal.aborted) return;
  await new Promise<void>((resolve) => {
    const done = () => {
      stream.off('drain', done).off('close', done);
      signal.removeEventListener('abort', done);
      resolve();
    };
    stream.on('drain', done).on('close', done);
    signal.addEventListener('abort', done);
  });
}
