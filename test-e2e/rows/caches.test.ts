import { Family, groupRange, NO_BYTES, ownerOf, ReadStats, ShardwalkError } from '@shardwalk/core';
import { describe, expect, it, vi } from 'vitest';
import { gate, get, keyOf, never, set, slice, startRig, withCode } from './rig.ts';

const A = ownerOf(1, 0);
const INDEX = 300;
const manyOwners = (count) => Float64Array.from({ length: count }, (_, index) => ownerOf(index + 1, index % 4));
const readRows = (transaction, family, owners) => transaction.read([{ family, owners, spec: { output: 'entries' } }]);

/** The storage requests that `work` makes. */
async function cost(transaction, work) {
  transaction.stats = new ReadStats();
  await work();
  return transaction.stats.storageRequests;
}

describe('the shared cache', () => {
  it("serves rows and misses until another router's commit changes them", async () => {
    const rig = await startRig();
    const [writer, reader] = [await rig.router(), await rig.router()];
    expect(await reader.peek(A)).toEqual({ value: undefined, requests: 1 });
    expect(await reader.peek(A)).toEqual({ value: undefined, requests: 0 });
    for (const value of [1, 2]) {
      await writer.transact((t) => set(t, A, value));
      expect(await reader.peek(A)).toEqual({ value, requests: 1 });
      await writer.transact((t) => set(t, ownerOf(2, 0), value));
      expect(await reader.peek(A)).toEqual({ value, requests: 0 });
    }
    expect(reader.store.status().caches.database).toMatchObject({ hits: 3, misses: 3 });
  });

  it('is not refilled by a slow read that a commit has overtaken', async () => {
    const router = await (await startRig()).router();
    await router.transact((t) => set(t, A, 'old'));
    const [answered, delivery] = [gate(), gate()];
    router.hooks.read = async (_node, _read, forward) => {
      const reply = await forward();
      answered.open();
      await delivery.opened;
      return reply;
    };
    const slow = router.peek(A);
    await answered.opened;
    await router.transact((t) => set(t, A, 'new'));
    delivery.open();
    expect((await slow).value).toBe('old');
    expect((await router.peek(A)).value).toBe('new');
  });

  it('does not give an old snapshot a newer entry', async () => {
    const router = await (await startRig()).router();
    await router.transact((t) => set(t, A, 'old'));
    const old = await router.begin();
    await router.transact((t) => set(t, A, 'new'));
    await router.peek(A);
    expect(await get(old, A)).toBe('old');
    expect(await router.peek(A)).toEqual({ value: 'new', requests: 0 });
  });

  it("keeps a hub's slices and counts, and drops them all when it changes", async () => {
    const router = await (await startRig()).router();
    const link = (t, major) => t.put(Family.outEdges, A, { ...keyOf(major * 1024, 'k'), payload: NO_BYTES });
    await router.transact((t) => {
      for (let major = 2; major <= 30_000; major++) link(t, major);
    });
    const look = async () => {
      const stats = new ReadStats();
      const transaction = await router.begin({ stats, readOnly: true });
      const count = await slice(transaction, Family.outEdges, A, { ranges: [groupRange('k')], output: 'count' });
      const [first] = await slice(transaction, Family.outEdges, A, { limit: 1, output: 'entries' });
      transaction.rollback();
      return [count, first.major / 1024, stats.storageRequests];
    };
    expect(await look()).toEqual([29_999, 2, 2]);
    expect(await look()).toEqual([29_999, 2, 0]);
    await router.transact((t) => link(t, 1));
    expect(await look()).toEqual([30_000, 1, 2]);
  });

  it('forgets a dropped family', async () => {
    const router = await (await startRig()).router();
    await router.transact((t) => set(t, A, 1, 2, INDEX));
    expect(await router.transact((t) => get(t, A, 2, INDEX))).toBe(1);
    await router.transact((t) => t.dropFamily(INDEX));
    expect(await router.transact((t) => get(t, A, 2, INDEX))).toBeUndefined();
  });

  it('keeps its size under ten times as many rows, and keeps the hot ones', async () => {
    const router = await (await startRig()).router({ 'cache.db-cache-size': '256KB' });
    const owners = manyOwners(5000);
    await router.transact((t) => {
      for (const owner of owners) set(t, owner, 'x'.repeat(200));
    });
    await router.peek(A);
    for (let at = 0; at < owners.length; at += 50) {
      await router.transact((t) => readRows(t, Family.vertex, owners.subarray(at, at + 50)));
      expect(router.store.status().caches.database.bytes).toBeLessThanOrEqual(256 * 1024);
      expect((await router.peek(A)).requests).toBe(0);
    }
    expect(router.store.status().caches.database.evictions).toBeGreaterThan(4000);
  });

  it('reads a row again after cache.db-cache-time', async () => {
    const router = await (await startRig()).router({ 'cache.db-cache-time': 200 });
    await router.peek(A);
    await vi.waitFor(async () => expect((await router.peek(A)).requests).toBe(1), 30_000);
  });

  it('leaves a changed row out for cache.db-cache-clean-wait', async () => {
    const router = await (await startRig()).router({ 'cache.db-cache-clean-wait': 3_600_000 });
    await router.transact((t) => set(t, A, 1));
    const costs = async (owner) => [(await router.peek(owner)).requests, (await router.peek(owner)).requests];
    expect(await costs(A)).toEqual([1, 1]);
    expect(await costs(ownerOf(2, 0))).toEqual([1, 0]);
  });

  it('takes in the rows that storage sends for the next hop', async () => {
    const router = await (await startRig()).router();
    const B = ownerOf(2, 1);
    await router.transact((t) => {
      t.put(Family.outEdges, A, { ...keyOf(B, 'k'), payload: NO_BYTES });
      set(t, B, 'neighbour');
    });
    const spec = { output: 'majors' };
    await router.transact((t) =>
      t.read([{ family: Family.outEdges, owners: Float64Array.of(A), spec, nextHopFamilies: [Family.vertex] }]),
    );
    expect(await router.peek(B)).toEqual({ value: 'neighbour', requests: 0 });
  });
});

