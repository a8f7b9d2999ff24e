import { ownerOf } from '@shardwalk/core';
import { expect, test } from 'vitest';
import { PageCache } from '../src/tree/page-cache.ts';
import { numbered, openBench, put, readOne, until } from './support.ts';

const FAMILY = 256;
const ROW = ownerOf(1, 0);

test('a replaced position stays readable while it is on lease, and not after', async () => {
  const bench = await openBench();
  const node = await bench.start('a', { settings: { 'storage.snapshot-retention-ms': 0 } });
  const leased = bench.position + 1;
  await node.lease('router', [leased], 600_000);
  for (const count of [1, 2, 3]) await bench.commit(put(FAMILY, ROW, numbered(count)));
  const outcome = (position) =>
    readOne(node, position, FAMILY, ROW).then(
      ({ entries }) => entries.length,
      ({ code }) => code,
    );
  await until(() => outcome(leased + 1)).toBe('SNAPSHOT_TOO_OLD');
  expect([await outcome(leased), await outcome(leased + 2)]).toEqual([1, 3]);
  await node.lease('router', [leased], 1);
  await until(() => outcome(leased)).toBe('SNAPSHOT_TOO_OLD');
});

test('a read of a later position waits for it, and can be given up', async () => {
  const bench = await openBench();
  const node = await bench.start('a');
  const waiting = readOne(node, bench.position + 1, FAMILY, ROW);
  const caller = new AbortController();
  const givenUp = node.read({ position: 99, requests: [] }, caller.signal);
  caller.abort(new Error('gone'));
  await expect(givenUp).rejects.toThrow('gone');
  await bench.commit(put(FAMILY, ROW, numbered(2)));
  expect((await waiting).entries).toHaveLength(2);
});

test('the page cache keeps within its budget, and counts its hits', async () => {
  const bench = await openBench();
  const budgetBytes = 50_000;
  const rows = Array.from({ length: 400 }, (_, slot) => put(FAMILY, ownerOf(slot + 1, 0), numbered(1000)));
  const position = await bench.commit(...rows);
  const node = await bench.start('a', { settings: { 'storage.page-cache-size': budgetBytes } });
  for (const { owner } of rows) {
    await readOne(node, position, FAMILY, owner);
    await readOne(node, position, FAMILY, ROW);
  }
  const { pageCache } = await node.status();
  expect(pageCache.bytes).toBeGreaterThan(budgetBytes / 2);
  expect(pageCache.bytes).toBeLessThanOrEqual(budgetBytes);
  // The row that is read again and again outlives all the others.
  expect(pageCache).toMatchObject({ hits: 400, misses: 400 });
});

test.for([
  ['is still cached', (cache, page) => cache.replace(page, Uint8Array.of(2), 8)],
  ['went round the cache', (cache, page) => cache.invalidate(page, 8)],
  [
    'has been evicted',
    (cache, page) => {
      for (let other = 0; other < 50; other++) cache.replace({ ...page, page: other }, Uint8Array.of(2), 8);
    },
  ],
])('a slow read does not put back a page whose newer version %s', ([, write]) => {
  const cache = new PageCache(4000);
  const page = { family: FAMILY, owner: ROW, page: 0 };
  write(cache, page);
  cache.fill(page, Uint8Array.of(1), 7);
  expect(cache.get(FAMILY, ROW, 0, 8)).not.toEqual(Uint8Array.of(1));
  expect(cache.get(FAMILY, ROW, 0, 7)).toBeUndefined();
});
