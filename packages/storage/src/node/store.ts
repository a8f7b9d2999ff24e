import { getHeapStatistics } from 'node:v8';
import { PARTITION_SPAN, type Settings, SYSTEM_PARTITION } from '@shardwalk/core';
import { Rocks } from '../disk/rocks.ts';
import { PageReader } from '../read/page-reader.ts';
import { PageBatch } from '../tree/page-batch.ts';
import { PageCache } from '../tree/page-cache.ts';
import type { TreeShape } from '../tree/row-editor.ts';
import { PositionWaiters } from './position-waiters.ts';
import { type Snapshot, Snapshots } from './snapshots.ts';
import { encodeState, type NodeState, newState, readState } from './state.ts';

/** A commit of more pages than this goes round the cache. */
const LARGEST_CACHED_COMMIT_BYTES = 2 * 1024 * 1024;

/** A node's pages and state: written by one task at a time, and read through snapshots. */
export class Store {
  readonly cache: PageCache;
  readonly batch: PageBatch;
  readonly snapshots: Snapshots;
  readonly waiters = new PositionWaiters();
  /** By partition, since the node started. */
  readonly rowsRead = new Float64Array(PARTITION_SPAN);
  readonly rowsWritten = new Float64Array(PARTITION_SPAN);
  /** The state that would come back after a power cut. */
  durable: NodeState;
  /** Partitions that were copied here since the last flush. */
  readonly unflushedCopies = new Set<number>();
  private lastWork: Promise<unknown> = Promise.resolve();
  /** The save that `saveBehind` began. If it failed, so does every later save of the same writer. */
  private behind: Promise<void> | undefined;
  private published: { list: readonly number[]; set: ReadonlySet<number> } | undefined;

  private constructor(
    readonly rocks: Rocks,
    public state: NodeState,
    readonly shape: TreeShape,
    settings: Settings,
  ) {
    // The cache's bookkeeping is on the heap, so the default gives way to a small one.
    const roomBytes = settings.isGiven('storage.page-cache-size') ? Infinity : getHeapStatistics().heap_size_limit / 8;
    this.cache = new PageCache(Math.min(settings.get('storage.page-cache-size'), Math.floor(roomBytes)));
    this.batch = new PageBatch(rocks, this.cache);
    this.snapshots = new Snapshots(settings.get('storage.snapshot-retention-ms'));
    // RocksDB syncs what it recovers from its own log before it opens.
    this.durable = state;
    if (state.partial === undefined) this.publish();
  }

  /** A new store takes `newId`. */
  static async open(directory: string, newId: string, shape: TreeShape, settings: Settings): Promise<Store> {
    const rocks = await Rocks.open(directory);
    try {
      const stored = await readState(rocks);
      const store = new Store(rocks, stored ?? newState(newId), shape, settings);
      if (stored === undefined) {
        await store.saveUnseen(store.state);
        await rocks.flush();
      }
      return store;
    } catch (error) {
      await rocks.close();
      throw error;
    }
  }

  /** The partitions of `held`, and the system partition. */
  heldSet(held: readonly number[]): ReadonlySet<number> {
    if (this.published?.list !== held) this.published = { list: held, set: new Set([...held, SYSTEM_PARTITION]) };
    return this.published.set;
  }

  /** Runs `work` as the only writer. What it leaves unsaved in the batch, as after a failure, is dropped. */
  exclusive<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastWork.then(work).finally(async () => {
      try {
        // Its failure outranks the writer's, which may only have missed the pages that were not stored.
        await this.behind;
      } finally {
        this.behind = undefined;
        this.batch.discard();
      }
    });
    this.lastWork = result.catch(() => {});
    return result;
  }

  /** Stores the batch, which no snapshot shows yet. */
  async saveUnseen(state: NodeState): Promise<void> {
    if (this.behind !== undefined) await this.behind;
    await this.commitUnseen(state);
  }

  /** `saveUnseen`, but RocksDB writes while the next batch is being made. The writer must end with another save. */
  async saveBehind(state: NodeState): Promise<void> {
    await this.behind;
    this.behind = this.commitUnseen(state);
    this.behind.catch(() => {});
  }

  private async commitUnseen(state: NodeState): Promise<void> {
    await this.batch.commit(encodeState(state), state.applied + (state.partial ? 1 : 0), false);
    this.state = state;
  }

  /** Stores the batch, and lets readers in at `state.applied`. */
  async saveAndPublish(state: NodeState): Promise<void> {
    if (this.behind !== undefined) await this.behind;
    const unchanged =
      this.batch.isEmpty &&
      state.held === this.state.held &&
      state.assigned === this.state.assigned &&
      this.snapshots.newestPosition === this.state.applied &&
      this.state.partial === undefined;
    if (unchanged) {
      // Records that change nothing here cost no write: a restart just reads them again.
      this.state = state;
      this.snapshots.extend(state.applied);
      this.waiters.reach(state.applied);
      return;
    }
    await this.batch.commit(encodeState(state), state.applied, this.batch.sizeBytes <= LARGEST_CACHED_COMMIT_BYTES);
    this.state = state;
    this.publish();
  }

  async flush(): Promise<void> {
    if (this.durable === this.state) return;
    const { state, copied } = await this.exclusive(async () => {
      await this.saveUnseen(this.state);
      return { state: this.state, copied: [...this.unflushedCopies] };
    });
    await this.rocks.flush();
    for (const partition of copied) this.unflushedCopies.delete(partition);
    if (state.applied >= this.durable.applied) this.durable = state;
  }

  /** Waits for `position`, and keeps its snapshot while `work` runs. */
  async readAt<T>(
    position: number,
    signal: AbortSignal | undefined,
    work: (snapshot: Snapshot) => Promise<T>,
  ): Promise<T> {
    if (position > this.state.applied) await this.waiters.until(position, signal);
    const snapshot = this.snapshots.at(position);
    snapshot.readers++;
    try {
      return await work(snapshot);
    } finally {
      snapshot.readers--;
    }
  }

  /** Reads at the newest position that is whole, once that is at least `position`. */
  async readNewest<T>(
    position: number,
    signal: AbortSignal | undefined,
    work: (reader: PageReader, snapshot: Snapshot) => Promise<T>,
  ): Promise<T> {
    if (this.snapshots.newestPosition < position) await this.waiters.until(position, signal);
    const newest = this.snapshots.newestPosition;
    return this.readAt(newest, signal, (snapshot) => work(new PageReader(snapshot.reader, newest), snapshot));
  }

  async close(): Promise<void> {
    await this.lastWork;
    await this.snapshots.close();
    await this.rocks.close();
  }

  private publish(): void {
    const { applied, held } = this.state;
    this.snapshots.add(applied, this.rocks.snapshot(), this.heldSet(held));
    this.waiters.reach(applied);
  }
}
