import { ChangeWriter, NO_BYTES, ownerOf, PageBuilder, partitionOf, ShardwalkError } from '@shardwalk/core';
import type { RowStage } from '../rows/row-store.ts';
import type { EntryColumns } from './sort/entry-columns.ts';
import type { SortedEntrySink } from './sort/entry-sorter.ts';

const CHUNK_BYTES = 512 * 1024;
/** Enough for the headers of a change and a run, and an entry's key. */
const FRAMING_BYTES = 128;

/** Packs entries, sorted within each row, into pages, and the pages into staged chunks. A hub's row spans several. */
export class PageStager implements SortedEntrySink {
  private readonly page = new PageBuilder();
  private readonly chunk = new ChangeWriter();
  private readonly families = new Set<number>();
  private readonly targetBytes: number;
  private readonly ready: { partition: number; families: number[]; bytes: Uint8Array }[] = [];
  private family = -1;
  private owner = -1;
  /** One chunk is written while the next is packed. */
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly stage: RowStage,
    targetBytes = CHUNK_BYTES,
  ) {
    this.targetBytes = Math.min(targetBytes, CHUNK_BYTES, stage.maxChunkBytes);
  }

  add(
    family: number,
    owner: number,
    group: string,
    major: number,
    minor: number,
    payload: Uint8Array = NO_BYTES,
    payloadStart = 0,
    payloadEnd: number = payload.length,
  ): void {
    if (owner !== this.owner || family !== this.family) {
      if (partitionOf(owner) === partitionOf(this.owner)) this.closeRow();
      else this.closeChunk();
      this.family = family;
      this.owner = owner;
    }
    const entryBytes = group.length + payloadEnd - payloadStart + FRAMING_BYTES;
    if (this.chunk.byteLength + this.page.byteLength + entryBytes > this.targetBytes) {
      if (entryBytes > this.stage.maxChunkBytes) {
        throw new ShardwalkError('LIMIT', `An element of ${entryBytes} bytes is more than the log takes in one piece.`);
      }
      this.closeChunk();
    }
    this.page.add(group, major, minor, payload, payloadStart, payloadEnd);
  }

  take(partition: number, entries: EntryColumns, from: number): number {
    const { order, families, slots, majors, minors, payloadStarts, ends, bytes, count } = entries;
    let taken = from;
    for (; taken < count && this.ready.length === 0; taken++) {
      const at = order[taken];
      const owner = ownerOf(slots[at], partition);
      this.add(families[at], owner, entries.group(at), majors[at], minors[at], bytes, payloadStarts[at], ends[at]);
    }
    return taken;
  }

  async drain(): Promise<void> {
    for (const { partition, families, bytes } of this.ready.splice(0)) {
      await this.writing;
      this.writing = this.stage.write(partition, families, bytes);
      // The next call reports a failure.
      this.writing.catch(() => {});
    }
  }

  async finish(): Promise<void> {
    this.closeChunk();
    await this.drain();
    await this.writing;
  }

  private closeRow(): void {
    if (this.page.count === 0) return;
    this.families.add(this.family);
    this.chunk.addPuts(this.family, this.owner, this.page);
  }

  private closeChunk(): void {
    this.closeRow();
    if (this.chunk.isEmpty) return;
    this.ready.push({ partition: partitionOf(this.owner), families: [...this.families], bytes: this.chunk.finish() });
    this.families.clear();
  }
}
