import { Family, messageOf, SYSTEM_OWNER, SystemFamily } from '@shardwalk/core';
import { readClaim, type Transact } from '../commit/claim-keeper.ts';
import { type Claims, claimKey, isCommittedStage } from '../commit/claims.ts';
import { expiredTokenRows } from '../commit/tokens.ts';
import type { StoreContext } from '../context.ts';
import type { Follower } from '../follow/follower.ts';
import { TrimFloor } from './trim-floor.ts';

export interface UpkeepOptions {
  readonly holdMs: number;
  readonly abandonedAfterMs: number;
}

/** Frees what nobody needs any more. Every router does it, and any two may do it at once. */
export class Upkeep {
  private readonly floor: TrimFloor;
  private trimmedUpTo = 0;

  constructor(
    private readonly context: StoreContext,
    private readonly follower: Follower,
    private readonly claims: Claims,
    private readonly transact: Transact,
    private readonly options: UpkeepOptions,
  ) {
    this.floor = new TrimFloor(options.holdMs);
  }

  /** Never throws: the next pass tries again. */
  async pass(): Promise<void> {
    await this.attempt('trim the log', () => this.trim());
    await this.attempt('collect stages', () => this.collect());
  }

  async expireTokens(clockMs: number): Promise<void> {
    const owners = expiredTokenRows(this.context.timeline.current.system.partitionMap.assignments.length, clockMs);
    if (owners.length === 0) return;
    await this.attempt('expire commit tokens', () =>
      this.transact(async (transaction) => {
        const family = Family.commitTokens;
        const [{ counts }] = await transaction.read([{ family, owners, spec: { output: 'count', limit: 1 } }]);
        for (const [row, owner] of owners.entries()) if (counts?.[row]) transaction.clear(family, owner);
      }),
    );
  }

  private async attempt(what: string, work: () => Promise<void>): Promise<void> {
    const { closed, warn } = this.context;
    try {
      this.follower.requireSound();
      await work();
    } catch (error) {
      if (!closed.aborted && error !== this.follower.failure) warn(`Could not ${what}. ${messageOf(error)}`);
    }
  }

  private async trim(): Promise<void> {
    const { log, nodes, timeline } = this.context;
    const replicas = timeline.current.system.partitionMap.assignments.map((assignment) => assignment.replicas);
    const floor = this.floor.next(timeline.position, nodes.members(), replicas, performance.now());
    if (floor <= this.trimmedUpTo) return;
    await log.trim(floor);
    this.trimmedUpTo = floor;
  }

  /** A stage is claimed before it is written, so one that is listed and then found unclaimed is garbage. */
  private async collect(): Promise<void> {
    const { stages } = this.context.log;
    for (const id of [...this.claims.seen.keys()]) if (this.isSpent(id)) await this.deleteClaim(id);
    const unclaimed = (await stages.list()).filter(({ stage }) => !this.claims.seen.has(stage));
    if (unclaimed.length === 0) return;
    await this.follower.catchUp();
    for (const { stage } of unclaimed) if (!this.claims.seen.has(stage)) await stages.remove(stage);
  }

  private isSpent(id: string): boolean {
    const seen = this.claims.seen.get(id);
    if (seen === undefined) return false;
    if (isCommittedStage(seen.claim)) return seen.seenAtPosition <= this.trimmedUpTo;
    return !this.claims.isLive(id, this.options.abandonedAfterMs);
  }

  private deleteClaim(id: string): Promise<void> {
    return this.transact(async (transaction) => {
      // Reading it makes a renewal or a commit that comes first a conflict.
      await readClaim(transaction, id);
      if (this.isSpent(id)) transaction.delete(SystemFamily.fences, SYSTEM_OWNER, claimKey(id));
    });
  }
}
