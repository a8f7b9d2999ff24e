import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '@shardwalk/cli';
import { framesOf, verifyBackup } from '@shardwalk/cli/backup/read-backup';
import { writeBackup } from '@shardwalk/cli/backup/write-backup';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startCluster } from '../support/cluster.ts';
import { openTestGraph } from '../support/embedded.ts';
import { importAccounts, keepDoing, runCommand } from './support.ts';

const ACCOUNTS = 60;
const SETTINGS = { 'cluster.max-partitions': 6 };
const SCHEMA = { indexes: { byName: { on: 'vertex', label: 'account', keys: ['name'], unique: true } } };
const scratch = mkdtempSync(join(tmpdir(), 'shardwalk-backup-'));
const backup = join(scratch, 'backup');
const verify = (directory) => verifyBackup(directory, new AbortController().signal, () => {});
let original: Awaited<ReturnType<typeof contentsOf>>;

async function openCluster(options) {
  const cluster = await startCluster({ settings: SETTINGS, ...options });
  const database = await connect(cluster.grpc());
  const close = async () => {
    await database.close();
    await cluster.stop();
  };
  return { cluster, database, close };
}

/** Everything about the graph that transfers leave alone. */
async function contentsOf(database) {
  const all = (text, settings) => database.query(text, { settings }).toArray();
  return {
    total: await all("g.V().values('balance').sum()"),
    vertexIds: await all('g.V().id()'),
    edgeIds: await all('g.E().id()'),
    schema: await database.administer('schema.show'),
    indexed: await all("g.V().has('account','name','n7').id()", { 'query.force-index': true }),
  };
}

async function expectRestored(database) {
  expect(await contentsOf(database)).toEqual(original);
  const [added] = await database.query("g.addV('note').id()").toArray();
  expect(original.vertexIds).not.toContain(added);
  await expect(database.query("g.addV('account').property('name','n7')").toArray()).rejects.toMatchObject({
    code: 'CONSTRAINT',
  });
  expect(await database.administer('check')).toMatchObject({ ok: true, faults: [] });
}

beforeAll(async () => {
  const { cluster, database, close } = await openCluster({ storage: 3, replicas: 2 });
  try {
    await importAccounts(database, ACCOUNTS);
    await database.administer('schema.apply', { schema: SCHEMA });
    await database.query("g.V().limit(20).addV('note').addE('about').to(__.V(1))").toArray();
    original = await contentsOf(database);

    const transfers = keepDoing((number) =>
      database.transact(async (transaction) => {
        for (const [id, amount] of [
          [1 + (number % ACCOUNTS), -7],
          [1 + ((number * 13 + 5) % ACCOUNTS), 7],
        ]) {
          const [balance] = await transaction.query(`g.V(${id}).values('balance')`).toArray();
          await transaction.query(`g.V(${id}).property(single,'balance',${balance + amount})`).toArray();
        }
      }),
    );
    // Transfers commit between every two parts, and a node dies after the first.
    await writeBackup(backup, (store) =>
      database.administer(
        'backup.create',
        {},
        {
          async download(frame) {
            await store(frame);
            if (cluster.storage[0].running) await cluster.storage[0].kill();
            const { length } = transfers.outcome.done;
            await vi.waitUntil(() => transfers.outcome.done.length > length, { interval: 10, timeout: 60_000 });
          },
        },
      ),
    ).finally(transfers.stop);
  } finally {
    await close();
  }
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('a backup of three nodes, made during transfers, restores onto two', async () => {
  const { cluster, database, close } = await openCluster({ storage: 2 });
  onTestFinished(close);
  expect(await runCommand('restore', backup, '--router', cluster.grpc())).toMatchObject({
    status: 0,
    result: { partitions: 6 },
  });
  expect(original.total).toEqual([100 * ACCOUNTS]);
  await expectRestored(database);
});

test('a backup restores into a new directory, whose own backup restores onto a cluster', async () => {
  const [data, second] = [join(scratch, 'embedded'), join(scratch, 'second')];
  expect(await runCommand('restore', backup, '--data', data)).toMatchObject({ status: 0 });
  expect(await runCommand('backup', second, '--data', data)).toMatchObject({ status: 0 });
  const { database, close } = await openCluster({ storage: 1 });
  onTestFinished(close);
  const manifest = await verify(second);
  await database.administer('backup.restore', { manifest }, { upload: framesOf(second, manifest) });
  await expectRestored(database);
});

function damagedCopy(damage) {
  const copy = mkdtempSync(join(scratch, 'copy-'));
  cpSync(backup, copy, { recursive: true });
  damage((name) => join(copy, name));
  return copy;
}

const edit = (path, change) => writeFileSync(path, change(readFileSync(path, 'latin1')), 'latin1');

test('a backup with a file missing is refused before the target is made', async () => {
  const data = join(scratch, 'never');
  const refused = await runCommand(
    'restore',
    damagedCopy((file) => rmSync(file('partition-003.rows'))),
    '--data',
    data,
  );
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('partition-003.rows is missing') });
  expect(existsSync(data)).toBe(false);
});

test.for([
  ['partition-001.rows has 9 bytes', (file) => truncateSync(file('partition-001.rows'), 9)],
  ['system.rows fails its checksum', (file) => edit(file('system.rows'), (text) => text.replace('account', 'acCount'))],
  [
    'manifest.json fails its checksum',
    (file) => edit(file('manifest.json'), (text) => text.replace('"partition": 5', '"partition": 4')),
  ],
  ['manifest.json is not JSON', (file) => truncateSync(file('manifest.json'), 40)],
  ['not a backup, or an unfinished one', (file) => rmSync(file('manifest.json'))],
  ['has format version 2', (file) => edit(file('manifest.json'), (text) => text.replace('"format": 1', '"format": 2'))],
])('damage is named: %s', async ([message, damage]) => {
  await expect(verify(damagedCopy(damage))).rejects.toThrow(message);
});

test('a restore that breaks off leaves the graph empty and can be run again, but only once', async () => {
  const { database, query, close } = await openTestGraph(SETTINGS);
  onTestFinished(close);
  const manifest = await verify(backup);
  const restore = (parts) =>
    database.administer('backup.restore', { manifest }, { upload: framesOf(backup, { parts }) });
  await expect(restore(manifest.parts.toSpliced(4, 1))).rejects.toThrow(
    'part 4 fails its checksum. Nothing was restored.',
  );
  expect(await query('g.V().count()')).toEqual([0n]);
  await restore(manifest.parts);
  await expect(restore(manifest.parts)).rejects.toThrow('This graph has been written to.');
  await expectRestored(database);
});

test('a graph with another number of partitions refuses the backup, and says how to make one that fits', async () => {
  const { database, close } = await openTestGraph();
  onTestFinished(close);
  const restoring = database.administer('backup.restore', { manifest: await verify(backup) });
  await expect(restoring).rejects.toThrow('--set cluster.max-partitions=6');
});

test('a backup never writes over files, and one that fails leaves none', async () => {
  await expect(writeBackup(backup, () => {})).rejects.toThrow('is not empty');
  const directory = join(scratch, 'failed');
  const failing = writeBackup(directory, async (store) => {
    for await (const frame of framesOf(backup, await verify(backup))) await store(frame);
    throw new Error('The router went away.');
  });
  await expect(failing).rejects.toThrow('The router went away.');
  expect(readdirSync(directory)).toEqual([]);
});
