import type { CommitLog } from '@shardwalk/log';
import { expect, it } from 'vitest';

export const bytes = (text) => new TextEncoder().encode(text);
const textOf = (payload) => new TextDecoder().decode(payload);

export async function appendAll(log, texts) {
  let tail = await log.tail();
  for (const text of texts) expect(await log.append(bytes(text), tail++)).toBe(true);
}

/** The texts of the records after `after`, up to `until`. */
export async function readTexts(log, after, until) {
  const texts = [];
  for await (const batch of log.follow(after, new AbortController().signal)) {
    for (const { position, payload } of batch) {
      expect(position).toBe(after + texts.length + 1);
      texts.push(textOf(payload));
      if (position === until) return texts;
    }
  }
  return texts;
}

export async function readChunks(log, stage, partition, from, count) {
  const texts = [];
  for await (const chunk of log.stages.read(stage, partition, from, count)) texts.push(textOf(chunk));
  return texts;
}

export interface LogUnderTest {
  log: CommitLog;
  /** Another writer's handle on the same log. */
  peer(): Promise<CommitLog>;
  /** Closes every handle, and opens the log again. */
  reopen(): Promise<CommitLog>;
}

/** What every commit log must do. `fresh` gives an empty one. */
export function commitLogContract(fresh: () => Promise<LogUnderTest>) {
  it('numbers records from 1, and keeps them across a restart', async () => {
    const { log, reopen } = await fresh();
    expect(await log.tail()).toBe(0);
    await appendAll(log, ['a', '', 'c']);
    const reopened = await reopen();
    expect(await reopened.tail()).toBe(3);
    await appendAll(reopened, ['d']);
    expect(await readTexts(reopened, 0, 4)).toEqual(['a', '', 'c', 'd']);
    expect(await readTexts(reopened, 2, 4)).toEqual(['c', 'd']);
  });

  it('refuses an append that is behind or ahead of the tail', async () => {
    const { log } = await fresh();
    await appendAll(log, ['a', 'b']);
    for (const after of [0, 1, 3, 99]) expect(await log.append(bytes('x'), after)).toBe(false);
    expect(await log.tail()).toBe(2);
  });

  it('gives each position to exactly one of three racing writers', async () => {
    const { log, peer } = await fresh();
    const writers = [log, await peer(), await peer()];
    const winners = [];
    for (let after = 0; after < 30; after++) {
      const outcomes = await Promise.all(writers.map((writer, n) => writer.append(bytes(`${after}/${n}`), after)));
      expect(outcomes.filter(Boolean)).toHaveLength(1);
      winners.push(`${after}/${outcomes.indexOf(true)}`);
    }
    expect(await readTexts(log, 0, 30)).toEqual(winners);
  });

  it("reports a tail that includes another writer's last append, while other calls are in flight", async () => {
    const { log, peer } = await fresh();
    const reader = await peer();
    for (let after = 0; after < 30; after++) {
      const earlier = reader.tail();
      await log.append(bytes('x'), after);
      expect(await Promise.all([reader.tail(), reader.tail()])).toEqual([after + 1, after + 1]);
      await earlier;
    }
  });

  it('wakes a waiting follower with new records', async () => {
    const { log, peer } = await fresh();
    const following = readTexts(await peer(), 0, 3);
    await appendAll(log, ['a', 'b', 'c']);
    expect(await following).toEqual(['a', 'b', 'c']);
  });

  it('ends a follower when its signal aborts or the log closes', async () => {
    const { log } = await fresh();
    const abort = new AbortController();
    const aborted = log.follow(0, abort.signal)[Symbol.asyncIterator]().next();
    const closed = log.follow(0, new AbortController().signal)[Symbol.asyncIterator]().next();
    await log.tail();
    abort.abort();
    expect((await aborted).done).toBe(true);
    await log.close();
    expect((await closed).done).toBe(true);
    await expect(log.append(bytes('x'), 0)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  });

  it('stops a follower that is ahead of the log', async () => {
    const { log } = await fresh();
    await appendAll(log, ['a']);
    await expect(readTexts(log, 5, 6)).rejects.toMatchObject({ code: 'CORRUPT' });
  });

  it('trims, tells a late follower so, and still knows the tail', async () => {
    const { log, reopen } = await fresh();
    await appendAll(log, ['a', 'b', 'c', 'd']);
    await log.trim(2);
    await expect(readTexts(log, 1, 4)).rejects.toMatchObject({ code: 'SNAPSHOT_TOO_OLD' });
    expect(await readTexts(log, 2, 4)).toEqual(['c', 'd']);
    await log.trim(99);
    const reopened = await reopen();
    expect(await reopened.tail()).toBe(4);
    await appendAll(reopened, ['e']);
    expect(await readTexts(reopened, 4, 5)).toEqual(['e']);
  });

  it('takes payloads up to its limit, and refuses larger ones', async () => {
    const { log } = await fresh();
    const largest = 'x'.repeat(log.maxPayloadBytes);
    await appendAll(log, [largest, 'after']);
    await log.stages.put('s', 0, 0, bytes(largest));
    await log.stages.seal('s');
    const read = [...(await readTexts(log, 0, 2)), ...(await readChunks(log, 's', 0, 0, 1))];
    expect(read.map((text) => text.length)).toEqual([largest.length, 5, largest.length]);
    await expect(log.append(bytes(`${largest}x`), 2)).rejects.toMatchObject({ code: 'LIMIT' });
    await expect(log.stages.put('s', 0, 1, bytes(`${largest}x`))).rejects.toMatchObject({ code: 'LIMIT' });
  });

  it('keeps sealed stages by partition, whatever their names and the order of their chunks', async () => {
    const { log, reopen } = await fresh();
    const stage = '../odd name.*>';
    await Promise.all([1, 0, 2].map((index) => log.stages.put(stage, 7, index, bytes(`7.${index}`))));
    await log.stages.put(stage, 1023, 0, bytes('system'));
    await log.stages.seal(stage);
    const reopened = await reopen();
    expect(await readChunks(reopened, stage, 7, 0, 3)).toEqual(['7.0', '7.1', '7.2']);
    expect(await readChunks(reopened, stage, 7, 1, 2)).toEqual(['7.1']);
    expect(await readChunks(reopened, stage, 1023, 0, 1)).toEqual(['system']);
    await expect(readChunks(reopened, stage, 7, 0, 4)).rejects.toMatchObject({ code: 'NOT_FOUND' });
    await expect(readChunks(reopened, 'absent', 7, 0, 1)).rejects.toMatchObject({ code: 'NOT_FOUND' });
    expect((await reopened.stages.list()).map((entry) => entry.stage)).toEqual([stage]);
  });

  it('lists stages with their age, and removes one without the others', async () => {
    const { log } = await fresh();
    expect(await log.stages.list()).toEqual([]);
    for (const stage of ['one', 'two']) {
      await log.stages.put(stage, 0, 0, bytes(stage));
      await log.stages.seal(stage);
    }
    await log.stages.remove('one');
    await log.stages.remove('never made');
    const [listed, ...others] = await log.stages.list();
    expect([listed.stage, others]).toEqual(['two', []]);
    expect(Math.abs(listed.lastWrittenAtMs - Date.now())).toBeLessThan(120_000);
    await expect(readChunks(log, 'one', 0, 0, 1)).rejects.toMatchObject({ code: 'NOT_FOUND' });
    expect(await readChunks(log, 'two', 0, 0, 1)).toEqual(['two']);
  });
}
