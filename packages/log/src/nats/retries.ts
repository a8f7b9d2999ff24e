import { setTimeout as delay } from 'node:timers/promises';
import { logClosed } from '../checks.ts';
import { type JetStreamReply, NatsLink, type Silence, travelMs } from './link.ts';
import type { Patience } from './patience.ts';

export const RETRY_PAUSE_MS = 50;
/** Short, since sending again is harmless and a request to a dead leader gets no answer at all. */
export const RESEND_MS = 250;
export const NO_LEADER = 'the commit log has no leader in reach; a majority of its NATS servers must be up';
const LONGEST_WAIT_MS = 20_000;

/**
 * Repeats a JetStream request that is harmless to repeat, through lost connections and elections. Errors that no retry
 * would cure are returned. `action` completes "Cannot …".
 */
export async function insist<T>(
  source: NatsLink | (() => Promise<NatsLink | undefined>),
  action: string,
  patience: Patience,
  subject: string,
  body?: Uint8Array | string,
): Promise<T & JetStreamReply> {
  // Earlier tries stay open, so that resending early costs a slow server nothing but the copies.
  const open = new Set<Promise<(T & JetStreamReply) | Silence>>();
  for (let silences = 0; !patience.exhausted; ) {
    if (source instanceof NatsLink && source.closed) throw logClosed();
    const link = source instanceof NatsLink ? source : await source();
    const asking = link?.ask<T>({ subject, body, timeoutMs: LONGEST_WAIT_MS }) ?? Promise.resolve('undelivered');
    const tracked: typeof asking = asking.finally(() => open.delete(tracked));
    open.add(tracked);
    const resendMs = Math.min(RESEND_MS * 1.05 ** silences, 2000) + travelMs(body) * Math.min(silences + 1, 16);
    const reply = await Promise.race([...open, delay(resendMs, 'unanswered' as const, { ref: false })]);
    if (typeof reply !== 'string' && !isPassing(reply)) return reply;
    patience.obstacle = obstacleOf(reply);
    if (reply === 'unanswered') silences++;
    await delay(RETRY_PAUSE_MS);
  }
  throw patience.giveUp(action);
}

export function obstacleOf(reply: JetStreamReply | Silence): string {
  return typeof reply === 'string' || !reply.error ? NO_LEADER : `NATS answered '${reply.error.description}'`;
}

/** JetStream's codes for a server or account that has no room. */
const OUT_OF_SPACE_CODES: ReadonlySet<unknown> = new Set([10002, 10023, 10028, 10047]);
/** While a NATS cluster forms, it has too few peers for a new stream. */
const NO_PEERS_CODE = 10005;

export function isOutOfSpace({ error }: JetStreamReply): boolean {
  return OUT_OF_SPACE_CODES.has(error?.err_code) || /no space left/.test(error?.description ?? '');
}

function isPassing(reply: JetStreamReply): boolean {
  const { error } = reply;
  if (error === undefined || isOutOfSpace(reply)) return false;
  return error.code === 429 || error.code === 503 || error.err_code === NO_PEERS_CODE;
}
