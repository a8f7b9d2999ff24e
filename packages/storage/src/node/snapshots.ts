import { ShardwalkError } from '@shardwalk/core';
import type { RocksReader } from '../disk/rocks.ts';

/** The store as it was during a stretch of positions in which nothing here changed. */
export interface Snapshot {
  readonly reader: RocksReader;
  readonly held: ReadonlySet<number>;
  readonly from: number;
  to: number;
  replacedAtMs: number;
  readers: number;
}

interface Lease {
  readonly positions: readonly number[];
  readonly endsAtMs: number;
}

/** The positions that a node can be read at: the newest, those replaced a short while ago, and those on lease. */
export class Snapshots {
  /** Ascending. */
  private kept: Snapshot[] = [];
  private readonly leases = new Map<string, Lease>();

  constructor(
    private readonly retentionMs: number,
    private readonly nowMs: () => number = () => performance.now(),
  ) {}

  get count(): number {
    return this.kept.length;
  }

  /** -1 before the first snapshot. */
  get newestPosition(): number {
    return this.kept.at(-1)?.to ?? -1;
  }

  get oldestPosition(): number {
    return this.kept[0]?.from ?? -1;
  }

  add(position: number, reader: RocksReader, held: ReadonlySet<number>): void {
    const newest = this.kept.at(-1);
    if (newest !== undefined) newest.replacedAtMs = this.nowMs();
    this.kept.push({ reader, held, from: position, to: position, replacedAtMs: Number.POSITIVE_INFINITY, readers: 0 });
  }

  /** The newest snapshot also stands for the positions up to this one. */
  extend(position: number): void {
    this.kept[this.kept.length - 1].to = position;
  }

  /** The caller counts itself among the `readers` while it uses the snapshot. */
  at(position: number): Snapshot {
    const snapshot = this.find(position);
    if (snapshot !== undefined) return snapshot;
    throw new ShardwalkError('SNAPSHOT_TOO_OLD', `The storage node no longer keeps log position ${position}.`);
  }

  lease(holder: string, positions: readonly number[], ttlMs: number): void {
    if (positions.length === 0) this.leases.delete(holder);
    else this.leases.set(holder, { positions, endsAtMs: this.nowMs() + ttlMs });
  }

  /** Releases what nobody can ask for any more. */
  async sweep(): Promise<void> {
    const nowMs = this.nowMs();
    const leased = new Set<Snapshot | undefined>();
    for (const [holder, { positions, endsAtMs }] of this.leases) {
      if (endsAtMs < nowMs) this.leases.delete(holder);
      else for (const position of positions) leased.add(this.find(position));
    }
    await this.keepOnly(
      (snapshot) => snapshot.readers > 0 || snapshot.replacedAtMs + this.retentionMs > nowMs || leased.has(snapshot),
    );
  }

  close(): Promise<void> {
    return this.keepOnly(() => false);
  }

  private async keepOnly(isNeeded: (snapshot: Snapshot) => boolean): Promise<void> {
    const released = this.kept.filter((snapshot) => !isNeeded(snapshot));
    if (released.length > 0) this.kept = this.kept.filter(isNeeded);
    await Promise.all(released.map(({ reader }) => reader.close()));
  }

  private find(position: number): Snapshot | undefined {
    const { kept } = this;
    let low = 0;
    for (let high = kept.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (kept[middle].from <= position) low = middle + 1;
      else high = middle;
    }
    return low > 0 && position <= kept[low - 1].to ? kept[low - 1] : undefined;
  }
}
