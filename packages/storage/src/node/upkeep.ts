import { messageOf } from '@shardwalk/core';
import type { NodeContext } from './follower.ts';

const INTERVAL_MS = 250;
/** After this many rows the node flushes without waiting for its interval, so that an import's stage can go. */
const ROWS_PER_EARLY_FLUSH = 500_000;

/** Releases old snapshots, frees the space of dropped partitions and families, and flushes the store so that the log can be trimmed. */
export class Upkeep {
  private readonly timer = setInterval(() => this.pass(), INTERVAL_MS).unref();
  private lastFlush = { atMs: performance.now(), rowsWritten: 0 };
  private compacting: Promise<void> | undefined;
  private flushing: Promise<void> | undefined;

  constructor(
    private readonly context: NodeContext,
    private readonly flushIntervalMs: number,
  ) {}

  /** Stops, after one last flush. */
  async finish(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all([this.flushing, this.compacting]);
    await this.flush();
  }

  private pass(): void {
    const { store, warn } = this.context;
    store.snapshots.sweep().catch((error) => warn(messageOf(error)));
    this.compacting ??= this.freeSpace().finally(() => {
      this.compacting = undefined;
    });
    const rowsWritten = store.rowsWritten.reduce((total, rows) => total + rows);
    const isDue =
      performance.now() - this.lastFlush.atMs >= this.flushIntervalMs ||
      rowsWritten - this.lastFlush.rowsWritten >= ROWS_PER_EARLY_FLUSH;
    if (!isDue || this.flushing !== undefined) return;
    this.lastFlush = { atMs: performance.now(), rowsWritten };
    this.flushing = this.flush().finally(() => {
      this.flushing = undefined;
    });
  }

  private async freeSpace(): Promise<void> {
    const { store, signal, warn } = this.context;
    const { garbage } = store.batch;
    while (!signal.aborted && garbage[0]?.position <= store.snapshots.oldestPosition) {
      const [{ span }] = garbage.splice(0, 1);
      await store.rocks.compact(span).catch((error) => warn(`Space could not be freed: ${messageOf(error)}`));
    }
  }

  /** A flush that fails loses nothing: the log keeps whatever is not durable here. */
  private flush(): Promise<void> {
    const { store, warn } = this.context;
    return store.flush().catch((error) => warn(`The store could not be flushed: ${messageOf(error)}`));
  }
}
