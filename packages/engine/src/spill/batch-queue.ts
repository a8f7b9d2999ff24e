import { Batch } from '../batch/batch.ts';
import type { MemoryAccount } from '../runtime/memory.ts';
import type { Query } from '../runtime/query.ts';
import { sizeOfBatch } from '../runtime/sizes.ts';
import { batchOf, recordOf } from './row-records.ts';
import { type Block, SpillFile } from './spill-file.ts';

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

  push(batch: Batch): void {
    if (batch.size === 0) return;
    this.size += batch.size;
    const bytes = sizeOfBatch(batch);
    if (this.owner.memory.tryCharge(bytes)) {
      this.heldBytes += bytes;
      this.items.push(batch);
      return;
    }
    this.file ??= new SpillFile(this.owner.query);
    const records = Array.from({ length: batch.size }, (_, row) => recordOf(batch, row));
    for (const block of this.file.append(records)) this.items.push(block);
  }

  async pushAll(batches: AsyncIterable<Batch>): Promise<this> {
    for await (const batch of batches) this.push(batch);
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
}
