import type { Commit } from '@shardwalk/core';
import { wholeFamiliesOf } from '../follow/history.ts';
import { RowMap } from '../row-map.ts';

/** Stands for every row of a family. */
const ALL_OWNERS = -1;
/** Past this many, a change holds back its whole family, which costs no more memory. */
const MOST_ROWS = 100_000;

/** Keeps a row out of the shared cache for a time after it has changed. */
export class CleanWait {
  private changedAtMs = new RowMap<number>();
  private earlier = new RowMap<number>();
  private rows = 0;
  private startedAtMs = 0;

  constructor(
    private readonly waitMs: number,
    private readonly nowMs: () => number,
  ) {}

  note(commit: Commit): void {
    const nowMs = this.nowMs();
    if (nowMs - this.startedAtMs >= this.waitMs) {
      this.earlier = this.changedAtMs;
      this.changedAtMs = new RowMap();
      this.rows = 0;
      this.startedAtMs = nowMs;
    }
    for (const { family, owner } of commit.changes) {
      this.changedAtMs.set(family, ++this.rows > MOST_ROWS ? ALL_OWNERS : owner, nowMs);
    }
    for (const family of wholeFamiliesOf(commit)) this.changedAtMs.set(family, ALL_OWNERS, nowMs);
  }

  excludes(family: number, owner: number): boolean {
    const lastChangeMs = Math.max(this.lastChangeMs(family, owner), this.lastChangeMs(family, ALL_OWNERS));
    return this.nowMs() - lastChangeMs < this.waitMs;
  }

  private lastChangeMs(family: number, owner: number): number {
    return this.changedAtMs.get(family, owner) ?? this.earlier.get(family, owner) ?? -Infinity;
  }
}
