import { type ErrorCode, ShardwalkError, type TextPosition } from '@shardwalk/core';

export function located(message: string, at: TextPosition): string {
  return `${message} (line ${at.line}, column ${at.column})`;
}

export function errorAt(at: TextPosition, message: string, code: ErrorCode = 'INVALID'): ShardwalkError {
  return new ShardwalkError(code, located(message, at), { position: { line: at.line, column: at.column } });
}

/** Points an error that has no place in the request's text at `at`. */
export function placed(error: unknown, at: TextPosition): unknown {
  if (error instanceof RangeError && error.message.includes('call stack'))
    return errorAt(at, 'The statement is too large or too deeply nested', 'LIMIT');
  const isUsers = error instanceof ShardwalkError && ['INVALID', 'CONSTRAINT', 'EVALUATION'].includes(error.code);
  return isUsers && error.position === undefined ? errorAt(at, error.message.replace(/\.$/, ''), error.code) : error;
}
