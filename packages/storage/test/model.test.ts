import { compareKeys, ownerOf, pageOf, rangeContains, WHOLE_ROW } from '@shardwalk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedEntries, entryText, openBench, readAll, TINY_PAGES } from './support.ts';

const OWNERS = [ownerOf(1, 0), ownerOf(2 ** 40, 0), ownerOf(3, 1)];
const key = fc.record({ group: fc.constantFrom('', 'a', 'b'), major: fc.nat(60), minor: fc.nat(1) });
const distinct = (item, maxLength) =>
  fc.uniqueArray(item, { maxLength, size: 'max', comparator: (left, right) => compareKeys(left, right) === 0 });
const payload = fc.oneof(
  { weight: 30, arbitrary: fc.uint8Array({ maxLength: 8 }) },
  fc.uint8Array({ minLength: 120, maxLength: 130 }),
);
const entry = fc.tuple(key, payload).map(([entryKey, bytes]) => ({ ...entryKey, payload: bytes }));
const fewOrMany = (item, most) => fc.oneof(distinct(item, 2), distinct(item, most)).map(pageOf);
const change = fc.record({
  owner: fc.constantFrom(...OWNERS),
  clear: fc.nat(15).map((roll) => roll === 7),
  deletes: fewOrMany(key, 250),
  puts: fewOrMany(entry, 120),
});
const commit = fc.record({
  changes: fc.array(change, { minLength: 1, maxLength: 3 }),
  isStaged: fc.nat(5).map((roll) => roll === 3),
});

const ranges = distinct(key, 7).map((keys) => {
  const sorted = keys.toSorted(compareKeys);
  return sorted.flatMap((from, index) => (index % 2 === 0 ? [{ from, to: sorted[index + 1] }] : []));
});
const spec = fc
  .record(
    {
      output: fc.constantFrom('entries', 'count'),
      ranges,
      limit: fc.nat(70),
      fromEnd: fc.boolean(),
      filter: fc.uniqueArray(fc.nat(60)).map((majors) => ({ majors: Float64Array.from(majors).sort() })),
    },
    { requiredKeys: ['output'] },
  )
  .map((drawn) => ({ ...drawn, fromEnd: drawn.fromEnd && drawn.limit !== undefined }));

function expectedSlice(entries, { ranges = WHOLE_ROW, filter, limit = entries.length, fromEnd, output }) {
  const matching = entries.filter(
    (one) => ranges.some((range) => rangeContains(range, one)) && (!filter || filter.majors.includes(one.major)),
  );
  const taken = fromEnd ? matching.slice(Math.max(0, matching.length - limit)) : matching.slice(0, limit);
  return output === 'count' ? taken.length : taken.map(entryText);
}

test.for([
  ['deep trees', TINY_PAGES, {}],
  [
    'deep trees, tiny replies and a cache that keeps evicting',
    TINY_PAGES,
    { 'storage.reply-size': 150, 'storage.page-cache-size': 12_000 },
  ],
  ['the usual pages and no cache', undefined, { 'storage.page-cache-size': 0 }],
])('every slice at every position equals a list model, with %s', async ([, shape, settings]) => {
  const bench = await openBench();
  const node = await bench.start('a', { shape, settings: { ...settings, 'storage.snapshot-retention-ms': 600_000 } });
  let family = 256;
  const records = fc.array(fc.array(commit, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(records, fc.array(spec, { minLength: 6, maxLength: 6 }), async (drawn, specs) => {
      family++;
      const rows = OWNERS.map(() => []);
      const history = new Map();
      const verify = async (position, wanted) => {
        const expected = history.get(position).map((entries) => expectedSlice(entries, wanted));
        expect(await readAll(node, position, family, OWNERS, wanted)).toEqual(expected);
      };
      for (const commits of drawn) {
        const record = [];
        for (const { changes: bare, isStaged } of commits) {
          const changes = bare.map((one) => ({ ...one, family }));
          for (const one of changes) {
            rows[OWNERS.indexOf(one.owner)] = changedEntries(rows[OWNERS.indexOf(one.owner)], one);
          }
          record.push(isStaged ? { staged: await bench.stage(changes.map((one) => [one])) } : { changes });
        }
        history.set(await bench.append(...record), [...rows]);
        await verify(bench.position, { output: 'entries' });
      }
      for (const position of history.keys()) for (const wanted of specs) await verify(position, wanted);
    }),
    { seed: 20_261, numRuns: 15, endOnFailure: true },
  );
  expect(bench.failures).toEqual([]);
});
