import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { type BackupManifest, FRAME_HEADER_BYTES, messageOf, readFrameHeader, ShardwalkError } from '@shardwalk/core';
import { damaged, partFile, readManifest } from './manifest-file.ts';

/** Checks every file against the manifest, and returns that. */
export async function verifyBackup(
  directory: string,
  signal: AbortSignal,
  progress: (message: string) => void,
): Promise<BackupManifest> {
  const manifest = await readManifest(directory);
  for (const { partition, bytes, sha256 } of manifest.parts) {
    const file = partFile(partition);
    const hash = createHash('sha256');
    let foundBytes = 0;
    progress(`Checking ${file}`);
    try {
      for await (const block of createReadStream(join(directory, file), { highWaterMark: 2 ** 20, signal })) {
        hash.update(block);
        foundBytes += block.length;
      }
    } catch (error) {
      signal.throwIfAborted();
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') throw damaged(directory, `${file} is missing`);
      throw new ShardwalkError('IO', `Cannot read ${join(directory, file)}: ${messageOf(error)}`);
    }
    if (foundBytes !== bytes) throw damaged(directory, `${file} has ${foundBytes} bytes, not ${bytes}`);
    if (hash.digest('hex') !== sha256) throw damaged(directory, `${file} fails its checksum`);
  }
  return manifest;
}

export async function* framesOf(directory: string, { parts }: BackupManifest): AsyncIterable<Uint8Array> {
  for (const { partition, bytes } of parts) {
    const file = await open(join(directory, partFile(partition)));
    const read = async (lengthBytes: number, offset: number): Promise<Buffer> => {
      const fits = offset + lengthBytes <= bytes;
      const block = Buffer.allocUnsafe(fits ? lengthBytes : 0);
      if (fits && (await file.read(block, 0, lengthBytes, offset)).bytesRead === lengthBytes) return block;
      throw damaged(directory, `${partFile(partition)} ends in the middle of a frame`);
    };
    try {
      for (let offset = 0; offset < bytes; ) {
        const { changesBytes } = readFrameHeader(await read(FRAME_HEADER_BYTES, offset));
        yield await read(FRAME_HEADER_BYTES + changesBytes, offset);
        offset += FRAME_HEADER_BYTES + changesBytes;
      }
    } finally {
      await file.close();
    }
  }
}
