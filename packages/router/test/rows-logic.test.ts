import { compareKeys, FIRST_KEY, NO_BYTES, pageOf } from '@shardwalk/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DatabaseCache } from '../src/rows/cache/database-cache.ts';
import { Piece } from '../src/rows/cache/piece.ts';
import { AppendTurns } from '../src/rows/commit/append-turns.ts';
import { Gathering } from '../src/rows/commit/gathering.ts';
import { ReadSet } from '../src/rows/commit/read-set.ts';
import { History } from '../src/rows/follow/history.ts';
import { SortedWrites } from '../src/rows/overlay/sorted-writes.ts';
import { OwnerMap } from '../src/rows/owner-map.ts';
import { TrimFloor } from '../src/rows/upkeep/trim-floor.ts';

const keyOf = (major) => ({ group: '', major, minor: 0 });
const writing = (family, owner, major = 0) => ({
  token: '',
  changes: [{ family, owner, clear: false, deletes: NO_BYTES, puts: pageOf([keyOf(major)]) }],
});

function valuesOf(map) {
  const values = [];
  map.forEach((value) => {
    values.push(value);
  });
  return values;
}

describe('an owner map', () => {
  it('behaves as a Map', () => {
    const owner = fc.tuple(fc.nat(40), fc.constantFrom(1, 1024, 2 ** 32, 2 ** 46)).map(([n, scale]) => n * scale);
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.boolean(), owner), { maxLength: 400, size: 'max' }), (actions) => {
        const [map, model] = [new OwnerMap(), new Map()];
        for (const [value, [adds, key]] of actions.entries()) {
          for (const either of [map, model]) adds ? either.set(key, value) : either.delete(key);
        }
        expect(actions.map(([, key]) => map.get(key))).toEqual(actions.map(([, key]) => model.get(key)));
        expect([map.size, valuesOf(map).sort()]).toEqual([model.size, valuesOf(model).sort()]);
      }),
      { seed: 5, numRuns: 100 },
    );
  });
});

describe('sorted writes', () => {
  it('give any range in either direction, across many chunks', () => {
    const major = fc.nat(3000);
    const majors = fc.array(major, { maxLength: 2000, size: 'max' });
    fc.assert(
      fc.property(majors, majors, major, major, (added, removed, from, to) => {
        const writes = new SortedWrites();
        const present = new Set();
        for (const one of added) {
          expect(writes.set({ ...keyOf(one), payload: NO_BYTES }) !== undefined).toBe(present.has(one));
          present.add(one);
        }
        for (const one of removed) if (present.delete(one)) writes.remove(keyOf(one));
        const walk = (direction, start, end) => {
          const seen = [];
          writes[direction](start, end, ({ major }) => seen.push(major) > 0);
          return seen;
        };
        const all = [...present]
          .map(keyOf)
          .sort(compareKeys)
          .map(({ major }) => major);
        const within = all.filter((one) => one >= from && one < to);
        expect(walk('descend', FIRST_KEY, undefined)).toEqual(all.toReversed());
        expect(walk('ascend', keyOf(from), keyOf(to))).toEqual(within);
        expect(walk('descend', keyOf(from), keyOf(to))).toEqual(within.toReversed());
      }),
      { seed: 5, numRuns: 20 },
    );
  });
});

describe('a read set', () => {
  it('stays exact with thousands of point reads of one row', () => {
    const reads = new ReadSet();
    for (let major = 0; major < 5000; major += 2) {
      const spec = { ranges: [{ from: keyOf(major), to: keyOf(major + 1) }], output: 'entries' };
      reads.addSlices({ family: 2, owners: Float64Array.of(1024), spec }, { pages: [NO_BYTES] });
    }
    const conflicts = [0, 1, 4998, 4999].map((major) => reads.conflictWith(writing(2, 1024, major)) !== undefined);
    expect(conflicts).toEqual([true, false, true, false]);
  });

  it('falls back to the whole of the family that it read most', () => {
    const reads = new ReadSet();
    const spec = { output: 'entries' };
    reads.addSlices({ family: 1, owners: Float64Array.of(1), spec }, { pages: [] });
    reads.addSlices({ family: 2, owners: new Float64Array(1_000_001), spec }, { pages: [] });
    expect(reads.conflictWith(writing(2, 77))).toBe('family');
    expect(reads.conflictWith(writing(1, 77))).toBeUndefined();
    expect(reads.conflictWith(writing(1, 1))).toMatchObject({ family: 1, owner: 1 });
  });
});

describe('the history', () => {
  it('takes every row as changed since a position that it has had to forget', () => {
    const history = new History(25_000);
    for (const position of [1, 2, 3]) history.add({ position, commits: [writing(1, position)], sizeBytes: 10_000 });
    expect(history.floor).toBe(1);
    expect([0, 1].map((position) => history.mayHaveChangedSince(position, 1, 99))).toEqual([true, false]);
    expect([1, 2].map((position) => history.mayHaveChangedSince(position, 1, 2))).toEqual([true, false]);
  });
});

