import { writeSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { messageOf, ShardwalkError } from '@shardwalk/core';

const OUT_OF_SPACE_CODES: ReadonlySet<unknown> = new Set(['ENOSPC', 'EDQUOT', 'EFBIG']);

export function systemCodeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** `action` completes "Cannot …". */
export function diskError(action: string, cause: unknown): ShardwalkError {
  if (cause instanceof ShardwalkError) return cause;
  const reason = OUT_OF_SPACE_CODES.has(systemCodeOf(cause))
    ? `the disk is full (${systemCodeOf(cause)}). Earlier commits are safe; free some space and try again.`
    : messageOf(cause);
  return new ShardwalkError('IO', `Cannot ${action}: ${reason}`, { cause });
}

export async function onDisk<T>(action: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw diskError(action, error);
  }
}

/** Synchronous because it only copies into the page cache, which is quicker than a trip through the thread pool. */
export function writeFully(descriptor: number, bytes: Uint8Array, offset: number): void {
  for (let written = 0; written < bytes.length; ) {
    written += writeSync(descriptor, bytes, written, bytes.length - written, offset + written);
  }
}

/** Makes the names in a directory durable. */
export async function syncDirectory(directory: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(directory, 'r');
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}
