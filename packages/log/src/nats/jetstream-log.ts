import { setTimeout as delay } from 'node:timers/promises';
import { hasErrorCode, ShardwalkError } from '@shardwalk/core';
import { headers } from 'nats';
import { beyondTail, requireFits, trimmedAway } from '../checks.ts';
import type { CommitLog, LogRecord } from '../commit-log.ts';
import { type Feed, MAX_BATCH_RECORDS } from './feed.ts';
import { brokenLog, Frame } from './frame.ts';
import type { JetStreamStageStore } from './jetstream-stages.ts';
import type { NatsLink } from './link.ts';
import { Patience } from './patience.ts';
import type { LogBounds } from './quorum.ts';
import { insist, isOutOfSpace, obstacleOf, RESEND_MS, RETRY_PAUSE_MS } from './retries.ts';
import { accepted, type NatsNames, streamApi } from './streams.ts';
import type { TailWatch } from './tail-watch.ts';

const WRONG_LAST_SEQUENCE_CODES: ReadonlySet<unknown> = new Set([10071, 10164]);
const LONGEST_FETCH_WAIT_MS = 4000;
/** A tail often arrives just ahead of the record that it names. */
const PUSH_GRACE_MS = 10;
const SIGHTINGS_OF_A_GAP = 5;

export interface JetStreamLogParts {
  readonly link: NatsLink;
  readonly names: NatsNames;
  readonly feed: Feed;
  readonly watch: TailWatch;
  readonly stages: JetStreamStageStore;
  readonly maxPayloadBytes: number;
  readonly timeoutMs: number;
}

export class JetStreamLog implements CommitLog {
  readonly maxPayloadBytes: number;
  readonly stages: JetStreamStageStore;

  constructor(private readonly parts: JetStreamLogParts) {
    this.maxPayloadBytes = parts.maxPayloadBytes;
    this.stages = parts.stages;
  }

  get outage(): string | undefined {
    return this.parts.watch.outage;
  }

  /**
   * Only one record can take the position, so an append with no answer is settled by sending it again: the copy races
   * the original, and whichever record ends up there tells the outcome.
   */
  async append(payload: Uint8Array, after: number, signal?: AbortSignal): Promise<boolean> {
    const { link, names, feed, watch, timeoutMs } = this.parts;
    requireFits(payload, this.maxPayloadBytes);
    if (watch.failure) throw watch.failure;
    if (after < feed.knownTail) return false;
    const patience = new Patience(timeoutMs, signal);
    const checksumBefore =
      after === 0 ? 0 : (feed.at(after) ?? (await this.lastRecord(after, patience, signal)))?.checksum;
    if (checksumBefore === undefined) return false;

    const frame = Frame.encode(after + 1, checksumBefore, payload);
    const condition = headers();
    condition.set('Nats-Expected-Last-Sequence', String(after));
    const request = { subject: names.append, body: frame.bytes, headers: condition, timeoutMs: RESEND_MS };
    let mayHaveLanded = false;
    while (!patience.exhausted && !watch.failure) {
      const reply = await link.ask(request);
      if (typeof reply !== 'string' && !reply.error) {
        feed.add(frame);
        return true;
      }
      patience.obstacle = obstacleOf(reply);
      let winner = feed.at(frame.position);
      if (typeof reply !== 'string' && WRONG_LAST_SEQUENCE_CODES.has(reply.error?.err_code)) {
        // The rival may only have been proposed, and be lost with its leader, so the refusal alone proves nothing.
        winner ??= await feed.awaitRecord(frame.position, RETRY_PAUSE_MS);
        winner ??= (await feed.fetch(frame.position, 1, RESEND_MS))[0];
      } else if (typeof reply !== 'string' && isOutOfSpace(reply) && !mayHaveLanded) {
        accepted('append to the commit log', reply);
      } else {
        mayHaveLanded ||= reply !== 'undelivered';
        if (reply !== 'unanswered') winner ??= await feed.awaitRecord(frame.position, RETRY_PAUSE_MS);
      }
      if (winner === undefined) continue;
      feed.add(winner);
      if (winner.position === frame.position || !mayHaveLanded) return winner.isSameAs(frame);
      patience.obstacle = 'its position has since been trimmed';
      break;
    }
    if (!mayHaveLanded) throw watch.failure ?? patience.giveUp('append to the commit log');
    throw new ShardwalkError('COMMIT_UNKNOWN', `The commit may or may not have been written: ${patience.obstacle}.`);
  }

  tail(signal?: AbortSignal): Promise<number> {
    return this.parts.watch.tail(signal);
  }

