import { setTimeout as delay } from 'node:timers/promises';
import { createInbox, type Msg, type MsgHdrs, type NatsConnection } from 'nats';

export const REDIAL_MS = 200;

const NO_RESPONDERS_STATUS = 503;
/** The slowest transfer that is not taken for a lost message. */
const SLOWEST_BYTES_PER_MS = 2048;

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

export function travelMs(body: NatsRequest['body']): number {
  return Math.floor((body?.length ?? 0) / SLOWEST_BYTES_PER_MS);
}

/** Connects to whichever server answers first, other than the one to avoid. */
export type Redial = (avoid?: string) => Promise<NatsConnection>;

/**
 * Requests over one connection at a time. Unlike the client's own, they take many replies, and end when the connection
 * drops. It also reconnects by itself: the client would try the servers one by one, waiting for each dead one, and
 * after a try that timed out it delivers every message twice.
 */
export class NatsLink {
  closed = false;
  connected = true;
  private readonly inbox = `${createInbox()}.`;
  private readonly pending = new Map<string, (reply: Msg | Silence) => void>();
  private readonly subscriptions = new Map<string, (message: Msg) => void>();
  private readonly reconnectListeners: (() => void)[] = [];
  private requestCount = 0;
  private redialling = false;

  /** Without `redial`, the link closes with its connection. */
  constructor(
    public connection: NatsConnection,
    private readonly redial?: Redial,
  ) {
    this.adopt(connection);
    this.subscribe(`${this.inbox}*`, (reply) => {
      const undelivered = reply.data.length === 0 && reply.headers?.code === NO_RESPONDERS_STATUS;
      this.pending.get(reply.subject)?.(undelivered ? 'undelivered' : reply);
    });
  }

  subscribe(subject: string, take: (message: Msg) => void): void {
    this.subscriptions.set(subject, take);
    if (this.usable) this.connection.subscribe(subject, { callback: (error, message) => error || take(message) });
  }

  /** Gives each reply to `take`, until that returns something or the replies stop. */
  gather<T>(request: NatsRequest, take: (reply: Msg) => T | undefined): Promise<T | Silence> {
    if (!this.usable) return Promise.resolve('undelivered');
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
      const timer = setTimeout(() => setImmediate(handle, 'unanswered' as const), timeoutMs + travelMs(body));
      this.pending.set(reply, handle);
    });
  }

  ask<T>(request: NatsRequest): Promise<(T & JetStreamReply) | Silence> {
    return this.gather(request, (reply) => reply.json<T & JetStreamReply>());
  }

  /** Sends a message that no one acknowledges, unless there is no connection just now. */
  tell(subject: string, body?: string): void {
    if (this.usable) this.connection.publish(subject, body);
  }

  onReconnect(listener: () => void): void {
    this.reconnectListeners.push(listener);
  }

  /** Leaves this server, if another can be reached. */
  moveOn(): void {
    void this.reconnect();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.disconnect();
    await this.connection.close();
  }

  private get usable(): boolean {
    return this.connected && !this.connection.isClosed();
  }

  private adopt(connection: NatsConnection): void {
    this.connection = connection;
    this.connected = true;
    for (const [subject, take] of this.subscriptions) this.subscribe(subject, take);
    void connection.closed().then(() => {
      if (this.connection !== connection) return;
      this.closed ||= this.redial === undefined;
      this.disconnect();
      return this.reconnect();
    });
  }

  private disconnect(): void {
    this.connected = false;
    for (const handle of this.pending.values()) handle('unanswered');
  }

  private async reconnect(): Promise<void> {
    if (this.redialling || this.closed || this.redial === undefined) return;
    this.redialling = true;
    const old = this.connection;
    let next: NatsConnection | undefined;
    do {
      next = await this.redial(this.connected ? old.getServer() : undefined).catch(() => delay(REDIAL_MS, undefined));
    } while (next === undefined && !this.connected && !this.closed);
    this.redialling = false;
    if (next === undefined || this.closed) return next?.close();
    this.disconnect();
    this.adopt(next);
    void old.close();
    for (const listener of this.reconnectListeners) listener();
  }
}
