import { once } from 'node:events';
import { createRequire } from 'node:module';
import { connect as connectSocket, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Client, credentials, loadPackageDefinition, status } from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import { connect } from '@shardwalk/cli';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { type ServedGraph, serveTestGraph } from '../support/served.ts';

let graph: ServedGraph;
let router: Client;
const clients = [];

/** A client made only from a .proto file, as a user of another language would make one. */
function clientFrom(file, service) {
  const includeDirs = [fileURLToPath(new URL('../../proto', import.meta.url))];
  const loaded = loadPackageDefinition(loadSync(file, { includeDirs, longs: String, enums: String }));
  const Client = service.split('.').reduce((scope, name) => scope[name], loaded);
  clients.push(new Client(graph.grpc, credentials.createInsecure(), { 'grpc.enable_http_proxy': 0 }));
  return clients.at(-1);
}
const fileIn = (name, path) => join(dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)), path);
const call = (client, method, request) =>
  new Promise((resolve, reject) =>
    client[method](request, (error, response) => (error ? reject(error) : resolve(response))),
  );
const resultsOf = async (request) => (await router.Query(request).toArray()).flatMap(({ results = [] }) => results);

beforeAll(async () => {
  graph = await serveTestGraph();
  router = clientFrom('shardwalk/v1/router.proto', 'shardwalk.v1.Router');
});
afterAll(async () => {
  for (const client of clients) client.close();
  await graph.close();
});

test('a query takes typed parameters, and ends with its summary', async () => {
  const responses = await router
    .Query({ query: 'g.inject(x, 1.5d)', parameters: { x: { longValue: '9007199254740993' } } })
    .toArray();
  expect(responses.flatMap(({ results = [] }) => results)).toEqual([
    { longValue: '9007199254740993' },
    { doubleValue: 1.5 },
  ]);
  expect(responses.at(-1).summary).toMatchObject({ storageRounds: '0' });
});

test('a failure has a standard status, and its own code and place in the metadata', async () => {
  const error = await resultsOf({ query: 'g.V(' }).catch((thrown) => thrown);
  expect(error.code).toBe(status.INVALID_ARGUMENT);
  expect(error.metadata.getMap()).toMatchObject({ 'shardwalk-code': 'SYNTAX', 'shardwalk-line': '1' });
});

test("the call's deadline stops the work", async () => {
  const stream = router.Query(
    { query: 'g.inject(1).repeat(constant(1)).until(is(2))' },
    { deadline: Date.now() + 200 },
  );
  await expect(stream.toArray()).rejects.toMatchObject({ code: status.DEADLINE_EXCEEDED });
  await vi.waitFor(() => expect(graph.router.running.size).toBe(0), 20_000);
});

test('results are made only as fast as they are read, in messages that a default client takes', async () => {
  let made = 0;
  const query = graph.router.query.bind(graph.router);
  vi.spyOn(graph.router, 'query').mockImplementationOnce((request) => {
    const run = query(request);
    return Object.create(run, {
      [Symbol.asyncIterator]: {
        async *value() {
          for await (const batch of run) {
            made += batch.length;
            yield batch;
          }
        },
      },
    });
  });
  const parameters = {
    x: { stringValue: 'x'.repeat(100_000) },
    many: { listValue: { values: Array(10_000).fill({}) } },
  };
  const settings = { 'query.batch.limited-size': '100' };
  const stream = router.Query({ query: 'g.inject(many).unfold().constant(x)', parameters, settings });
  stream.on('error', () => undefined);
  await once(stream, 'readable');
  // Round trips on the same connection give the router every chance to run ahead.
  for (let turn = 0; turn < 50; turn++) await resultsOf({ query: 'g.inject(1)' });
  expect(made).toBeLessThan(5000);
  expect(stream.read().results.length).toBeLessThan(10);
  stream.cancel();
  await vi.waitFor(() => expect(graph.router.running.size).toBe(0), 20_000);
});

test('a commit repeated with its token tells whether the first one landed', async () => {
  const { transaction } = await call(router, 'Begin', { token: 'landed' });
  await resultsOf({ query: "g.addV('paid')", transaction });
  await call(router, 'Commit', { transaction, token: 'landed' });
  await call(router, 'Commit', { transaction, token: 'landed' });
  expect(await graph.query("g.V().hasLabel('paid').count()")).toEqual([1n]);
  await expect(call(router, 'Commit', { transaction, token: 'other' })).rejects.toThrow('did not commit');
});

test('the client moves on from a router that has gone, and says when a write is in doubt', async () => {
  const sockets = [];
  const relay = createServer((near) => {
    const far = connectSocket(Number(graph.grpc.split(':')[1]), '127.0.0.1');
    sockets.push(...[near, far].map((socket) => socket.on('error', () => undefined)));
    near.pipe(far).pipe(near);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const database = await connect([`127.0.0.1:${relay.address().port}`, graph.grpc]);
  try {
    const transaction = await database.begin();
    await transaction.query("g.addV('moved')");
    const endless = 'g.inject(1).repeat(constant(1)).until(is(2))';
    const cutOff = [false, true].map((readOnly) => database.query(endless, { readOnly }).catch((error) => error.code));
    await vi.waitFor(() => expect(graph.router.running.size).toBe(2), 20_000);
    relay.close();
    for (const socket of sockets) socket.destroy();
    expect(await Promise.all(cutOff)).toEqual(['COMMIT_UNKNOWN', 'UNAVAILABLE']);
    await transaction.commit();
    expect(await database.query("g.V().hasLabel('moved').count()")).toEqual([1n]);
  } finally {
    await database.close();
  }
});

test('the standard health and reflection services answer', async () => {
  const health = clientFrom(fileIn('grpc-health-check', 'proto/health/v1/health.proto'), 'grpc.health.v1.Health');
  expect(await call(health, 'Check', { service: 'shardwalk.v1.Router' })).toEqual({ status: 'SERVING' });

  const proto = fileIn('@grpc/reflection', 'build/proto/grpc/reflection/v1/reflection.proto');
  const stream = clientFrom(proto, 'grpc.reflection.v1.ServerReflection').ServerReflectionInfo();
  stream.write({ listServices: '*' });
  stream.end({ fileContainingSymbol: 'shardwalk.v1.Router' });
  const [listed, described] = await stream.toArray();
  expect(listed.listServicesResponse.service).toContainEqual({ name: 'shardwalk.v1.Router' });
  expect(String(Buffer.concat(described.fileDescriptorResponse.fileDescriptorProto))).toContain('QuerySequence');
});
