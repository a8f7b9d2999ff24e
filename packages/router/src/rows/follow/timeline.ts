import { type Commit, type RowChange, SYSTEM_OWNER } from '@shardwalk/core';
import { Changes } from '../waiting.ts';
import { type AppliedRecord, History } from './history.ts';
import { SystemRows } from './system-rows.ts';

export interface Snapshot {
  readonly position: number;
  readonly system: SystemRows;
  /** The open transactions that read it. */
  pins: number;
}

/** What must hear of a record before any transaction can read at its position. */
export interface TimelineObserver {
  committed(commit: Commit): void;
  /** Records were missed, so anything may have changed. */
  skipped(): void;
  systemChanged(change: RowChange): void;
}

const HISTORY_BUDGET_BYTES = 128 * 1024 * 1024;

/** What a router knows of the log: the newest snapshot, the older ones still in use, and the records between. */
export class Timeline {
  readonly history = new History(HISTORY_BUDGET_BYTES);
  /** Notified whenever `current` moves. */
  readonly changes = new Changes();
  current: Snapshot = { position: 0, system: new SystemRows(), pins: 0 };
  /** Oldest first. */
  private readonly superseded = new Set<Snapshot>();

  constructor(private readonly observer: TimelineObserver) {}

  get position(): number {
    return this.current.position;
  }

  pin(): Snapshot {
    this.current.pins++;
    return this.current;
  }

  unpin(snapshot: Snapshot): void {
    if (--snapshot.pins > 0 || !this.superseded.delete(snapshot)) return;
    const [oldest = this.current] = this.superseded;
    this.history.forgetUpTo(oldest.position);
  }

  pinned(): Snapshot[] {
    return [...this.superseded, this.current].filter(({ pins }) => pins > 0);
  }

  /** Takes the next record. A router's own records come twice, from the append and from the log. */
  apply(record: AppliedRecord): void {
    if (record.position !== this.position + 1) return;
    let { system } = this.current;
    const systemChanges: RowChange[] = [];
    for (const commit of record.commits) {
      this.observer.committed(commit);
      for (const change of commit.changes) {
        if (change.owner !== SYSTEM_OWNER) continue;
        system = system.with(change);
        systemChanges.push(change);
      }
    }
    if (this.current.pins > 0 || this.superseded.size > 0) this.history.add(record);
    else this.history.forgetUpTo(record.position);
    this.moveTo(record.position, system, systemChanges);
  }

  /** Jumps to a storage node's copy of the system rows, without the records in between. */
  skipTo(position: number, system: SystemRows): void {
    if (position <= this.position) return;
    this.observer.skipped();
    this.history.forgetUpTo(position);
    this.moveTo(position, system, system.changesFrom(this.current.system));
  }

  private moveTo(position: number, system: SystemRows, systemChanges: readonly RowChange[]): void {
    if (this.current.pins > 0) this.superseded.add(this.current);
    this.current = { position, system, pins: 0 };
    for (const change of systemChanges) this.observer.systemChanged(change);
    this.changes.notify();
  }
}
