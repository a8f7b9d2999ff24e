import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { type ErrorCode, type Settings, ShardwalkError, toShardwalkError } from '@shardwalk/core';

const STATUSES: Readonly<Partial<Record<ErrorCode, number>>> = {
  SYNTAX: 400,
  INVALID: 400,
  EVALUATION: 400,
  UNSUPPORTED: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONSTRAINT: 409,
  CONFLICT: 409,
  SNAPSHOT_TOO_OLD: 503,
  LIMIT: 413,
  CANCELLED: 499,
  UNAVAILABLE: 503,
  TIMEOUT: 504,
};

export function reply(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, {
    'content-type': type,
    'content-length': Buffer.byteLength(body),
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });
  response.end(body);
}

export function replyJson(response: ServerResponse, status: number, json: string): void {
  reply(response, status, 'application/json; charset=utf-8', json);
}

export function replyError(response: ServerResponse, thrown: unknown): void {
  const { code, message, position } = toShardwalkError(thrown);
  refuse(response, code, { error: { code, message, position } });
}

export function refuseUpgrade(socket: Duplex, thrown: unknown): void {
  const { code, message } = toShardwalkError(thrown);
  const status = STATUSES[code] ?? 500;
  const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${Buffer.byteLength(message)}`;
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${message}`, () => socket.destroy());
}

export function refuse(response: ServerResponse, code: ErrorCode, body: object, status = STATUSES[code] ?? 500): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  // The console has its own form, and this header would open the browser's over it.
  if (code === 'UNAUTHENTICATED' && response.req.headers['x-requested-with'] === undefined) {
    response.setHeader('www-authenticate', 'Basic realm="Shardwalk", charset="UTF-8"');
  }
  if (!response.req.complete) response.setHeader('connection', 'close');
  replyJson(response, status, JSON.stringify(body));
}

export async function readBody(
  request: IncomingMessage,
  settings: Settings,
  limit: 'limits.request-bytes' | 'limits.query-bytes',
): Promise<Buffer> {
  const maxBytes = settings.get(limit);
  const chunks: Buffer[] = [];
  let lengthBytes = 0;
  const requireFits = (bytes: number) => {
    if (bytes > maxBytes) throw new ShardwalkError('LIMIT', `The request is larger than '${limit}' (${maxBytes}).`);
  };
  requireFits(Number(request.headers['content-length'] ?? 0));
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    lengthBytes += chunk.length;
    requireFits(lengthBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
