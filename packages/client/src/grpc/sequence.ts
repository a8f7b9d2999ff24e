import { type ClientDuplexStream, type StatusObject, status } from '@grpc/grpc-js';
import { ShardwalkError } from '@shardwalk/core';
import type { RouterLink } from './routers.ts';

const OPEN_TIMEOUT_MS = 10_000;
/** An open stream keeps the process alive, so a script that never closes its database still ends soon. */
const IDLE_MS = 2000;

/** One `QuerySequence` stream. It carries one query at a time, and waits in its link's pool between queries. */
export class Sequence {
  /** Set once the stream has ended and all its messages have been read. */
  ending: StatusObject | undefined;
  private status: StatusObject | undefined;
  private accepted = false;
  private idle = false;
  private readonly idleTimer = setTimeout(() => this.idle && this.close(), IDLE_MS).unref();
  private wake: (() => void) | undefined;
  private readonly stream: ClientDuplexStream<Buffer, Buffer>;

  private constructor(readonly link: RouterLink) {
    this.stream = link.stream('QuerySequence');
    this.stream
      .on('readable', () => this.wake?.())
      .on('error', () => undefined)
      .on('metadata', () => {
        this.accepted = true;
        this.wake?.();
      })
      .on('status', (ending: StatusObject) => {
        this.status = ending;
        this.leavePool();
        this.wake?.();
      });
  }

  static takeIdle(link: RouterLink): Sequence | undefined {
    const sequence = link.idleSequences.pop();
    if (sequence) sequence.idle = false;
    return sequence;
  }

  /** Waits until the router has accepted the stream, so that a failure here has surely sent no query. */
  static async open(link: RouterLink, signal: AbortSignal | undefined): Promise<Sequence> {
    const sequence = new Sequence(link);
    const timer = setTimeout(sequence.cancel, OPEN_TIMEOUT_MS);
    signal?.addEventListener('abort', sequence.cancel);
    while (!sequence.accepted && !sequence.status) await sequence.changed();
    clearTimeout(timer);
    signal?.removeEventListener('abort', sequence.cancel);
    if (!sequence.status) return sequence;
    if (sequence.status.code !== status.CANCELLED) throw link.errorOf(sequence.status, false);
    throw new ShardwalkError('UNAVAILABLE', `The router at ${link.address} did not answer in ${OPEN_TIMEOUT_MS} ms.`);
  }

  send(request: Buffer): void {
    this.stream.write(request);
  }

  /** The next message, or undefined once the stream has ended. */
  async receive(): Promise<Buffer | undefined> {
    for (;;) {
      const message: Buffer | null = this.stream.read();
      if (message !== null) return message;
      this.ending = this.status;
      if (this.ending) return undefined;
      await this.changed();
    }
  }

  release(): void {
    if (this.status) return;
    this.idle = true;
    this.idleTimer.refresh();
    this.link.idleSequences.push(this);
  }

  readonly cancel = (): void => this.stream.cancel();

  close(): void {
    this.leavePool();
    this.cancel();
  }

  private leavePool(): void {
    clearTimeout(this.idleTimer);
    if (this.idle) this.link.idleSequences.splice(this.link.idleSequences.indexOf(this), 1);
    this.idle = false;
  }

  private changed(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }
}
