import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { connect, open } from '@shardwalk/cli';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { shardwalk, startServe } from '../support/command.ts';

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const directory = mkdtempSync(join(tmpdir(), 'shardwalk-commands-'));
afterAll(() => rmSync(directory, { recursive: true }));

describe('with --data', () => {
  const target = ['--data', join(directory, 'embedded')];
  beforeAll(() => shardwalk(['import', inCheckout('examples/ferries'), ...target]));

  test('query prints one JSON array, and ends standard error with its stats', async () => {
    const query = "g.V(port).project('name', 'big', 'ferries').by('name').by(constant(big)).by(out('ferry').count())";
    const options = ['--format', 'json', '--stats', '--param', 'port=northgate', '--param', 'big=9007199254740993'];
    const { code, stdout, stderr } = await shardwalk(['query', ...target, ...options, '--file', '-'], { input: query });
    expect([code, stdout]).toEqual([0, '[{"name":"Northgate","big":9007199254740993,"ferries":3}]\n']);
    const stats = JSON.parse(stderr.trimEnd().split('\n').at(-1));
    for (const name of ['storageRounds', 'storageRequests', 'pagesRead', 'nodesTouched', 'elapsedMs']) {
      expect(stats[name], name).toBeGreaterThan(0);
    }
  });

  test.each([['check'], ['export', '-'], ['backup', join(directory, 'copy')]])(
    '%s refuses a mistyped directory',
    async (...command) => {
      const { code, stdout, stderr } = await shardwalk([...command, '--data', join(directory, 'embeded')]);
      expect([code, stdout]).toEqual([1, '']);
      expect(stderr).toContain('holds no embedded graph');
    },
  );

  test('a bad query exits with 1 and points at the place; a bad command line exits with 2', async () => {
    const { code, stdout, stderr } = await shardwalk(['query', ...target, '--format', 'json', 'g.V().out(]']);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^error \(SYNTAX\).*\n {2}g\.V\(\)\.out\(\]\n {12}\^\n$/);
    expect(await shardwalk(['query', 'g.V()'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--data DIR or --router'),
    });
    expect(await shardwalk(['qurey'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("Did you mean 'query'"),
    });
  });

  test("a file, a storage node's directory or a backup is not taken for a new graph", async () => {
    await shardwalk(['backup', join(directory, 'copy'), ...target]);
    await expect(open(inCheckout('package.json'))).rejects.toThrow('is a file');
    await expect(open(join(directory, 'embedded/storage'))).rejects.toThrow("one storage node's data");
    await expect(open(join(directory, 'copy'))).rejects.toThrow('holds a backup');
  });

  test('the shell runs a script in both languages, with transactions', async () => {
    const input = [
      ':begin',
      "g.addV('lost').iterate()",
      ':rollback',
      "g.V().hasLabel('lost').",
      '  count()',
      "g.V('orrin', 'tamsay').project('id', 'ports').by(id).by(inE().count())",
      ':gsql',
      'SELECT VALUE',
      '  6 * 7;',
    ].join('\n');
    const { code, stdout } = await shardwalk(['shell', ...target], { input });
    expect([code, stdout]).toEqual([0, '0\nid      ports\n------  -----\norrin       3\ntamsay      3\n42\n']);
  });
});

test('serve reports on itself, holds its directory, and shuts down gracefully', async () => {
  const data = join(directory, 'served');
  const server = await startServe(data, [
    '--set',
    'logging.slow-query-ms=100',
    '--set',
    'server.shutdown-grace-ms=60000',
  ]);
  const get = (path) => fetch(`http://${server.gremlin}${path}`);
  const database = await connect(server.grpc);
  try {
    await database.query("g.addV('kept').property('secret', x)", { parameters: { x: 'hunter2' } });
    const endless = 'g.inject(x).repeat(constant(1)).until(is(2))';
    await expect(database.query(endless, { timeoutMs: 150, parameters: { x: 'hunter2' } })).rejects.toThrow('150 ms');
    expect(await shardwalk(['query', '--data', data, 'g.V()'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('LOCKED'),
    });

    const metrics = await (await get('/metrics')).text();
    expect(metrics).toContain('shardwalk_queries_total{language="gremlin",outcome="TIMEOUT"} 1\n');
    expect(metrics).toMatch(/^shardwalk_commits_total [1-9]/m);
    const namesIn = (text, pattern) => new Set(text.match(pattern));
    expect(namesIn(readFileSync(inCheckout('docs/monitoring.md'), 'utf8'), /shardwalk_\w+/g)).toEqual(
      namesIn(metrics, /(?<=# TYPE )shardwalk_\w+/g),
    );

    // Far more than the connection buffers, so the query is still running when the signal comes.
    const parameters = { x: 'x'.repeat(10_000), many: Array(3000).fill(0) };
    const settings = { 'query.batch.limited-size': 100 };
    let stopped: Promise<unknown> | undefined;
    let seen = 0;
    for await (const _ of database.query('g.inject(many).unfold().constant(x)', { parameters, settings })) {
      if (seen++ > 0) continue;
      expect((await get('/readyz')).status).toBe(200);
      stopped = server.stop();
      await vi.waitFor(async () => expect((await get('/readyz')).status).toBe(503), 20_000);
      await expect(database.query('g.V()')).rejects.toMatchObject({ code: 'UNAVAILABLE' });
    }
    expect([seen, await stopped]).toEqual([3000, 0]);
    const log = server.log.map((line) => JSON.parse(line));
    expect(log).toContainEqual(
      expect.objectContaining({ level: 'warn', msg: 'slow query', query: endless, outcome: 'TIMEOUT' }),
    );
    expect(server.log.join()).not.toContain('hunter2');
    expect((await shardwalk(['query', '--data', data, 'g.V().label()'])).stdout).toBe('kept\n');
  } finally {
    await database.close();
    await server.stop('SIGKILL');
  }
});

test('the demo answers its questions over gRPC', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [inCheckout('examples/demo.mjs')]);
  expect(stdout).toContain('==> {port=Saltmarket, ferries=6}');
  expect(stdout).toMatch(/==> path\[Gull Point, .*, Far Light\]\n\(storage round trips: [1-9]/);
});
