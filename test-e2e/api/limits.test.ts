import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, type Database } from '@shardwalk/cli';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { type ServerProcess, startServe } from '../support/command.ts';
import { openTestGraph } from '../support/embedded.ts';

const MB = 2 ** 20;
const nested = (open, inner, close) => open.repeat(50_000) + inner + close.repeat(50_000);

// The limits on size are the defaults. A router that built what it should refuse would run out of this heap, or time out.
describe('a router with a heap of 192 MB', () => {
  const directory = mkdtempSync(join(tmpdir(), 'shardwalk-limits-'));
  let server: ServerProcess;
  let database: Database;
  beforeAll(async () => {
    server = await startServe(directory, ['--set', 'limits.open-transactions=20'], {
      NODE_OPTIONS: '--max-old-space-size=192',
    });
    database = await connect(server.grpc);
  });
  afterAll(async () => {
    await database.close();
    await server.stop();
    rmSync(directory, { recursive: true });
  });

  test.each([
    ['a long query', `g.inject('${'x'.repeat(5 * MB)}')`, {}, 'limits.query-bytes'],
    ['a large request', 'g.inject(x)', { parameters: { x: new Uint8Array(65 * MB) } }, 'limits.request-bytes'],
    ['nested Gremlin', `g.V().${nested('not(', 'out()', ')')}`, {}, /nest/],
    ['nested gSQL++', `SELECT VALUE ${nested('(', '1', ')')};`, { language: 'gsql' }, /nest/],
    [
      'a large value',
      "g.addV().property('v', x)",
      { parameters: { x: new Uint8Array(17 * MB) } },
      'limits.value-bytes',
    ],
    ['a long id', 'g.addV().property(id, x)', { parameters: { x: 'x'.repeat(5000) } }, '4096'],
    ['a long label', 'g.addV(x)', { parameters: { x: 'x'.repeat(2000) } }, '1024'],
    ['a long number', `g.inject(${'9'.repeat(MB)}n)`, {}, 'fits its type'],
    ['a long pattern', "g.inject('a').is(regex(x))", { parameters: { x: 'a'.repeat(20_000) } }, '10000'],
    [
      'a large transaction',
      "g.inject(1).repeat(addV().property('v', x)).times(1000).count()",
      { parameters: { x: new Uint8Array(MB) } },
      'tx.max-write-size',
    ],
  ])('refuses %s, and goes on', async (_name, query, options, message) => {
    await expect(database.query(query, { ...options, timeoutMs: 60_000 })).rejects.toThrow(message);
    expect(await database.query('g.V().count()')).toEqual([0n]);
  });

  test('refuses to hold more results than fit in memory', async () => {
    const parameters = { many: Array(300).fill(0), x: 'x'.repeat(MB) };
    const work = (transaction) => transaction.query('g.inject(many).unfold().constant(x)', { parameters });
    await expect(database.transact(work)).rejects.toThrow('query.memory-budget');
  });

  test('a pattern that would backtrack for ever is answered', async () => {
    const parameters = { x: `${'a'.repeat(10_000)}!` };
    expect(await database.query("g.inject(x).is(regex('^(a+)+$')).count()", { parameters })).toEqual([0n]);
  });

  test('refuses the transaction after the last allowed, until one ends', async () => {
    const open = await Promise.all(Array.from({ length: 20 }, () => database.begin({ readOnly: true })));
    await expect(database.begin()).rejects.toThrow('limits.open-transactions');
    await open[0].rollback();
    await (await database.begin()).commit();
  });
});

test('a full router refuses queries, but lets its operator list and cancel them', async () => {
  const graph = await openTestGraph({ 'limits.concurrent-queries': 2 });
  try {
    const running = [1, 2].map(() =>
      graph.query('g.inject(1).repeat(constant(1)).until(is(2))').catch((error) => error.code),
    );
    await expect(graph.query('g.V()')).rejects.toThrow('limits.concurrent-queries');
    for (const { id } of await graph.database.administer('queries.list'))
      await graph.database.administer('queries.cancel', { id });
    expect(await Promise.all(running)).toEqual(['CANCELLED', 'CANCELLED']);
    expect(await graph.query('g.V()')).toEqual([]);
  } finally {
    await graph.close();
  }
});

test('an idle transaction is rolled back', async () => {
  const graph = await openTestGraph({ 'limits.transaction-idle-ms': 100 });
  try {
    const transaction = await graph.database.begin();
    await transaction.query('g.addV()');
    await vi.waitFor(() => expect(graph.router.rows.status().openTransactions).toBe(0), 20_000);
    await expect(transaction.commit()).rejects.toThrow('100 ms without a statement');
    expect(await graph.query('g.V()')).toEqual([]);
  } finally {
    await graph.close();
  }
});
