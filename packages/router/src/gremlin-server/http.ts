import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  type Argument,
  hasErrorCode,
  parseUuid,
  ShardwalkError,
  toShardwalkError,
  Uuid,
  ValueMap,
} from '@shardwalk/core';
import { readGraphsonArgument } from '@shardwalk/formats';
import { readBody, refuse } from '../http/replies.ts';
import type { ServerParts } from './connection.ts';
import { driverOptions } from './drivers.ts';
import { jsonObjectOf } from './graphson.ts';
import { ProtocolError, type RequestMessage, StatusCode, successStatus } from './messages.ts';
import { DEFAULT_SERIALIZER, readPrefix, serializerFor, unknownFormatMessage } from './mime-types.ts';
import { invalidArguments } from './plan.ts';
import { type Serializer, unreadable } from './serializer.ts';

function mimeTypeOf(header: string): string {
  const [type, ...parameters] = header.split(';').map((part) => part.trim().toLowerCase());
  return parameters.includes('types=false') ? `${type};types=false` : type;
}

function chooseSerializer(accept = '*/*'): Serializer {
  const wanted = accept.split(',').map(mimeTypeOf);
  const chosen = wanted.map(serializerFor).find((serializer) => serializer !== undefined);
  if (chosen === undefined && !wanted.some((type) => type.endsWith('/*')))
    throw invalidArguments(unknownFormatMessage(accept));
  return chosen ?? DEFAULT_SERIALIZER;
}

function scriptMessage(args: ReadonlyMap<string, Argument>): RequestMessage {
  const given = args.get('requestId');
  const id = typeof given === 'string' ? parseUuid(given) : given;
  return { id: id instanceof Uuid ? id : new Uuid(randomUUID()), op: 'eval', processor: '', args };
}

/** `bindings.x=1` in a query string is the binding `x`, as text. */
function messageOfUrl(url: string): RequestMessage {
  const fields = new URLSearchParams(url.slice(url.indexOf('?') + 1));
  const args = new Map<string, Argument>(fields);
  for (const name of ['bindings', 'aliases']) {
    const members = [...fields].filter(([key]) => key.startsWith(`${name}.`));
    args.set(name, new ValueMap(members.map(([key, value]) => [key.slice(name.length + 1), value])));
  }
  return scriptMessage(args);
}

function messageOfBody(body: Buffer, contentType = ''): RequestMessage {
  const mimeType = mimeTypeOf(contentType);
  const serializer = mimeType === 'application/json' ? undefined : serializerFor(mimeType);
  const prefix = readPrefix(body);
  if (serializer !== undefined && body[0] !== 0x7b)
    return serializer.readRequest(body, prefix.mimeType === mimeType ? prefix.offset : 0);
  try {
    const fields = jsonObjectOf(body);
    if (fields.has('op')) return DEFAULT_SERIALIZER.readRequest(body, 0);
    return scriptMessage(new Map(Array.from(fields, ([name, json]) => [name, readGraphsonArgument(json)])));
  } catch (error) {
    throw error instanceof ProtocolError ? error : unreadable(error, undefined);
  }
}

async function answer(
  { router, authenticator, planner }: ServerParts,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { headers, method, url = '' } = request;
  const gone = new AbortController();
  response.once('close', () => response.writableFinished || gone.abort());
  const user = await authenticator.fromHeader(headers.authorization);
  const serializer = chooseSerializer(headers.accept);
  const message =
    method === 'GET'
      ? messageOfUrl(url)
      : messageOfBody(await readBody(request, router.settings, 'limits.request-bytes'), headers['content-type']);
  if (message.processor === 'session') throw invalidArguments('Sessions and transactions need a WebSocket.');
  const { query, parameters, timeoutMs, results } = planner.plan(
    message,
    driverOptions(headers['user-agent'], router.settings),
  );

  // Any web page can make a browser send a GET, so a GET must not write.
  const caller = method === 'GET' ? { ...user, role: 'reader' as const } : user;
  const run = router.query({
    caller,
    query,
    parameters,
    timeoutMs,
    signal: gone.signal,
    gremlin: { unfoldsMap: true },
  });
  const responses = serializer.respond(message.id, results);
  const maxBytes = router.settings.get('gremlin-server.http-response-bytes');
  for await (const batch of run) {
    for (const value of batch) {
      responses.add(value, 1);
      if (responses.sizeBytes <= maxBytes) continue;
      const advice = 'A WebSocket streams answers of any size. What the query wrote stays written.';
      throw new ShardwalkError('LIMIT', `The answer is larger than 'gremlin-server.http-response-bytes'. ${advice}`);
    }
  }
  const body = responses.finish(successStatus(StatusCode.success, run.summary().warnings));
  response.writeHead(200, { 'content-type': serializer.mimeType, 'content-length': Buffer.byteLength(body) }).end(body);
}

function answerError(response: ServerResponse, { code, message, name }: ShardwalkError, status?: number): void {
  refuse(response, code, { message, errorCode: code, exceptions: [name] }, status);
}

/** Answers one script or traversal with one message. It never rejects. */
export async function answerHttp(
  parts: ServerParts,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== 'GET' && request.method !== 'POST') {
    response.setHeader('allow', 'GET, POST');
    answerError(response, new ShardwalkError('INVALID', 'Send Gremlin with GET or POST.'), 405);
    return;
  }
  try {
    await answer(parts, request, response);
  } catch (thrown) {
    const writesByGet = request.method === 'GET' && hasErrorCode(thrown, 'FORBIDDEN');
    const error = writesByGet
      ? new ShardwalkError('FORBIDDEN', 'A GET may only read. Send writes with POST.')
      : toShardwalkError(thrown);
    answerError(response, error);
  }
}
