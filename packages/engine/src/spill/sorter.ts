import type { MemoryAccount } from '../runtime/memory.ts';
import type { Query } from '../runtime/query.ts';
import { sizeOfRecord } from '../runtime/sizes.ts';
import type { SpillRecord } from './record-codec.ts';
import { type Block, SpillFile } from './spill-file.ts';

/** Records are sorted, and handed on, this many at a time, so that a long sort gives way to other queries. */
const CHUNK_RECORDS = 4096;
const MOST_RUNS = 64;

export type Comparison<Item> = (a: Item, b: Item) => number;

interface Cursor<Item> {
  readonly rank: number;
  readonly chunks: Iterator<readonly Item[]>;
  chunk: readonly Item[];
  index: number;
}

/** Merges sorted runs. Of equal items, those of an earlier run come first. */
function* mergeRuns<Item>(runs: readonly Iterable<readonly Item[]>[], compare: Comparison<Item>): Iterable<Item[]> {
  const refill = (cursor: Cursor<Item>): boolean => {
    const next = cursor.chunks.next();
    cursor.chunk = next.value;
    cursor.index = 0;
    return next.done !== true;
  };
  const order = (a: Cursor<Item>, b: Cursor<Item>) => compare(a.chunk[a.index], b.chunk[b.index]) || a.rank - b.rank;
  // A sorted array is a heap.
  const heap = runs
    .map((run, rank): Cursor<Item> => ({ rank, chunks: run[Symbol.iterator](), chunk: [], index: 0 }))
    .filter(refill)
    .sort(order);
  let merged: Item[] = [];
  while (heap.length > 0) {
    let cursor = heap[0];
    merged.push(cursor.chunk[cursor.index++]);
    if (cursor.index === cursor.chunk.length && !refill(cursor)) cursor = heap.pop() as Cursor<Item>;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && order(heap[child + 1], heap[child]) < 0) child++;
      if (order(cursor, heap[child]) < 0) break;
      heap[at] = heap[child];
      at = child;
    }
    if (heap.length > 0) heap[at] = cursor;
    if (merged.length === CHUNK_RECORDS || heap.length === 0) {
      yield merged;
      merged = [];
    }
  }
}

/** A stable sort that goes to disk when the query's memory runs short. */
export class Sorter<Record extends SpillRecord = SpillRecord> {
  private unsorted: Record[] = [];
  private chunks: Record[][] = [];
  private runs: Block[][] = [];
  private file: SpillFile | undefined;
  private heldBytes = 0;

  constructor(
    private readonly owner: { readonly query: Query; readonly memory: MemoryAccount },
    private readonly compare: Comparison<Record>,
  ) {}

  async add(records: Iterable<Record>): Promise<void> {
    for (const record of records) {
      const bytes = sizeOfRecord(record);
      if (!this.owner.memory.tryCharge(bytes)) {
        await this.spill();
        this.owner.memory.charge(bytes);
      }
      this.heldBytes += bytes;
      if (this.unsorted.push(record) === CHUNK_RECORDS) {
        this.sortChunk();
        await this.owner.query.breathe();
      }
    }
  }

  /** Yields everything that was added, once, and frees its memory and its file. */
  async *sorted(): AsyncIterable<Record[]> {
    try {
      // What is on disk already came out of a full budget; later steps need some of it back.
      if (this.file !== undefined) await this.spill();
      this.sortChunk();
      for (const records of mergeRuns([...this.readRuns(), ...this.takeChunks()], this.compare)) {
        yield records;
        await this.owner.query.breathe();
      }
    } finally {
      this.releaseMemory();
      this.file?.close();
    }
  }

  private sortChunk(): void {
    if (this.unsorted.length > 0) this.chunks.push(this.unsorted.sort(this.compare));
    this.unsorted = [];
  }

  private takeChunks(): Record[][][] {
    return this.chunks.splice(0).map((chunk) => [chunk]);
  }

  private readRuns(): Iterable<Record[]>[] {
    const file = this.file as SpillFile;
    return this.runs.splice(0).map(function* (run) {
      for (const block of run) yield file.read(block) as Record[];
    });
  }

  private async spill(): Promise<void> {
    this.sortChunk();
    if (this.chunks.length > 0) await this.writeRun(this.takeChunks());
    this.releaseMemory();
    if (this.runs.length === MOST_RUNS) await this.writeRun(this.readRuns());
  }

  private async writeRun(sources: readonly Iterable<Record[]>[]): Promise<void> {
    this.file ??= new SpillFile(this.owner.query);
    const run: Block[] = [];
    for (const records of mergeRuns(sources, this.compare)) {
      run.push(...this.file.append(records));
      await this.owner.query.breathe();
    }
    this.runs.push(run);
  }

  private releaseMemory(): void {
    this.owner.memory.release(this.heldBytes);
    this.heldBytes = 0;
  }
}

/** Orders records by their first field, a string. */
export function byLeadingText(a: SpillRecord, b: SpillRecord): number {
  return a[0] === b[0] ? 0 : (a[0] as string) < (b[0] as string) ? -1 : 1;
}
