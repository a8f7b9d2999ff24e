import {
  entriesOf,
  Family,
  NO_BYTES,
  ownerOf,
  partitionMapEntries,
  partitionMapOf,
  ReadStats,
  rangesFrom,
  ShardwalkError,
  SYSTEM_OWNER,
  SystemFamily,
  WHOLE_ROW,
} from '@shardwalk/core';
import { describe, expect, it, vi } from 'vitest';
import { gate, get, keyOf, never, set, startRig, withCode } from './rig.ts';

const A = ownerOf(1, 0);
const UNCACHED = { 'cache.db-cache': false, 'cache.tx-cache-size': 0 };
const owners = Float64Array.from({ length: 1200 }, (_, index) => ownerOf(index + 1, index % 12));
const down = () => Promise.reject(new ShardwalkError('UNAVAILABLE', 'Connection refused.'));

async function loadedRouter(replicas, settings = {}) {
  const rig = await startRig({
    nodes: 3,
    settings: { 'cluster.replicas': replicas, 'cluster.max-partitions': 12, 'storage.reply-size': '64KB' },
  });
  const router = await rig.router({ ...UNCACHED, 'tx.failover-ms': 60_000, ...settings });
  await router.transact((t) => {
    for (const owner of owners) set(t, owner, 1, owner);
  });
  await Promise.all([...rig.nodes.values()].map((node) => node.settle()));
  await rig.serving();
  const readAll = async () => {
    const stats = new ReadStats();
    const transaction = await router.begin({ readOnly: true, stats });
    const [rows, counts] = await transaction
      .read(['entries', 'count'].map((output) => ({ family: Family.vertex, owners, spec: { output } })))
      .finally(() => transaction.rollback());
    expect(rows.pages.map((page) => entriesOf(page)[0].major)).toEqual([...owners]);
    expect(new Set(counts.counts)).toEqual(new Set([1]));
    return stats;
  };
  return { ...router, rig, readAll };
}

describe('fan-out', () => {
  it.each([1, 3])('sends one request to each node, all at once, with %i replica(s)', async (replicas) => {
    const { hooks, readAll } = await loadedRouter(replicas);
    const allAsked = gate();
    const asked = new Set();
    hooks.read = async (node, _read, forward) => {
      if (asked.add(node).size === 3) allAsked.open();
      await allAsked.opened;
      return forward();
    };
    expect(await readAll()).toMatchObject({ storageRounds: 1, storageRequests: 3 });
  });

  it("spreads one row's reads over its replicas", async () => {
    const { hooks, peek } = await loadedRouter(3);
    const asked = new Set();
    hooks.read = (node, _read, forward) => asked.add(node) && forward();
    for (let reads = 0; reads < 6; reads++) await peek(A);
    expect(asked.size).toBe(3);
  });
});

