import type { Value } from '@shardwalk/core';
import { StatusCode } from './messages.ts';
import type { RequestPlan } from './plan.ts';
import type { ResponseBuilder } from './serializer.ts';

/** Below the 64 KB that older Java drivers take in one message. */
const RESPONSE_BYTES = 48 * 1024;

/** Resolves when more may be sent. */
export type Send = (message: Uint8Array | string) => Promise<void> | undefined;

/**
 * Sends all but the last results as partial responses. The last stay in the builder, to go with the final status, so that
 * a small answer is one message.
 */
export async function sendPartialResponses(
  batches: AsyncIterable<readonly Value[]> | Iterable<readonly Value[]>,
  { batchSize, results }: RequestPlan,
  responses: ResponseBuilder,
  send: Send,
): Promise<void> {
  for await (const batch of batches) {
    for (let start = 0, end = 1; start < batch.length; start = end++) {
      if (responses.count >= batchSize || responses.sizeBytes >= RESPONSE_BYTES) {
        await send(responses.finish({ code: StatusCode.partialContent }));
      }
      while (results.asTraversers && end < batch.length && Object.is(batch[end], batch[start])) end++;
      responses.add(batch[start], end - start);
    }
  }
}
