import { messageOf } from '@shardwalk/core';
import type { NodeContext } from './follower.ts';

const INTERVAL_MS = 250;
/** After this many rows the node flushes without waiting for its interval, so that an import's stage can go. */
const ROWS_PER_EARLY_FLUSH = 500_000;

/** Releases old snapshots, and flushes the store so that the log can be trimmed. */
export class Upkeep {
  private readonly timer = setInterval(() => this.pass(), INTERVAL_MS).unref();
  private lastFlush = { atMs: performance.now(), rowsWritten: 0 };
  private flushing: Promise<void> | undefined;

  constructor(
    private readonly context: NodeContext,
    private readonly flushIntervalMs: number,
  ) {}

  /** Stops, after one last flush. */
  async finish(): Promise<void> {
    clearInterval(this.timer);
    await this.flushing;
    await this.flush();
  }

  private pass(): void {
    const { store, warn } = this.context;
    store.snapshots.sweep().catch((error) => warn(messageOf(error)));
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

  /** A flush that fails loses nothing: the log keeps whatever is not durable here. */
  private flush(): Promise<void> {
    const { store, warn } = this.context;
    return store.flush().catch((error) => warn(`The store could not be flushed: ${messageOf(error)}`));
  }
}
