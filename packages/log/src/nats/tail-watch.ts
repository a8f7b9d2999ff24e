import type { ShardwalkError } from '@shardwalk/core';
import { beyondTail, logClosed } from '../checks.ts';
import type { Feed } from './feed.ts';
import type { NatsLink } from './link.ts';
import { Patience } from './patience.ts';
import type { LogBounds, QuorumReader } from './quorum.ts';
import { NO_LEADER } from './retries.ts';

/** A round that has not ended by then is joined by another. */
const TICK_MS = 125;
/** An idle process still confirms this often, to find records that it missed and a server that is cut off. */
const IDLE_TICKS = 4;
const ROUNDS_BEFORE_OUTAGE = 8;
const ROUNDS_BEFORE_MOVING_ON = 10;
/** A follower may apply a record just before the leader does, so a short log must stay short to count as damage. */
const SHORT_ROUNDS_BEFORE_FAILING = 40;

interface Waiter {
  /** Only a round that began after the call can answer it. */
  readonly firstRound: number;
  readonly patience: Patience;
  readonly needsFirst: boolean;
  resolve(bounds: LogBounds): void;
  reject(error: unknown): void;
}

/** Shares each quorum read among all the callers waiting, and keeps the connection on a server that has a quorum. */
export class TailWatch {
  /** Set for good once the log is closed, or has been seen to lose records. */
  failure: ShardwalkError | undefined;
  private waiters: Waiter[] = [];
  private roundsBegun = 0;
  private lastAnsweredRound = 0;
  private busy = false;
  private idleTicks = 0;
  private roundsAtLastTick = 0;
  private shortRounds = 0;
  private obstacle = NO_LEADER;
  private readonly ticker = setInterval(() => this.tick(), TICK_MS);

  constructor(
    private readonly link: NatsLink,
    private readonly reader: QuorumReader,
    private readonly feed: Feed,
    private readonly timeoutMs: number,
  ) {
    link.onReconnect(() => {
      reader.roundsWithoutMajority = 0;
      this.begin();
    });
  }

  get outage(): string | undefined {
    return this.roundsBegun - this.lastAnsweredRound > ROUNDS_BEFORE_OUTAGE ? this.obstacle : undefined;
  }

  bounds(signal?: AbortSignal): Promise<LogBounds> {
    return this.nextRound(signal, true);
  }

  async tail(signal?: AbortSignal): Promise<number> {
    return (await this.nextRound(signal, false)).last;
  }

  close(): void {
    this.fail(logClosed());
  }

  private nextRound(signal: AbortSignal | undefined, needsFirst: boolean): Promise<LogBounds> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      const patience = new Patience(this.timeoutMs, signal);
      this.waiters.push({ firstRound: this.roundsBegun + 1, patience, needsFirst, resolve, reject });
      if (!this.busy) this.beginSoon();
    });
  }

  private fail(error: ShardwalkError): void {
    this.failure ??= error;
    clearInterval(this.ticker);
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.failure);
    this.feed.grown.wake();
  }

  /** Callers that come in the same turn of the event loop then share the round. */
  private beginSoon(): void {
    this.busy = true;
    setImmediate(this.begin);
  }

  private readonly begin = (): void => {
    if (this.failure) return;
    const round = ++this.roundsBegun;
    const knownBefore = this.feed.knownTail;
    this.busy = true;
    const needsFirst = this.waiters.some((waiter) => waiter.needsFirst);
    (needsFirst ? this.reader.read(this.begin) : this.reader.readTail(this.begin)).then(
      (outcome) => this.end(round, knownBefore, outcome),
      (error) => this.end(round, knownBefore, String(error)),
    );
  };

  private end(round: number, knownBefore: number, outcome: LogBounds | string): void {
    if (typeof outcome === 'string') {
      this.obstacle = outcome;
    } else if (outcome.last < knownBefore) {
      if (++this.shortRounds >= SHORT_ROUNDS_BEFORE_FAILING) this.fail(beyondTail(knownBefore, outcome.last));
    } else {
      this.shortRounds = 0;
      this.lastAnsweredRound = Math.max(this.lastAnsweredRound, round);
      this.obstacle = NO_LEADER;
      this.feed.noteTail(outcome.last);
      const unanswered = this.waiters.findIndex(({ firstRound }) => firstRound > round);
      for (const waiter of this.waiters.splice(0, unanswered < 0 ? this.waiters.length : unanswered)) {
        waiter.resolve(outcome);
      }
      if (this.waiters.length === 0) this.busy = false;
      else if (round === this.roundsBegun) this.beginSoon();
    }
  }

  private tick(): void {
    this.waiters = this.waiters.filter(({ patience, reject }) => {
      if (!patience.exhausted) return true;
      patience.obstacle = this.obstacle;
      reject(patience.giveUp("confirm the commit log's tail"));
      return false;
    });
    if (this.reader.roundsWithoutMajority >= ROUNDS_BEFORE_MOVING_ON) {
      this.reader.roundsWithoutMajority = 0;
      this.link.moveOn();
    }
    this.idleTicks = this.roundsBegun === this.roundsAtLastTick ? this.idleTicks + 1 : 0;
    if (this.idleTicks >= (this.busy ? 1 : IDLE_TICKS)) {
      this.idleTicks = 0;
      this.begin();
    }
    this.roundsAtLastTick = this.roundsBegun;
  }
}
