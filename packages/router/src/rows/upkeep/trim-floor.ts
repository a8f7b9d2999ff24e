import type { Member } from '../nodes/storage-nodes.ts';

/** Decides how far the log may be trimmed, from what every process says that it has released. */
export class TrimFloor {
  /** For each process, its `released`, and when that last moved or had nothing to move to. */
  private readonly progress = new Map<string, { released: number; atMs: number }>();

  constructor(private readonly holdMs: number) {}

  /** `replicas` lists the nodes of each partition, and `position` is as far as this router has read. */
  next(position: number, members: readonly Member[], replicas: readonly (readonly string[])[], nowMs: number): number {
    const nodes = new Map(members.filter(({ role }) => role === 'storage').map((node) => [node.id, node]));
    let floor = position;
    const holdFor = (name: string, released: number): void => {
      if (this.stuckForMs(name, released, position, nowMs) <= this.holdMs) floor = Math.min(floor, released);
    };
    for (const { role, id, released, silentForMs } of members) {
      // A router starts again from a node's copy, so one that has gone needs nothing.
      if (role === 'storage' || silentForMs <= ROUTER_HOLD_MS) holdFor(`${role} ${id}`, released);
    }
    for (const id of new Set(replicas.flat())) if (!nodes.has(id)) holdFor(`storage ${id}`, 0);

    // Whoever is dropped copies from a peer, so the log stays for as long as no replica has flushed it.
    replicas.forEach((ids, partition) => {
      const holders = ids.flatMap((id) => nodes.get(id) ?? []).filter((node) => node.partitions.includes(partition));
      floor = Math.min(floor, Math.max(0, ...holders.map(({ released }) => released)));
    });
    return floor;
  }

  private stuckForMs(name: string, released: number, position: number, nowMs: number): number {
    const known = this.progress.get(name);
    if (known?.released === released && released < position) return nowMs - known.atMs;
    this.progress.set(name, { released, atMs: nowMs });
    return 0;
  }
}

const ROUTER_HOLD_MS = 30_000;
