import type { MemoryAccount } from '../../runtime/memory.ts';
import { HASH_ENTRY_BYTES, sizeOfValue } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { type DatumKey, hashOfKey } from '../datum.ts';
import { Partitions, type Usage, usageOf } from '../usage.ts';
import type { PathStep } from './step.ts';

/** What is remembered of a path that reached a vertex: its cost, and then whatever the search needs. */
export type Mark = readonly [cost: number, ...rest: DatumKey[]];

/** For each search, by its number, the marks at each vertex. */
export type Marks = Map<DatumKey, Mark[]>[];

/** A bucket gets about this much of each flush. */
const BUCKET_BYTES = 16 * 1024;
const MOST_BUCKETS = 256;

export function marksAt(marks: Marks, search: number, vertex: DatumKey): Mark[] {
  marks[search] ??= new Map();
  let own = marks[search].get(vertex);
  if (own === undefined) {
    own = [];
    marks[search].set(vertex, own);
  }
  return own;
}

/**
 * The vertices that searches have reached. Past `graphix.compiler.lukmemory` it flushes to buckets on disk and begins
 * again. Lookups there are made for many vertices at once, and read each bucket that they touch once.
 */
export class SeenSet {
  private recent: Marks = [];
  private readonly flushed: Partitions;
  private readonly memory: MemoryAccount;
  private readonly usage: Usage;
  private readonly budgetBytes: number;
  private readonly bucketCount: number;

  constructor(step: PathStep, stage: Stage) {
    this.flushed = new Partitions(stage, step);
    this.memory = stage.newAccount();
    this.usage = usageOf(stage.query, step);
    this.budgetBytes = stage.query.settings.get('graphix.compiler.lukmemory');
    this.bucketCount = Math.max(4, Math.min(MOST_BUCKETS, Math.floor(this.budgetBytes / BUCKET_BYTES)));
  }

  /** Those of a vertex's marks that are in memory. */
  recentMarks(search: number, vertex: DatumKey): readonly Mark[] | undefined {
    return this.recent[search]?.get(vertex);
  }

  /** Fills the lists in `wanted` with all the marks of their vertices. */
  lookUp(wanted: Marks): void {
    const onDisk = new Set(this.flushed.numbers());
    const touched = new Set<number>();
    wanted.forEach((vertices, search) => {
      for (const [vertex, marks] of vertices) {
        for (const mark of this.recentMarks(search, vertex) ?? []) marks.push(mark);
        if (touched.size < onDisk.size && onDisk.has(this.bucketOf(search, vertex)))
          touched.add(this.bucketOf(search, vertex));
      }
    });
    for (const bucket of touched) {
      for (const records of this.flushed.read(bucket)) {
        for (const [search, vertex, ...mark] of records as [number, DatumKey, ...Mark][])
          wanted[search]?.get(vertex)?.push(mark);
      }
    }
  }

  add(search: number, vertex: DatumKey, mark: Mark): void {
    const bytes = mark.reduce(
      (sum: number, part) => sum + sizeOfValue(part),
      2 * HASH_ENTRY_BYTES + sizeOfValue(vertex),
    );
    marksAt(this.recent, search, vertex).push(mark);
    if (this.memory.heldBytes + bytes > this.budgetBytes || !this.memory.tryCharge(bytes)) this.flush();
    else if (this.memory.heldBytes > this.usage.peakBytes) this.usage.peakBytes = this.memory.heldBytes;
  }

  close(): void {
    this.flushed.close();
    this.memory.release();
  }

  private flush(): void {
    const buckets = Array.from({ length: this.bucketCount }, (): DatumKey[][] => []);
    this.recent.forEach((vertices, search) => {
      for (const [vertex, marks] of vertices) {
        for (const mark of marks) buckets[this.bucketOf(search, vertex)].push([search, vertex, ...mark]);
      }
    });
    for (const [bucket, records] of buckets.entries()) this.flushed.append(bucket, records);
    this.recent = [];
    this.memory.release();
  }

  private bucketOf(search: number, vertex: DatumKey): number {
    return hashOfKey(vertex, search) % this.bucketCount;
  }
}
