import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { addressText, cannotListen, messageOf, ShardwalkError } from '@shardwalk/core';
import type { Registry } from 'prom-client';
import type { Endpoint, EndpointOptions } from '../endpoint.ts';
import { GremlinServer } from '../gremlin-server/server.ts';
import { BrowserGuard } from '../security/browser-guard.ts';
import { serveJsonApi } from './json-api.ts';
import { refuseUpgrade, reply, replyError, replyJson } from './replies.ts';

export interface StaticFile {
  readonly type: string;
  read(): string;
}

export interface HttpOptions extends EndpointOptions {
  readonly metrics: Registry;
  /** The web console's files, by their paths. */
  readonly pages: ReadonlyMap<string, StaticFile>;
}

const CONSOLE_PATH = '/console/';
const PAGE_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Answers what needs no credentials and tells nothing of the graph. Gives false for any other request. */
function servePublic(
  { router, pages }: HttpOptions,
  guard: BrowserGuard,
  path: string,
  response: ServerResponse,
): boolean {
  const { url, headers } = response.req;
  const page = pages.get(path);
  if (path === '/healthz') replyJson(response, 200, '{"alive":true}');
  else if (path === '/readyz') {
    const reason = router.whyNotReady();
    replyJson(response, reason === undefined ? 200 : 503, JSON.stringify({ ready: reason === undefined, reason }));
  } else if (page !== undefined) {
    guard.checkHost(response.req);
    reply(response.setHeader('content-security-policy', PAGE_POLICY), 200, page.type, page.read());
  } else if (`${path}/` === CONSOLE_PATH || (url === '/' && headers.accept?.includes('text/html'))) {
    response.writeHead(302, { location: CONSOLE_PATH.slice(1) }).end();
  } else return false;
  return true;
}

async function route(options: HttpOptions, guard: BrowserGuard, gremlin: GremlinServer, response: ServerResponse) {
  const { router, authenticator, metrics } = options;
  const { req: request } = response;
  const [path] = (request.url ?? '').split('?', 1);
  if ((request.method === 'GET' || request.method === 'HEAD') && servePublic(options, guard, path, response)) return;
  guard.checkHost(request);
  guard.checkOrigin(request);
  const foreignOrigin = guard.foreignOrigin(request);
  if (foreignOrigin !== undefined) {
    response.setHeader('access-control-allow-origin', foreignOrigin).setHeader('vary', 'origin');
    if (request.method === 'OPTIONS') {
      response.writeHead(204, { 'access-control-allow-headers': 'authorization, content-type' }).end();
      return;
    }
  }
  if (path === '/' || path === '/gremlin') return gremlin.handleRequest(request, response);
  const caller = await authenticator.fromHeader(request.headers.authorization);
  if (path === '/metrics') return reply(response, 200, metrics.contentType, await metrics.metrics());
  if (path.startsWith('/api/')) return serveJsonApi(router, caller, path, request, response);
  throw new ShardwalkError('NOT_FOUND', 'This port serves /gremlin, /console/, /api/, /metrics, /healthz and /readyz.');
}

/** Serves the Gremlin Server protocol, the console, the JSON API, metrics and health checks on one port. */
export async function listenHttp(options: HttpOptions): Promise<Endpoint> {
  const { router, authenticator, address, tls } = options;
  const gremlin = new GremlinServer({ router, authenticator });
  const guard = new BrowserGuard(router.settings, address.host, authenticator.required);
  const server = tls ? createSecureServer(tls) : createServer();
  server.on('request', (_request, response) => {
    route(options, guard, gremlin, response).catch((error) => replyError(response, error));
  });
  server.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    socket.on('error', () => socket.destroy());
    try {
      guard.checkHost(request);
      guard.checkOrigin(request);
      gremlin.handleUpgrade(request, socket, head);
    } catch (error) {
      refuseUpgrade(socket, error);
    }
  });
  await once(server.listen(address), 'listening').catch((error) => {
    throw cannotListen(address, messageOf(error));
  });
  return {
    address: addressText({ host: address.host, port: (server.address() as AddressInfo).port }),
    async close() {
      server.close();
      await gremlin.close();
      server.closeAllConnections();
    },
  };
}
