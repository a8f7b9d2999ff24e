import { setMaxListeners } from 'node:events';
import { ShardwalkError, toShardwalkError, Uuid } from '@shardwalk/core';
import type { WriteOptions } from '@shardwalk/formats';
import type { WebSocket } from 'ws';
import type { Router } from '../router.ts';
import type { Authenticator } from '../security/authenticator.ts';
import { type Caller, TRUSTED_CALLER } from '../security/caller.ts';
import { type Login, saslLogin } from './login.ts';
import {
  failureStatus,
  ProtocolError,
  type RequestMessage,
  type ResponseStatus,
  StatusCode,
  successStatus,
} from './messages.ts';
import { DEFAULT_SERIALIZER, readPrefix, serializerFor, unknownFormatMessage } from './mime-types.ts';
import { Outbox } from './outbox.ts';
import { invalidArguments, type RequestPlanner } from './plan.ts';
import { sendPartialResponses } from './results.ts';
import type { Serializer } from './serializer.ts';
import { Session, transactionEnding } from './session.ts';

export interface ServerParts {
  readonly router: Router;
  readonly authenticator: Authenticator;
  readonly planner: RequestPlanner;
  /** The sessions that lost their connection, and with it writes that they had not committed. */
  readonly brokenSessions: { has(id: string): boolean; set(id: string, broken: true): void; delete(id: string): void };
}

/** How a request came, which is how its answer goes back. */
interface Channel {
  readonly serializer: Serializer;
  readonly binary: boolean;
}

interface Request extends Channel {
  readonly message: RequestMessage;
}

/** Further requests wait, and the socket is not read meanwhile. */
const MAX_RUNNING_REQUESTS = 128;
const MAX_REQUESTS_BEFORE_LOGIN = 1024;
const MAX_VALUES_BEFORE_LOGIN = 200_000;
const MAX_SESSIONS = 64;
const MAX_SESSION_ID_CHARS = 256;
const SCRIPT_OPTIONS = { unfoldsMap: true };

