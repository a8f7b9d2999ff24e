import { type Argument, type ErrorCode, ShardwalkError, type Uuid, type Value, ValueMap } from '@shardwalk/core';

export interface RequestMessage {
  readonly id: Uuid;
  readonly op: string;
  readonly processor: string;
  readonly args: ReadonlyMap<string, Argument>;
}

export interface ResponseStatus {
  readonly code: number;
  readonly message?: string;
  readonly attributes?: ValueMap;
}

export const StatusCode = {
  success: 200,
  noContent: 204,
  partialContent: 206,
  unauthorized: 401,
  forbidden: 403,
  authenticate: 407,
  tooManyRequests: 429,
  unreadableRequest: 497,
  malformedRequest: 498,
  invalidArguments: 499,
  serverError: 500,
  failStep: 595,
  temporary: 596,
  evaluation: 597,
  timeout: 598,
} as const;

/** A fault in the message itself, rather than in its query. */
export class ProtocolError extends ShardwalkError {
  constructor(
    readonly statusCode: number,
    message: string,
    /** Of a message that could be read only in part. */
    readonly requestId?: Uuid,
    code: ErrorCode = 'INVALID',
  ) {
    super(code, message);
  }
}

const STATUS_BY_ERROR: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: StatusCode.unauthorized,
  FORBIDDEN: StatusCode.forbidden,
  TIMEOUT: StatusCode.timeout,
  COMMIT_UNKNOWN: StatusCode.serverError,
  CORRUPT: StatusCode.serverError,
  IO: StatusCode.serverError,
  INTERNAL: StatusCode.serverError,
};

/** The limits that pass once other requests have ended. */
const BUSY = /'limits\.(?:concurrent-queries|open-transactions)' allows/;

function statusCodeOf(error: ShardwalkError, op: string | undefined): number {
  if (error instanceof ProtocolError) return error.statusCode;
  if (error.cause === 'fail') return StatusCode.failStep;
  if (error.retryable) return StatusCode.temporary;
  if (error.code === 'LIMIT' && BUSY.test(error.message)) return StatusCode.tooManyRequests;
  // Gremlin Server keeps 597 for scripts, and applications expect that.
  return STATUS_BY_ERROR[error.code] ?? (op === 'eval' ? StatusCode.evaluation : StatusCode.serverError);
}

export function failureStatus(error: ShardwalkError, op: string | undefined): ResponseStatus {
  const code = statusCodeOf(error, op);
  const attributes = new ValueMap<Value>()
    .set('errorCode', error.code)
    .set('exceptions', [error.name])
    .set('stackTrace', '');
  if (code === StatusCode.failStep) attributes.set('failStepMessage', error.message);
  return { code, message: error.message, attributes };
}

export function successStatus(code: number, warnings: readonly string[]): ResponseStatus {
  return warnings.length === 0 ? { code } : { code, attributes: new ValueMap<Value>().set('warnings', warnings) };
}