  async *follow(after: number, signal: AbortSignal): AsyncIterable<readonly LogRecord[]> {
    const { feed, watch } = this.parts;
    const wake = (): void => feed.grown.wake();
    signal.addEventListener('abort', wake);
    try {
      const tail = after > feed.knownTail ? (await this.boundsUnlessEnded(signal))?.last : undefined;
      if (tail !== undefined && after > tail) throw beyondTail(after, tail);
      let checksumBefore = after === 0 ? 0 : feed.at(after)?.checksum;
      for (let next = after + 1; !this.hasEnded(signal); ) {
        if (next > feed.knownTail) {
          await feed.grown.sleep();
          continue;
        }
        let frames = feed.from(next);
        if (frames.length === 0) frames = await this.catchUp(next, signal);
        const chained: LogRecord[] = [];
        for (const { position, payload, ...frame } of frames) {
          if (checksumBefore !== undefined && frame.checksumBefore !== checksumBefore) break;
          checksumBefore = frame.checksum;
          chained.push({ position, payload });
        }
        next += chained.length;
        if (chained.length > 0) yield chained;
        if (chained.length < frames.length) throw brokenLog(`it forks: record ${next} does not follow the one before`);
      }
      if (hasErrorCode(watch.failure, 'CORRUPT')) throw watch.failure;
    } finally {
      signal.removeEventListener('abort', wake);
    }
  }

  /** The newest record always stays, since the next one is chained to it. */
  async trim(position: number): Promise<void> {
    const { link, names, feed, timeoutMs } = this.parts;
    const keepFrom = Math.min(position + 1, await this.tail());
    // A purge up to sequence 0 would take everything.
    if (keepFrom < 2) return;
    const action = 'trim the commit log';
    const body = JSON.stringify({ seq: keepFrom });
    accepted(action, await insist(link, action, new Patience(timeoutMs), streamApi('PURGE', names.logStream), body));
    feed.forgetUpTo(keepFrom - 1);
  }

  async close(): Promise<void> {
    this.parts.watch.close();
    await Promise.all([this.stages.close(), this.parts.link.close()]);
  }

  private hasEnded(signal: AbortSignal): boolean {
    return signal.aborted || this.parts.watch.failure !== undefined;
  }

  private boundsUnlessEnded(signal: AbortSignal): Promise<LogBounds | undefined> {
    // The watch rejects only when the signal has aborted or it has failed, and the follower looks at both.
    return this.parts.watch.bounds(signal).catch(() => undefined);
  }

  /** The record at `position`, unless the log turns out to end elsewhere. */
  private async lastRecord(position: number, patience: Patience, signal?: AbortSignal): Promise<Frame | undefined> {
    for (let timeoutMs = RESEND_MS; !patience.exhausted; timeoutMs = longerWait(timeoutMs)) {
      const [frame] = await this.parts.feed.fetch(position, 1, timeoutMs);
      if (frame) return frame.position === position ? frame : undefined;
      if ((await this.tail(signal)) !== position) return undefined;
      await delay(RETRY_PAUSE_MS);
    }
    throw patience.giveUp("read the commit log's last record");
  }

  /** Gets committed records that were not pushed. Returns none only if the follower has ended. */
  private async catchUp(position: number, signal: AbortSignal): Promise<Frame[]> {
    const { feed } = this.parts;
    let pauseMs = feed.knownTail - position < MAX_BATCH_RECORDS && !feed.at(feed.knownTail) ? PUSH_GRACE_MS : 0;
    let gapSightings = 0;
    for (let timeoutMs = RESEND_MS; !this.hasEnded(signal); pauseMs = RETRY_PAUSE_MS) {
      if (await feed.awaitRecord(position, pauseMs)) return feed.from(position);
      const askedAtMs = performance.now();
      const frames = await feed.fetch(position, MAX_BATCH_RECORDS, timeoutMs);
      if (frames[0]?.position === position) return frames;
      if (performance.now() - askedAtMs >= timeoutMs) timeoutMs = longerWait(timeoutMs);
      const bounds = await this.boundsUnlessEnded(signal);
      if (bounds && position < bounds.first) throw trimmedAway(position);
      if (bounds && frames.length > 0 && ++gapSightings === SIGHTINGS_OF_A_GAP) {
        throw brokenLog(`it has a gap from record ${position} to ${frames[0].position - 1}`);
      }
    }
    return [];
  }
}

function longerWait(timeoutMs: number): number {
  return Math.min(timeoutMs * 1.5, LONGEST_FETCH_WAIT_MS);
}
