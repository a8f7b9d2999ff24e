import type { Msg } from 'nats';
import { Wakeup } from '../wakeup.ts';
import { Frame } from './frame.ts';
import type { NatsLink } from './link.ts';
import { directGetApi, type NatsNames } from './streams.ts';

const MAX_RECENT_RECORDS = 4096;
const MAX_RECENT_BYTES = 8 * 1024 * 1024;
const MAX_FETCH_BYTES = 2 * 1024 * 1024;
export const MAX_BATCH_RECORDS = 1024;

/**
 * The committed records that reach this process. New ones are pushed by the leader, at most once, and whatever is
 * missed is fetched from any replica. There is no JetStream consumer: making one anew after a server's death waits for
 * a second election, that of the cluster's metadata.
 */
export class Feed {
  /** The highest position known to be committed. */
  knownTail = 0;
  readonly grown = new Wakeup();
  /** In order of arrival. */
  private readonly recent = new Map<number, Frame>();
  private recentBytes = 0;

  constructor(
    private readonly link: NatsLink,
    private readonly names: NatsNames,
  ) {
    link.subscribe(names.committed, (message) => {
      try {
        this.add(frameOf(message));
      } catch {
        // A follower will miss the record, fetch it, and report what is wrong with it.
      }
    });
  }

  add(frame: Frame): void {
    if (this.recent.has(frame.position)) return;
    this.recent.set(frame.position, frame);
    this.recentBytes += frame.bytes.length;
    if (this.recent.size > MAX_RECENT_RECORDS || this.recentBytes > MAX_RECENT_BYTES) {
      this.forgetUpTo(frame.position - Math.ceil(this.recent.size / 2));
    }
    this.knownTail = Math.max(this.knownTail, frame.position);
    this.grown.wake();
  }

  noteTail(position: number): void {
    if (position <= this.knownTail) return;
    this.knownTail = position;
    this.grown.wake();
  }

  forgetUpTo(position: number): void {
    for (const frame of this.recent.values()) {
      if (frame.position > position) continue;
      this.recent.delete(frame.position);
      this.recentBytes -= frame.bytes.length;
    }
  }

  at(position: number): Frame | undefined {
    return this.recent.get(position);
  }

  /** The records in memory from `position` on, up to the first that is missing. */
  from(position: number): Frame[] {
    const frames: Frame[] = [];
    for (let frame = this.at(position); frame && frames.length < MAX_BATCH_RECORDS; ) {
      frames.push(frame);
      frame = this.at(frame.position + 1);
    }
    return frames;
  }

  async awaitRecord(position: number, timeoutMs: number): Promise<Frame | undefined> {
    const untilMs = performance.now() + timeoutMs;
    for (let leftMs = timeoutMs; leftMs > 0 && !this.recent.has(position); leftMs = untilMs - performance.now()) {
      await this.grown.sleep(leftMs);
    }
    return this.at(position);
  }

  /**
   * Asks one replica for consecutive records. They begin later than `position` if it no longer has that one, and there
   * are none if it is behind or silent.
   */
  async fetch(position: number, count: number, timeoutMs: number): Promise<Frame[]> {
    const frames: Frame[] = [];
    // Without the subject, early 2.11 servers report a missing record and do not step over it.
    const body = JSON.stringify({
      seq: position,
      next_by_subj: this.names.append,
      batch: count,
      max_bytes: MAX_FETCH_BYTES,
    });
    await this.link.gather({ subject: directGetApi(this.names.logStream), body, timeoutMs }, (reply) => {
      if (reply.headers?.code) return true;
      let frame: Frame;
      try {
        frame = frameOf(reply);
      } catch (error) {
        // The sound records before the damage are delivered first.
        if (frames.length > 0) return true;
        throw error;
      }
      if (frames.length > 0 && frame.position !== frames[0].position + frames.length) return true;
      frames.push(frame);
      return undefined;
    });
    return frames;
  }
}

function frameOf(message: Msg): Frame {
  return Frame.decode(message.data, Number(message.headers?.get('Nats-Sequence')));
}
