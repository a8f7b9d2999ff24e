import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  applyChange,
  compareKeys,
  concatPages,
  countEntries,
  decodeChanges,
  decodeRecord,
  encodeAttributes,
  encodeChanges,
  encodeRecord,
  encodeValue,
  entriesOf,
  findEntry,
  lastKeyOf,
  majorsOf,
  mergePages,
  NO_BYTES,
  pageOf,
  RECORD_FORMAT,
  rangeContains,
  Slicer,
  slicePage,
  splitPage,
} from '../src/index.ts';

const seeded = { seed: 11, numRuns: 300 };
const number = fc.oneof({ arbitrary: fc.nat(4), weight: 5 }, fc.maxSafeNat());
const group = fc.constantFrom('', '\0', 'a', 'a\0', 'ab', '\xff');
const key = fc.record({ group, major: number, minor: number }, { noNullPrototype: true });
const sameKey = (left, right) => compareKeys(left, right) === 0;
const keys = fc
  .uniqueArray(key, { comparator: sameKey, maxLength: 40, size: 'max' })
  .map((all) => all.sort(compareKeys));
const payload = fc.oneof(fc.constant(NO_BYTES), fc.uint8Array({ maxLength: 70 }));
const entries = fc
  .tuple(keys, fc.infiniteStream(payload))
  .map(([all, payloads]) => all.map((one) => ({ ...one, payload: payloads.next().value })));
const ranges = keys.map((bounds) =>
  bounds.slice(0, 7).flatMap((from, index, kept) => (index % 2 === 0 ? [{ from, to: kept[index + 1] }] : [])),
);
const inSeveralRuns = (all) => concatPages(splitPage(pageOf(all), 60));

describe('pages', () => {
  it('hold their entries, whole or split', () => {
    fc.assert(
      fc.property(entries, key, (all, wanted) => {
        const page = inSeveralRuns(all);
        expect(entriesOf(page)).toEqual(all);
        expect(countEntries(page)).toBe(all.length);
        expect([...majorsOf(page)]).toEqual(all.map(({ major }) => major));
        expect(findEntry(page, wanted)).toEqual(all.find((entry) => sameKey(entry, wanted)));
        if (all.length > 0) expect(all.at(-1)).toMatchObject(lastKeyOf(page));
        const thirds = [0, 1, 2].map((part) => pageOf(all.filter((_, index) => index % 3 === part)));
        expect(entriesOf(mergePages(thirds))).toEqual(all);
      }),
      seeded,
    );
  });

  it('take deletes, then puts', () => {
    fc.assert(
      fc.property(entries, keys, entries, (before, deletes, puts) => {
        const kept = before.filter((entry) => ![...deletes, ...puts].some((other) => sameKey(other, entry)));
        const after = applyChange(inSeveralRuns(before), {
          clear: false,
          deletes: pageOf(deletes),
          puts: pageOf(puts),
        });
        expect(entriesOf(after)).toEqual([...kept, ...puts].sort(compareKeys));
      }),
      seeded,
    );
  });

  it('slice by ranges, majors and limit, from either end', () => {
    const majors = fc.option(fc.constant(Float64Array.of(1, 3)), { nil: undefined, freq: 2 });
    fc.assert(
      fc.property(entries, ranges, fc.nat(30), fc.boolean(), majors, (all, wanted, limit, fromEnd, only) => {
        const matching = all.filter(
          (entry) => wanted.some((range) => rangeContains(range, entry)) && (only?.includes(entry.major) ?? true),
        );
        const expected = fromEnd ? matching.slice(Math.max(0, matching.length - limit)) : matching.slice(0, limit);
        const spec = { ranges: wanted, limit, fromEnd, filter: { majors: only }, output: 'majors' } as const;
        const page = inSeveralRuns(all);
        expect(entriesOf(slicePage(page, { ...spec, output: 'entries' }))).toEqual(expected);
        const compact = new Slicer(spec, true);
        expect([...majorsOf(compact.slice(page))]).toEqual(expected.map(({ major }) => major));
        expect([compact.taken, compact.count(page)]).toEqual([expected.length, expected.length]);
      }),
      { ...seeded, numRuns: 1500 },
    );
  });

  it('filter rows and payloads by property', () => {
    const row = pageOf([1, 5].map((value, minor) => ({ group: '', major: 2, minor, payload: encodeValue(value) })));
    const passes = (condition) => slicePage(row, { output: 'entries', filter: { row: [condition] } }).length > 0;
    expect(passes({ key: 2, test: { op: 'gt', operand: 4 } })).toBe(true);
    expect(passes({ key: 2, test: { op: 'gt', operand: 5 } })).toBe(false);
    expect([passes({ key: 3 }), passes({ key: 3, negated: true })]).toEqual([false, true]);

    const attributes = [
      [[3, 'x']],
      [],
      [
        [2, 'skipped'],
        [3, 'y'],
      ],
    ];
    const edges = pageOf(
      attributes.map((pairs, major) => ({ group: 'a', major, minor: 0, payload: encodeAttributes(pairs) })),
    );
    const kept = (condition) => [...majorsOf(slicePage(edges, { output: 'majors', filter: { payload: [condition] } }))];
    expect(kept({ key: 3, test: { op: 'eq', operand: 'y' } })).toEqual([2]);
    expect(kept({ key: 3, negated: true })).toEqual([1]);
  });
});

describe('records', () => {
  const puts = pageOf([{ group: 'a', major: 7, minor: 1, payload: Uint8Array.of(9) }]);
  const changes = [{ family: 300, owner: 2 ** 50, clear: true, deletes: NO_BYTES, puts }];
  const staged = { stage: 's', chunkCounts: new Map([[3, 2]]), families: [1, 2] };
  const commits = [
    { token: 'a', changes },
    { token: 'b', changes: [], staged, droppedFamilies: [256] },
  ];

  it('come back as they were written', () => {
    expect(decodeRecord(encodeRecord(commits))).toEqual(commits);
    expect(decodeChanges(encodeChanges(changes))).toEqual(changes);
  });

  it('are refused when newer or cut short', () => {
    const record = encodeRecord(commits);
    expect(() => decodeRecord(record.subarray(0, 12))).toThrow(/ends in the middle/);
    record[0] = RECORD_FORMAT + 1;
    expect(() => decodeRecord(record)).toThrow(/Upgrade Shardwalk/);
  });
});
