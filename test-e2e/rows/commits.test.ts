import { Family, majorRange, NO_BYTES, ownerOf, ShardwalkError, SYSTEM_OWNER, SystemFamily } from '@shardwalk/core';
import { describe, expect, it, vi } from 'vitest';
import { gate, get, keyOf, set, slice, startRig, withCode } from './rig.ts';

const [A, B] = [ownerOf(1, 0), ownerOf(2, 1)];
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));
const increment = async (transaction, owner = A) => set(transaction, owner, ((await get(transaction, owner)) ?? 0) + 1);
const link = (transaction, major) => transaction.put(Family.outEdges, A, { ...keyOf(major, 'k'), payload: NO_BYTES });
const outcomeOf = (transaction) =>
  transaction.commit().then(
    () => 'committed',
    ({ code }) => code,
  );

describe('conflicts', () => {
  it.each([1, 2])('refuse write skew, with %i router(s)', async (routerCount) => {
    const rig = await startRig();
    const routers = await times(routerCount, () => rig.router());
    const [first, second] = [await routers[0].begin(), await routers.at(-1).begin()];
    set(first, B, (await get(first, A)) ?? 'first');
    set(second, A, (await get(second, B)) ?? 'second');
    expect((await Promise.all([first, second].map(outcomeOf))).sort()).toEqual(['CONFLICT', 'committed']);
  });

  it('let different edges be added to one hub, each after checking that it is new', async () => {
    const router = await (await startRig()).router();
    const transactions = await times(50, () => router.begin());
    for (const [major, transaction] of transactions.entries()) {
      await slice(transaction, Family.outEdges, A, { ranges: [majorRange('k', major)], output: 'count' });
      link(transaction, major);
    }
    expect(new Set(await Promise.all(transactions.map(outcomeOf)))).toEqual(new Set(['committed']));
  });

  it.each([
    ['a limited read, and an entry past it', { limit: 2, output: 'entries' }, 25, 'committed'],
    ['a limited read, and an entry within it', { limit: 2, output: 'entries' }, 15, 'CONFLICT'],
    ['a limit that was not reached', { limit: 9, output: 'entries' }, 99, 'CONFLICT'],
    ['the last entry, and an earlier one', { limit: 1, fromEnd: true, output: 'entries' }, 25, 'committed'],
    ['the last entry, and a later one', { limit: 1, fromEnd: true, output: 'entries' }, 35, 'CONFLICT'],
    ['a count that reached its limit', { limit: 1, output: 'count' }, 5, 'committed'],
    ['a full count', { output: 'count' }, 5, 'CONFLICT'],
    ['chosen neighbours, and another', { filter: { majors: Float64Array.of(5) }, output: 'majors' }, 6, 'committed'],
    ['chosen neighbours, and one of them', { filter: { majors: Float64Array.of(5) }, output: 'majors' }, 5, 'CONFLICT'],
  ])('rest on what a read covered: %s', async (_name, spec, added, outcome) => {
    const router = await (await startRig()).router();
    await router.transact((t) => [10, 20, 30].map((major) => link(t, major)));
    const reader = await router.begin();
    await slice(reader, Family.outEdges, A, spec);
    set(reader, B, 1);
    await router.transact((t) => link(t, added));
    expect(await outcomeOf(reader)).toBe(outcome);
  });

  it('cover a system row only when the transaction depends on it', async () => {
    const router = await (await startRig()).router();
    const changes = [];
    router.store.onSystemChange(({ family }) => changes.push(family));
    const [depending, glancing] = await times(2, () => router.begin());
    const before = depending.systemRow(SystemFamily.schema, true);
    glancing.systemRow(SystemFamily.schema, false);
    await router.transact((t) => set(t, SYSTEM_OWNER, 1, 0, SystemFamily.schema));
    expect(depending.systemRow(SystemFamily.schema, true)).toBe(before);
    for (const transaction of [depending, glancing]) set(transaction, A, 1);
    expect(await Promise.all([depending, glancing].map(outcomeOf))).toEqual(['CONFLICT', 'committed']);
    expect(changes).toEqual([SystemFamily.schema]);
  });
});

describe('group commit', () => {
  it('puts concurrent commits in one record', async () => {
    const router = await (await startRig()).router();
    const before = router.store.status().appends;
    await times(64, (index) => router.transact((t) => set(t, ownerOf(index + 1, 0), index)));
    expect(router.store.status().appends - before).toBeLessThanOrEqual(2);
    expect(router.store.status().openTransactions).toBe(0);
  });

  it('lets a router through that is always slower to reach the log', async () => {
    const rig = await startRig();
    const [fast, slow] = await times(2, () => rig.router());
    slow.hooks.append = async (append) => {
      for (let turns = 0; turns < 20; turns++) await new Promise(setImmediate);
      return append();
    };
    let busy = true;
    const hog = times(8, async (index) => {
      while (busy) await fast.transact((t) => set(t, ownerOf(index + 1, 0), 1));
    });
    for (let value = 1; value <= 20; value++) await slow.transact((t) => set(t, B, value));
    busy = false;
    await hog;
    expect((await fast.peek(B)).value).toBe(20);
  });

  it('writes nothing for a commit that is cancelled while it waits', async () => {
    const router = await (await startRig()).router();
    const [reached, release] = [gate(), gate()];
    router.hooks.append = async (append) => {
      reached.open();
      await release.opened;
      return append();
    };
    const cancel = new AbortController();
    const [underWay, waiting] = await times(2, () => router.begin({ signal: cancel.signal }));
    set(underWay, A, 1);
    set(waiting, B, 1);
    const outcomes = [outcomeOf(underWay)];
    await reached.opened;
    outcomes.push(outcomeOf(waiting));
    cancel.abort();
    expect(await Promise.all(outcomes)).toEqual(['COMMIT_UNKNOWN', 'CANCELLED']);
    release.open();
    await vi.waitFor(async () => expect((await router.peek(A)).value).toBe(1), 30_000);
    expect((await router.peek(B)).value).toBeUndefined();
  });
});

