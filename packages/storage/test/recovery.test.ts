import { ownerOf, ShardwalkError } from '@shardwalk/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { STATE_KEY } from '../src/disk/keys.ts';
import { Rocks } from '../src/disk/rocks.ts';
import { numbered, openBench, put, readAll, readOne, remove, until, withLog } from './support.ts';

const FAMILY = 256;
const ROW = ownerOf(1, 0);
const EMBEDDED = { cluster: undefined };

/** Six chunks, of which each three overfill a batch, so that part of the stage is stored before its end. */
async function largeStage(bench) {
  const payload = new Uint8Array(2000);
  const chunks = Array.from({ length: 6 }, (_, chunk) => [
    put(FAMILY, ROW, numbered(10, 100 + chunk * 10)),
    ...numbered(700).map((key) => put(FAMILY, ownerOf(2 + chunk * 700 + key.major, 0), [{ ...key, payload }])),
  ]);
  return bench.stage(chunks);
}

/** The same log, but reading a stage stops before chunk `index` until `proceed` is called. */
function pausingAt(log, index) {
  const gate = { reached: false, proceed() {}, firstChunks: [] };
  const opened = new Promise((resolve) => {
    gate.proceed = resolve;
  });
  async function* read(stage, partition, from, count) {
    gate.firstChunks.push(from);
    let at = from;
    for await (const chunk of log.stages.read(stage, partition, from, count)) {
      gate.reached ||= at === index;
      if (at++ === index) await opened;
      yield chunk;
    }
  }
  return { gate, log: withLog(log, { stages: { read } }) };
}

test('a stage merges into rows, and is unseen until the one position that commits it', async () => {
  const bench = await openBench();
  const { gate, log } = pausingAt(bench.log, 5);
  const node = await bench.start('a', { log });
  const staged = await largeStage(bench);
  const before = await bench.commit(put(FAMILY, ROW, numbered(3)));
  const after = await bench.append({ staged });
  const counts = (position) => readAll(node, position, FAMILY, [ROW, ownerOf(2, 0)], { output: 'count' });
  const pending = counts(after);
  await until(() => gate.reached).toBe(true);
  expect(await counts(before)).toEqual([3, 0]);
  gate.proceed();
  expect([await pending, await counts(before)]).toEqual([
    [63, 1],
    [3, 0],
  ]);
});

test('a node stopped in the middle of a stage shows none of it, and goes on from where it was', async () => {
  const bench = await openBench();
  const first = pausingAt(bench.log, 5);
  const stopped = await bench.start('a', { log: first.log });
  const before = bench.position;
  const after = await bench.append(
    { changes: [remove(FAMILY, ROW, numbered(5, 100))] },
    { staged: await largeStage(bench), changes: [remove(FAMILY, ROW, numbered(1, 159))] },
  );
  await until(() => first.gate.reached).toBe(true);
  const closed = stopped.close();
  first.gate.proceed();
  await closed;

  const second = pausingAt(bench.log, 5);
  const node = await bench.start('a', { log: second.log });
  await expect(readOne(node, before, FAMILY, ROW)).rejects.toMatchObject({ code: 'SNAPSHOT_TOO_OLD' });
  second.gate.proceed();
  expect((await readOne(node, after, FAMILY, ROW)).entries).toMatchObject(numbered(59, 100));
  expect(second.gate.firstChunks[0]).toBeGreaterThan(0);
  const [{ rows }] = (await node.survey({ partition: 0, position: after })).families;
  expect(rows).toBe(1 + 6 * 700);
});

test('a node that cannot write says why, keeps serving what it has, and catches up once it can', async () => {
  const bench = await openBench();
  const node = await bench.start('a');
  const before = await bench.commit(put(FAMILY, ROW, numbered(1)));
  await node.settle();
  const full = vi.spyOn(Rocks.prototype, 'startWrite').mockImplementation(() => {
    throw new ShardwalkError('IO', 'The disk is full.');
  });
  onTestFinished(() => full.mockRestore());
  const after = await bench.commit(put(FAMILY, ROW, numbered(1, 1)));
  await expect(readOne(node, after, FAMILY, ROW)).rejects.toThrow('The disk is full.');
  expect((await readOne(node, before, FAMILY, ROW)).entries).toHaveLength(1);
  expect(node.heartbeat().released).toBe(before);
  full.mockRestore();
  await until(() => node.isReady).toBe(true);
  expect((await readOne(node, after, FAMILY, ROW)).entries).toHaveLength(2);
});

