import type { ServerDuplexStream } from '@grpc/grpc-js';
import { ShardwalkError, toShardwalkError } from '@shardwalk/core';
import { decodeNodeRead, encodeNodeReply } from '@shardwalk/protocol';
import type { SliceCall__Output } from '@shardwalk/protocol/generated/shardwalk/storage/v1/SliceCall';
import type { SliceReply } from '@shardwalk/protocol/generated/shardwalk/storage/v1/SliceReply';
import type { StorageNode } from '../storage-node.ts';

const MOST_READS_PER_STREAM = 10_000;
const GIVEN_UP = new ShardwalkError('CANCELLED', 'The router gave up the read.');

/** Answers one router's stream of reads. Returns a function that ends the stream once those under way are answered. */
export function serveSlices(node: StorageNode, stream: ServerDuplexStream<SliceCall__Output, SliceReply>): () => void {
  const running = new Map<number, AbortController>();
  // Making a signal costs as much as a small read, so those that were not aborted serve again.
  const spare: AbortController[] = [];
  let isEnding = false;

  const endIfIdle = (): void => {
    if (isEnding && running.size === 0 && !stream.writableEnded) stream.end();
  };
  const send = (reply: SliceReply): void => {
    // A router that does not take its replies gets no more reads in.
    if (!stream.cancelled && !stream.writableEnded && !stream.write(reply)) stream.pause();
  };
  const answer = async (id: number, read: Uint8Array): Promise<void> => {
    const cancellation = spare.pop() ?? new AbortController();
    running.set(id, cancellation);
    try {
      if (running.size > MOST_READS_PER_STREAM) throw new ShardwalkError('UNAVAILABLE', 'The node has too many reads.');
      send({ id, reply: encodeNodeReply(await node.read(decodeNodeRead(read), cancellation.signal, true)) });
    } catch (error) {
      const { code, message } = toShardwalkError(error);
      if (error !== GIVEN_UP) send({ id, errorCode: code, errorMessage: message });
    } finally {
      running.delete(id);
      if (!cancellation.signal.aborted) spare.push(cancellation);
      endIfIdle();
    }
  };
  const end = (): void => {
    isEnding = true;
    endIfIdle();
  };

  stream.on('data', ({ id, read, cancel }: SliceCall__Output) => {
    if (cancel) running.get(id)?.abort(GIVEN_UP);
    else void answer(id, read);
  });
  stream.on('drain', () => stream.resume());
  stream.on('end', end);
  stream.on('cancelled', () => {
    for (const cancellation of running.values()) cancellation.abort(GIVEN_UP);
  });
  return end;
}
