import { Batch } from '../batch/batch.ts';
import type { MemoryAccount } from '../runtime/memory.ts';
import type { Query } from '../runtime/query.ts';
import { sizeOfBatch } from '../runtime/sizes.ts';
import { batchOf, recordOf } from './row-records.ts';
import { type Block, SpillFile } from './spill-file.ts';

const BYTES_AT_ONCE = 256 * 1024;

/** Holds batches in order: in memory while the budget lasts, and on disk after that. */
export class BatchQueue implements Iterable<Batch> {
  /** The number of rows. */
  size = 0;
  private items: (Batch | Block)[] = [];
  private file: SpillFile | undefined;
  private heldBytes = 0;

  constructor(private readonly owner: { readonly query: Query; readonly memory: MemoryAccount }) {}

  get hasSpilled(): boolean {
    return this.file !== undefined;
  }

  /** Blocks while it spills, so it is for batches of a known size. `add` gives way. */
  push(batch: Batch): void {
    if (!this.hold(batch)) this.spill(batch);
  }

  async add(batch: Batch): Promise<void> {
    if (this.hold(batch)) return;
    const rowsAtOnce = Math.ceil((batch.size * BYTES_AT_ONCE) / sizeOfBatch(batch));
    for (let start = 0; start < batch.size; start += rowsAtOnce) {
      this.spill(batch.slice(start, Math.min(batch.size, start + rowsAtOnce)));
      await this.owner.query.breathe();
    }
  }

  async pushAll(batches: AsyncIterable<Batch>): Promise<this> {
    for await (const batch of batches) {
      await this.add(batch);
      await this.owner.query.breathe();
    }
    return this;
  }

  /** Can be repeated, until `clear`. */
  *[Symbol.iterator](): Iterator<Batch> {
    for (const item of this.items) yield item instanceof Batch ? item : batchOf((this.file as SpillFile).read(item));
  }

  /** Yields everything once, and then clears. */
  *drain(): Iterable<Batch> {
    try {
      yield* this;
    } finally {
      this.clear();
    }
  }

  clear(): void {
    this.owner.memory.release(this.heldBytes);
    this.file?.close();
    this.file = undefined;
    this.items = [];
    this.heldBytes = 0;
    this.size = 0;
  }

  /** Counts the batch, and keeps it in memory if it fits. */
  private hold(batch: Batch): boolean {
    if (batch.size === 0) return true;
    this.size += batch.size;
    const bytes = sizeOfBatch(batch);
    if (!this.owner.memory.tryCharge(bytes)) return false;
    this.heldBytes += bytes;
    this.items.push(batch);
    return true;
  }

  private spill(batch: Batch): void {
    this.file ??= new SpillFile(this.owner.query);
    const records = Array.from({ length: batch.size }, (_, row) => recordOf(batch, row));
    for (const block of this.file.append(records)) this.items.push(block);
  }
}
