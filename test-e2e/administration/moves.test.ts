import { spawn } from 'node:child_process';
import { connect, type Database } from '@shardwalk/cli';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SHARDWALK, startCluster, type TestCluster } from '../support/cluster.ts';
import { importAccounts, keepDoing, runCommand } from './support.ts';

const ACCOUNTS = 800;
const until = (read) => expect.poll(read, { interval: 200, timeout: 60_000 });

let cluster: TestCluster;
let database: Database;
let inserted = 0;

beforeAll(async () => {
  // A partition takes about two seconds to copy, and every read reaches a storage node.
  const settings = { 'cluster.max-partitions': 4, 'storage.copy-rate': '100KB', 'cache.db-cache': false };
  cluster = await startCluster({ storage: 3, replicas: 2, settings });
  database = await connect(cluster.grpc());
  await importAccounts(database, ACCOUNTS, 900);
});

afterAll(async () => {
  await database?.close();
  await cluster?.stop();
});

const status = () => database.administer('cluster.status');
const nodeNamed = (name) => cluster.storage.find(({ plan }) => plan.name === name);
const loads = async () => Object.fromEntries((await status()).storage.map(({ id, partitions }) => [id, partitions]));
const copiedBytes = async () => Math.max(0, ...(await status()).moves.map((move) => move.copiedBytes));
const partition = (...args) => ['partition', ...args, '--router', cluster.grpc()];

async function restart(name) {
  await nodeNamed(name).kill();
  await nodeNamed(name).start();
}

/** Runs `work` among numbered inserts and reads. None of them may fail, and no insert may be lost. */
async function underLoad(work) {
  const first = inserted;
  const writer = keepDoing(() =>
    database.query(`g.addV('item').property('n',${inserted++}).addE('of').to(__.V(1))`).toArray(),
  );
  const reader = keepDoing(async (number) => {
    const start = 1 + ((number * 37) % (ACCOUNTS - 4));
    expect(await database.query(`g.V(${start}).repeat(out('next')).times(4).id()`).toArray()).toEqual([start + 4]);
  });
  try {
    await work(writer.outcome);
  } finally {
    await Promise.all([writer.stop(), reader.stop()]);
  }
  expect([...writer.outcome.errors, ...reader.outcome.errors]).toEqual([]);
  expect(inserted).toBeGreaterThan(first);
  const numbers = await database.query("g.V(1).in('of').values('n').order()").toArray();
  expect(numbers).toEqual([...Array(inserted).keys()]);
  expect(await database.query("g.V().hasLabel('account').out('next').count()").toArray()).toEqual([BigInt(ACCOUNTS)]);
  await until(async () => (await status()).health).toBe('healthy');
  expect(await database.administer('check')).toMatchObject({ ok: true, faults: [] });
}

test('a slow move outlives its command, its target and its source, while writes go on', async () => {
  await cluster.addStorage();
  await until(loads).toHaveProperty('storage-4');
  const [{ partition: moved, nodes }] = await database.administer('partitions.locate', { ids: [1] });
  const move = partition('move', `${moved}`, '--from', nodes[0], '--to', 'storage-4');
  await underLoad(async ({ done }) => {
    const command = spawn(process.execPath, [SHARDWALK, ...move], { stdio: 'ignore' });
    await until(copiedBytes).toBeGreaterThan(0);
    command.kill('SIGKILL');
    await nodeNamed('storage-4').kill();
    const writesSoFar = done.length;
    await until(() => done.length).toBeGreaterThan(writesSoFar + 2);
    expect((await status()).partitions[moved]).toMatchObject({ nodes, state: 'moving' });
    await nodeNamed('storage-4').start();
    await restart(nodes[0]);
    expect(await runCommand(...move)).toMatchObject({ status: 0, result: { state: 'done' } });
  });
  expect((await runCommand(...partition('locate', '1'))).result).toEqual([
    { id: 1, partition: moved, nodes: ['storage-4', nodes[1]] },
  ]);
});

test('growing to four nodes and draining back, with kills during the moves, loses nothing and fails no read', async () => {
  const before = await loads();
  const planned = await database.administer('partitions.rebalance', { dryRun: true });
  expect([planned.moves.length > 0, await loads()]).toEqual([true, before]);
  await underLoad(async () => {
    const grown = database.administer('partitions.rebalance');
    await until(copiedBytes).toBeGreaterThan(0);
    await restart(planned.moves[0].to[0]);
    expect((await grown).moves).toEqual(planned.moves);
    expect(Object.values(await loads())).toEqual([2, 2, 2, 2]);

    await until(async () => (await status()).health).toBe('healthy');
    const drained = runCommand(...partition('drain', 'storage-4'));
    await until(copiedBytes).toBeGreaterThan(0);
    await restart('storage-4');
    expect(await drained).toMatchObject({ status: 0 });
  });
  await until(async () => (await status()).storage[3]).toMatchObject({ state: 'drained', partitions: 0, diskBytes: 0 });
});

test('a rebalance that fails on a stopped node does not block the next', async () => {
  await underLoad(async () => {
    const failing = database.administer('partitions.rebalance', { include: ['storage-4'], patienceMs: 0 });
    failing.catch(() => {});
    await until(copiedBytes).toBeGreaterThan(0);
    await nodeNamed('storage-4').kill();
    await nodeNamed('storage-3').stop();
    await expect(failing).rejects.toThrow("its target 'storage-4' is down");
    await until(async () => (await status()).storage[2].state).toBe('down');
    await expect(database.administer('partitions.rebalance')).rejects.toThrow(
      "give it up with 'partition drain storage-3'",
    );
    expect(await database.administer('partitions.drain', { nodes: ['storage-3'] })).toMatchObject({ state: 'done' });
    expect(await database.administer('partitions.rebalance')).toMatchObject({ state: 'done', moves: [] });
  });
  expect(await loads()).toEqual({ 'storage-1': 4, 'storage-2': 4 });
});
