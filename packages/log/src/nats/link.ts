import { setTimeout as delay } from 'node:timers/promises';
import { createInbox, Events, type Msg, type MsgHdrs, type NatsConnection } from 'nats';
import { logClosed } from '../checks.ts';
import type { Patience } from './patience.ts';

export const RETRY_PAUSE_MS = 50;
export const NO_LEADER = 'the commit log has no leader in reach; a majority of its NATS servers must be up';

const NO_RESPONDERS_STATUS = 503;
/** The slowest transfer that is not taken for a lost message. */
const SLOWEST_BYTES_PER_MS = 2048;
const FIRST_TIMEOUT_MS = 1000;
const LONGEST_TIMEOUT_MS = 8000;

/** `undelivered`: certainly no one received the request. `unanswered`: someone may have. */
export type Silence = 'undelivered' | 'unanswered';

export interface NatsRequest {
  readonly subject: string;
  readonly body?: Uint8Array | string;
  readonly headers?: MsgHdrs;
  /** The longest wait for each reply, beside the time that the body may take to travel. */
  readonly timeoutMs: number;
}

export interface JetStreamReply {
  readonly error?: { readonly code: number; readonly err_code?: number; readonly description: string };
}

/** Requests over one connection. Unlike the client's own, they take many replies, and end when the connection drops. */
export class NatsLink {
  private readonly inbox = `${createInbox()}.`;
  private readonly pending = new Map<string, (reply: Msg | Silence) => void>();
  private readonly reconnectListeners: (() => void)[] = [];
  private requestCount = 0;
  connected = true;

  constructor(readonly connection: NatsConnection) {
    connection.subscribe(`${this.inbox}*`, {
      callback: (error, reply) => {
        if (error) return;
        const undelivered = reply.data.length === 0 && reply.headers?.code === NO_RESPONDERS_STATUS;
        this.pending.get(reply.subject)?.(undelivered ? 'undelivered' : reply);
      },
    });
    void this.watchStatus();
  }

  get closed(): boolean {
    return this.connection.isClosed();
  }

  /** Gives each reply to `take`, until that returns something or the replies stop. */
  gather<T>(request: NatsRequest, take: (reply: Msg) => T | undefined): Promise<T | Silence> {
    if (!this.connected || this.closed) return Promise.resolve('undelivered');
    const { subject, body, headers, timeoutMs } = request;
    const reply = this.inbox + this.requestCount++;
    return new Promise((resolve, reject) => {
      const end = (): void => {
        clearTimeout(timer);
        this.pending.delete(reply);
      };
      const handle = (message: Msg | Silence): void => {
        try {
          const result = typeof message === 'string' ? message : take(message);
          if (result === undefined) return void timer.refresh();
          resolve(result);
        } catch (error) {
          reject(error);
        }
        end();
      };
      this.connection.publish(subject, body, { reply, headers });
      // Timers run before sockets are read, so after a stall of this process the reply may be waiting already.
      const timer = setTimeout(
        () => setImmediate(handle, 'unanswered' as const),
        timeoutMs + Math.floor((body?.length ?? 0) / SLOWEST_BYTES_PER_MS),
      );
      this.pending.set(reply, handle);
    });
  }

  ask<T>(request: NatsRequest): Promise<(T & JetStreamReply) | Silence> {
    return this.gather(request, (reply) => reply.json<T & JetStreamReply>());
  }

  /** Sends a message that no one acknowledges, unless there is no connection just now. */
  tell(subject: string, body?: string): void {
    if (this.connected && !this.closed) this.connection.publish(subject, body);
  }

  onReconnect(listener: () => void): void {
    this.reconnectListeners.push(listener);
  }

  /** Leaves this server for the next. */
  moveOn(): void {
    if (this.connected && !this.closed) void this.connection.reconnect();
  }

  async close(): Promise<void> {
    await this.connection.close();
    this.disconnect();
  }

  private disconnect(): void {
    this.connected = false;
    for (const handle of this.pending.values()) handle('unanswered');
  }

  private async watchStatus(): Promise<void> {
    for await (const { type } of this.connection.status()) {
      if (type === Events.Disconnect) this.disconnect();
      if (type === Events.Reconnect) {
        this.connected = true;
        for (const listener of this.reconnectListeners) listener();
      }
    }
  }
}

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
  for (let timeoutMs = FIRST_TIMEOUT_MS; !patience.exhausted; await delay(RETRY_PAUSE_MS)) {
    if (source instanceof NatsLink && source.closed) throw logClosed();
    const link = source instanceof NatsLink ? source : await source();
    const reply = (await link?.ask<T>({ subject, body, timeoutMs })) ?? 'undelivered';
    if (typeof reply !== 'string' && !isPassing(reply)) return reply;
    patience.obstacle = obstacleOf(reply);
    if (reply === 'unanswered') timeoutMs = Math.min(timeoutMs * 1.5, LONGEST_TIMEOUT_MS);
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
