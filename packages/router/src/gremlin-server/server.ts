import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { LRUCache } from 'lru-cache';
import { WebSocketServer } from 'ws';
import { refuseUpgrade } from '../http/replies.ts';
import type { Router } from '../router.ts';
import type { Authenticator } from '../security/authenticator.ts';
import { Connection, type ServerParts } from './connection.ts';
import { driverOptions } from './drivers.ts';
import { answerHttp } from './http.ts';
import { Login } from './login.ts';
import { RequestPlanner } from './plan.ts';

const MAX_BROKEN_SESSIONS = 10_000;
const KEEP_ALIVE_MS = 30_000;
const CLOSE_GRACE_MS = 1000;
const GOING_AWAY = 1001;

/** The Gremlin Server protocol, for an HTTP server that has already checked the host and origin of each request. */
export class GremlinServer {
  private readonly parts: ServerParts;
  private readonly sockets: WebSocketServer;

  constructor({ router, authenticator }: { readonly router: Router; readonly authenticator: Authenticator }) {
    const brokenSessions = new LRUCache<string, true>({ max: MAX_BROKEN_SESSIONS });
    this.parts = { router, authenticator, planner: new RequestPlanner(router.settings), brokenSessions };
    this.sockets = new WebSocketServer({ noServer: true, maxPayload: router.settings.get('limits.request-bytes') });
  }

  handleRequest(request: IncomingMessage, response: ServerResponse): Promise<void> {
    return answerHttp(this.parts, request, response);
  }

  /** A driver logs in here with a Basic header, or else by SASL when its first request is challenged. */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { authenticator } = this.parts;
    const { authorization } = request.headers;
    socket.on('error', () => socket.destroy());
    request.socket.setKeepAlive(true, KEEP_ALIVE_MS);
    const login =
      authenticator.required && authorization !== undefined
        ? new Login(() => authenticator.fromHeader(authorization))
        : undefined;
    const accept = (): void =>
      this.sockets.handleUpgrade(request, socket, head, (webSocket) => {
        new Connection(
          webSocket,
          this.parts,
          driverOptions(request.headers['user-agent'], this.parts.router.settings),
          login,
        );
      });
    if (login === undefined) accept();
    else login.caller().then(accept, (error) => refuseUpgrade(socket, error));
  }

  /** Closes every connection, after what has been sent on it. */
  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.sockets.close(resolve));
    for (const socket of this.sockets.clients) socket.close(GOING_AWAY, 'The router is shutting down.');
    const timer = setTimeout(() => {
      for (const socket of this.sockets.clients) socket.terminate();
    }, CLOSE_GRACE_MS);
    await closed;
    clearTimeout(timer);
  }
}
