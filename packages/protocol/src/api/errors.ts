import { Metadata, type StatusObject, status } from '@grpc/grpc-js';
import { type ErrorCode, ShardwalkError, toShardwalkError } from '@shardwalk/core';

const STATUSES: Readonly<Record<ErrorCode, status>> = {
  SYNTAX: status.INVALID_ARGUMENT,
  INVALID: status.INVALID_ARGUMENT,
  EVALUATION: status.INVALID_ARGUMENT,
  UNSUPPORTED: status.UNIMPLEMENTED,
  NOT_FOUND: status.NOT_FOUND,
  CONSTRAINT: status.FAILED_PRECONDITION,
  CONFLICT: status.ABORTED,
  SNAPSHOT_TOO_OLD: status.ABORTED,
  UNAVAILABLE: status.UNAVAILABLE,
  COMMIT_UNKNOWN: status.UNKNOWN,
  TIMEOUT: status.DEADLINE_EXCEEDED,
  CANCELLED: status.CANCELLED,
  LIMIT: status.RESOURCE_EXHAUSTED,
  UNAUTHENTICATED: status.UNAUTHENTICATED,
  FORBIDDEN: status.PERMISSION_DENIED,
  LOCKED: status.FAILED_PRECONDITION,
  NEWER_FORMAT: status.FAILED_PRECONDITION,
  CORRUPT: status.DATA_LOSS,
  IO: status.INTERNAL,
  INTERNAL: status.INTERNAL,
};

/** A status travels in HTTP/2 headers, which many clients cap at 8 KiB once it is percent-encoded. */
const MAX_STATUS_BYTES = 2000;

export function errorFrom(code: string, message: string, line: number, column: number): ShardwalkError {
  const known = Object.hasOwn(STATUSES, code) ? (code as ErrorCode) : 'INTERNAL';
  return new ShardwalkError(known, message, line > 0 ? { position: { line, column } } : {});
}

export function apiStatusOf(thrown: unknown): StatusObject {
  const { code, message, position } = toShardwalkError(thrown);
  const metadata = new Metadata();
  metadata.set('shardwalk-code', code);
  if (position) {
    metadata.set('shardwalk-line', String(position.line));
    metadata.set('shardwalk-column', String(position.column));
  }
  return { code: STATUSES[code], details: Buffer.from(message).toString('utf8', 0, MAX_STATUS_BYTES), metadata };
}

/** The error that a router gave. Undefined if the call failed without one, as when the connection is lost. */
export function apiErrorOf({ code, details, metadata }: StatusObject): ShardwalkError | undefined {
  const field = (name: string) => metadata?.get(`shardwalk-${name}`)[0]?.toString();
  const own = field('code');
  if (own !== undefined) return errorFrom(own, details, Number(field('line')), Number(field('column')));
  if (code === status.RESOURCE_EXHAUSTED && /larger than max/.test(details)) {
    return new ShardwalkError('LIMIT', `The request is larger than 'limits.request-bytes' allows. ${details}.`);
  }
  return undefined;
}
