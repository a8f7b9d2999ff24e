import {
  countEntries,
  encodeValue,
  entriesOf,
  Family,
  groupRange,
  majorRange,
  NO_BYTES,
  ownerOf,
  PageBuilder,
} from '@shardwalk/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { partitionSpan } from '../src/disk/keys.ts';
import { Rocks, RocksReader } from '../src/disk/rocks.ts';
import { numbered, openBench, put, readOne, remove, TINY_PAGES } from './support.ts';

const FAMILY = 256;
const HUB = ownerOf(1, 0);
const UNCACHED = { 'storage.page-cache-size': 0 };

function spyOnMultigets() {
  const spy = vi.spyOn(RocksReader.prototype, 'getMany');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

async function storedPages(bench, node) {
  await node.settle();
  await node.close();
  const rocks = await Rocks.open(bench.directoryOf(node.id));
  const pairs = await rocks.scan(partitionSpan(0), 10_000);
  await rocks.close();
  return pairs.length;
}

test('a row of a million entries answers from a few pages', async () => {
  const bench = await openBench();
  const node = await bench.start('a', { settings: UNCACHED });
  const builder = new PageBuilder();
  const chunks = Array.from({ length: 10 }, (_, chunk) => {
    for (let index = chunk * 100_000; index < (chunk + 1) * 100_000; index++) builder.add('g', index * 1024, index);
    return [{ family: FAMILY, owner: HUB, clear: false, deletes: NO_BYTES, puts: builder.finish() }];
  });
  const position = await bench.append({ staged: await bench.stage(chunks) });
  const read = (spec) => readOne(node, position, FAMILY, HUB, { output: 'entries', ...spec });

  expect(await read({ ranges: [majorRange('g', 777_777 * 1024)] })).toMatchObject({
    entries: [{ minor: 777_777 }],
    pagesRead: 3,
  });
  expect(await read({ ranges: [majorRange('g', 5)] })).toMatchObject({ entries: [], pagesRead: 3 });
  expect(await read({ limit: 1 })).toMatchObject({ entries: [{ minor: 0 }], pagesRead: 3 });
  expect(await read({ limit: 1, fromEnd: true })).toMatchObject({ entries: [{ minor: 999_999 }], pagesRead: 3 });
  expect(await read({ filter: { majors: Float64Array.of(4096) } })).toMatchObject({
    entries: [{ minor: 4 }],
    pagesRead: 3,
  });
  expect(await read({ output: 'count', ranges: [groupRange('g')] })).toMatchObject({ count: 1_000_000, pagesRead: 1 });
  expect(await read({ output: 'count', ranges: [groupRange('h')] })).toMatchObject({ count: 0, pagesRead: 1 });
});

test('a request for many large rows takes one multiget for each level', async () => {
  const bench = await openBench();
  const node = await bench.start('a', { settings: UNCACHED, shape: { leafBytes: 96, fanOut: 8 } });
  const owners = Float64Array.from({ length: 50 }, (_, slot) => ownerOf(slot + 1, slot % 4));
  const position = await bench.commit(...Array.from(owners, (owner) => put(FAMILY, owner, numbered(2000))));
  await node.settle();
  const multigets = spyOnMultigets();
  const { results } = await node.read({
    position,
    requests: [{ family: FAMILY, owners, spec: { output: 'entries' } }],
  });
  expect(results[0].pages.map(countEntries)).toEqual(Array(50).fill(2000));
  expect(multigets).toHaveBeenCalledTimes(3);
});

test('new rows in ascending order are written without a read', async () => {
  const bench = await openBench();
  const node = await bench.start('a', { settings: UNCACHED });
  await node.settle();
  const multigets = spyOnMultigets();
  const rows = Array.from({ length: 500 }, (_, slot) => put(FAMILY, ownerOf(slot + 1, 0), numbered(slot * 20)));
  await bench.append({ staged: await bench.stage([rows.slice(0, 250), rows.slice(250)]) });
  await node.settle();
  expect(multigets).not.toHaveBeenCalled();
  expect((await readOne(node, bench.position, FAMILY, ownerOf(500, 0))).entries).toHaveLength(499 * 20);
});

test('a reply is cut short near its size, and says where to go on', async () => {
  const bench = await openBench();
  const node = await bench.start('a', { settings: { 'storage.reply-size': 20_000 } });
  const position = await bench.commit(put(FAMILY, HUB, numbered(100_000)));
  const { entries, resume } = await readOne(node, position, FAMILY, HUB);
  expect(entries.length).toBeLessThan(25_000);
  expect(resume).toEqual({ group: 'g', major: entries.length, minor: 0 });
});

test.for([
  [
    'deleting all but every hundredth entry',
    (keys) => ({
      changes: [
        remove(
          FAMILY,
          HUB,
          keys.filter(({ major }) => major % 100),
        ),
      ],
    }),
    1,
  ],
  ['deleting every entry', (keys) => ({ changes: [remove(FAMILY, HUB, keys)] }), 0],
  ['clearing the row', () => ({ changes: [{ ...put(FAMILY, HUB, []), clear: true }] }), 0],
  ['dropping its family', () => ({ droppedFamilies: [FAMILY] }), 0],
])('%s frees the pages of a large row', async ([, commitFor, mostPerHundred]) => {
  const bench = await openBench();
  const keys = numbered(20_000);
  const full = await bench.commit(put(FAMILY, HUB, keys));
  const pagesBefore = await storedPages(bench, await bench.start('a', { shape: TINY_PAGES }));
  const node = await bench.start('a', { shape: TINY_PAGES });
  const after = await bench.append(commitFor(keys));
  expect((await readOne(node, after, FAMILY, HUB)).entries).toHaveLength(200 * mostPerHundred);
  expect((await readOne(node, full, FAMILY, HUB)).entries).toHaveLength(20_000);
  expect(await storedPages(bench, node)).toBeLessThanOrEqual((mostPerHundred * pagesBefore) / 2);
});

test('a row filter holds on a row of many pages', async () => {
  const bench = await openBench();
  const node = await bench.start('a', { shape: TINY_PAGES });
  const properties = numbered(300, 0, '').map((key) => ({ ...key, payload: encodeValue(key.major * 2) }));
  const position = await bench.commit(put(Family.vertex, HUB, properties));
  const countWhere = async (operand) => {
    const filter = { row: [{ key: 250, test: { op: 'eq', operand } }] };
    return (await readOne(node, position, Family.vertex, HUB, { output: 'entries', filter, limit: 2 })).entries.length;
  };
  expect([await countWhere(500), await countWhere(501)]).toEqual([2, 0]);
});

test('small rows come whole on request, with the next hop of the neighbours that the node holds', async () => {
  const bench = await openBench({ nodes: ['a', 'b'], partitions: 2 });
  const here = bench.map.assignments.findIndex(({ replicas }) => replicas[0] === 'a');
  const node = await bench.start('a');
  const [start, near, hub, leaf, far] = [...[1, 2, 3, 4].map((slot) => ownerOf(slot, here)), ownerOf(5, 1 - here)];
  const edges = (...majors) => majors.map((major) => ({ group: 'g', major, minor: 0 }));
  const position = await bench.commit(
    put(Family.outEdges, start, edges(near, hub, leaf, far)),
    put(Family.outEdges, near, edges(far)),
    put(Family.outEdges, hub, numbered(9000)),
  );
  const request = {
    family: Family.outEdges,
    owners: Float64Array.of(start, hub),
    spec: { output: 'majors', limit: 1 },
  };
  const read = { position, requests: [request], wholeSmallRows: true, nextHopFamilies: [Family.outEdges] };
  const { results, nextHop } = await node.read({
    ...read,
    requests: [{ ...request, rowRanges: [undefined, [majorRange('h', 0)]] }],
  });
  expect([[...results[0].whole], results[0].pages.map(countEntries)]).toEqual([
    [1, 0],
    [4, 0],
  ]);
  expect([...nextHop[0].owners]).toEqual([near, leaf]);
  expect(nextHop[0].pages.map((page) => entriesOf(page).map(({ major }) => major))).toEqual([[far], []]);
  await expect(readOne(node, position, Family.outEdges, far)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
});
