import { encodeChanges, encodeValue, Family, NO_BYTES, ownerOf, pageOf, ShardwalkError } from '@shardwalk/core';
import { describe, expect, it, vi } from 'vitest';
import { get, keyOf, set, slice, startRig, withCode } from './rig.ts';

const [A, B] = [ownerOf(1, 0), ownerOf(2, 1)];
const QUICK_UPKEEP = { 'log.trim-interval-ms': 20, 'tx.abandoned-after-ms': 300 };
const eventually = (check) => vi.waitFor(check, 60_000);
const cutOff = () => Promise.reject(new ShardwalkError('UNAVAILABLE', 'Cut off.'));

function stageValue(transaction, value, major = 2) {
  const puts = pageOf([{ ...keyOf(major), payload: encodeValue(value) }]);
  const chunk = encodeChanges([{ family: Family.vertex, owner: A, clear: false, deletes: NO_BYTES, puts }]);
  return transaction.stage().write(0, [Family.vertex], chunk);
}

describe('staged changes', () => {
  it('appear at one position, merged with concurrent writes, past every cache and reader', async () => {
    const rig = await startRig();
    const [importer, other] = [await rig.router(), await rig.router()];
    const loading = await importer.begin();
    await stageValue(loading, 'imported');
    await other.transact((t) => set(t, A, 'concurrent', 3));
    expect((await other.peek(A)).value).toBeUndefined();
    const checker = await other.begin();
    expect(await get(checker, A)).toBeUndefined();
    set(checker, B, 'took the value to be free');
    await loading.commit();
    await expect(checker.commit()).rejects.toMatchObject(withCode('CONFLICT'));
    expect(await other.transact((t) => Promise.all([get(t, A), get(t, A, 3)]))).toEqual(['imported', 'concurrent']);
  });

  it('carry a transaction that is larger than a record', async () => {
    const router = await (await startRig()).router({}, { maxPayloadBytes: 64 * 1024 });
    const count = (t) => slice(t, Family.outEdges, A, { output: 'count' });
    await router.transact((t) => set(t, A, 'cleared', 1, Family.outEdges));
    await router.transact(async (transaction) => {
      transaction.clear(Family.outEdges, A);
      for (let edge = 0; edge < 50_000; edge++)
        set(transaction, A, edge, 2 + ((edge * 7919) % 50_000), Family.outEdges);
      set(transaction, B, 'too');
      expect(await count(transaction)).toBe(50_000);
    });
    expect(await router.log.stages.list()).toHaveLength(1);
    expect(await router.transact((t) => Promise.all([count(t), get(t, B)]))).toEqual([50_000, 'too']);
  });

  it('go with a rollback, or with the statement that was undone', async () => {
    const router = await (await startRig()).router();
    const [rolledBack, undone] = [await router.begin(), await router.begin()];
    await stageValue(rolledBack, 1);
    rolledBack.rollback();
    const undo = undone.savepoint();
    await stageValue(undone, 2);
    undo();
    await undone.commit();
    await eventually(async () => expect(await router.log.stages.list()).toEqual([]));
    expect((await router.peek(A)).value).toBeUndefined();
  });

  it('are collected when their router goes silent, which then cannot commit them', async () => {
    const rig = await startRig({ settings: QUICK_UPKEEP });
    const [importer, collector] = [await rig.router(), await rig.router()];
    const loading = await importer.begin();
    await stageValue(loading, 'lost');
    const { append } = importer.hooks;
    importer.hooks.append = cutOff;
    await eventually(async () => expect(await collector.log.stages.list()).toEqual([]));
    importer.hooks.append = append;
    await expect(loading.commit()).rejects.toSatisfy(({ code }) => code === 'CONFLICT');
    expect((await collector.peek(A)).value).toBeUndefined();
  });

  it('stay until every node has flushed them, and then go with the log', async () => {
    const rig = await startRig({ nodes: 2, settings: { ...QUICK_UPKEEP, 'storage.flush-interval-ms': 10 } });
    const [flushing, lagging] = rig.nodes.values();
    const router = await rig.router();
    const { heartbeat } = lagging;
    lagging.heartbeat = () => ({ ...heartbeat.call(lagging), released: 0 });
    await router.transact((t) => stageValue(t, 'kept'));
    const { position } = router.store.status();
    await eventually(() => expect(flushing.heartbeat().released).toBeGreaterThanOrEqual(position));
    await router.store.chores.upkeep.pass();
    expect(await router.log.stages.list()).toHaveLength(1);
    lagging.heartbeat = heartbeat;
    await eventually(async () => expect(await router.log.stages.list()).toEqual([]));
    expect((await router.peek(A)).value).toBe('kept');
  });
});

describe('a fence', () => {
  const impatient = { set: { 'tx.fence-wait-ms': 1 } };

  it("holds back other routers' commits to its families, and only those, until it is released", async () => {
    const rig = await startRig();
    const [holder, other] = [await rig.router(), await rig.router()];
    const fence = await holder.store.fence([Family.vertex]);
    const fenced = await fence.begin(holder.optionsOf());
    await get(fenced, A);
    await expect(other.transact((t) => set(t, A, 'early'), impatient)).rejects.toThrow('tx.fence-wait-ms');
    const waiting = other.transact(async (t) => set(t, A, `${await get(t, A)}, then the other`));
    await other.transact((t) => set(t, A, 'elsewhere', 2, Family.inEdges));
    await stageValue(fenced, 'the import');
    await fenced.commit();
    await fence.release();
    await waiting;
    expect((await holder.peek(A)).value).toBe('the import, then the other');
  });

  it('waits for another that overlaps it', async () => {
    const rig = await startRig();
    const [first, second] = [await rig.router(), await rig.router()];
    const held = await first.store.fence([Family.vertex, Family.members]);
    await second.store.fence([Family.inEdges]);
    await expect(second.store.fence([Family.members], AbortSignal.timeout(50))).rejects.toMatchObject(
      withCode('TIMEOUT'),
    );
    const next = second.store.fence([Family.members]);
    await held.release();
    await (await next).release();
  });

  it("expires when it is not renewed, and its holder's commit is still checked", async () => {
    const rig = await startRig({ settings: { 'tx.fence-life-ms': 300 } });
    const [holder, other] = [await rig.router(), await rig.router()];
    const fenced = await (await holder.store.fence([Family.vertex])).begin(holder.optionsOf());
    set(fenced, B, 'rests on checks made elsewhere');
    const { append } = holder.hooks;
    holder.hooks.append = cutOff;
    await other.transact((t) => set(t, A, 1));
    holder.hooks.append = append;
    await expect(fenced.commit()).rejects.toMatchObject(withCode('CONFLICT'));
  });

  it('left by an embedded process that died holds nobody back, and its stage is collected', async () => {
    const rig = await startRig();
    const dead = await rig.router({}, { embedded: true });
    await stageValue(await (await dead.store.fence([Family.vertex])).begin(dead.optionsOf()), 'half an import');
    dead.hooks.append = cutOff;
    const next = await rig.router({}, { embedded: true });
    await next.transact((t) => set(t, A, 1), impatient);
    await next.store.close();
    expect(await next.log.stages.list()).toEqual([]);
    dead.hooks.append = () => Promise.reject(new ShardwalkError('IO', 'The process is gone.'));
  });
});
