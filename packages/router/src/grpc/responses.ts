import type { Writable } from 'node:stream';
import { encodeResults, encodeSummary } from '@shardwalk/protocol';
import type { QueryRun } from '../queries/request.ts';
import { drained } from './calls.ts';

const PIECE_BYTES = 256 * 1024;

/**
 * Sends a query's results and summary, as fast as the caller reads them. What is ready within one turn of the event
 * loop shares a message, so a small query is answered by one write.
 */
export async function sendResponses(call: Writable, run: QueryRun): Promise<void> {
  let pending: Buffer[] = [];
  let pendingBytes = 0;
  let scheduled: NodeJS.Immediate | undefined;
  const flush = () => {
    clearImmediate(scheduled);
    scheduled = undefined;
    if (pending.length > 0) call.write(pending.length === 1 ? pending[0] : Buffer.concat(pending));
    pending = [];
    pendingBytes = 0;
  };
  try {
    for await (const batch of run) {
      for (const piece of encodeResults(batch, PIECE_BYTES)) {
        pending.push(piece);
        pendingBytes += piece.length;
        if (pendingBytes >= PIECE_BYTES) flush();
        else scheduled ??= setImmediate(flush);
        if (call.writableNeedDrain) await drained(call, run.signal);
      }
    }
    pending.push(encodeSummary(run.summary()));
  } finally {
    flush();
  }
}
