import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ownerOf, SYSTEM_PARTITION } from '@shardwalk/core';
import { expect, test, vi } from 'vitest';
import { numbered, openBench, put, readOne, remove, TINY_PAGES, until } from './support.ts';

const FAMILY = 256;
const DROPPED_FAMILY = 257;
const SLOW = { settings: { 'storage.copy-rate': 20_000 } };

/** Puts, deletes and clears rows all over the partitions, behind and ahead of any copy. */
async function churn(bench, round) {
  const changes = bench.map.assignments.flatMap((_, partition) => {
    const owner = (step) => ownerOf(1 + ((round * step) % 40), partition);
    return [
      put(FAMILY, owner(7), numbered(150, round * 31)),
      remove(FAMILY, owner(11), numbered(400, round * 17)),
      { ...put(FAMILY, owner(13), numbered(3)), clear: round % 5 === 0 },
      put(DROPPED_FAMILY, owner(3), numbered(20, round)),
    ];
  });
  if (round % 7 === 3) await bench.append({ staged: await bench.stage(changes.map((change) => [change])) });
  else await bench.append({ changes, droppedFamilies: round % 9 === 8 ? [DROPPED_FAMILY] : [] });
}

async function filledBench(options) {
  const bench = await openBench(options);
  const rows = bench.map.assignments.flatMap((_, partition) =>
    Array.from({ length: 40 }, (_, slot) =>
      put(FAMILY, ownerOf(slot + 1, partition), numbered(slot === 20 ? 6000 : 300)),
    ),
  );
  await bench.commit(...rows);
  return bench;
}

async function digests(bench, node) {
  const partitions = [...bench.map.assignments.keys(), SYSTEM_PARTITION];
  const surveys = partitions.map((partition) => node.survey({ partition, position: bench.position, digest: true }));
  return (await Promise.all(surveys)).map(({ digest }) => digest);
}

/** Keeps writing until `holds`. */
async function churnUntil(bench, holds) {
  await until(async () => {
    await churn(bench, bench.position);
    return holds();
  }).toBe(true);
}

const copiedBytes = async (node) => (await node.status()).copies[0]?.copiedBytes ?? 0;
const moveToB = (bench) => bench.assign(0, { replicas: ['a'], move: { target: ['b'], plannedAt: bench.position } });

test('a copy under writes outlives a stop of either end, resumes, and ends equal to its source', async () => {
  const bench = await filledBench({ partitions: 1 });
  let source = await bench.start('a', { shape: TINY_PAGES });
  let target = await bench.start('b', SLOW);
  await moveToB(bench);
  await churnUntil(bench, async () => (await copiedBytes(target)) > 3000);
  await target.close();
  await churn(bench, 3);
  const chunksRead = vi.spyOn(source, 'readChunk');
  target = await bench.start('b', SLOW);
  await churnUntil(bench, async () => (await copiedBytes(target)) > 8000);
  expect(chunksRead.mock.calls[0][0].from).toBeDefined();
  expect(target.heartbeat().partitions).toEqual([]);

  await source.close();
  await churn(bench, 8);
  source = await bench.start('a', { shape: TINY_PAGES });
  await churnUntil(bench, () => target.heartbeat().partitions.includes(0));
  await churn(bench, 1);
  expect(await digests(bench, target)).toEqual(await digests(bench, source));
  expect(bench.failures).toEqual([]);
});

test('a long copy lets go of the log as it proceeds', async () => {
  const bench = await filledBench({ partitions: 1 });
  const source = await bench.start('a');
  const target = await bench.start('b', { settings: { 'storage.copy-rate': 12_000, 'storage.flush-interval-ms': 10 } });
  await moveToB(bench);
  await churnUntil(bench, async () => (await copiedBytes(target)) > 0);
  const underWay = bench.position;
  await churnUntil(bench, () => target.heartbeat().released > underWay);
  expect((await target.status()).copies).toMatchObject([{ phase: 'copying' }]);
  await bench.log.trim(target.heartbeat().released);
  await churnUntil(bench, () => target.heartbeat().partitions.includes(0));
  expect(await digests(bench, target)).toEqual(await digests(bench, source));
  expect(bench.warnings).toEqual([]);
});

test('a node frees the disk space of a partition that has left', async () => {
  const bench = await openBench({ partitions: 1 });
  const payload = randomBytes(4000);
  await bench.commit(
    put(
      FAMILY,
      ownerOf(1, 0),
      numbered(200).map((key) => ({ ...key, payload })),
    ),
  );
  const node = await bench.start('a', { settings: { 'storage.snapshot-retention-ms': 0 } });
  await node.settle();
  const directory = bench.directoryOf('a');
  const tableBytes = () =>
    readdirSync(directory)
      .filter((name) => name.endsWith('.sst'))
      .reduce((total, name) => total + statSync(join(directory, name)).size, 0);
  expect(tableBytes()).toBeGreaterThan(800_000);
  await bench.assign(0, { replicas: ['b'] });
  await until(tableBytes).toBeLessThan(50_000);
});

