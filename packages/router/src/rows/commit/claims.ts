import { type Commit, type Entry, type EntryKey, entriesOf, type RowChange } from '@shardwalk/core';
import { wholeFamiliesOf } from '../follow/history.ts';

/** An entry in the system row `SystemFamily.fences`. Its router writes it again at intervals to show that it lives. */
export type Claim =
  | { readonly kind: 'fence'; readonly families: readonly number[] }
  /** Keeps a stage from being collected: while it is written, and once committed until every node has applied it. */
  | { readonly kind: 'stage'; readonly committed: boolean };

export interface SeenClaim {
  readonly claim: Claim;
  /** When this router last saw it written. Expiry counts from here, so no two clocks are compared. */
  readonly seenAtMs: number;
  readonly seenAtPosition: number;
}

export function claimKey(id: string): EntryKey {
  return { group: id, major: 0, minor: 0 };
}

export function claimEntry(id: string, claim: Claim): Entry {
  return { ...claimKey(id), payload: Buffer.from(JSON.stringify(claim)) };
}

export function claimOf({ payload }: Entry): Claim {
  return JSON.parse(Buffer.from(payload).toString());
}

export function isCommittedStage(claim: Claim): boolean {
  return claim.kind === 'stage' && claim.committed;
}

/** The claims at the newest position. */
export class Claims {
  readonly seen = new Map<string, SeenClaim>();
  /** Those that this router holds. */
  readonly held = new Set<string>();

  /** With `exclusive` there is no other router, so a claim that this one does not hold is from a process that ended. */
  constructor(
    private readonly exclusive: boolean,
    private readonly fenceLifeMs: number,
  ) {}

  apply({ clear, deletes, puts }: RowChange, position: number): void {
    if (clear) this.seen.clear();
    for (const { group } of entriesOf(deletes)) this.seen.delete(group);
    for (const entry of entriesOf(puts)) {
      this.seen.set(entry.group, { claim: claimOf(entry), seenAtMs: performance.now(), seenAtPosition: position });
    }
  }

  isLive(id: string, lifeMs: number): boolean {
    const seen = this.seen.get(id);
    if (seen === undefined) return false;
    return this.held.has(id) || (!this.exclusive && performance.now() - seen.seenAtMs < lifeMs);
  }

  isFenced(commit: Commit, ownFence: string | undefined): boolean {
    if (this.seen.size === 0) return false;
    return this.hasFenceOn(
      (family) => wholeFamiliesOf(commit).includes(family) || commit.changes.some((change) => change.family === family),
      ownFence,
    );
  }

  hasFenceOn(matters: (family: number) => boolean, except?: string): boolean {
    for (const [id, { claim }] of this.seen) {
      if (
        claim.kind === 'fence' &&
        id !== except &&
        this.isLive(id, this.fenceLifeMs) &&
        claim.families.some(matters)
      ) {
        return true;
      }
    }
    return false;
  }
}