test('a write that fails while the next batch is being made is reported as such, and tried again', async () => {
  const bench = await openBench();
  const { gate, log } = pausingAt(bench.log, 2);
  const node = await bench.start('a', { log });
  await node.settle();
  let failWrite: (error: Error) => void;
  const writing = new Promise<void>((_, reject) => {
    failWrite = reject;
  });
  const lost = { put() {}, delete() {}, deleteSpan() {}, commit: () => writing };
  const full = vi.spyOn(Rocks.prototype, 'startWrite').mockImplementationOnce(() => lost);
  onTestFinished(() => full.mockRestore());
  const fullBatch = numbered(1500).map((key) => ({ ...key, payload: new Uint8Array(2600) }));
  const overwrite = (major) => [put(FAMILY, ROW, numbered(1, major))];
  const staged = await bench.stage([[put(FAMILY, ROW, fullBatch)], overwrite(10), overwrite(1400)]);
  const after = await bench.append({ staged });
  const reading = readOne(node, after, FAMILY, ROW, { output: 'count' });
  await until(() => gate.reached).toBe(true);
  failWrite(new ShardwalkError('IO', 'The disk is full.'));
  gate.proceed();
  await expect(reading).rejects.toThrow('The disk is full.');
  await until(() => node.isReady).toBe(true);
  expect([(await readOne(node, after, FAMILY, ROW, { output: 'count' })).count, bench.failures]).toEqual([1500, []]);
});

test('the log is released only as far as the node has flushed', async () => {
  const bench = await openBench();
  const node = await bench.start('a');
  const position = await bench.commit(put(FAMILY, ROW, numbered(1)));
  await readOne(node, position, FAMILY, ROW);
  expect(node.heartbeat()).toMatchObject({ applied: position, released: 0 });
  await node.settle();
  expect(node.heartbeat().released).toBe(position);
});

test('a node stops at a gap in the log', async () => {
  const bench = await openBench();
  await bench.commit(put(FAMILY, ROW, numbered(1)));
  await bench.commit(put(FAMILY, ROW, numbered(2)));
  async function* follow(after, signal) {
    for await (const records of bench.log.follow(after, signal)) yield records.filter(({ position }) => position !== 2);
  }
  const node = await bench.start('a', { log: withLog(bench.log, { follow }) });
  await expect(readOne(node, 3, FAMILY, ROW)).rejects.toThrow('The log went from position 1 to 3.');
  expect(bench.failures).toMatchObject([{ code: 'CORRUPT' }]);
  expect(node.heartbeat().partitions).toEqual([]);
});

test.for([
  [0, 'the log ends at 1'],
  [3, 'the log has another record there'],
])('a node stops on another log, with %i records after the first', async ([records, found]) => {
  const [bench, other] = [await openBench(), await openBench()];
  for (let count = 0; count < records; count++) await other.commit(put(FAMILY, ROW, numbered(2)));
  await bench.commit(put(FAMILY, ROW, numbered(1)));
  const node = await bench.start('a');
  await node.settle();
  await node.close();
  await bench.start('a', { log: other.log });
  await until(() => bench.failures[0]?.message).toContain(`is at log position 2, but ${found}`);
});

test('an embedded node whose store is lost after the log was trimmed asks for a backup', async () => {
  const bench = await openBench();
  for (let count = 0; count < 5; count++) await bench.commit(put(FAMILY, ROW, numbered(600)));
  await bench.log.trim(bench.position);
  const node = await bench.start('a', EMBEDDED);
  await expect(node.systemRows()).rejects.toThrow(/the log is trimmed past it. Restore a backup/);
});

test('a directory is refused when it is in use, is of another node, or has a newer format', async () => {
  const bench = await openBench();
  const node = await bench.start('a');
  await expect(bench.start('a')).rejects.toMatchObject({ code: 'LOCKED' });
  await node.close();
  await expect(bench.start('b', { directory: bench.directoryOf('a') })).rejects.toThrow(
    "belongs to the storage node 'a', not 'b'",
  );
  const rocks = await Rocks.open(bench.directoryOf('a'));
  const write = rocks.startWrite(1);
  write.put(STATE_KEY, Buffer.from('{"format":2}'));
  await write.commit();
  await rocks.close();
  await expect(bench.start('a')).rejects.toMatchObject({ code: 'NEWER_FORMAT' });
});

test("a node that starts with a live node's id stops", async () => {
  const bench = await openBench();
  const other = { role: 'storage', id: 'a', address: 'elsewhere:1', applied: 1, released: 1, partitions: [] };
  bench.presence.announce(() => other);
  await bench.start('a');
  await until(() => bench.failures[0]?.message).toBe("Another storage node has the id 'a', at elsewhere:1.");
});