describe('the shared cache', () => {
  const cacheOf = (budgetBytes) => new DatabaseCache({ budgetBytes, lifeMs: 0, cleanWaitMs: 0, nowMs: () => 0 });

  it('counts every buffer that it holds, and never passes its budget', () => {
    const action = fc.tuple(fc.constantFrom('add', 'add', 'use', 'change'), fc.nat(300), fc.nat(9000), fc.boolean());
    fc.assert(
      fc.property(fc.nat(400_000), fc.array(action, { maxLength: 600, size: 'max' }), (budgetBytes, actions) => {
        const cache = cacheOf(budgetBytes);
        const reply = new Uint8Array(1_000_000);
        for (const [kind, owner, size, whole] of actions) {
          const page = reply.subarray(0, owner % 2 ? size : size % 90).fill(owner % 256);
          if (kind === 'add') cache.add(new Piece(1, owner, whole ? undefined : 'slice', 0, page, 0, undefined), 0);
          else if (kind === 'change') cache.invalidate(writing(1, owner));
          else for (const piece of valuesOf(cache.index.wholeRows.ownersOf(1))) piece.used = true;
          if (cache.bytes > budgetBytes) throw new Error(`${cache.bytes} bytes`);
        }
        const held = valuesOf(cache.index.wholeRows.ownersOf(1));
        expect(held.every(({ page, owner }) => page.every((byte) => byte === owner % 256))).toBe(true);
        const buffers = [...new Set(held.map(({ page }) => page.buffer))];
        expect(buffers.reduce((sum, { byteLength }) => sum + byteLength, 0)).toBeLessThanOrEqual(cache.bytes);
      }),
      { seed: 5, numRuns: 40 },
    );
  });

  it('does not grow to its budget on rows that keep changing', () => {
    const cache = cacheOf(2 ** 30);
    const change = writing(1, 1);
    cache.add(new Piece(1, 2, undefined, 0, Uint8Array.of(7), 0, undefined), 0);
    for (let round = 0; round < 100_000; round++) {
      cache.add(new Piece(1, 1, undefined, 0, new Uint8Array(60), 0, undefined), 0);
      cache.invalidate(change);
    }
    expect(cache.bytes).toBeLessThan(10 * 2 ** 20);
    expect(cache.index.find(1, 2, undefined).page).toEqual(Uint8Array.of(7));
  });
});

describe('the trim floor', () => {
  const node = (id, released, partitions = [0]) => ({ role: 'storage', id, released, partitions, silentForMs: 0 });
  const router = (released, silentForMs) => ({ role: 'router', id: 'r', released, partitions: [], silentForMs });
  const HOLD_MS = 1000;
  /** The floor at first, and after nobody has moved for longer than the hold. */
  const floors = (members, replicas) => {
    const floor = new TrimFloor(HOLD_MS);
    return [0, HOLD_MS + 1].map((nowMs) => floor.next(100, members, replicas, nowMs));
  };

  it.each([
    ['waits for a lagging replica, for a time', [node('a', 90), node('b', 10)], [['a', 'b']], [10, 90]],
    ['waits for a replica never heard from', [node('a', 90)], [['a', 'b']], [0, 90]],
    ["never passes a partition's only copy", [node('a', 90), node('b', 10, [1])], [['a'], ['b']], [10, 10]],
    ['never trims while no replica is known', [node('a', 90)], [['a'], ['b']], [0, 0]],
    ['does not count a replica that is still copying', [node('a', 10), node('b', 90, [])], [['a', 'b']], [10, 10]],
    ['waits for the target of a move', [node('a', 90), node('c', 40, [])], [['a']], [40, 90]],
    ['waits for a router', [node('a', 90), router(50, 0)], [['a']], [50, 90]],
    ['but not for one that has gone', [node('a', 90), router(50, 60_000)], [['a']], [90, 90]],
  ])('%s', (_name, members, replicas, expected) => {
    expect(floors(members, replicas)).toEqual(expected);
  });
});

describe('gathering commits', () => {
  it('waits for the writers of a full record, for as long as an append takes, and never for a lone one', () => {
    const gathering = new Gathering();
    gathering.landed(32, 32, 10, 100);
    expect([gathering.waitMs(32, 102), gathering.waitMs(60, 102), gathering.waitMs(32, 110)]).toEqual([8, 0, 0]);
    gathering.landed(1, 0, 10, 200);
    expect(gathering.waitMs(1, 200)).toBe(0);
  });
});

describe('turns to append', () => {
  it('cost a lone router nothing', () => {
    const turns = new AppendTurns();
    for (const position of [5, 6, 7]) {
      turns.won(position, 1, 0);
      expect(turns.yieldMs(position, 0)).toBe(0);
    }
  });

  it('alternate while a rival appends, and stop when it does', () => {
    const turns = new AppendTurns();
    const yields = [1, 3, 5, 6, 7, 8].map((position) => {
      turns.won(position, 1, 0);
      return turns.yieldMs(position, 0) > 0;
    });
    expect(yields).toEqual([false, true, true, true, false, false]);
  });

  it('go to a router that asks, until its request lapses', () => {
    const [loser, winner] = [new AppendTurns(), new AppendTurns()];
    loser.lost(0);
    loser.lost(1);
    winner.hear('loser', loser.isWaiting(1), 1);
    expect(winner.yieldMs(9, 2)).toBeGreaterThan(0);
    expect(winner.yieldMs(9, 60_000)).toBe(0);
  });
});