describe('retries', () => {
  it('get every increment of a hot counter through, from two routers, without quadratic work', async () => {
    const rig = await startRig();
    const routers = await times(2, () => rig.router());
    let attempts = 0;
    await times(200, (index) =>
      routers[index % 2].transact((t) => {
        attempts++;
        return increment(t);
      }),
    );
    expect((await routers[0].peek(A)).value).toBe(200);
    expect(attempts).toBeLessThan(200 * 5);
  });

  it("get a statement through that another router's writes always overtake", async () => {
    const rig = await startRig();
    const [patient, rival] = await times(2, () => rig.router());
    await patient.transact(async (transaction) => {
      const seen = (await get(transaction, A)) ?? 0;
      await rival.transact(increment, { set: { 'tx.fence-wait-ms': 1 } }).catch((error) => {
        expect(error.code).toBe('TIMEOUT');
      });
      set(transaction, B, seen);
    });
    expect((await rival.peek(B)).value).toBe((await rival.peek(A)).value);
    await rival.transact(increment);
  });

  it('are bounded, and leave other errors alone', async () => {
    const rig = await startRig();
    const [router, rival] = await times(2, () => rig.router());
    const loser = vi.fn(async (transaction) => {
      await increment(transaction);
      await rival.transact(increment);
    });
    await expect(router.transact(loser, { set: { 'tx.max-attempts': 3 } })).rejects.toThrow('each of 3 attempts');
    expect(loser).toHaveBeenCalledTimes(3);
    const broken = vi.fn(() => Promise.reject(new ShardwalkError('CONSTRAINT', 'No.')));
    await expect(router.transact(broken)).rejects.toThrow('No.');
    expect(broken).toHaveBeenCalledTimes(1);
    expect(router.store.status().openTransactions).toBe(0);
  });
});

describe('a commit token', () => {
  it('applies a commit once when its answer was lost, on any router, even a later one', async () => {
    const rig = await startRig();
    const [first, second] = await times(2, () => rig.router());
    first.hooks.append = async (append) => {
      await append();
      throw new ShardwalkError('COMMIT_UNKNOWN', 'The answer was lost.');
    };
    await expect(first.transact(increment, { token: 'é1' })).rejects.toMatchObject(withCode('COMMIT_UNKNOWN'));
    for (const router of [first, second, await rig.router()]) {
      expect(await router.store.settle('é1')).toBe(true);
      const repeat = await router.begin({ token: 'é1' });
      await increment(repeat);
      await repeat.commit();
      expect([repeat.repeated, (await router.peek(A)).value]).toEqual([true, 1]);
    }
  });

  it.each([1, 2])('applies once when both copies race, on %i router(s)', async (routerCount) => {
    const rig = await startRig();
    const routers = await times(routerCount, () => rig.router());
    const twins = [await routers[0].begin({ token: 't' }), await routers.at(-1).begin({ token: 't' })];
    for (const [major, twin] of twins.entries()) link(twin, major);
    expect(new Set(await Promise.all(twins.map((twin) => twin.commit()))).size).toBe(1);
    expect(twins.map(({ repeated }) => repeated).sort()).toEqual([false, true]);
    expect(await routers[0].transact((t) => slice(t, Family.outEdges, A, { output: 'count' }))).toBe(1);
  });

  it('never commits after it was settled as not committed, but can be used afresh', async () => {
    const rig = await startRig();
    const [first, second] = await times(2, () => rig.router());
    const straggler = await first.begin({ token: 't' });
    set(straggler, A, 'late');
    expect(await second.store.settle('t')).toBe(false);
    expect(await outcomeOf(straggler)).toBe('CONFLICT');
    await second.transact((t) => set(t, A, 'again'), { token: 't' });
    expect((await first.peek(A)).value).toBe('again');
  });

  it('is kept for at least an hour, and then goes', async () => {
    const router = await (await startRig()).router();
    const hourMs = 3_600_000;
    const clock = vi.spyOn(Date, 'now').mockReturnValue(1000 * hourMs - 1);
    await router.transact(increment, { token: 't' });
    clock.mockRestore();
    const known = [];
    for (const hours of [1000, 1000.5, 1001, 1001.5]) {
      await router.store.chores.upkeep.expireTokens(hours * hourMs);
      known.push(await router.store.settle('t'));
    }
    expect(known).toEqual([true, true, true, false]);
  });
});

describe('bad use', () => {
  it('is refused clearly', async () => {
    const router = await (await startRig()).router({ 'tx.max-write-size': '10KB' });
    const [readOnly, writer] = [await router.begin({ readOnly: true }), await router.begin()];
    expect(() => set(readOnly, A, 1)).toThrow('read-only');
    expect(() => set(writer, ownerOf(1, 4), 1)).toThrow('No partition');
    expect(() => set(writer, A, 'x'.repeat(20_000))).toThrow('tx.max-write-size');
    await writer.commit();
    await expect(get(writer, A)).rejects.toThrow('has ended');
    await expect(router.begin({ token: '' })).rejects.toThrow('from 1 to 128 bytes');
    await router.store.close();
    await expect(router.begin()).rejects.toThrow('shutting down');
  });

  it('cannot change a setting that was fixed when the graph was made', async () => {
    const rig = await startRig();
    expect((await rig.router()).store.partitionCount).toBe(4);
    await expect(rig.router({ 'cluster.max-partitions': 8 })).rejects.toThrow('made with 4, so it cannot be 8');
  });
});
