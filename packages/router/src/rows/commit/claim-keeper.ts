import { randomUUID } from 'node:crypto';
import { entriesOf, keyRange, messageOf, SYSTEM_OWNER, SystemFamily } from '@shardwalk/core';
import type { StoreContext } from '../context.ts';
import type { RowTransaction } from '../row-store.ts';
import { type Claim, type Claims, claimEntry, claimKey, claimOf, isCommittedStage } from './claims.ts';
import { fenceTimeout } from './group-commit.ts';

/** Runs one of the store's own transactions. */
export type Transact = <T>(work: (transaction: RowTransaction) => Promise<T>, signal?: AbortSignal) => Promise<T>;

const FENCE_POLL_MS = 100;

export async function readClaim(transaction: RowTransaction, id: string): Promise<Claim | undefined> {
  const [{ pages }] = await transaction.read([
    {
      family: SystemFamily.fences,
      owners: Float64Array.of(SYSTEM_OWNER),
      spec: { ranges: [keyRange(claimKey(id))], output: 'entries' },
    },
  ]);
  return entriesOf(pages[0]).map(claimOf)[0];
}

/** Makes, renews and gives up this router's claims. */
export class ClaimKeeper {
  private readonly renewals = new Map<string, NodeJS.Timeout>();

  constructor(
    private readonly context: StoreContext,
    private readonly claims: Claims,
    private readonly transact: Transact,
    private readonly renewalIntervalMs: number,
  ) {}

  /** Waits for the fences that overlap it to go. Returns its id. */
  async fence(families: readonly number[], waitMs: number, signal: AbortSignal | undefined): Promise<string> {
    const deadlineMs = performance.now() + waitMs;
    const isFree = (): boolean => !this.claims.hasFenceOn((family) => families.includes(family));
    const mayClaim = (transaction: RowTransaction): boolean => {
      transaction.systemRow(SystemFamily.fences, true);
      return isFree();
    };
    while (performance.now() < deadlineMs) {
      const ready = (): boolean => isFree() || this.context.closed.aborted;
      if (!(await this.context.timeline.changes.until(ready, FENCE_POLL_MS, signal))) continue;
      const id = randomUUID();
      if (await this.claim(id, { kind: 'fence', families }, mayClaim, signal)) return id;
    }
    throw fenceTimeout(waitMs);
  }

  async claimStage(id: string, signal: AbortSignal | undefined): Promise<void> {
    await this.claim(id, { kind: 'stage', committed: false }, () => true, signal);
  }

  stopRenewing(id: string): void {
    clearTimeout(this.renewals.get(id));
    this.renewals.delete(id);
    this.claims.held.delete(id);
  }

  /** True if the claim is gone, and false if it is a committed stage or is left to expire. It never throws. */
  async release(id: string): Promise<boolean> {
    this.stopRenewing(id);
    try {
      return await this.transact(async (transaction) => {
        const claim = await readClaim(transaction, id);
        if (claim === undefined) return true;
        if (isCommittedStage(claim)) return false;
        transaction.delete(SystemFamily.fences, SYSTEM_OWNER, claimKey(id));
        return true;
      });
    } catch (error) {
      if (!this.context.closed.aborted) this.context.warn(`A fence or stage is left to expire. ${messageOf(error)}`);
      return false;
    }
  }

  private async claim(
    id: string,
    claim: Claim,
    mayClaim: (transaction: RowTransaction) => boolean,
    signal: AbortSignal | undefined,
  ): Promise<boolean> {
    this.claims.held.add(id);
    let claimed = false;
    try {
      claimed = await this.transact(async (transaction) => {
        if (!mayClaim(transaction)) return false;
        transaction.put(SystemFamily.fences, SYSTEM_OWNER, claimEntry(id, claim));
        return true;
      }, signal);
    } finally {
      if (claimed) this.renewLater(id);
      else this.claims.held.delete(id);
    }
    return claimed;
  }

  private renewLater(id: string): void {
    if (this.context.nodes.exclusive || this.context.closed.aborted || !this.claims.held.has(id)) return;
    this.renewals.set(id, setTimeout(() => void this.renew(id), this.renewalIntervalMs).unref());
  }

  private async renew(id: string): Promise<void> {
    try {
      await this.transact(async (transaction) => {
        const claim = await readClaim(transaction, id);
        if (claim === undefined || isCommittedStage(claim)) return;
        transaction.put(SystemFamily.fences, SYSTEM_OWNER, claimEntry(id, claim));
      });
    } catch (error) {
      if (!this.context.closed.aborted) this.context.warn(`A fence or stage was not renewed. ${messageOf(error)}`);
    }
    this.renewLater(id);
  }
}
