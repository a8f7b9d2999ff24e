import { randomUUID } from 'node:crypto';
import { connect, type Database } from '@shardwalk/cli';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { startCluster, type TestCluster } from './support/cluster.ts';

let cluster: TestCluster;
let r1: Database;
let r2: Database;

const all = (on, text, options) => on.query(text, options).toArray();
const one = async (on, text, options) => (await all(on, text, options))[0];
const count = async (on, text) => Number(await one(on, `${text}.count()`));
const times = (length, work) => Promise.all(Array.from({ length }, (_, index) => work(index)));
const conflict = { code: 'CONFLICT', retryable: true };

/** Reads twice, and makes sure that the second answer came from the router's cache alone. */
async function cached(on, text) {
  await all(on, text);
  const results = on.query(text);
  const answer = await results.toArray();
  expect(results.stats.storageRequests).toBe(0);
  return answer;
}

beforeAll(async () => {
  cluster = await startCluster({ storage: 2, routers: 2, replicas: 1 });
  [r1, r2] = await times(2, (router) => connect(cluster.grpc(router)));
  const schema = {
    indexes: {
      byName: { on: 'vertex', label: 'person', keys: ['name'], unique: true },
      byEmail: { on: 'vertex', label: 'user', keys: ['email'], unique: true },
    },
  };
  await r1.administer('schema.apply', { schema });
});

afterAll(async () => {
  await Promise.all([r1?.close(), r2?.close()]);
  await cluster?.stop();
});

describe("one router's caches, after another's commit", () => {
  it('give the new property', async () => {
    await all(r1, "g.addV('thing').property(id,'p').property('n',1)");
    expect(await cached(r2, "g.V('p').values('n')")).toEqual([1]);
    await all(r1, "g.V('p').property('n',2)");
    expect(await all(r2, "g.V('p').values('n')")).toEqual([2]);
  });

  it('give the new edge', async () => {
    await all(r1, "g.addV('thing').property(id,'from').addV('thing').property(id,'to')");
    expect(await cached(r2, "g.V('from').out().id()")).toEqual([]);
    await all(r1, "g.V('from').addE('k').to(__.V('to'))");
    expect(await all(r2, "g.V('from').out().id()")).toEqual(['to']);
  });

  it('give what an empty index look-up, or an unknown id, now finds', async () => {
    const lookUps = ["g.V().has('person','name','new').id()", "g.V('newcomer').id()"];
    for (const lookUp of lookUps) expect(await cached(r2, lookUp)).toEqual([]);
    await all(r1, "g.addV('person').property(id,'newcomer').property('name','new')");
    for (const lookUp of lookUps) expect(await all(r2, lookUp)).toEqual(['newcomer']);
  });

  it('list the new label', async () => {
    const labels = async () => JSON.stringify(await r2.administer('schema.show'));
    expect(await labels()).not.toContain('planet');
    await r1.administer('schema.apply', { schema: { vertexLabels: { planet: {} } } });
    expect(await labels()).toContain('planet');
  });
});

describe("a transaction's cache", () => {
  it('serves a second read until it is refreshed, and keeps the snapshot and the changes', async () => {
    await all(r1, "g.addV('thing').property(id,'kept').property('n',1)");
    const transaction = await r1.begin({ settings: { 'cache.db-cache': false } });
    await all(transaction, "g.V('kept').property('m',7).iterate()");
    const read = async (settings) => {
      const results = transaction.query("g.V('kept').values('n','m')", { settings });
      return [await results.toArray(), results.stats.storageRequests > 0];
    };
    await read();
    await all(r2, "g.V('kept').property('n',2)");
    expect(await read()).toEqual([[1, 7], false]);
    expect(await read({ 'cache.tx-refresh': true })).toEqual([[1, 7], true]);
    await transaction.rollback();
  });
});

describe('a vertex dropped by a concurrent transaction', () => {
  async function readThenLose(name) {
    await all(r1, `g.addV('person').property(id,'${name}').property('name','${name}')`);
    const slow = await r1.begin();
    expect(await count(slow, `g.V('${name}')`)).toBe(1);
    await all(r2, `g.V('${name}').drop()`);
    return slow;
  }

  it('takes no new edge', async () => {
    await all(r1, "g.addV('thing').property(id,'b')");
    const slow = await readThenLose('a');
    await all(slow, "g.V('a').addE('k').to(__.V('b'))");
    await expect(slow.commit()).rejects.toMatchObject(conflict);
    expect(await count(r2, "g.V('b').in()")).toBe(0);
  });

  it('leaves no ghost in an index, and frees its unique value', async () => {
    const slow = await readThenLose('c');
    await all(slow, "g.V('c').property('name','z')");
    await expect(slow.commit()).rejects.toMatchObject(conflict);
    expect(await all(r2, "g.V().has('name','z')")).toEqual([]);
    expect(await all(r2, "g.V().has('person','name','z')")).toEqual([]);
    expect(await all(r2, "g.addV('person').property('name','c').values('name')")).toEqual(['c']);
  });

  it('is not dropped without an edge that was added in the meantime', async () => {
    await all(r1, "g.addV('thing').property(id,'d').addV('thing').property(id,'e')");
    const dropping = await r1.begin();
    await all(dropping, "g.V('d').drop()");
    await all(r2, "g.V('e').addE('k').to(__.V('d'))");
    await expect(dropping.commit()).rejects.toMatchObject(conflict);
    expect(await all(r1, "g.V('e').out().id()")).toEqual(['d']);
  });
});

