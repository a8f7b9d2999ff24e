import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Settings } from '@shardwalk/core';
import { Child, connectNats, findNatsServer, freePorts } from '@shardwalk/log';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { appendAll, bytes, readChunks, readTexts } from './contract.ts';

const deployed = (name) => fileURLToPath(new URL(`../../../deploy/${name}`, import.meta.url));
const connectWith = (given) => connectNats(Settings.defaults.with(given));
const directory = mkdtempSync(join(tmpdir(), 'shardwalk-tls-'));
const secret = (name) => join(directory, 'host', name);
afterAll(() => rmSync(directory, { recursive: true }));

/** Starts three servers from a configuration like the deployed one, and returns the settings that reach them. */
async function startDeployed(config, servers) {
  const ports = await freePorts(9);
  const store = mkdtempSync(join(directory, 'store-'));
  for (const index of [0, 1, 2]) {
    const variables = {
      NATS_NAME: `nats-${index}`,
      NATS_STORE: join(store, String(index)),
      NATS_LISTEN: `127.0.0.1:${ports[index]}`,
      NATS_MONITOR: `127.0.0.1:${ports[6 + index]}`,
      NATS_CLUSTER_LISTEN: `127.0.0.1:${ports[3 + index]}`,
      NATS_CLUSTER_ADVERTISE: `127.0.0.1:${ports[3 + index]}`,
      NATS_ROUTES: ports.slice(3, 6).map((port) => `nats://127.0.0.1:${port}`),
      NATS_PASSWORD: readFileSync(secret('nats-password'), 'utf8').trim(),
      TLS_CA: secret('ca.pem'),
      TLS_CERT: secret('cert.pem'),
      TLS_KEY: secret('key.pem'),
    };
    const env = Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, JSON.stringify(value)]));
    const isReady = (line) => line.includes('Server is ready');
    servers.push(new Child({ name: 'nats', command: await findNatsServer(), args: ['-c', config], env, isReady }));
  }
  await Promise.all(servers.map((server) => server.start()));
  return {
    'nats.servers': ports
      .slice(0, 3)
      .map((port) => `127.0.0.1:${port}`)
      .join(),
    'nats.user': 'shardwalk',
    'nats.password-file': secret('nats-password'),
    'nats.tls.ca-file': secret('ca.pem'),
    'nats.tls.cert-file': secret('cert.pem'),
    'nats.tls.key-file': secret('key.pem'),
  };
}

describe('NATS as deploy/ configures it', () => {
  const servers = [];
  let settings: Record<string, string>;
  beforeAll(async () => {
    execFileSync(deployed('make-secrets.sh'), [join(directory, 'authority'), join(directory, 'host'), 'nats-1']);
    execFileSync(deployed('make-secrets.sh'), [join(directory, 'other'), join(directory, 'stranger'), 'nats-1']);
    settings = await startDeployed(deployed('nats.conf'), servers);
  }, 900_000);
  afterAll(() => Promise.all(servers.map((server) => server.kill())));

  it('serves the log and the stages over TLS, given the password and a certificate', async () => {
    const { log, close } = await connectWith(settings);
    onTestFinished(close);
    await appendAll(log, ['a']);
    await log.stages.put('s', 0, 0, bytes('chunk'));
    expect([await readTexts(log, 0, 1), await readChunks(log, 's', 0, 0, 1)]).toEqual([['a'], ['chunk']]);
  });

  it.each([
    ['a wrong password', { 'nats.password-file': '', 'nats.password': 'wrong' }, /refused the credentials/],
    ['no certificate', { 'nats.tls.cert-file': '', 'nats.tls.key-file': '', 'nats.timeout-ms': 100 }, /TLS/],
    ["another authority's trust", { 'nats.tls.ca-file': join(directory, 'stranger', 'ca.pem') }, /TLS failed/],
    ['a missing key file', { 'nats.tls.key-file': secret('absent') }, /nats.tls.key-file/],
  ])('says what is wrong with %s', async (_, change, message) => {
    await expect(
      connectWith({ ...settings, 'nats.servers': settings['nats.servers'].split(',')[0], ...change }),
    ).rejects.toThrow(message);
  });

  it('refuses a cluster that cannot confirm tails', async () => {
    const config = join(directory, 'no-import.conf');
    writeFileSync(config, readFileSync(deployed('nats.conf'), 'utf8').replace(/imports:.*/, ''));
    const others = [];
    onTestFinished(() => Promise.all(others.map((server) => server.kill())));
    await expect(connectWith(await startDeployed(config, others))).rejects.toThrow(/must import the service/);
  });
});

describe('connecting to NATS', () => {
  it.each([
    [{}, /--nats/],
    [{ 'nats.servers': 'http://127.0.0.1:1' }, /must be host:port/],
    [{ 'nats.servers': '127.0.0.1:99999' }, /must be host:port/],
    [{ 'nats.servers': 'nats://user:secret@127.0.0.1:1' }, /^Give NATS credentials in/],
    [{ 'nats.servers': '127.0.0.1:1', 'nats.namespace': 'a.b' }, /nats.namespace/],
  ])('refuses %j', async (given, message) => {
    await expect(connectWith(given)).rejects.toMatchObject({
      code: 'INVALID',
      message: expect.stringMatching(message),
    });
  });

  it('gives up on a server that is not there, and names it', async () => {
    const [port] = await freePorts(1);
    await expect(connectWith({ 'nats.servers': `127.0.0.1:${port}`, 'nats.timeout-ms': 200 })).rejects.toThrow(
      `Cannot connect to NATS at 127.0.0.1:${port}: connection refused.`,
    );
  });

  it.each([
    [{ version: '2.9.10', jetstream: true }, /version 2.9.10, and 2.11 or later/],
    [{ version: '2.11.0' }, /JetStream is off/],
  ])('refuses a server that greets with %j', async (info, message) => {
    const server = createServer((socket) => {
      socket.on('error', () => {}).write(`INFO ${JSON.stringify(info)}\r\n`);
      socket.on('data', (data) => data.includes('PING') && socket.write('PONG\r\n'));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    await expect(connectWith({ 'nats.servers': `127.0.0.1:${server.address().port}` })).rejects.toThrow(message);
  });
});
