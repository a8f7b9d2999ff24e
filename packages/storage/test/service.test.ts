import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeValue, Family, majorRange, ownerOf, Settings } from '@shardwalk/core';
import { readStorageCredentials, StorageConnection } from '@shardwalk/protocol';
import { generate } from 'selfsigned';
import { expect, onTestFinished, test } from 'vitest';
import { listenMonitoring, listenStorage } from '../src/service/index.ts';
import { numbered, openBench, put, readOne, until } from './support.ts';

const ROW = ownerOf(2 ** 41, 1);
const HUB = ownerOf(2, 1);
const ANY_PORT = { host: '127.0.0.1', port: 0 };
const credentialsOf = (settings) => readStorageCredentials(Settings.defaults.with(settings));

async function serve(settings = {}, nodeSettings = {}) {
  const bench = await openBench();
  const node = await bench.start('a', { settings: nodeSettings });
  const properties = numbered(3, 0, '').map((key) => ({ ...key, payload: encodeValue(`v${key.major}`) }));
  const position = await bench.commit(
    put(Family.vertex, ROW, properties),
    put(Family.outEdges, ROW, [{ group: '\xff', major: HUB, minor: 7, payload: Uint8Array.of(9) }]),
    put(Family.outEdges, HUB, numbered(50_000, 0, '\xf0\x01')),
  );
  const listener = await listenStorage(node, ANY_PORT, credentialsOf(settings));
  onTestFinished(() => listener.close());
  const connect = (given = settings) => {
    const connection = new StorageConnection(`127.0.0.1:${listener.address.port}`, credentialsOf(given));
    onTestFinished(() => connection.close());
    return connection;
  };
  return { bench, node, position, listener, connect };
}

/** Buffers and plain arrays of bytes compare equal. */
const plain = (value) =>
  JSON.parse(
    JSON.stringify(value, function (key, replaced) {
      const own = this[key];
      if (own instanceof Uint8Array) return Buffer.from(own).toString('hex');
      return own instanceof Map ? [...own] : replaced;
    }),
  );

test('every call gives over gRPC what it gives in the process', async () => {
  const { node, position, connect } = await serve({}, { 'storage.reply-size': 10_000 });
  const owners = Float64Array.of(ROW, HUB, ownerOf(9, 0));
  const test = {
    op: 'or',
    parts: [
      { op: 'within', operand: ['v1', 5n] },
      { op: 'not', part: { op: 'gt', operand: '' } },
    ],
  };
  const requests = [
    {
      family: Family.vertex,
      owners,
      spec: {
        output: 'entries',
        filter: {
          row: [
            { key: 1, test },
            { key: 8, negated: true },
          ],
        },
      },
    },
    { family: Family.outEdges, owners, spec: { output: 'majors' } },
    { family: Family.outEdges, owners, spec: { output: 'count', limit: 40_000 } },
    { family: Family.outEdges, owners, spec: { output: 'entries', limit: 0 } },
    {
      family: Family.outEdges,
      owners,
      spec: { output: 'entries', limit: 2, fromEnd: true, filter: { majors: Float64Array.of(3, 4, 5) } },
    },
    {
      family: Family.outEdges,
      owners,
      spec: { output: 'entries', ranges: [] },
      rowRanges: [undefined, [majorRange('\xf0\x01', 77)]],
    },
  ];
  const remote = connect();
  for (const request of requests) {
    for (const extras of [{}, { wholeSmallRows: true, nextHopFamilies: [Family.vertex] }]) {
      const read = { position, requests: [request], ...extras };
      expect(plain(await remote.read(read))).toEqual(plain(await node.read(read, undefined, true)));
    }
  }
  const first = { partition: 1, position, targetBytes: 10_000 };
  const second = { ...first, from: (await node.readChunk(first)).next };
  expect(second.from.key.major).toBeGreaterThan(0);
  const calls = [
    (source) => source.systemRows(),
    (source) => source.readChunk(first),
    (source) => source.readChunk(second),
    (source) => source.survey({ partition: 1, position, digest: true, localEdges: true }),
    (source) => source.status(),
  ];
  for (const call of calls) expect(plain(await call(remote))).toEqual(plain(await call(node)));
});

