import { closeSync, constants, ftruncateSync, mkdirSync, openSync, readFileSync, writeSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { ShardwalkError } from '@shardwalk/core';
import { tryLock } from 'fs-native-extensions';
import { diskError } from './file/disk.ts';

export interface DirectoryLock {
  release(): void;
}

/**
 * Makes the directory if need be, and takes it for this process. The lock is the operating system's, so it ends with
 * the process however that ends, and it holds between containers that share a volume.
 */
export function lockDirectory(directory: string): DirectoryLock {
  const path = join(directory, 'shardwalk.lock');
  let descriptor: number | undefined;
  const release = (): void => {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  try {
    mkdirSync(directory, { recursive: true });
    descriptor = openSync(path, constants.O_RDWR | constants.O_CREAT);
    if (tryLock(descriptor)) {
      noteHolder(descriptor);
      return { release };
    }
  } catch (error) {
    release();
    throw diskError(`lock ${directory}`, error);
  }
  release();
  throw new ShardwalkError(
    'LOCKED',
    `The directory ${directory} is in use by ${holderOf(path)}. Stop it first, or reach it with --router if it is a server.`,
  );
}

function noteHolder(descriptor: number): void {
  try {
    ftruncateSync(descriptor);
    writeSync(descriptor, `process ${process.pid} on ${hostname()}`, 0);
  } catch {
    // The note only improves a message, and a full disk must still open for reading.
  }
}

function holderOf(path: string): string {
  try {
    return readFileSync(path, 'utf8').slice(0, 200) || 'another process';
  } catch {
    // Windows refuses to read a locked file.
    return 'another process';
  }
}
