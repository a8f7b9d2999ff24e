import { randomUUID } from 'node:crypto';
import { on, once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Uuid, ValueMap } from '@shardwalk/core';
import { GraphBinaryWriter, parseJson, readGraphson } from '@shardwalk/formats';
import fc from 'fast-check';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import WebSocket from 'ws';
import { CHECKOUT } from './support/cluster.ts';
import { type ServedGraph, serveTestGraph } from './support/served.ts';

const SAMPLES = join(CHECKOUT, '../shared/corpus/tinkerpop/graphson');
const GRAPHBINARY = 'application/vnd.graphbinary-v1.0';
const UNTYPED = 'application/vnd.gremlin-v3.0+json;types=false';
const PASSWORD = 'only for this test';
const basic = (password) => ({ authorization: `Basic ${btoa(`admin:${password}`)}` });
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });
const txEnd = (action) => ({ '@type': 'g:Bytecode', '@value': { source: [['tx', action]] } });

let graph: ServedGraph;
const sockets: WebSocket[] = [];

beforeAll(async () => {
  graph = await serveTestGraph({
    'security.admin-password': PASSWORD,
    'limits.request-bytes': '1MB',
    'gremlin-server.stall-ms': 500,
  });
});
afterEach(async () => {
  for (const socket of sockets.splice(0)) socket.terminate();
  await graph.query('g.V().drop()');
});
afterAll(() => graph.close());

/** A bare client that speaks GraphSON in text frames. */
async function dial(headers = basic(PASSWORD)) {
  const socket = new WebSocket(graph.webSocketUrl, { headers });
  await once(socket, 'open');
  sockets.push(socket);
  const messages = on(socket, 'message');
  const raw = async () => (await messages.next()).value[0];
  async function receive() {
    const response = readGraphson(parseJson(String(await raw())));
    const status = response.get('status');
    return { code: status.get('code'), message: status.get('message'), data: response.get('result').get('data') };
  }
  function send(args, op = typeof args.gremlin === 'object' ? 'bytecode' : 'eval') {
    socket.send(JSON.stringify({ requestId: randomUUID(), op, processor: args.session ? 'session' : '', args }));
  }
  function ask(args, op?) {
    send(args, op);
    return receive();
  }
  return { socket, raw, receive, send, ask };
}

describe('over a WebSocket', () => {
  test('results come in parts of the size asked for, and none is 204', async () => {
    const { ask, receive } = await dial();
    const parts = [
      await ask({ gremlin: 'g.inject(1..4).unfold()', batchSize: 2 }),
      await receive(),
      await ask({ gremlin: 'g.V()' }),
    ];
    expect(parts.map(({ code, data }) => [code, data])).toEqual([
      [206, [1, 2]],
      [200, [3, 4]],
      [204, null],
    ]);
  });

  test('a client that stops reading holds its query back, and is dropped in the end', async () => {
    const { socket, send } = await dial();
    socket.pause();
    send({ gremlin: `g.inject('${'x'.repeat(1000)}').repeat(identity()).emit()` });
    await eventually(() => expect(graph.router.running.size).toBe(1));
    await eventually(() => expect(graph.router.running.size).toBe(0));
  });

  test('closing the connection cancels its queries', async () => {
    const { socket, send } = await dial();
    send({ gremlin: 'g.inject(1).repeat(identity()).until(is(2))' });
    await eventually(() => expect(graph.router.running.size).toBe(1));
    socket.terminate();
    await eventually(() => expect(graph.router.running.size).toBe(0));
  });

  test.each([
    [{}, 'eval', 499],
    [{ gremlin: 'g.V()' }, 'bytecode', 499],
    [{ gremlin: 'g.V()' }, 'dance', 498],
    [{ gremlin: 'g.V()', batchSize: 0 }, 'eval', 499],
    [{ gremlin: 'g.V()', aliases: { g: 'other' } }, 'eval', 499],
    [{ gremlin: 'g.V()', language: 'python' }, 'eval', 499],
    [{ gremlin: txEnd('commit') }, 'bytecode', 499],
    [{ gremlin: 'g.V(x)', bindings: { x: { '@type': 'g:Int32', '@value': 'one' } } }, 'eval', 497],
  ])('%j as %s is refused with %i', async (args, op, code) => {
    expect((await (await dial()).ask(args, op)).code).toBe(code);
  });

  test('every damaged message gets an answer, and the connection goes on', async () => {
    const { socket, raw, ask } = await dial();
    const args = new ValueMap([
      ['gremlin', 'g.inject(x)'],
      ['bindings', new ValueMap([['x', [1, 2n]]])],
    ]);
    const writer = new GraphBinaryWriter().byte(0x81).uuid(new Uuid(randomUUID())).string('eval').string('').map(args);
    const message = Buffer.concat([Buffer.from([GRAPHBINARY.length]), Buffer.from(GRAPHBINARY), writer.bytes.finish()]);
    const edit = fc.tuple(fc.nat(message.length - 1), fc.nat(255), fc.boolean());
    for (const [place, byte, cut] of fc.sample(edit, { seed: 1, numRuns: 500 })) {
      socket.send(cut ? message.subarray(0, place) : Buffer.from(message).fill(byte, place, place + 1));
      expect(String(await raw())).not.toContain('INTERNAL');
    }
    expect((await ask({ gremlin: '1+1' })).data).toEqual([2]);
  });

  test('a message past the size limit closes the connection', async () => {
    const { socket } = await dial();
    socket.send(Buffer.alloc(2 ** 20 + 1));
    expect((await once(socket, 'close'))[0]).toBe(1009);
  });

  test('nothing runs before a login, and a failed login can be tried again', async () => {
    await expect(dial(basic('wrong'))).rejects.toThrow('401');
    const { ask } = await dial({});
    const logIn = (password) => ask({ sasl: btoa(`\0admin\0${password}`) }, 'authentication');
    expect([(await ask({ gremlin: 'g.addV()' })).code, (await logIn('wrong')).code]).toEqual([407, 401]);
    expect((await ask({ gremlin: 'g.V().count()' })).code).toBe(407);
    expect((await logIn(PASSWORD)).data).toEqual([0n]);
  });

  test.skipIf(!existsSync(SAMPLES))(
    "TinkerPop's sample requests are understood (skipped without the corpus)",
    async () => {
      const { socket, receive } = await dial();
      const codes = [];
      for (const name of ['sessionlesseval', 'sessioneval', 'sessionclose']) {
        socket.send(readFileSync(join(SAMPLES, `${name}-v3.json`), 'utf8'));
        codes.push((await receive()).code);
      }
      expect(codes).toEqual([204, 204, 204]);
    },
  );
});

