import { type FileHandle, mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type BackupManifest, messageOf, readFrameHeader, ShardwalkError } from '@shardwalk/core';
import { MANIFEST_FILE, manifestText, partFile } from './manifest-file.ts';

/** Writes one file after another into a directory, each synced before the next. */
class BackupFiles {
  private readonly names: string[] = [];
  private file: FileHandle | undefined;

  constructor(private readonly directory: string) {}

  async append(name: string, bytes: Uint8Array | string): Promise<void> {
    if (this.file === undefined || name !== this.names.at(-1)) {
      await this.endFile();
      this.file = await open(join(this.directory, name), 'wx', 0o600);
      this.names.push(name);
    }
    await this.file.appendFile(bytes);
  }

  /** The manifest comes last and whole, so a directory that has one is a finished backup. */
  async finish(manifest: BackupManifest): Promise<void> {
    const draft = `${MANIFEST_FILE}.partial`;
    await this.append(draft, manifestText(manifest));
    await this.endFile();
    await rename(join(this.directory, draft), join(this.directory, MANIFEST_FILE));
    this.names.push(MANIFEST_FILE);
    // Windows cannot sync a directory.
    if (process.platform === 'win32') return;
    this.file = await open(this.directory, 'r');
    await this.endFile();
  }

  async discard(): Promise<void> {
    await this.file?.close();
    for (const name of this.names) await rm(join(this.directory, name), { force: true });
  }

  private async endFile(): Promise<void> {
    await this.file?.sync();
    await this.file?.close();
    this.file = undefined;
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
