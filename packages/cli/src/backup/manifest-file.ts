import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  BACKUP_FORMAT,
  type BackupManifest,
  messageOf,
  parseBackupManifest,
  requireKnownFormat,
  ShardwalkError,
  SYSTEM_PARTITION,
} from '@shardwalk/core';

export const MANIFEST_FILE = 'manifest.json';

export function partFile(partition: number): string {
  return partition === SYSTEM_PARTITION ? 'system.rows' : `partition-${String(partition).padStart(3, '0')}.rows`;
}

export function damaged(directory: string, why: string): ShardwalkError {
  return new ShardwalkError('CORRUPT', `The backup in ${directory} is damaged: ${why}.`);
}

const checksumOf = (fields: object): string => createHash('sha256').update(JSON.stringify(fields)).digest('hex');

export function manifestText(manifest: BackupManifest): string {
  return `${JSON.stringify({ ...manifest, checksum: checksumOf(manifest) }, null, 2)}\n`;
}

export async function readManifest(directory: string): Promise<BackupManifest> {
  const text = await readFile(join(directory, MANIFEST_FILE), 'utf8').catch((error) => {
    if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') throw new ShardwalkError('IO', messageOf(error));
    throw new ShardwalkError(
      'NOT_FOUND',
      `${directory} has no ${MANIFEST_FILE}: it is not a backup, or an unfinished one.`,
    );
  });
  let stored: { format?: unknown; checksum?: unknown };
  try {
    stored = { ...JSON.parse(text) };
  } catch {
    throw damaged(directory, `${MANIFEST_FILE} is not JSON`);
  }
  const { checksum, ...fields } = stored;
  if (typeof fields.format === 'number') requireKnownFormat(`The backup in ${directory}`, fields.format, BACKUP_FORMAT);
  const manifest = checksum === checksumOf(fields) ? parseBackupManifest(fields) : undefined;
  if (manifest === undefined) throw damaged(directory, `${MANIFEST_FILE} fails its checksum`);
  return manifest;
}