describe('a session', () => {
  const count = async () => (await graph.query('g.V().count()'))[0];

  test('keeps its variables, and its writes until it commits', async () => {
    const { ask } = await dial();
    const run = (gremlin, more = {}) => ask({ gremlin, session: 's', ...more });
    await run("v = g.addV().property('n', 1).next(); numbers = g.inject(1, 2); []");
    expect([(await run('numbers.next()')).data, (await run('numbers.next()')).data]).toEqual([[1], [2]]);
    expect((await run("g.addV().fail('undone')")).code).toBe(595);
    expect([(await run("g.V(v).values('n')")).data, await count()]).toEqual([[1], 0n]);
    expect((await run("g.with('evaluationTimeout', 20).inject(1).repeat(identity()).until(is(2))")).code).toBe(598);
    await run('g.tx().commit()');
    await run('g.addV().iterate(); graph.tx().rollback()');
    await run('g.addV()', { manageTransaction: true });
    expect([await count(), graph.router.transactions.size]).toEqual([2n, 0]);
  });

  test('cannot commit the rest of a transaction whose connection broke', async () => {
    const session = randomUUID();
    const first = await dial();
    await first.ask({ gremlin: 'g.addV()', session });
    first.socket.terminate();
    await eventually(() => expect(graph.router.transactions.size).toBe(0));
    const { ask } = await dial();
    const codes = [];
    for (const gremlin of ['g.addV()', txEnd('commit'), txEnd('rollback'), 'g.V()'])
      codes.push((await ask({ gremlin, session })).code);
    expect([codes, await count()]).toEqual([[596, 596, 204, 204], 0n]);
  });
});

describe('over HTTP', () => {
  const headers = { ...basic(PASSWORD), accept: UNTYPED };
  const post = (body, more = {}) =>
    fetch(graph.httpUrl, {
      method: 'POST',
      headers: { ...headers, ...more },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  const get = (fields) => fetch(`${graph.httpUrl}?${new URLSearchParams(fields)}`, { headers });

  test('a POST writes, and a GET only reads', async () => {
    await post({ gremlin: "g.addV().property('name', who)", bindings: { who: 'Ada' } });
    const read = await get({ gremlin: "g.V().has('name', who).valueMap()", 'bindings.who': 'Ada' });
    expect(await read.json()).toMatchObject({ status: { code: 200 }, result: { data: [{ name: ['Ada'] }] } });
    expect((await get({ gremlin: 'g.V().drop()' })).status).toBe(403);
  });

  test('the default format is GraphSON with types', async () => {
    const { result } = await (await post({ gremlin: 'g.V().count()' }, { accept: '*/*' })).json();
    expect(result.data).toEqual({ '@type': 'g:List', '@value': [{ '@type': 'g:Int64', '@value': 0 }] });
  });

  test.each([
    [401, 'password', { gremlin: '1' }, basic('wrong')],
    [400, 'Malformed JSON', '{"gremlin":', {}],
    [400, 'line 1, column 5', { gremlin: 'g.V(' }, {}],
    [400, 'not supported', { gremlin: '1' }, { accept: 'text/csv' }],
    [504, 'limit of 20 ms', { gremlin: 'g.inject(1).repeat(identity()).until(is(2))', evaluationTimeout: 20 }, {}],
  ])('a failure is %i and names its cause: %s', async (status, cause, body, more) => {
    const response = await post(body, more);
    expect([response.status, (await response.json()).message]).toEqual([status, expect.stringContaining(cause)]);
  });
});
