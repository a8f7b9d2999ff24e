import { ByteReader, ByteWriter, NO_BYTES, PARTITION_SPAN, partitionOf, slotOf } from '@shardwalk/core';
import { copyIntoBins } from './bins.ts';
import { EntryColumns, enterRecord, writeRecord } from './entry-columns.ts';
import { type ScratchFile, Spool } from './spool.ts';

/** Takes a partition's entries in order of family, owner and key. */
export interface SortedEntrySink {
  /** Takes entries from the `from`-th on, and returns how far it got. It stops early only when it needs a `drain`. */
  take(partition: number, entries: EntryColumns, from: number): number;
  drain(): Promise<void>;
}

const MOST_PARTS = 64;
const SAMPLES_PER_PART = 32;
const BYTES_BETWEEN_PAUSES = 2 ** 20;

/**
 * Sorts the entries of many rows within a memory budget. Entries are dealt to their partitions on disk. A partition
 * that is too large to sort in memory is dealt again, between keys sampled from it, so no runs are ever merged.
 */
export class EntrySorter {
  private readonly partitions: (Spool | undefined)[] = new Array(PARTITION_SPAN).fill(undefined);
  private partitionsInUse = 0;
  private readonly loaded = new ByteWriter();
  private readonly binned = new ByteWriter();
  private readonly columns = new EntryColumns();
  /** Sorting takes two copies of the records, and columns of about twice their size if they are all one row. */
  private readonly sortBytes: number;

  constructor(
    private readonly file: ScratchFile,
    private readonly budgetBytes: number,
  ) {
    this.sortBytes = budgetBytes / 4;
  }

  get byteLength(): number {
    return this.partitions.reduce((sum, spool) => sum + (spool?.byteLength ?? 0), 0);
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
    const { out } = this.partitions[partitionOf(owner)] ?? this.startPartition(partitionOf(owner));
    writeRecord(out, family, slotOf(owner), group, major, minor, payload, payloadStart, payloadEnd);
  }

  /** Await it between batches of `add`. */
  async spill(): Promise<void> {
    const shareBytes = Math.ceil(this.budgetBytes / 8 / this.partitionsInUse);
    for (const spool of this.partitions) {
      if (spool !== undefined && spool.out.length >= shareBytes) await spool.spill(shareBytes);
    }
  }

  /** `advance` hears of the bytes that were done. */
  async sortInto(sink: SortedEntrySink, advance: (bytes: number) => void = () => {}): Promise<void> {
    for (const [partition, spool] of this.partitions.entries()) {
      this.partitions[partition] = undefined;
      if (spool !== undefined) await this.sort(partition, spool, sink, advance);
    }
  }

  private startPartition(partition: number): Spool {
    this.partitionsInUse++;
    this.partitions[partition] = new Spool(this.file);
    return this.partitions[partition];
  }

  private async sort(
    partition: number,
    spool: Spool,
    sink: SortedEntrySink,
    advance: (bytes: number) => void,
  ): Promise<void> {
    const parts = spool.byteLength > this.sortBytes ? await this.split(spool) : [];
    // Splitting gets nowhere with one huge entry, or with many of one key.
    if (parts.length > 1) {
      for (const part of parts) await this.sort(partition, part, sink, advance);
      return;
    }
    const { loaded, binned, columns } = this;
    loaded.length = 0;
    await spool.loadInto(loaded);
    const reader = new ByteReader();
    let start = 0;
    let pausedAt = 0;
    for (const end of copyIntoBins(loaded, binned)) {
      if (end === start) continue;
      columns.load(reader.reset(binned.buffer, start, end));
      columns.sort();
      for (let taken = sink.take(partition, columns, 0); taken < columns.count; ) {
        await sink.drain();
        taken = sink.take(partition, columns, taken);
      }
      start = end;
      if (end - pausedAt < BYTES_BETWEEN_PAUSES && end < loaded.length) continue;
      advance(end - pausedAt);
      pausedAt = end;
      await this.file.pause();
    }
  }

  private async split(spool: Spool): Promise<Spool[]> {
    const partCount = Math.min(MOST_PARTS, Math.ceil((2 * spool.byteLength) / this.sortBytes));
    const samples = await sampleOf(spool, partCount * SAMPLES_PER_PART);
    const bounds = Array.from(
      { length: partCount - 1 },
      (_, part) => samples.order[Math.floor(((part + 1) * samples.count) / partCount)],
    );
    const parts = Array.from({ length: partCount }, () => new Spool(this.file));
    const { columns } = this;
    for await (const piece of spool.pieces()) {
      columns.load(piece);
      for (let index = 0; index < columns.count; index++) {
        let low = 0;
        for (let high = bounds.length; low < high; ) {
          const middle = (low + high) >>> 1;
          if (columns.compare(index, samples, bounds[middle]) < 0) high = middle;
          else low = middle + 1;
        }
        parts[low].out.raw(piece.bytes, index === 0 ? 0 : columns.ends[index - 1], columns.ends[index]);
      }
      for (const part of parts) await part.spill(Math.ceil(this.sortBytes / 4 / partCount));
    }
    return parts.filter((part) => part.byteLength > 0);
  }
}

/** The keys of about `count` records, at even distances, sorted. */
async function sampleOf(spool: Spool, count: number): Promise<EntryColumns> {
  const keys = new ByteWriter();
  const strideBytes = spool.byteLength / count;
  let untilNextBytes = 0;
  for await (const piece of spool.pieces()) {
    while (!piece.atEnd) {
      const start = piece.offset;
      const end = enterRecord(piece);
      untilNextBytes -= end - start;
      if (untilNextBytes < 0) {
        writeRecord(keys, piece.uint(), piece.uint(), piece.latin1(), piece.uint(), piece.uint(), NO_BYTES, 0, 0);
        untilNextBytes = strideBytes;
      }
      piece.offset = end;
    }
  }
  const samples = new EntryColumns();
  samples.load(new ByteReader(keys.buffer, 0, keys.length));
  samples.sort();
  return samples;
}
