import { appendFile, mkdir, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type BackupManifest, messageOf, readFrameHeader, ShardwalkError } from '@shardwalk/core';
import { MANIFEST_FILE, manifestText, partFile } from './manifest-file.ts';

async function sync(path: string, flags: string): Promise<void> {
  const file = await open(path, flags);
  await file.sync().finally(() => file.close());
}

/** The files of a backup that is being written. */
class BackupFiles {
  private readonly paths = new Set<string>();

  constructor(private readonly directory: string) {}

  async append(name: string, bytes: Uint8Array | string): Promise<void> {
    const path = join(this.directory, name);
    if (!this.paths.has(path)) {
      await writeFile(path, '', { flag: 'wx', mode: 0o600 });
      this.paths.add(path);
    }
    await appendFile(path, bytes);
  }

  /** The manifest comes last and whole, so a directory that has one is a finished backup. */
  async finish(manifest: BackupManifest): Promise<void> {
    const path = join(this.directory, MANIFEST_FILE);
    await this.append(`${MANIFEST_FILE}.partial`, manifestText(manifest));
    for (const written of this.paths) await sync(written, 'r+');
    await rename(`${path}.partial`, path);
    this.paths.add(path);
    // Windows cannot sync a directory.
    if (process.platform !== 'win32') await sync(this.directory, 'r');
  }

  async discard(): Promise<void> {
    for (const path of this.paths) await rm(path, { force: true });
  }
}

/** Stores the frames that `source` sends in a new or empty directory. A backup that fails leaves no files. */
export async function writeBackup(
  directory: string,
  source: (download: (frame: Uint8Array) => Promise<void>) => Promise<BackupManifest>,
): Promise<BackupManifest> {
  const onDisk = <T>(work: Promise<T>): Promise<T> =>
    work.catch((error) => {
      const cause = error.code === 'ENOSPC' || error.code === 'EDQUOT' ? 'the disk is full' : messageOf(error);
      throw new ShardwalkError('IO', `Cannot write the backup to ${directory}: ${cause}.`, { cause: error });
    });
  await onDisk(mkdir(directory, { recursive: true }));
  if ((await onDisk(readdir(directory))).some((name) => name !== 'lost+found')) {
    throw new ShardwalkError('INVALID', `${directory} is not empty. A backup needs a directory of its own.`);
  }
  const files = new BackupFiles(directory);
  try {
    const manifest = await source((frame) => onDisk(files.append(partFile(readFrameHeader(frame).partition), frame)));
    await onDisk(files.finish(manifest));
    return manifest;
  } catch (error) {
    await files.discard().catch(() => {});
    throw error;
  }
}

export function summaryOf(directory: string, { position, createdAt, parts }: BackupManifest) {
  const bytes = parts.reduce((total, part) => total + part.bytes, 0);
  return { directory, position, createdAt, partitions: parts.length - 1, bytes };
}
