import type { StoreContext } from '../context.ts';
import { within } from '../waiting.ts';

export const LEASE_INTERVAL_MS = 1000;
/** Long enough for a router whose event loop is busy, and short enough that a dead one costs little. */
const LEASE_LIFE_MS = 30_000;

/** Asks the storage nodes to keep the snapshots of transactions that stay open. Short ones need no lease. */
export class Leases {
  private positionAtLastRenewal = -1;
  private leasing = false;
  private readonly awaited = new Set<string>();

  constructor(
    private readonly context: StoreContext,
    private readonly holder: string,
  ) {}

  renew(): void {
    const { nodes, timeline } = this.context;
    const positions = timeline
      .pinned()
      .map(({ position }) => position)
      .filter((position) => position <= this.positionAtLastRenewal || position < timeline.position);
    this.positionAtLastRenewal = timeline.position;
    if (positions.length === 0 && !this.leasing) return;
    this.leasing = positions.length > 0;
    for (const { id, source } of nodes.liveNodes()) {
      if (this.awaited.has(id)) continue;
      this.awaited.add(id);
      // A node that misses a lease tells a reader that its snapshot is too old, and the reader tries the others.
      void within(source.lease(this.holder, positions, LEASE_LIFE_MS), LEASE_LIFE_MS / 10)
        .catch(() => {})
        .then(() => this.awaited.delete(id));
    }
  }
}
