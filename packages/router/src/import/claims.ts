import { ByteReader, ByteWriter, readValue, ShardwalkError, type Value, writeValue } from '@shardwalk/core';
import type { Places } from './places.ts';
import type { EntryColumns } from './sort/entry-columns.ts';
import { EntrySorter, type SortedEntrySink } from './sort/entry-sorter.ts';
import type { ScratchFile } from './sort/spool.ts';

/** Makes the error for a repeated claim, from the detail that came with it. */
export type ClaimKind = (detail: Value) => ShardwalkError;

/** Finds two elements of one import that claim the same id, unique value or only edge, by sorting the claims. */
export class Claims implements SortedEntrySink {
  private readonly sorter: EntrySorter;
  private readonly kinds: ClaimKind[] = [];
  private readonly detail = new ByteWriter();
  private last = { partition: -1, kind: -1, slot: -1, group: '', major: -1, place: -1 };

  constructor(
    file: ScratchFile,
    budgetBytes: number,
    private readonly places: Places,
  ) {
    this.sorter = new EntrySorter(file, budgetBytes);
  }

  /** Returns the kind's number. */
  declare(kind: ClaimKind): number {
    return this.kinds.push(kind) - 1;
  }

  add(kind: number, owner: number, group: string, major: number, place: number, detail: Value): void {
    this.detail.length = 0;
    writeValue(this.detail, detail);
    this.sorter.add(kind, owner, group, major, place, this.detail.buffer, 0, this.detail.length);
  }

  spill(): Promise<void> {
    return this.sorter.spill();
  }

  /** Fails at the first repeat. */
  check(): Promise<void> {
    return this.sorter.sortInto(this);
  }

  take(partition: number, entries: EntryColumns): number {
    for (const index of entries.order.subarray(0, entries.count)) {
      const { last } = this;
      const kind = entries.families[index];
      const slot = entries.slots[index];
      const group = entries.group(index);
      const major = entries.majors[index];
      const place = entries.minors[index];
      const sameRow = partition === last.partition && kind === last.kind && slot === last.slot;
      if (sameRow && group === last.group && major === last.major) {
        const { code, message } = this.kinds[kind](
          readValue(new ByteReader(entries.bytes, entries.payloadStarts[index])),
        );
        throw this.places.blame(
          place,
          new ShardwalkError(code, `${message} The other is at ${this.places.text(last.place)}.`),
        );
      }
      this.last = { partition, kind, slot, group, major, place };
    }
    return entries.count;
  }

  async drain(): Promise<void> {}
}