test('after the switch, the source still serves the positions before it, and only those', async () => {
  const bench = await filledBench({ partitions: 1 });
  const source = await bench.start('a', { settings: { 'storage.snapshot-retention-ms': 0 } });
  const before = bench.position;
  await source.lease('reader', [before], 600_000);
  const target = await bench.start('b');
  await moveToB(bench);
  await until(() => target.heartbeat().partitions).toEqual([0]);
  const switched = await bench.assign(0, { replicas: ['b'] });
  const count = async (node, position) => (await readOne(node, position, FAMILY, ownerOf(1, 0))).entries.length;
  await expect(count(source, switched)).rejects.toThrow("'a' does not hold partition 0");
  await until(async () => (await source.status()).snapshots).toBe(2);
  expect([await count(source, before), await count(target, switched)]).toEqual([300, 300]);

  // Moving it back must not find anything left over from before.
  await bench.commit(remove(FAMILY, ownerOf(1, 0), numbered(100)));
  await bench.assign(0, { replicas: ['b'], move: { target: ['a'], plannedAt: bench.position } });
  await until(() => source.heartbeat().partitions).toEqual([0]);
  expect(await count(source, bench.position)).toBe(200);
});

test('a copy holds the log back, and lets go of it and of its rows when the move is called off', async () => {
  const bench = await filledBench({ partitions: 1 });
  const source = await bench.start('a');
  const target = await bench.start('b', { settings: { 'storage.copy-rate': 5000 } });
  const began = await moveToB(bench);
  await until(() => copiedBytes(target)).toBeGreaterThan(0);
  await bench.commit({ ...put(FAMILY, ownerOf(1, 0), []), clear: true });
  await target.settle();
  expect(target.heartbeat().released).toBe(began);
  await bench.assign(0, { replicas: ['a'] });
  await target.settle();
  expect(target.heartbeat().released).toBe(bench.position);

  await target.close();
  await moveToB(bench);
  const again = await bench.start('b');
  await until(() => again.heartbeat().partitions).toEqual([0]);
  expect(await digests(bench, again)).toEqual(await digests(bench, source));
});

test.for([
  ['was down for a while', { trims: false, wipes: false }],
  ['lost its disk', { trims: false, wipes: true }],
  ['was down until the log was trimmed', { trims: true, wipes: false }],
  ['lost its disk after the log was trimmed', { trims: true, wipes: true }],
])('a replica that %s becomes equal to its peer again', async ([, { trims, wipes }]) => {
  const bench = await filledBench({ nodes: ['a', 'b'], partitions: 2, replication: 2 });
  const peer = await bench.start('a');
  const stopped = await bench.start('b');
  await stopped.settle();
  await stopped.close();
  for (let round = 0; round < 12; round++) await churn(bench, round);
  await peer.settle();
  if (trims) await bench.log.trim(bench.position);
  if (wipes) rmSync(bench.directoryOf('b'), { recursive: true });
  const node = await bench.start('b');
  await churnUntil(bench, () => node.heartbeat().partitions.length === 2);
  expect(await digests(bench, node)).toEqual(await digests(bench, peer));
  expect(bench.warnings.some((warning) => warning.includes('being rebuilt'))).toBe(trims);
});

test('a node behind a trimmed log does not give up a partition that nobody else has', async () => {
  const bench = await filledBench({ nodes: ['a', 'b'], partitions: 2 });
  const peer = await bench.start('a');
  const stopped = await bench.start('b');
  await stopped.settle();
  await stopped.close();
  for (let round = 0; round < 12; round++) await churn(bench, round);
  await peer.settle();
  await bench.log.trim(bench.position);
  const node = await bench.start('b');
  await until(async () => (await node.status()).trouble).toMatch(/No other live node has the partitions/);
  expect((await node.status()).partitions).toHaveLength(1);
  expect(node.isReady).toBe(false);
});

test('the only replica of a moved partition rebuilds it from an untrimmed log', async () => {
  const bench = await filledBench({ partitions: 1 });
  await moveToB(bench);
  await bench.assign(0, { replicas: ['b'] });
  const node = await bench.start('b');
  await until(() => node.heartbeat().partitions).toEqual([0]);
  expect((await readOne(node, bench.position, FAMILY, ownerOf(21, 0))).entries).toHaveLength(6000);
});

test('a digest shows a single entry that differs', async () => {
  const bench = await filledBench({ partitions: 1 });
  const node = await bench.start('a');
  const before = await digests(bench, node);
  await bench.commit(put(FAMILY, ownerOf(21, 0), [{ group: 'g', major: 4000, minor: 0, payload: Uint8Array.of(1) }]));
  const after = await digests(bench, node);
  expect([after[0] === before[0], after[1] === before[1]]).toEqual([false, true]);
});
