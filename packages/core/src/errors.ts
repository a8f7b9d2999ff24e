export type ErrorCode =
  /** The query text does not parse. */
  | 'SYNTAX'
  /** The request, a setting or an input file is wrong. */
  | 'INVALID'
  /** A well-formed query failed while it ran, for example on a value of the wrong type. */
  | 'EVALUATION'
  | 'UNSUPPORTED'
  | 'NOT_FOUND'
  /** A write breaks the schema or repeats an id or a unique value. */
  | 'CONSTRAINT'
  /** A concurrent transaction changed what this one read. Nothing was written. */
  | 'CONFLICT'
  | 'SNAPSHOT_TOO_OLD'
  | 'UNAVAILABLE'
  /** The commit may or may not have landed. Repeat it with the same token to find out. */
  | 'COMMIT_UNKNOWN'
  | 'TIMEOUT'
  | 'CANCELLED'
  | 'LIMIT'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  /** Another process holds the directory. */
  | 'LOCKED'
  /** The data was written by a newer release. */
  | 'NEWER_FORMAT'
  | 'CORRUPT'
  /** The disk refused a read or a write. */
  | 'IO'
  /** A bug in Shardwalk. */
  | 'INTERNAL';

/** Both count from 1. */
export interface TextPosition {
  readonly line: number;
  readonly column: number;
}

const RETRYABLE_CODES: ReadonlySet<ErrorCode> = new Set(['CONFLICT', 'SNAPSHOT_TOO_OLD', 'UNAVAILABLE']);

export class ShardwalkError extends Error {
  override readonly name = 'ShardwalkError';
  readonly code: ErrorCode;
  readonly position: TextPosition | undefined;

  constructor(code: ErrorCode, message: string, options: { cause?: unknown; position?: TextPosition } = {}) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    this.position = options.position;
  }

  /** True when nothing was written and running the whole transaction again may succeed. */
  get retryable(): boolean {
    return RETRYABLE_CODES.has(this.code);
  }
}

export function hasErrorCode(error: unknown, ...codes: ErrorCode[]): error is ShardwalkError {
  return error instanceof ShardwalkError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Anything thrown that is not already ours is a bug. */
export function toShardwalkError(error: unknown): ShardwalkError {
  return error instanceof ShardwalkError ? error : new ShardwalkError('INTERNAL', messageOf(error), { cause: error });
}

/** Refuses stored data of a version that this release does not know. */
export function requireKnownFormat(what: string, found: number, newestKnown: number): void {
  if (found > newestKnown) {
    throw new ShardwalkError(
      'NEWER_FORMAT',
      `${what} has format version ${found}, but this release reads up to version ${newestKnown}. Upgrade Shardwalk.`,
    );
  }
}
