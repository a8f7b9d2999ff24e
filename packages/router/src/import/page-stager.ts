import { ChangeWriter, ownerOf, PageBuilder, ShardwalkError } from '@shardwalk/core';
import type { RowStage } from '../rows/row-store.ts';
import type { EntryColumns } from './sort/entry-columns.ts';
import type { SortedEntrySink } from './sort/entry-sorter.ts';

const CHUNK_BYTES = 512 * 1024;
/** Enough for the headers of a change and a run. */
const FRAMING_BYTES = 64;

/** Packs sorted entries into pages, and the pages into staged chunks. A hub's row spans several chunks. */
export class PageStager implements SortedEntrySink {
  private readonly page = new PageBuilder();
  private readonly chunk = new ChangeWriter();
  private readonly families = new Set<number>();
  private readonly targetBytes: number;
  private partition = -1;
  private family = -1;
  private slot = -1;
  /** The chunk before is written while the next is packed. */
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly stage: RowStage) {
    this.targetBytes = Math.min(CHUNK_BYTES, stage.maxChunkBytes);
  }

  take(partition: number, entries: EntryColumns, from: number): number {
    const { page, chunk } = this;
    const { order, families, slots, majors, minors, payloadStarts, ends, bytes } = entries;
    if (partition !== this.partition && !this.isEmpty) return from;
    this.partition = partition;
    for (let taken = from; taken < entries.count; taken++) {
      const index = order[taken];
      if (slots[index] !== this.slot || families[index] !== this.family) {
        this.closeRow();
        this.family = families[index];
        this.slot = slots[index];
      }
      const group = entries.group(index);
      const entryBytes = group.length + ends[index] - payloadStarts[index] + 2 * FRAMING_BYTES;
      if (chunk.byteLength + page.byteLength + entryBytes > this.targetBytes) {
        if (!this.isEmpty) return taken;
        if (entryBytes > this.stage.maxChunkBytes) {
          throw new ShardwalkError('LIMIT', `A value of ${entryBytes} bytes is more than the log takes in one piece.`);
        }
      }
      page.add(group, majors[index], minors[index], bytes, payloadStarts[index], ends[index]);
    }
    return entries.count;
  }

  async drain(): Promise<void> {
    this.closeRow();
    await this.writing;
    if (this.chunk.isEmpty) return;
    this.writing = this.stage.write(this.partition, [...this.families], this.chunk.finish());
    // The next call reports a failure.
    this.writing.catch(() => {});
    this.families.clear();
  }

  async finish(): Promise<void> {
    await this.drain();
    await this.writing;
  }

  private get isEmpty(): boolean {
    return this.chunk.isEmpty && this.page.count === 0;
  }

  private closeRow(): void {
    if (this.page.count === 0) return;
    this.families.add(this.family);
    this.chunk.addPuts(this.family, ownerOf(this.slot, this.partition), this.page);
  }
}