describe('a large reply', () => {
  it("is served again from the transaction's cache, until newer vertices push it out", async () => {
    const router = await (await startRig()).router({ 'cache.db-cache': false });
    const transaction = await router.begin({ set: { 'cache.tx-cache-size': 200 } });
    const hundreds = [0, 1, 2, 3].map((part) => manyOwners(400).subarray(100 * part, 100 * part + 100));
    const costs = [];
    for (const part of [0, 1, 2, 3, 3, 2, 0]) {
      costs.push(await cost(transaction, () => readRows(transaction, Family.vertex, hundreds[part])));
    }
    expect(costs).toEqual([1, 1, 1, 1, 0, 0, 1]);
  });
});

describe('a router that has lost the log', () => {
  it('serves nothing from its cache, except within a staleness that the caller chose', async () => {
    const rig = await startRig();
    const [writer, reader] = [await rig.router(), await rig.router({ 'tx.unavailable-timeout-ms': 300 })];
    await writer.transact((t) => set(t, A, 1));
    await reader.peek(A);
    const healed = gate();
    reader.hooks.beforeRecords = () => healed.opened;
    await writer.transact((t) => set(t, A, 2));
    await expect(reader.peek(A)).rejects.toMatchObject(withCode('UNAVAILABLE'));
    expect(await reader.peek(A, { set: { 'tx.max-staleness-ms': 3_600_000 } })).toEqual({ value: 1, requests: 0 });
    await expect(reader.peek(A, { set: { 'tx.max-staleness-ms': 100 } })).rejects.toMatchObject(
      withCode('UNAVAILABLE'),
    );
    healed.open();
    await vi.waitFor(async () => expect((await reader.peek(A)).value).toBe(2), 30_000);
  });

  it("fails by the request's deadline", async () => {
    const router = await (await startRig()).router();
    router.hooks.tail = never;
    await expect(router.peek(A, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject(withCode('TIMEOUT'));
  });

  it('starts again with empty caches when the records that it missed are gone', async () => {
    const rig = await startRig();
    const [writer, reader] = [await rig.router(), await rig.router()];
    await reader.peek(A);
    const open = await reader.begin();
    await get(open, A);
    set(open, ownerOf(2, 0), 1);
    const trimmed = gate();
    reader.hooks.beforeRecords = async () => {
      await trimmed.opened;
      reader.hooks.beforeRecords = async () => {};
      throw new ShardwalkError('SNAPSHOT_TOO_OLD', 'Trimmed.');
    };
    await writer.transact((t) => set(t, A, 2));
    await writer.peek(A);
    trimmed.open();
    expect((await reader.peek(A)).value).toBe(2);
    await expect(open.commit()).rejects.toMatchObject(withCode('SNAPSHOT_TOO_OLD'));
  });

  it('stops for good at a fork', async () => {
    const rig = await startRig();
    const [writer, reader] = [await rig.router(), await rig.router()];
    await reader.peek(A);
    reader.hooks.beforeRecords = () => Promise.reject(new ShardwalkError('CORRUPT', 'A fork.'));
    await writer.transact((t) => set(t, A, 2));
    await expect(reader.peek(A)).rejects.toMatchObject(withCode('CORRUPT'));
    await expect(reader.peek(A, { set: { 'tx.max-staleness-ms': 3_600_000 } })).rejects.toThrow('A fork.');
    expect(reader.store.status().failure).toBe('A fork.');
  });
});

describe("a transaction's caches", () => {
  const alone = (size) => ({ set: { 'cache.db-cache': false, 'cache.tx-cache-size': size } });

  it('hold cache.tx-cache-size vertices, and never lose a change', async () => {
    const router = await (await startRig()).router();
    const transaction = await router.begin(alone(10));
    const owners = manyOwners(11);
    const readBoth = (some) => () =>
      Promise.all([Family.vertex, Family.outEdges].map((family) => readRows(transaction, family, some)));
    set(transaction, owners[0], 'pinned');
    expect(await cost(transaction, readBoth(owners.subarray(0, 10)))).toBe(2);
    expect(await cost(transaction, readBoth(owners.subarray(0, 10)))).toBe(0);
    await readBoth(owners.subarray(10))();
    expect(await cost(transaction, readBoth(owners.subarray(1)))).toBe(0);
    expect(await cost(transaction, readBoth(owners.subarray(0, 1)))).toBe(2);
    expect(await get(transaction, owners[0])).toBe('pinned');
    expect(router.store.status().caches.vertex.hits).toBeGreaterThanOrEqual(40);
  });

  it('read a vertex again after a refresh', async () => {
    const transaction = await (await (await startRig()).router()).begin(alone(10));
    const B = ownerOf(2, 0);
    await get(transaction, A);
    await get(transaction, B);
    transaction.refresh([A]);
    expect(await cost(transaction, () => get(transaction, A))).toBe(1);
    expect(await cost(transaction, () => get(transaction, B))).toBe(0);
    transaction.refresh();
    expect(await cost(transaction, () => get(transaction, B))).toBe(1);
  });

  it('weigh an index result as 2 and its size, up to half the cache size', async () => {
    const router = await (await startRig()).router();
    const [three, alsoThree, empty, nine] = manyOwners(4);
    await router.transact((t) => {
      for (const [owner, size] of [
        [three, 3],
        [alsoThree, 3],
        [nine, 9],
      ]) {
        for (let major = 0; major < size; major++) set(t, owner, 1, major, INDEX);
      }
    });
    const transaction = await router.begin(alone(20));
    const costs = [];
    for (const owner of [three, alsoThree, nine, nine, three, alsoThree, empty, alsoThree, empty, three]) {
      costs.push(await cost(transaction, () => slice(transaction, INDEX, owner, { limit: 99, output: 'entries' })));
    }
    expect(costs).toEqual([1, 1, 1, 1, 0, 0, 1, 0, 0, 1]);
    expect(router.store.status().caches.index).toEqual({ hits: 4, misses: 6 });
  });
});
