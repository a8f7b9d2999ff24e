import type { Commit } from '@shardwalk/core';
import { RowMap } from '../row-map.ts';

export interface AppliedRecord {
  readonly position: number;
  readonly commits: readonly Commit[];
  readonly sizeBytes: number;
}

/** The families of which a commit may have changed any row. */
export function wholeFamiliesOf({ staged, droppedFamilies }: Commit): readonly number[] {
  if (staged === undefined) return droppedFamilies ?? NO_FAMILIES;
  return [...staged.families, ...(droppedFamilies ?? NO_FAMILIES)];
}

const NO_FAMILIES: readonly number[] = [];
/** What a decoded change and its index entry take, beyond their bytes. */
const CHANGE_OVERHEAD_BYTES = 350;

function weightOf({ commits, sizeBytes }: AppliedRecord): number {
  return commits.reduce((sum, { changes }) => sum + (changes.length + 1) * CHANGE_OVERHEAD_BYTES, sizeBytes);
}

/** The records after `floor`, against which commits and cache fills are checked. */
export class History {
  private readonly records = new Map<number, AppliedRecord>();
  private readonly rowChangedAt = new RowMap<number>();
  private readonly familyChangedAt = new Map<number, number>();
  private heldBytes = 0;
  floor = 0;

  constructor(private readonly budgetBytes: number) {}

  add(record: AppliedRecord): void {
    const { position, commits } = record;
    this.records.set(position, record);
    for (const commit of commits) {
      for (const { family, owner } of commit.changes) this.rowChangedAt.set(family, owner, position);
      for (const family of wholeFamiliesOf(commit)) this.familyChangedAt.set(family, position);
    }
    this.heldBytes += weightOf(record);
    while (this.heldBytes > this.budgetBytes) this.forgetUpTo(this.floor + 1);
  }

  forgetUpTo(position: number): void {
    while (this.floor < position && this.records.size > 0) {
      const record = this.records.get(++this.floor) as AppliedRecord;
      this.records.delete(record.position);
      this.heldBytes -= weightOf(record);
      for (const { changes } of record.commits) {
        for (const { family, owner } of changes) {
          if (this.rowChangedAt.get(family, owner) === record.position) this.rowChangedAt.delete(family, owner);
        }
      }
    }
    this.floor = Math.max(this.floor, position);
  }

  /** The position must be above the floor. */
  commitsAt(position: number): readonly Commit[] {
    return (this.records.get(position) as AppliedRecord).commits;
  }

  /** False only if the row is certainly the same now as it was at `position`. */
  mayHaveChangedSince(position: number, family: number, owner: number): boolean {
    if (position < this.floor) return true;
    if (this.records.size === 0) return false;
    return (this.familyChangedAt.get(family) ?? 0) > position || (this.rowChangedAt.get(family, owner) ?? 0) > position;
  }
}
