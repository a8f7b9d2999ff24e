import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type CommitLog, openFileLog } from '@shardwalk/log';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { appendAll, bytes, commitLogContract, readChunks, readTexts } from './contract.ts';

let directory: string;
let log: CommitLog;

beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), 'shardwalk-log-'));
});
afterEach(async () => {
  await log?.close();
  rmSync(directory, { recursive: true });
});

async function reopen(segmentBytes?: number) {
  await log?.close();
  log = await openFileLog(directory, { segmentBytes });
  return log;
}

const segmentPaths = () =>
  readdirSync(directory)
    .filter((name) => name.endsWith('.segment'))
    .map((name) => join(directory, name));

function edit(path: string, change: (contents: Buffer) => unknown) {
  const contents = readFileSync(path);
  const changed = change(contents);
  writeFileSync(path, Buffer.isBuffer(changed) ? changed : contents);
}

describe.each([
  ['one segment', undefined],
  ['a segment for every two records', 60],
])('the file log with %s', (_, segmentBytes) => {
  commitLogContract(async () => ({
    log: await reopen(segmentBytes),
    peer: async () => log,
    reopen: () => reopen(segmentBytes),
  }));
});

describe('recovery of the file log', () => {
  const TEXTS = ['first', 'm'.repeat(2000), 'z'.repeat(2000)];
  const lastRecordStart = (contents) => contents.indexOf('zzzz') - 18;

  beforeEach(async () => {
    await appendAll(await reopen(), TEXTS);
    await log.close();
  });

  it.each([
    ['the file ends in its header', (contents) => contents.subarray(0, lastRecordStart(contents) + 5)],
    ['the file ends in its payload', (contents) => contents.subarray(0, lastRecordStart(contents) + 900)],
    ['its last sectors were not written', (contents) => contents.fill(0, 3072)],
    ['a middle sector was not written', (contents) => contents.fill(0, 3072, 3584)],
    ['its first sector was not written', (contents) => contents.fill(0, lastRecordStart(contents), 2560)],
  ])('drops a torn last record when %s', async (_, tear) => {
    edit(segmentPaths()[0], tear);
    await appendAll(await reopen(), ['next']);
    expect(await readTexts(await reopen(), 0, 3)).toEqual([TEXTS[0], TEXTS[1], 'next']);
  });

  it.each([
    ['a flipped bit in the last record', (contents) => contents[lastRecordStart(contents) + 100]++],
    ["a flipped bit in the last record's length", (contents) => contents[lastRecordStart(contents) + 8]++],
    ['a flipped bit in an earlier record', (contents) => contents[contents.indexOf('first')]++],
    ['a lost sector in an earlier record', (contents) => contents.fill(0, 512, 1024)],
    ['a lost header of an earlier record', (contents) => contents.fill(0, contents.indexOf('mmmm') - 18, 512)],
    ['a damaged file header', (contents) => contents[15]++],
    ['an emptied file', () => Buffer.alloc(0)],
  ])('refuses %s, and leaves the file as it is', async (_, damage) => {
    const [path] = segmentPaths();
    edit(path, damage);
    const damaged = readFileSync(path);
    await expect(reopen()).rejects.toMatchObject({ code: 'CORRUPT', message: expect.stringContaining(path) });
    expect(readFileSync(path).equals(damaged)).toBe(true);
  });

  it('refuses a newer format', async () => {
    edit(segmentPaths()[0], (contents) => contents[4]++);
    await expect(reopen()).rejects.toMatchObject({ code: 'NEWER_FORMAT' });
  });
});

describe('the file log', () => {
  it('frees the segments that a trim covers', async () => {
    await appendAll(await reopen(1), ['a', 'b', 'c', 'd']);
    await log.trim(2);
    expect(segmentPaths()).toHaveLength(2);
    await expect(readTexts(await reopen(1), 0, 4)).rejects.toMatchObject({ code: 'SNAPSHOT_TOO_OLD' });
  });

  it('stops a follower at a missing segment', async () => {
    await appendAll(await reopen(1), ['a', 'b', 'c']);
    rmSync(segmentPaths()[1]);
    await expect(readTexts(await reopen(1), 0, 3)).rejects.toMatchObject({ code: 'CORRUPT' });
  });

  it("stops a follower at a segment from another log's history", async () => {
    await appendAll(await reopen(1), ['a', 'b']);
    const foreign = readFileSync(segmentPaths()[1]);
    for (const path of segmentPaths()) rmSync(path);
    await appendAll(await reopen(1), ['other', 'b']);
    writeFileSync(segmentPaths()[1], foreign);
    await expect(readTexts(await reopen(1), 0, 2)).rejects.toThrow(/does not continue/);
  });

  it('notices a damaged stage chunk', async () => {
    await (await reopen()).stages.put('s', 0, 0, bytes('chunk'));
    await log.stages.seal('s');
    const [name] = readdirSync(join(directory, 'stages'));
    edit(join(directory, 'stages', name), (contents) => contents[contents.length - 1]++);
    await expect(readChunks(await reopen(), 's', 0, 0, 1)).rejects.toMatchObject({ code: 'CORRUPT' });
  });

  it('refuses a second opening, and names the holder', async () => {
    await reopen();
    await expect(openFileLog(directory)).rejects.toMatchObject({
      code: 'LOCKED',
      message: expect.stringContaining(`process ${process.pid}`),
    });
  });
});
