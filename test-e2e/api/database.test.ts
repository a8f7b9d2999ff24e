import { connect, type Database, double, parseDecimal, ValueMap } from '@shardwalk/cli';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { type ServedGraph, serveTestGraph } from '../support/served.ts';

const ENDLESS = 'g.inject(1).repeat(constant(1)).until(is(2))';
const ENDLESS_RESULTS = "g.inject(1).repeat(constant('a result that takes some room')).emit()";

// The same program must work on a directory and on a router.
describe.each(['embedded', 'gRPC'])('%s', (way) => {
  let graph: ServedGraph;
  let database: Database;
  beforeAll(async () => {
    graph = await serveTestGraph();
    database = way === 'embedded' ? graph.database : await connect(graph.grpc);
  });
  afterAll(async () => {
    if (way !== 'embedded') await database.close();
    await graph.close();
  });
  const count = (label) => database.query('g.V().hasLabel(x).count()', { parameters: { x: label } }).first();
  const untilRunning = (queries) => vi.waitFor(() => expect(graph.router.running.size).toBe(queries), 20_000);

  test('parameters are stored and come back exactly, and are never parsed', async () => {
    const values = [9007199254740993n, double(2), parseDecimal('1.50'), "').drop();//"];
    for (const value of values) await database.query("g.addV('exact').property('v', x)", { parameters: { x: value } });
    expect(await database.query("g.V().hasLabel('exact').values('v')")).toStrictEqual(values);
    const [map] = await database.query('g.inject(x)', { parameters: { x: { a: [1, new Date(0)] } } });
    expect(map).toBeInstanceOf(ValueMap);
    expect(map.get('a')[1]).toMatchObject({ epochSeconds: 0 });
  });

  test('stats tell what a query cost, under its own settings', async () => {
    await database.query("g.addV('s').property(id, 's1').as('a').addV('s').addE('to').from('a')");
    const results = database.query("g.V('s1').out().label()", { settings: { 'cache.db-cache': false } });
    expect(await results).toEqual(['s']);
    expect(results.stats).toMatchObject({ nodesTouched: 1, cacheHits: expect.any(Number), retries: 0 });
    expect(results.stats.storageRounds).toBeGreaterThan(0);
  });

  test('errors keep their code and their place', async () => {
    await expect(database.query('g.V()\n  .out(')).rejects.toMatchObject({ code: 'SYNTAX', position: { line: 2 } });
    await expect(database.query('g.V()', { settings: { 'query.batch.enable': 1 } })).rejects.toThrow('Did you mean');
    await expect(database.query('g.V()', { settings: { 'limits.query-bytes': 1 } })).rejects.toThrow(
      'belongs to the process',
    );
    await expect(database.query('g.addV()', { readOnly: true })).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await expect(database.administer('nothing')).rejects.toMatchObject({ code: 'UNSUPPORTED' });
    await expect(database.administer('queries.cancel', { id: 'x' })).rejects.toThrow("at 'id'");
  });

  test('a deadline, a signal and an operator each stop the work', async () => {
    await expect(database.query(ENDLESS, { timeoutMs: 30 })).rejects.toMatchObject({ code: 'TIMEOUT' });

    const controller = new AbortController();
    const signalled = database.query(ENDLESS, { signal: controller.signal }).catch((error) => error.code);
    await untilRunning(1);
    controller.abort();
    expect(await signalled).toBe('CANCELLED');
    await untilRunning(0);

    const cancelled = database.query(ENDLESS).catch((error) => error.code);
    await untilRunning(1);
    const [listed] = await database.administer('queries.list');
    expect(listed).toMatchObject({ kind: 'gremlin', text: ENDLESS });
    await database.administer('queries.cancel', { id: listed.id });
    expect(await cancelled).toBe('CANCELLED');
  });

  test('endless results stream, and leaving the loop stops the query', async () => {
    let seen = 0;
    for await (const _ of database.query(ENDLESS_RESULTS)) if (++seen === 1000) break;
    expect(seen).toBe(1000);
    await untilRunning(0);
  });

  test('a reader that stalls holds nothing once its query is stopped, and then hears of it', async () => {
    const batches = database.query(ENDLESS_RESULTS).batches()[Symbol.asyncIterator]();
    await batches.next();
    await database.administer('queries.cancel', { id: (await database.administer('queries.list'))[0].id });
    await untilRunning(0);
    expect(graph.router.rows.status().openTransactions).toBe(0);
    await expect(async () => {
      while (!(await batches.next()).done);
    }).rejects.toMatchObject({ code: 'CANCELLED' });
  });

  test('a transaction sees its own writes, hides them until commit, and outlives a failed statement', async () => {
    const transaction = await database.begin();
    await transaction.query("g.addV('t')");
    await expect(transaction.query("g.addV('t').barrier().fail('no')")).rejects.toThrow('no');
    expect(await transaction.query("g.V().hasLabel('t').count()")).toEqual([1n]);
    expect(await count('t')).toBe(0n);
    await transaction.commit();
    await transaction.commit();
    expect(await count('t')).toBe(1n);
    await expect(transaction.query('g.V()')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  test('a rollback and a failed query leave nothing', async () => {
    const transaction = await database.begin();
    await transaction.query("g.addV('gone')");
    await transaction.rollback();
    await expect(transaction.commit()).rejects.toThrow();
    await expect(database.query("g.addV('gone').iterate(); g.inject(1).fail()")).rejects.toThrow();
    expect(await count('gone')).toBe(0n);
  });

  test('racing increments are all kept, by the router and by transact', async () => {
    await database.query("g.addV('counter').property(id, 'c').property('n', 0)");
    const byRouter = () => database.query("g.V('c').property('n', union(values('n'), constant(1)).sum())");
    const byClient = () =>
      database.transact(async (transaction) => {
        const n = await transaction.query("g.V('c').values('n')").first();
        await transaction.query("g.V('c').property('n', n)", { parameters: { n: n + 1 } });
      });
    await Promise.all(Array.from({ length: 16 }, (_, index) => (index % 2 ? byRouter() : byClient())));
    expect(await database.query("g.V('c').values('n')")).toEqual([16]);
  });

  test('two queries with one token write once', async () => {
    await database.query("g.addV('once')", { token: 'order-17' });
    const again = database.query("g.addV('once')", { token: 'order-17' });
    expect(await again).toEqual([]);
    expect(again.warnings).toEqual([expect.stringContaining('already committed')]);
    expect(await count('once')).toBe(1n);
  });
});