describe('failover', () => {
  it('avoids a replica that lags behind the log', async () => {
    const { rig, readAll } = await loadedRouter(3);
    const lagging = rig.nodes.get('node-2');
    const heartbeat = lagging.heartbeat();
    lagging.heartbeat = () => ({ ...heartbeat, applied: heartbeat.applied - 1 });
    await rig.serving();
    expect([...(await readAll()).nodes].sort()).toEqual(['node-1', 'node-3']);
  });

  it.each([
    ['refuses', down, {}],
    ['hangs', never, { 'tx.failover-ms': 50 }],
  ])('answers within the round when a node %s', async (_name, fault, settings) => {
    const { hooks, readAll, store, warnings } = await loadedRouter(2, settings);
    hooks.read = (node, _read, forward) => (node === 'node-2' ? fault() : forward());
    expect((await readAll()).storageRounds).toBe(1);
    expect(store.status().failovers).toBeGreaterThan(0);
    expect(warnings.join()).toContain('node-2');
  });

  it('continues a hub on another replica with nothing missed or repeated, while the hub changes', async () => {
    const router = await loadedRouter(3);
    const payload = new Uint8Array(1000);
    const majors = Array.from({ length: 300 }, (_, index) => 2 * index);
    await router.transact((t) => majors.map((major) => t.put(Family.outEdges, A, { ...keyOf(major), payload })));
    const reader = await router.begin({ readOnly: true });
    const served = [];
    router.hooks.read = (node, _read, forward) => (node === served[0] ? down() : served.push(node) && forward());
    const seen = [];
    for (let ranges = WHOLE_ROW; ranges.length > 0; ) {
      const spec = { ranges, output: 'entries' };
      const [{ pages, resume }] = await reader.read([{ family: Family.outEdges, owners: Float64Array.of(A), spec }]);
      seen.push(...entriesOf(pages[0]).map(({ major }) => major));
      ranges = resume?.has(0) ? rangesFrom(ranges, resume.get(0)) : [];
      await router.transact((t) => t.put(Family.outEdges, A, { ...keyOf(2 * seen.length + 1), payload: NO_BYTES }));
    }
    expect(new Set(served).size).toBeGreaterThan(1);
    expect(seen).toEqual(majors);
  });

  it('waits for the only replica to come back', async () => {
    const { hooks, readAll } = await loadedRouter(1);
    let refusals = 3;
    hooks.read = (node, _read, forward) => (node === 'node-2' && refusals-- > 0 ? down() : forward());
    await readAll();
    expect(refusals).toBeLessThan(0);
  });

  it.each([
    ['refuses', down],
    ['hangs', never],
  ])('names the partition when its only replica %s for too long', async (_name, fault) => {
    const { hooks, readAll, rig } = await loadedRouter(1, { 'tx.unavailable-timeout-ms': 500, 'tx.failover-ms': 50 });
    rig.nodes.get('node-2').silence();
    hooks.read = (node, _read, forward) => (node === 'node-2' ? fault() : forward());
    await expect(readAll()).rejects.toThrow(/No replica of partition \d+ answers \(node-2\)/);
  });

  it('gives up on a snapshot that no replica has kept', async () => {
    const { hooks, readAll } = await loadedRouter(2);
    hooks.read = () => Promise.reject(new ShardwalkError('SNAPSHOT_TOO_OLD', 'Gone.'));
    await expect(readAll()).rejects.toMatchObject(withCode('SNAPSHOT_TOO_OLD'));
  });
});

describe('a partition that moves', () => {
  it('is read from its old node by older snapshots, and from its new node by the rest', async () => {
    const router = await loadedRouter(1);
    const reassign = (change) =>
      router.transact((transaction) => {
        const map = partitionMapOf(entriesOf(transaction.systemRow(SystemFamily.partitionMap, true)));
        const assignment = change(map.assignments[0], transaction.position);
        for (const entry of partitionMapEntries({ ...map, assignments: map.assignments.with(0, assignment) }, map)) {
          transaction.put(SystemFamily.partitionMap, SYSTEM_OWNER, entry);
        }
        return assignment;
      });
    await router.transact((t) => set(t, A, 'before'));
    const early = await router.begin({ readOnly: true });
    const { move } = await reassign(({ replicas }, plannedAt) => ({
      replicas,
      move: { target: [replicas[0] === 'node-1' ? 'node-2' : 'node-1'], plannedAt },
    }));
    await router.transact((t) => set(t, A, 'during'));
    await vi.waitUntil(() => router.rig.nodes.get(move.target[0]).heartbeat().partitions.includes(0), 60_000);
    await reassign(() => ({ replicas: move.target }));
    const stats = new ReadStats();
    expect((await router.peek(A)).value).toBe('during');
    await router.transact((t) => get(t, A), { stats });
    expect([...stats.nodes]).toEqual(move.target);
    expect(await get(early, A)).toBe('before');
    expect([...early.stats.nodes]).not.toContain(move.target[0]);
  });
});

describe('leases', () => {
  it("hold an open transaction's snapshot on every node, and end with it", async () => {
    const router = await loadedRouter(3);
    const leased = new Map();
    router.hooks.lease = (node, positions) => leased.set(node, positions);
    await router.transact((t) => set(t, A, 'old'));
    const reader = await router.begin({ readOnly: true });
    await router.transact((t) => set(t, A, 'new'));
    await vi.waitFor(() => expect([...leased.values()]).toEqual(Array(3).fill([reader.position])), 30_000);
    expect(await get(reader, A)).toBe('old');
    reader.rollback();
    await vi.waitFor(() => expect([...leased.values()]).toEqual([[], [], []]), 30_000);
  });
});