/** One driver's WebSocket. Closing it cancels its queries and rolls back its transactions. */
export class Connection {
  private readonly closing = new AbortController();
  private readonly outbox: Outbox;
  private readonly sessions = new Map<string, Session>();
  private readonly waiting: Request[] = [];
  private running = 0;
  private bytesBeforeLogin = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly parts: ServerParts,
    private readonly driver: WriteOptions,
    private login: Login | undefined,
  ) {
    setMaxListeners(0, this.closing.signal);
    this.outbox = new Outbox(socket, parts.router.settings.get('gremlin-server.stall-ms'));
    socket.on('message', (bytes: Buffer, binary) => this.receive(bytes, binary));
    socket.on('close', () => this.close());
    // The socket closes itself after an error, with a code that tells the driver why.
    socket.on('error', () => this.close());
  }

  private get needsLogin(): boolean {
    return this.login === undefined && this.parts.authenticator.required;
  }

  private close(): void {
    this.closing.abort(new ShardwalkError('CANCELLED', 'The connection has closed.'));
    this.waiting.length = 0;
    for (const [id, session] of this.sessions) {
      if (session.hasUnfinishedWork) this.parts.brokenSessions.set(id, true);
      session.close();
    }
    this.sessions.clear();
  }

  private receive(bytes: Buffer, binary: boolean): void {
    const { mimeType, offset } = binary ? readPrefix(bytes) : { mimeType: DEFAULT_SERIALIZER.mimeType, offset: 0 };
    const known = serializerFor(mimeType);
    const serializer = known ?? DEFAULT_SERIALIZER;
    if (this.needsLogin) this.bytesBeforeLogin += bytes.length;
    try {
      const message = known?.readRequest(bytes, offset, this.needsLogin ? MAX_VALUES_BEFORE_LOGIN : undefined);
      if (message === undefined) throw new ProtocolError(StatusCode.unreadableRequest, unknownFormatMessage(mimeType));
      this.admit({ message, serializer, binary });
    } catch (error) {
      const requestId = error instanceof ProtocolError ? error.requestId : undefined;
      this.reply({ serializer, binary }, requestId, failureStatus(toShardwalkError(error), undefined));
    }
  }

  /** Answers outside the turns of requests. A driver that does not read such answers is not read either. */
  private reply({ serializer, binary }: Channel, requestId: Uuid | undefined, status: ResponseStatus): void {
    const sent = this.outbox.send(serializer.respond(requestId, {}).finish(status), binary);
    if (sent === undefined) return;
    this.socket.pause();
    void sent.then(() => this.startWaiting());
  }

  private admit(request: Request): void {
    const { message } = request;
    if (message.op === 'authentication') {
      // A driver that was challenged for several requests answers each challenge.
      if (this.needsLogin) this.logIn(message);
      return;
    }
    this.waiting.push(request);
    if (!this.needsLogin) this.startWaiting();
    else if (this.waiting.length === 1) this.reply(request, message.id, { code: StatusCode.authenticate });
    else if (
      this.waiting.length > MAX_REQUESTS_BEFORE_LOGIN ||
      this.bytesBeforeLogin > this.parts.router.settings.get('limits.request-bytes')
    ) {
      this.socket.close(1008, 'Too many requests before logging in.');
      this.close();
    }
  }

  private logIn(message: RequestMessage): void {
    const login = saslLogin(message, this.parts.authenticator);
    this.login = login;
    this.bytesBeforeLogin = 0;
    // The waiting requests fail with the same error, and the next one is challenged afresh.
    login.caller().catch(() => {
      this.login = undefined;
      for (const request of this.waiting.splice(0)) void this.answer(request, login);
      this.socket.resume();
    });
    this.startWaiting();
  }

  private startWaiting(): void {
    while (this.running < MAX_RUNNING_REQUESTS && !this.needsLogin) {
      const request = this.waiting.shift();
      if (request === undefined) break;
      void this.answer(request, this.login);
    }
    if (this.waiting.length > 0 && !this.needsLogin) this.socket.pause();
    else if (this.socket.isPaused) this.socket.resume();
  }

  private async answer(request: Request, login: Login | undefined): Promise<void> {
    const { message, serializer, binary } = request;
    this.running++;
    let last: Uint8Array | string;
    try {
      last = await this.run(request, login === undefined ? TRUSTED_CALLER : await login.caller());
    } catch (error) {
      last = serializer.respond(message.id, {}).finish(failureStatus(toShardwalkError(error), message.op));
    }
    await this.outbox.send(last, binary);
    this.running--;
    if (this.waiting.length > 0) this.startWaiting();
  }

  /** Gives the final response. */
  private async run({ message, serializer, binary }: Request, caller: Caller): Promise<Uint8Array | string> {
    if (message.op === 'close') {
      const id = sessionIdOf(message);
      this.sessions.get(id)?.close();
      this.sessions.delete(id);
      return serializer.respond(message.id, {}).finish({ code: StatusCode.noContent });
    }
    const plan = this.parts.planner.plan(message, this.driver);
    const responses = serializer.respond(message.id, plan.results);
    const send = (part: Uint8Array | string): Promise<void> | undefined => this.outbox.sendPart(part, binary);
    let warnings: readonly string[];
    if (message.processor === 'session') {
      const result = await this.sessionOf(message).run(plan, caller, message.args.get('manageTransaction') === true);
      await sendPartialResponses(result.batches, plan, responses, send);
      warnings = result.warnings;
    } else {
      const { query, parameters, timeoutMs } = plan;
      if (transactionEnding(query)) throw invalidArguments('There is no transaction to end. Begin one with g.tx().');
      const run = this.parts.router.query({
        caller,
        query,
        parameters,
        timeoutMs,
        signal: this.closing.signal,
        gremlin: SCRIPT_OPTIONS,
      });
      await sendPartialResponses(run, plan, responses, send);
      warnings = run.summary().warnings;
    }
    return responses.finish(successStatus(responses.count === 0 ? StatusCode.noContent : StatusCode.success, warnings));
  }

  private sessionOf(message: RequestMessage): Session {
    const id = sessionIdOf(message);
    let session = this.sessions.get(id);
    if (session !== undefined) return session;
    this.closing.signal.throwIfAborted();
    if (this.sessions.size >= MAX_SESSIONS) {
      throw new ProtocolError(StatusCode.tooManyRequests, `A connection may have at most ${MAX_SESSIONS} sessions.`);
    }
    session = new Session(this.parts.router, this.closing.signal, this.parts.brokenSessions.has(id));
    this.parts.brokenSessions.delete(id);
    this.sessions.set(id, session);
    return session;
  }
}

function sessionIdOf({ args }: RequestMessage): string {
  const given = args.get('session');
  const id = given instanceof Uuid ? given.text : given;
  if (typeof id === 'string' && id.length <= MAX_SESSION_ID_CHARS) return id;
  throw invalidArguments(`The argument 'session' must be a name of at most ${MAX_SESSION_ID_CHARS} characters.`);
}
