import {
  BigDecimal,
  double,
  EdgeRef,
  MapEntry,
  Path,
  PropertyRef,
  Settings,
  Token,
  ValueMap,
  ValueSet,
  VertexPropertyRef,
  VertexRef,
} from '@shardwalk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Batch } from '../src/batch/batch.ts';
import { Trail } from '../src/batch/trail.ts';
import { MemoryAccount } from '../src/runtime/memory.ts';
import { Query } from '../src/runtime/query.ts';
import { BatchQueue } from '../src/spill/batch-queue.ts';
import { Sorter } from '../src/spill/sorter.ts';
import { SpillFile } from '../src/spill/spill-file.ts';

function ownerWith(settings) {
  const query = new Query({ signal: new AbortController().signal }, { settings: Settings.defaults.with(settings) });
  return { query, memory: new MemoryAccount(query.budget, () => 'the test') };
}

test('the sorter is stable at any budget, through more runs than one merge takes', async () => {
  const cases = fc.tuple(fc.array(fc.nat(40), { maxLength: 600, size: 'max' }), fc.constantFrom(400, 5000, 1e9));
  const sorts = fc.asyncProperty(cases, async ([keys, budget]) => {
    const owner = ownerWith({ 'query.memory-budget': budget });
    const records = keys.map((key, arrival) => [key, arrival]);
    const sorter = new Sorter(owner, (a, b) => a[0] - b[0]);
    await sorter.add(records);
    const sorted = [];
    for await (const chunk of sorter.sorted()) sorted.push(...chunk);
    expect(sorted).toEqual(records.toSorted((a, b) => a[0] - b[0]));
    expect(owner.query.budget).toMatchObject({ usedBytes: 0 });
    expect(owner.query.budget.peakBytes).toBeLessThanOrEqual(budget);
  });
  await fc.assert(sorts, { seed: 1, numRuns: 15 });
});

test('a spill file gives back every kind of value', () => {
  const edge = new EdgeRef(2 ** 45, 'knows', 2049, 7, new Uint8Array([1, 2]));
  const vertex = new VertexRef(1025);
  const record = [
    ...[undefined, null, 'é', 1, double(1), 2n ** 62n, new BigDecimal(15n, 1), Token.of('T', 'id'), vertex, edge],
    new PropertyRef(new VertexPropertyRef(1025, 'name', 'ada', 0, new Uint8Array([3])), 'since', 2020),
    new ValueMap([[vertex, new ValueSet([[edge], new MapEntry('k', null)])]]),
    new Path([vertex, 1], [['a'], []]),
    new Trail(new Trail(undefined, vertex, ['a']), edge),
  ];
  const file = new SpillFile(ownerWith({}).query);
  expect(file.append([record, []]).flatMap((block) => file.read(block))).toEqual([record, []]);
  file.close();
});

test('a queue keeps its order, bulks, parents and slots on disk', async () => {
  const owner = ownerWith({ 'query.memory-budget': 2000 });
  const batches = [1, 2, 3, 4, 5, 6].map(
    (n) =>
      new Batch(Float64Array.of(1024 * n, 1025), Float64Array.of(n, 2), Int32Array.of(0, n), [undefined, ['x', n]]),
  );
  const queue = new BatchQueue(owner);
  for (const batch of batches) await queue.add(batch);
  expect(queue.hasSpilled).toBe(true);
  expect(Batch.concat([...queue.drain()])).toEqual(Batch.concat(batches));
  expect(owner.query.budget.usedBytes).toBe(0);
});

test('spilling names a bad directory, and stops at its limit', () => {
  expect(() => new SpillFile(ownerWith({ 'query.spill-directory': '/no/such/directory' }).query)).toThrow(
    /could not spill to \/no\/such/,
  );
  const { query } = ownerWith({ 'query.spill-limit': 100 });
  expect(() => new SpillFile(query).append([['x'.repeat(200)]])).toThrow(/query\.spill-limit/);
  query.close();
});
