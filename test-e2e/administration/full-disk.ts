// Fills real disks under an embedded server, a storage node and a backup: `npm run test:full-disk`. It mounts small
// tmpfs file systems, so it runs on Linux, in a mount namespace of its own.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { connect, type Database } from '@shardwalk/cli';
import { startCluster } from '../support/cluster.ts';
import { shardwalk, startServe } from '../support/command.ts';

const BALLAST = 'x'.repeat(200_000);
const MOST_INSERTS = 2000;
const scratch = mkdtempSync(join(tmpdir(), 'shardwalk-full-'));
const mounted: string[] = [];

function mountDisk(directory: string, size: string) {
  mkdirSync(directory, { recursive: true });
  execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${size}`, 'tmpfs', directory]);
  mounted.push(directory);
  const filler = join(directory, 'filler');
  return {
    fill: () =>
      assert.throws(() => {
        for (const block = Buffer.alloc(2 ** 20); ; ) appendFileSync(filler, block);
      }, /ENOSPC/),
    free: () => rmSync(filler),
  };
}

async function eventually(what: string, holds: () => Promise<unknown>): Promise<void> {
  for (const endMs = Date.now() + 60_000; !(await holds().catch(() => false)); await delay(100)) {
    assert(Date.now() < endMs, `Gave up waiting until ${what}.`);
  }
}

/** Numbered inserts, which remember what was acknowledged. */
function inserter() {
  const acknowledged: number[] = [];
  let next = 0;
  return {
    async insert(database: Database): Promise<true> {
      assert(next < MOST_INSERTS, 'The disk never filled.');
      const parameters = { n: next++, ballast: BALLAST };
      await database.query("g.addV().property('n',n).property('ballast',ballast).iterate()", { parameters }).toArray();
      acknowledged.push(parameters.n);
      return true;
    },
    async requireAllPresent(database: Database): Promise<number> {
      const present = new Set(await database.query("g.V().values('n')").toArray());
      assert.deepEqual(
        acknowledged.filter((number) => !present.has(number)),
        [],
      );
      return acknowledged.length;
    },
  };
}

async function embeddedServer(): Promise<void> {
  const disk = mountDisk(join(scratch, 'embedded'), '200m');
  const data = join(scratch, 'embedded', 'graph');
  const { insert, requireAllPresent } = inserter();
  let server = await startServe(data);
  let database = await connect(server.grpc);
  const insertUntilRefused = () =>
    assert.rejects(async () => {
      for (;;) await insert(database);
    }, /disk.* full|no space/i);
  try {
    await insert(database);
    disk.fill();
    await insertUntilRefused();
    disk.free();
    await eventually('writes go on', () => insert(database));

    disk.fill();
    await insertUntilRefused();
    await Promise.all([database.close(), server.stop('SIGKILL')]);
    disk.free();
    server = await startServe(data);
    database = await connect(server.grpc);
    console.log(
      `embedded: refused clearly, went on, and kept all ${await requireAllPresent(database)} inserts through a kill`,
    );
  } finally {
    await Promise.all([database.close(), server.stop('SIGKILL')]);
  }
}

async function storageNodeAndBackup(): Promise<void> {
  const directory = join(scratch, 'cluster');
  const disk = mountDisk(join(directory, 'storage-1'), '200m');
  const cluster = await startCluster({ directory, storage: 2, replicas: 2, natsServers: 1 });
  const database = await connect(cluster.grpc());
  const { insert, requireAllPresent } = inserter();
  const firstNode = async () =>
    (await database.administer<{ storage: { state: string; trouble: string }[] }>('cluster.status')).storage[0];
  try {
    disk.fill();
    while ((await firstNode()).state !== 'troubled') await insert(database);
    assert.match((await firstNode()).trouble, /disk .* is full/);
    for (let count = 0; count < 20; count++) await insert(database);
    await requireAllPresent(database);
    disk.free();
    await eventually('the node is up', async () => (await firstNode()).state === 'up');
    const check = await database.administer<{ ok: boolean; unreadReplicas: string[] }>('check');
    assert.deepEqual([check.ok, check.unreadReplicas], [true, []]);
    console.log(
      `storage node: said why, failed no query, and caught up with all ${await requireAllPresent(database)} inserts`,
    );

    const backup = join(scratch, 'backup');
    mountDisk(backup, '1m');
    const { code, stderr } = await shardwalk(['backup', backup, '--router', cluster.grpc()]);
    assert.match(stderr, /the disk is full/);
    assert.deepEqual([code, readdirSync(backup)], [1, []]);
    console.log('backup: refused clearly, and left no files');
  } finally {
    await database.close();
    await cluster.stop();
  }
}

try {
  await embeddedServer();
  await storageNodeAndBackup();
} finally {
  for (const directory of mounted) execFileSync('umount', ['--lazy', directory]);
  rmSync(scratch, { recursive: true });
}