test('errors keep their codes, and a read that waits or is given up does not hold up the stream', async () => {
  const { node, bench, position, connect } = await serve({}, { 'storage.snapshot-retention-ms': 0 });
  const remote = connect();
  const caller = new AbortController();
  const givenUp = remote.read({ position: 99, requests: [] }, caller.signal);
  const waiting = readOne(remote, position + 1, Family.vertex, ROW);
  expect((await readOne(remote, position, Family.vertex, ROW)).entries).toHaveLength(3);
  caller.abort(new Error('gone'));
  await expect(givenUp).rejects.toThrow('gone');
  await remote.lease('router', [position], 600_000);
  await bench.commit(put(Family.vertex, ROW, numbered(1)));
  expect((await waiting).entries).toHaveLength(4);
  await until(async () => (await node.status()).snapshots).toBe(2);
  expect((await readOne(remote, position, Family.vertex, ROW)).entries).toHaveLength(3);
  await expect(readOne(remote, 0, Family.vertex, ROW)).rejects.toMatchObject({ code: 'SNAPSHOT_TOO_OLD' });
  await expect(remote.survey({ partition: 0, position: 0 })).rejects.toMatchObject({ code: 'SNAPSHOT_TOO_OLD' });
});

test('a connection fails with UNAVAILABLE while its node is away, and works again once it is back', async () => {
  const { node, position, listener, connect } = await serve();
  const remote = connect();
  const outcome = () =>
    readOne(remote, position, Family.vertex, ROW).then(
      () => 'read',
      ({ code }) => code,
    );
  expect(await outcome()).toBe('read');
  await listener.close();
  expect(await outcome()).toBe('UNAVAILABLE');
  const again = await listenStorage(node, listener.address, credentialsOf({}));
  onTestFinished(() => again.close());
  await until(outcome).toBe('read');
});

test('every call is refused without the right secret', async () => {
  const { position, connect } = await serve({ 'storage.secret': 'right' });
  const calls = [
    (remote) => readOne(remote, position, Family.vertex, ROW),
    (remote) => remote.systemRows(),
    (remote) => remote.lease('router', [], 1000),
    (remote) => remote.readChunk({ partition: 0, position, targetBytes: 1 }),
    (remote) => remote.survey({ partition: 0, position }),
    (remote) => remote.status(),
  ];
  const [right, ...wrong] = [connect(), connect({}), connect({ 'storage.secret': 'wrong' })];
  for (const call of calls) {
    await call(right);
    for (const remote of wrong) await expect(call(remote)).rejects.toThrow("'storage.secret' is missing or differs");
  }
});

/** The settings of a process whose certificate is its own authority, unless it trusts `other`'s. */
async function tlsSettings(other, ip = '127.0.0.1') {
  const extensions = [
    { name: 'basicConstraints', cA: true },
    { name: 'subjectAltName', altNames: [{ type: 7, ip }] },
  ];
  const pems = await generate([{ name: 'commonName', value: 'storage' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions,
  });
  const directory = mkdtempSync(join(tmpdir(), 'shardwalk-tls-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const [cert, key] = [join(directory, 'cert.pem'), join(directory, 'key.pem')];
  writeFileSync(cert, pems.cert);
  writeFileSync(key, pems.private);
  return {
    'storage.tls.ca-file': other?.['storage.tls.ca-file'] ?? cert,
    'storage.tls.cert-file': cert,
    'storage.tls.key-file': key,
  };
}

test('with TLS, each end needs a certificate that the other trusts', async () => {
  const member = await tlsSettings();
  const { position, connect } = await serve(member);
  expect((await readOne(connect(), position, Family.vertex, ROW)).entries).toHaveLength(3);
  const trustsAnother = { ...member, 'storage.tls.ca-file': (await tlsSettings())['storage.tls.ca-file'] };
  for (const stranger of [{}, await tlsSettings(member), trustsAnother]) {
    await expect(readOne(connect(stranger), position, Family.vertex, ROW)).rejects.toMatchObject({
      code: 'UNAVAILABLE',
    });
  }
  expect(() => credentialsOf({ ...member, 'storage.tls.key-file': '' })).toThrow("also needs 'storage.tls.key-file'");
});

test("a node's certificate must name the address that it is reached at", async () => {
  const { connect } = await serve(await tlsSettings(undefined, '127.0.0.2'));
  await expect(connect().status()).rejects.toThrow(/does not match certificate/);
});

test('health needs no secret, and metrics do', async () => {
  const { node, position } = await serve();
  const listener = await listenMonitoring(node, ANY_PORT, { secret: 'right', isOpen: true });
  onTestFinished(() => listener.close());
  const get = (path, secret) =>
    fetch(`http://127.0.0.1:${listener.address.port}${path}`, {
      headers: secret ? { authorization: `Bearer ${secret}` } : {},
    });
  await readOne(node, position, Family.vertex, ROW);
  const answers = await Promise.all([get('/healthz'), get('/readyz'), get('/metrics'), get('/metrics', 'wrong')]);
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 401, 401]);
  const metrics = await (await get('/metrics', 'right')).text();
  expect(metrics).toContain(`shardwalk_storage_log_position ${position}\n`);
  expect(metrics).toContain('shardwalk_storage_partition_rows_read_total{partition="1"} 1\n');
  await node.close();
  expect((await get('/readyz')).status).toBe(503);
});
