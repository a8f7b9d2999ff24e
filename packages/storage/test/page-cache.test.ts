import { ownerOf } from '@shardwalk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Directory } from '../src/tree/directory.ts';
import { PageCache } from '../src/tree/page-cache.ts';

const address = fc.record({
  family: fc.constantFrom(1, 2, 2 ** 24 - 1),
  owner: fc.tuple(fc.constantFrom(0, 2 ** 21, 2 ** 41), fc.nat(15)).map(([base, slot]) => ownerOf(base + slot, 3)),
  page: fc.constantFrom(0, 1, 2 ** 32 - 1),
});
const content = fc.oneof(
  { weight: 8, arbitrary: fc.uint8Array({ maxLength: 20 }) },
  fc.uint8Array({ minLength: 300, maxLength: 310 }),
  fc.nat().map((nextPage) => new Directory(1, [], nextPage)),
);
const operation = fc.record({ kind: fc.constantFrom('replace', 'invalidate', 'read', 'read'), address, content });

test('the page cache gives a page as it last was or not at all, and never passes its budget', () => {
  let hits = 0;
  const operations = fc.array(operation, { minLength: 600, maxLength: 600 });
  const property = fc.property(fc.constantFrom(0, 500, 6000, 10 ** 6), operations, (budgetBytes, steps) => {
    const cache = new PageCache(budgetBytes);
    const stored = new Map();
    for (const [position, { kind, address, content }] of steps.entries()) {
      const name = JSON.stringify(address);
      if (kind === 'read') {
        const newest = stored.get(name) ?? new Uint8Array(0);
        const cached = cache.get(address.family, address.owner, address.page, position);
        if (cached === undefined) cache.fill(address, newest, position);
        else expect(cached).toEqual(newest);
      } else {
        stored.set(name, content);
        if (kind === 'replace') cache.replace(address, content, position);
        else cache.invalidate(address, position);
      }
      expect(cache.status().bytes).toBeLessThanOrEqual(budgetBytes);
    }
    hits += cache.status().hits;
  });
  fc.assert(property, { seed: 1, numRuns: 24 });
  expect(hits).toBeGreaterThan(500);
});

test('a small page costs the cache about a hundred bytes, and rewriting it does not fill the cache', () => {
  const cache = new PageCache(256 * 2 ** 20);
  const pages = Array.from({ length: 20_000 }, (_, slot) => ({ family: 1, owner: ownerOf(slot, 0), page: 0 }));
  for (const page of pages) cache.replace(page, new Uint8Array(20), 1);
  expect(cache.status().bytes / pages.length).toBeLessThan(120);
  for (let position = 2; position < 10_000; position++) cache.replace(pages[0], new Uint8Array(4000), position);
  expect(cache.status().bytes).toBeLessThan(12 * 2 ** 20);
  expect(pages.every(({ owner }) => cache.get(1, owner, 0, 10_000) !== undefined)).toBe(true);
});
