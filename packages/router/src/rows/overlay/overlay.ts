import {
  applyChange,
  type Entry,
  type EntryKey,
  FIRST_KEY,
  NO_BYTES,
  PageBuilder,
  partitionOf,
  type RowChange,
  ShardwalkError,
  SYSTEM_OWNER,
  UNPLACED_PARTITION,
} from '@shardwalk/core';
import { RowMap } from '../row-map.ts';
import { SortedWrites, type Write } from './sorted-writes.ts';

const WRITE_OVERHEAD_BYTES = 170;
const ROW_OVERHEAD_BYTES = 220;

const puts = new PageBuilder();
const deletes = new PageBuilder();

function addWrite({ group, major, minor, payload }: Write): boolean {
  (payload === undefined ? deletes : puts).add(group, major, minor, payload);
  return true;
}

/** Takes writes in key order. */
export function changeOf(writes: readonly Write[]): Pick<RowChange, 'clear' | 'deletes' | 'puts'> {
  puts.reset();
  deletes.reset();
  for (const write of writes) addWrite(write);
  return { clear: false, deletes: deletes.finish(), puts: puts.finish() };
}

export class RowWrites extends SortedWrites {
  /** For a system row: the row with these writes, until the next one. */
  merged: Uint8Array | undefined;

  /** `cleared` means that nothing stored shows through. */
  constructor(readonly cleared: boolean) {
    super();
  }

  toChange(family: number, owner: number): RowChange {
    puts.reset();
    deletes.reset();
    this.ascend(FIRST_KEY, undefined, addWrite);
    return {
      family,
      owner,
      clear: this.cleared,
      deletes: this.cleared ? NO_BYTES : deletes.finish(),
      puts: puts.finish(),
    };
  }
}

type Undo =
  | { readonly row: RowWrites; readonly key: EntryKey; readonly replaced: Write | undefined }
  | { readonly family: number; readonly owner: number; readonly replaced: RowWrites | undefined };

/** A transaction's own writes. */
export class Overlay {
  readonly rows = new RowMap<RowWrites>();
  droppedFamilies: readonly number[] = [];
  private heldBytes = 0;
  /** Kept only once there is a savepoint. */
  private undoLog: Undo[] | undefined;

  constructor(private readonly budgetBytes: number) {}

  put(family: number, owner: number, { group, major, minor, payload }: Entry): void {
    this.write(family, owner, { group, major, minor, payload });
  }

  delete(family: number, owner: number, { group, major, minor }: EntryKey): void {
    this.write(family, owner, { group, major, minor, payload: undefined });
  }

  clear(family: number, owner: number): void {
    this.startRow(family, owner, true);
  }

  dropFamily(family: number): void {
    if (!this.droppedFamilies.includes(family)) this.droppedFamilies = [...this.droppedFamilies, family];
  }

  systemRow(family: number, stored: Uint8Array): Uint8Array {
    const row = this.rows.get(family, SYSTEM_OWNER);
    if (row === undefined) return stored;
    row.merged ??= applyChange(stored, row.toChange(family, SYSTEM_OWNER));
    return row.merged;
  }

  savepoint(): () => void {
    const { droppedFamilies, heldBytes } = this;
    const undoLog: Undo[] = [];
    this.undoLog = undoLog;
    return () => {
      if (this.undoLog !== undoLog) throw new ShardwalkError('INTERNAL', 'Only the newest savepoint can be used.');
      for (let undo = undoLog.pop(); undo !== undefined; undo = undoLog.pop()) this.undo(undo);
      this.droppedFamilies = droppedFamilies;
      this.heldBytes = heldBytes;
    };
  }

  /** What goes to the log. */
  changes(): RowChange[] {
    const changes: RowChange[] = [];
    for (const [family, rows] of this.rows.families) {
      if (this.droppedFamilies.includes(family)) continue;
      rows.forEach((row, owner) => {
        if (partitionOf(owner) !== UNPLACED_PARTITION) changes.push(row.toChange(family, owner));
      });
    }
    return changes;
  }

  private write(family: number, owner: number, write: Write): void {
    this.charge(bytesOf(write));
    const row = this.rows.get(family, owner) ?? this.startRow(family, owner, partitionOf(owner) === UNPLACED_PARTITION);
    const replaced = row.set(write);
    row.merged = undefined;
    if (this.undoLog !== undefined) this.undoLog.push({ row, key: write, replaced });
    else if (replaced !== undefined) this.heldBytes -= bytesOf(replaced);
  }

  private startRow(family: number, owner: number, cleared: boolean): RowWrites {
    this.charge(ROW_OVERHEAD_BYTES);
    const row = new RowWrites(cleared);
    this.undoLog?.push({ family, owner, replaced: this.rows.get(family, owner) });
    this.rows.set(family, owner, row);
    return row;
  }

  private undo(undo: Undo): void {
    if ('row' in undo) {
      if (undo.replaced === undefined) undo.row.remove(undo.key);
      else undo.row.set(undo.replaced);
      undo.row.merged = undefined;
    } else if (undo.replaced === undefined) this.rows.delete(undo.family, undo.owner);
    else this.rows.set(undo.family, undo.owner, undo.replaced);
  }

  private charge(bytes: number): void {
    if (this.heldBytes + bytes > this.budgetBytes) {
      throw new ShardwalkError(
        'LIMIT',
        `The transaction's changes need more than ${this.budgetBytes} bytes. Split it, use an import, or raise tx.max-write-size.`,
      );
    }
    this.heldBytes += bytes;
  }
}

function bytesOf({ payload }: Write): number {
  return WRITE_OVERHEAD_BYTES + (payload?.length ?? 0);
}
