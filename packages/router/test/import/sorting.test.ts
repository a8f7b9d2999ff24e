import { readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { compareKeys, decodeChanges, entriesOf, ownerOf, partitionOf, Uuid } from '@shardwalk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdTable } from '../../src/import/id-table.ts';
import { PageStager } from '../../src/import/page-stager.ts';
import { EntrySorter } from '../../src/import/sort/entry-sorter.ts';
import { ScratchFile, Spool } from '../../src/import/sort/spool.ts';

const entry = fc.record({
  family: fc.constantFrom(1, 2, 300),
  owner: fc
    .tuple(fc.oneof(fc.nat(3), fc.nat(500), fc.constant(2 ** 41)), fc.nat(2))
    .map(([slot, at]) => ownerOf(slot, at)),
  group: fc.string({ unit: fc.constantFrom('\0', 'a', '\xff', 'aaaaa'), maxLength: 3 }),
  major: fc.oneof(fc.nat(2), fc.maxSafeNat()),
  payload: fc
    .oneof({ arbitrary: fc.nat(4), weight: 20 }, fc.nat(400))
    .map((length) => new Uint8Array(length).fill(length)),
});

const inOrder = (a, b) =>
  partitionOf(a.owner) - partitionOf(b.owner) || a.family - b.family || a.owner - b.owner || compareKeys(a, b);
const spelled = ({ family, owner, group, major, minor, payload }) => `${[family, owner, group, major, minor, payload]}`;

test('entries are staged in order and in bounded chunks, whatever the memory budget', async () => {
  const entries = fc
    .array(entry, { maxLength: 600, size: 'max' })
    .map((all) => all.map((one, minor) => ({ ...one, minor })));
  const property = fc.asyncProperty(entries, fc.constantFrom(1000, 8000, 2 ** 20), async (given, budgetBytes) => {
    const file = new ScratchFile(tmpdir(), undefined);
    const sorter = new EntrySorter(file, budgetBytes);
    for (const { family, owner, group, major, minor, payload } of given) {
      sorter.add(family, owner, group, major, minor, payload);
      if (minor % 50 === 0) await sorter.spill();
    }
    const staged = [];
    const stager = new PageStager({
      maxChunkBytes: 1000,
      async write(partition, families, chunk) {
        expect(chunk.length).toBeLessThanOrEqual(1000);
        for (const { family, owner, puts } of decodeChanges(chunk)) {
          expect([partitionOf(owner), families.includes(family)]).toEqual([partition, true]);
          staged.push(...entriesOf(puts).map((found) => ({ ...found, family, owner })));
        }
      },
    });
    await sorter.sortInto(stager);
    await stager.finish();
    await file.close();
    expect(staged.map(spelled)).toEqual(given.toSorted(inOrder).map(spelled));
  });
  await fc.assert(property, { seed: 3, numRuns: 25 });
});

test('the scratch file has no name, and a directory that cannot hold it is named', async () => {
  const file = new ScratchFile(tmpdir(), undefined);
  await file.append(new Uint8Array(4), 4);
  expect(readdirSync(tmpdir()).filter((name) => name.startsWith('shardwalk-scratch-'))).toEqual([]);
  await file.close();

  const spool = new Spool(new ScratchFile('/no/such/place', undefined));
  spool.out.uint(1);
  await expect(spool.spill(1)).rejects.toThrow(/\/no\/such\/place.*import\.scratch-directory/);
});

test('ids with the same text share an index, and no others do', () => {
  const table = new IdTable();
  const uuid = '00000000-0000-4000-8000-000000000001';
  const ids = [3, '3', 3n, '03', -0, 0, '-0', 2 ** 31, '2147483648', new Uuid(uuid), uuid, 'é\ud800', 'é\ud801'];
  expect(ids.map((id) => table.indexOf(id))).toEqual([0, 0, 0, 1, 2, 2, 3, 4, 4, 5, 5, 6, 7]);
  const many = Array.from({ length: 200_000 }, (_, at) => (at % 2 === 0 ? at * 1024 + 7 : `v${at}`));
  for (let round = 0; round < 2; round++) expect(many.every((id, at) => table.indexOf(id) === 8 + at)).toBe(true);
});
