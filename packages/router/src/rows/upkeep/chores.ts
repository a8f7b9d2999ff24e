import { randomBytes } from 'node:crypto';
import type { Heartbeat } from '@shardwalk/log';
import type { AppendTurns } from '../commit/append-turns.ts';
import type { Transact } from '../commit/claim-keeper.ts';
import type { Claims } from '../commit/claims.ts';
import { TOKEN_PERIOD_MS } from '../commit/tokens.ts';
import type { StoreContext } from '../context.ts';
import type { Follower } from '../follow/follower.ts';
import type { ClusterStorage, RowStoreOptions } from '../options.ts';
import { LEASE_INTERVAL_MS, Leases } from './leases.ts';
import { Upkeep } from './upkeep.ts';

interface Parts {
  readonly context: StoreContext;
  readonly follower: Follower;
  readonly claims: Claims;
  readonly appendTurns: AppendTurns;
  readonly transact: Transact;
}

/** What a store does at intervals: heartbeats, leases and upkeep. */
export class Chores {
  readonly upkeep: Upkeep;
  private readonly id: string;
  private readonly stops: (() => void)[] = [];
  private readonly running = new Set<Promise<void>>();
  private announcement: { beat(): void } | undefined;

  constructor(
    private readonly options: RowStoreOptions,
    private readonly parts: Parts,
  ) {
    const { settings } = options;
    this.id = options.id ?? `router-${randomBytes(4).toString('hex')}`;
    this.upkeep = new Upkeep(parts.context, parts.follower, parts.claims, parts.transact, {
      holdMs: settings.get('log.hold-ms'),
      abandonedAfterMs: settings.get('tx.abandoned-after-ms'),
    });
  }

  start(): void {
    const { storage, settings } = this.options;
    if ('presence' in storage) this.announce(storage);
    const leases = new Leases(this.parts.context, this.id);
    this.every(LEASE_INTERVAL_MS, async () => leases.renew());
    this.every(settings.get('log.trim-interval-ms'), () => this.upkeep.pass());
    this.every(TOKEN_PERIOD_MS / 12, () => this.upkeep.expireTokens(Date.now()));
  }

  beat(): void {
    this.announcement?.beat();
  }

  async stop(): Promise<void> {
    const started = this.stops.length > 0;
    for (const stop of this.stops.splice(0)) stop();
    await Promise.all(this.running);
    // A command may end long before the first interval does.
    if (started && this.parts.context.nodes.exclusive) await this.upkeep.pass();
  }

  private announce({ presence, address }: ClusterStorage): void {
    const { context, appendTurns } = this.parts;
    const announcement = presence.announce((): Heartbeat => {
      const { position } = context.timeline;
      const wantsTurn = appendTurns.isWaiting(performance.now());
      return { role: 'router', id: this.id, address, applied: position, released: position, partitions: [], wantsTurn };
    });
    const stopListening = presence.onHeartbeat(({ role, id, wantsTurn = false }) => {
      if (role === 'router' && id !== this.id) appendTurns.hear(id, wantsTurn, performance.now());
    });
    this.announcement = announcement;
    this.stops.push(() => announcement.stop(), stopListening);
  }

  /** A chore never overlaps itself. */
  private every(intervalMs: number, chore: () => Promise<void>): void {
    let busy = false;
    const timer = setInterval(() => {
      if (busy) return;
      busy = true;
      const run = chore().finally(() => {
        busy = false;
        this.running.delete(run);
      });
      this.running.add(run);
    }, intervalMs).unref();
    this.stops.push(() => clearInterval(timer));
  }
}