describe('concurrent transactions', () => {
  it.each([
    ['add different edges to one hub', "g.V('ID').addE('k').to(__.V('ID-1'))", "g.V('ID').addE('k').to(__.V('ID-2'))"],
    ['set different properties of one vertex', "g.V('ID').property('n',1)", "g.V('ID').property('m',1)"],
    ['add vertices of one label', "g.addV('thing')", "g.addV('thing')"],
    [
      'count one label of edges, and add another',
      "g.V('ID').addE('j').to(__.V('ID-1'))",
      "g.V('ID').property('n',__.out('k').count())",
    ],
  ])('both commit when they %s', async (_name, ...statements) => {
    const id = randomUUID();
    await all(
      r1,
      `g.addV('thing').property(id,'${id}').addV('thing').property(id,'${id}-1').addV('thing').property(id,'${id}-2')`,
    );
    const transactions = [await r1.begin(), await r2.begin()];
    for (const [index, transaction] of transactions.entries()) {
      expect(await count(transaction, statements[index].replaceAll('ID', id))).toBe(1);
    }
    for (const transaction of transactions) await expect(transaction.commit()).resolves.toBeUndefined();
  });

  it.each([
    ['a label', "g.V().hasLabel('NEW')", "g.addV('NEW')"],
    ['a property key', "g.V('ID').has('NEW')", "g.V('ID').property('NEW',1)"],
    ['any property', "g.V('ID').properties()", "g.V('ID').property('NEW',1)"],
    ['an edge label', "g.V('ID').out('NEW')", "g.V('ID').addE('NEW').to(__.V('ID'))"],
    ['any edge', "g.V('ID').both()", "g.V('ID').addE('NEW').to(__.V('ID'))"],
    ['an id', "g.V('NEW')", "g.addV('thing').property(id,'NEW')"],
    ['an index key', "g.V().has('person','name','NEW')", "g.addV('person').property('name','NEW')"],
  ])('conflict when one adds %s that the other found absent', async (_name, ...texts) => {
    const [id, unheardOf] = [randomUUID(), randomUUID()];
    const [check, add] = texts.map((text) => text.replaceAll('ID', id).replaceAll('NEW', unheardOf));
    await all(r1, `g.addV('thing').property(id,'${id}')`);
    const checking = await r1.begin();
    expect(await count(checking, check)).toBe(0);
    await all(r2, add);
    expect(await count(checking, check)).toBe(0);
    await all(checking, "g.addV('thing')");
    await expect(checking.commit()).rejects.toMatchObject(conflict);
  });

  it('merge into one vertex', async () => {
    const ids = await times(20, (client) => one([r1, r2][client % 2], "g.mergeV([(T.label):'user',email:'e']).id()"));
    expect(new Set(ids).size).toBe(1);
    expect(await count(r1, "g.V().hasLabel('user')")).toBe(1);
  });

  it('each give their own result once, however often they are retried', async () => {
    await all(r1, "g.addV('counter').property(id,'hot').property('n',0)");
    const increment = "g.V('hot').property('n',__.union(__.values('n'),__.constant(1)).sum()).values('n')";
    const results = await times(40, (client) => all([r1, r2][client % 2], increment));
    expect(
      results
        .flat()
        .map(Number)
        .sort((a, b) => a - b),
    ).toEqual(Array.from({ length: 40 }, (_, n) => n + 1));
  });

  it('write once for one token, through either router', async () => {
    const token = randomUUID();
    await times(4, (client) => all([r1, r2][client % 2], "g.addV('once')", { token }));
    expect(await count(r2, "g.V().hasLabel('once')")).toBe(1);
  });
});

describe('id allocation', () => {
  it('resumes after the log has been paused past the timeout, and repeats no id', async () => {
    const parameters = { rows: Array.from({ length: 500 }, (_, row) => row) };
    const timedOut = new Set();
    let [loaded, paused] = [0, false];
    const loading = times(8, async (loader) => {
      for (let batch = 0; batch < 20; batch++) {
        const options = { parameters, token: randomUUID() };
        const load = () =>
          all([r1, r2][loader % 2], "g.inject(rows).unfold().addV('loaded').count()", { ...options, timeoutMs: 2000 });
        while (!(await load().catch(({ code }) => void expect(code).toMatch(/TIMEOUT|UNAVAILABLE|COMMIT_UNKNOWN/)))) {
          if (paused) timedOut.add(loader);
        }
        if (++loaded !== 40) continue;
        paused = true;
        for (const server of cluster.nats) server.pause();
      }
    });
    await Promise.race([loading, vi.waitUntil(() => timedOut.size === 8, 100_000)]);
    for (const server of cluster.nats) server.resume();
    await loading;
    expect(timedOut.size).toBe(8);
    expect(await count(r1, "g.V().hasLabel('loaded')")).toBe(80_000);
    expect(await count(r2, "g.V().hasLabel('loaded').id().dedup()")).toBe(80_000);
  });
});
