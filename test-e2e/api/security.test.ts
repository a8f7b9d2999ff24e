import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { credentials, Metadata, status } from '@grpc/grpc-js';
import { connect } from '@shardwalk/cli';
import { Settings } from '@shardwalk/core';
import { ROUTER_SERVICE, serviceClient } from '@shardwalk/protocol';
import { operations } from '@shardwalk/router';
import { prepareServer } from '@shardwalk/router/server';
import { hashPassword, writeUsers } from '@shardwalk/router/users';
import gremlin from 'gremlin';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { shardwalk } from '../support/command.ts';
import { type ServedGraph, serveTestGraph } from '../support/served.ts';

const directory = mkdtempSync(join(tmpdir(), 'shardwalk-security-'));
afterAll(() => rmSync(directory, { recursive: true }));

async function http(url, { body, ...options } = {}) {
  const request = (url.startsWith('https') ? secureRequest : plainRequest)(url, {
    method: body ? 'POST' : 'GET',
    ...options,
  });
  const [response] = await once(request.end(body && JSON.stringify(body)), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

describe('a router with users and TLS', () => {
  const PASSWORD = 'pass: wörd';
  const [file, cert, key] = ['users.json', 'cert.pem', 'key.pem'].map((name) => join(directory, name));
  const as = {};
  let graph: ServedGraph;
  let ca: Buffer;
  let base: string;
  const login = (user, password = PASSWORD) => connect(graph.grpc, { user, password, tls: { ca } });

  beforeAll(async () => {
    const subject = ['-subj', '/CN=router', '-addext', 'subjectAltName=IP:127.0.0.1,DNS:router.test'];
    const keyKind = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes'];
    execFileSync('openssl', ['req', '-x509', ...keyKind, ...subject, '-keyout', key, '-out', cert], { stdio: 'pipe' });
    ca = readFileSync(cert);
    const hash = await hashPassword(PASSWORD);
    await writeUsers(
      file,
      ['reader', 'writer'].map((role) => ({ name: role, role, ...hash })),
    );
    graph = await serveTestGraph({
      'security.users-file': file,
      'security.admin-password': PASSWORD,
      'security.tls.cert': cert,
      'security.tls.key': key,
    });
    base = graph.httpUrl.replace('http', 'https').replace('/gremlin', '');
    for (const role of ['reader', 'writer', 'admin']) as[role] = await login(role);
    await graph.query("g.addV('kept').property(id, 1).property('n', 1)");
  });
  afterAll(async () => {
    for (const database of Object.values(as)) await database.close();
    await graph.close();
  });

  const BAD_LOGINS = [undefined, 'reader:wrong', `nobody:${PASSWORD}`];

  test.each(BAD_LOGINS)('every gRPC method refuses the login %s', async (auth) => {
    const client = serviceClient(ROUTER_SERVICE, graph.grpc, credentials.createSsl(ca), {
      'grpc.enable_http_proxy': 0,
      'grpc.ssl_target_name_override': 'router.test',
    });
    const metadata = new Metadata();
    if (auth) metadata.set('authorization', `Basic ${Buffer.from(auth).toString('base64')}`);
    const codes = Object.entries(client.constructor.service).map(([name, method]) => {
      if (!method.responseStream) return new Promise((resolve) => client[name]({}, metadata, resolve));
      return (method.requestStream ? client[name](metadata).end({}) : client[name]({}, metadata))
        .toArray()
        .catch((error) => error);
    });
    expect((await Promise.all(codes)).map((error) => error.code)).toEqual(Array(6).fill(status.UNAUTHENTICATED));
    client.close();
  });

  test.each(BAD_LOGINS)('every HTTP path refuses the login %s', async (auth) => {
    const answers = await Promise.all([
      http(`${base}/metrics`, { ca, auth }),
      http(`${base}/api/query`, { ca, auth, body: { query: 'g.V()' } }),
      http(`${base}/api/operations/vocabulary`, { ca, auth, body: {} }),
      http(`${base}/gremlin`, { ca, auth, body: { gremlin: 'g.V()' } }),
      http(`${base}/?gremlin=g.V()`, { ca, auth }),
    ]);
    expect(answers.map((answer) => answer.status)).toEqual(Array(5).fill(401));
  });

  async function overWebSocket(auth, script) {
    const [user, ...password] = auth?.split(':') ?? [];
    const authenticator = auth && new gremlin.driver.auth.PlainTextSaslAuthenticator(user, password.join(':'));
    const client = new gremlin.driver.Client(`${base.replace('https', 'wss')}/gremlin`, { authenticator, ca: [ca] });
    try {
      return (await client.submit(script)).toArray();
    } finally {
      await client.close();
    }
  }

  test('a stock driver needs the right login, and keeps to its role', async () => {
    for (const auth of BAD_LOGINS.slice(1))
      await expect(overWebSocket(auth, 'g.V()')).rejects.toMatchObject({ statusCode: 401 });
    const socket = new WebSocket(`${base.replace('https', 'wss')}/gremlin`, { ca });
    await once(socket, 'open');
    socket.send(
      JSON.stringify({ requestId: crypto.randomUUID(), op: 'eval', processor: '', args: { gremlin: 'g.V()' } }),
    );
    expect(JSON.parse(String((await once(socket, 'message'))[0])).status.code).toBe(407);
    socket.close();
    expect(await overWebSocket(`reader:${PASSWORD}`, 'g.V(1).label()')).toEqual(['kept']);
    await expect(overWebSocket(`reader:${PASSWORD}`, 'g.V().drop()')).rejects.toThrow('writer role');
  });

  test.each([
    ['gremlin', "g.addV('x')"],
    ['gremlin', "g.V().where(sideEffect(property('n', 2)))"],
    ['gremlin', 'g.V().count().next(); t = g.V(); t.drop().iterate()'],
    ['gremlin', 'g.mergeV([n: 2])'],
    ['gremlin', "g.inject(1).project('a').by(V().drop().count())"],
    ['gsql', 'CREATE DATAVERSE Mine;'],
    ['gsql', 'SELECT VALUE 1; INSERT INTO Things ({"id": 1});'],
  ])('a reader cannot run the %s %s', async (language, query) => {
    await expect(as.reader.query(query, { language })).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await expect(as.reader.transact((transaction) => transaction.query(query, { language }))).rejects.toMatchObject({
      code: 'FORBIDDEN',
    });
    const auth = `reader:${PASSWORD}`;
    expect((await http(`${base}/api/query`, { ca, auth, body: { query, language } })).status).toBe(403);
    if (language === 'gremlin')
      expect((await http(`${base}/gremlin`, { ca, auth, body: { gremlin: query } })).status).toBe(403);
    expect(await as.reader.query("g.V().values('n')")).toEqual([1]);
  });

  test('each operation refuses the roles below its own', async () => {
    const below = { reader: [], writer: ['reader'], admin: ['reader', 'writer'] };
    const refused = [];
    for (const [name, load] of Object.entries(operations)) {
      for (const role of below[(await load()).role]) {
        await expect(as[role].administer(name)).rejects.toMatchObject({ code: 'FORBIDDEN' });
        refused.push(`${role} ${name}`);
      }
    }
    expect(refused).toEqual(expect.arrayContaining(['reader import', 'writer schema.apply', 'writer partitions.move']));
  });

  test("a user cannot reach another's transaction or query, but an admin can stop it", async () => {
    const caller = (role) => ({ name: role, role });
    const transaction = await graph.router.begin({ caller: caller('writer') });
    await expect(graph.router.commit({ caller: caller('admin'), transaction })).rejects.toMatchObject({
      code: 'NOT_FOUND',
    });
    graph.router.rollback({ caller: caller('writer'), transaction });

    const running = as.writer.query('g.inject(1).repeat(constant(1)).until(is(2))').catch((error) => error.message);
    const [{ id }] = await vi.waitUntil(
      async () => (await as.admin.administer('queries.list')).length && as.admin.administer('queries.list'),
      20_000,
    );
    expect(await as.reader.administer('queries.list')).toEqual([]);
    await expect(as.reader.administer('queries.cancel', { id })).rejects.toMatchObject({ code: 'NOT_FOUND' });
    await as.admin.administer('queries.cancel', { id });
    expect(await running).toContain("cancelled by 'admin'");
  });

  test('a client that does not trust the certificate, or speaks no TLS, gets nothing', async () => {
    const address = graph.grpc;
    await expect(connect(address.replace('127.0.0.1', 'localhost'), { tls: { ca } })).rejects.toThrow(
      /does not match|altnames/,
    );
    await expect(connect(address, { tls: true })).rejects.toThrow(/self.signed/);
    await expect(connect(address)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
    expect((await http(`${base}/readyz`, { ca })).status).toBe(200);
  });

  test('a user who is added can log in, and one who is removed loses an open connection', async () => {
    const env = { SHARDWALK_PASSWORD: 'open sesame' };
    expect((await shardwalk(['user', 'add', 'ada', '--role', 'reader', '--file', file], { env })).code).toBe(0);
    expect(readFileSync(file, 'utf8')).not.toContain('sesame');
    expect(statSync(file).mode & 0o077).toBe(0);
    as.ada = await vi.waitFor(() => login('ada', 'open sesame'), { timeout: 20_000, interval: 400 });
    const target = ['--router', graph.grpc, '--user', 'ada', '--tls-ca', cert];
    expect(await shardwalk(['query', ...target, 'g.V(1).label()'], { env })).toMatchObject({
      stdout: 'kept\n',
      stderr: '',
    });
    await shardwalk(['user', 'remove', 'ada', '--file', file]);
    await vi.waitFor(() => expect(as.ada.query('g.V()')).rejects.toMatchObject({ code: 'UNAUTHENTICATED' }), 20_000);
  });
});

describe('browsers', () => {
  let graph: ServedGraph;
  let base: string;
  beforeAll(async () => {
    graph = await serveTestGraph({
      'security.allowed-origins': 'https://app.example',
      'security.allowed-hosts': 'graph.example',
    });
    base = graph.httpUrl.replace('/gremlin', '');
  });
  afterAll(() => graph.close());

  test.each([
    [{}, true],
    [{ host: 'graph.example:8182', origin: 'http://graph.example:8182' }, true],
    [{ origin: 'https://app.example' }, true],
    [{ origin: 'https://other.example' }, false],
    [{ origin: 'null' }, false],
    [{ origin: 'http://127.0.0.1:1' }, false],
    [{ 'sec-fetch-site': 'cross-site' }, false],
    [{ host: 'other.example' }, false],
    [{ host: 'other.example', origin: 'http://other.example' }, false],
  ])('a request with %j is allowed: %s', async (headers, allowed) => {
    const answers = await Promise.all([
      http(`${base}/api/query`, { headers, body: { query: 'g.V()' } }),
      http(`${base}/gremlin`, { headers, body: { gremlin: 'g.V()' } }),
      http(`${base}/metrics`, { headers }),
    ]);
    expect(answers.map((answer) => answer.status)).toEqual(Array(3).fill(allowed ? 200 : 403));
    const socket = new WebSocket(graph.webSocketUrl, { headers });
    expect(await once(socket, 'open').then(() => 'open', String)).toMatch(allowed ? 'open' : '403');
    socket.terminate();
  });
});

// Nothing listens here: the check comes before any socket is opened.
test('listening beyond loopback needs credentials or the insecure flag', async () => {
  const warnings = [];
  const prepare = (host, overrides) =>
    prepareServer({
      settings: Settings.defaults.with(overrides),
      grpc: { host: '127.0.0.1', port: 0 },
      http: { host, port: 0 },
      pages: new Map(),
      logger: { warn: (message) => warnings.push(message) },
    });
  for (const host of ['0.0.0.0', '::', '127.0.0.1.example'])
    await expect(prepare(host, {})).rejects.toThrow('--insecure');
  await prepare('0.0.0.0', { 'security.insecure': true });
  await prepare('0.0.0.0', { 'security.admin-password': 'x' });
  expect(warnings).toEqual([expect.stringContaining('is its admin'), expect.stringContaining('unencrypted')]);
});
