/**
 * A stage is one file of chunks in the order they were put, so sealing it takes one sync. Numbers are little-endian.
 *
 *   chunk   version(2) partition(2) index(4) length(4) checksum(4) header checksum(4) bytes
 */
import { constants } from 'node:fs';
import { type FileHandle, mkdir, open, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { requireKnownFormat, ShardwalkError } from '@shardwalk/core';
import { logClosed, MAX_PAYLOAD_BYTES, missingChunk, requireFits, stageKey, stageOfKey } from '../checks.ts';
import type { StageStore } from '../commit-log.ts';
import { onDisk, syncDirectory, systemCodeOf, writeFully } from './disk.ts';
import { hasSealedHeader, sealHeader } from './segment-format.ts';

const FORMAT_VERSION = 1;
const CHUNK_HEADER_BYTES = 20;
const SUFFIX = '.stage';

interface StageFile {
  readonly handle: FileHandle;
  /** By `partition/index`. A chunk that was put twice is the later one. */
  readonly chunks: Map<string, { offset: number; length: number; checksum: number }>;
  endOffset: number;
}

export class FileStageStore implements StageStore {
  private readonly files = new Map<string, Promise<StageFile>>();
  private closed = false;

  constructor(private readonly directory: string) {}

  put(stage: string, partition: number, index: number, chunk: Uint8Array): Promise<void> {
    return onDisk(`write to a stage in ${this.directory}`, async () => {
      requireFits(chunk, MAX_PAYLOAD_BYTES);
      const file = await this.fileOf(stage);
      const header = Buffer.alloc(CHUNK_HEADER_BYTES);
      header.writeUInt16LE(FORMAT_VERSION, 0);
      header.writeUInt16LE(partition, 2);
      header.writeUInt32LE(index, 4);
      header.writeUInt32LE(chunk.length, 8);
      header.writeUInt32LE(crc32(chunk), 12);
      // The header goes last, so that a write cut short leaves no chunk.
      writeFully(file.handle.fd, chunk, file.endOffset + CHUNK_HEADER_BYTES);
      writeFully(file.handle.fd, sealHeader(header), file.endOffset);
      addChunk(file, header);
    });
  }

  seal(stage: string): Promise<void> {
    return onDisk(`write to a stage in ${this.directory}`, async () => {
      await (await this.fileOf(stage)).handle.datasync();
      await syncDirectory(this.directory);
    });
  }

  async *read(stage: string, partition: number, from: number, count: number): AsyncIterable<Uint8Array> {
    const path = this.pathOf(stage);
    for (let index = from; index < count; index++) {
      yield await onDisk(`read ${path}`, async () => {
        const exists = this.files.has(stage) || (await modifiedAtMs(path)) !== undefined;
        const file = exists ? await this.fileOf(stage) : undefined;
        const place = file?.chunks.get(`${partition}/${index}`);
        if (file === undefined || place === undefined) throw missingChunk(stage, partition, index);
        const chunk = new Uint8Array(place.length);
        await file.handle.read(chunk, 0, place.length, place.offset);
        if (crc32(chunk) !== place.checksum) {
          throw new ShardwalkError('CORRUPT', `The chunk at byte ${place.offset} of ${path} fails its checksum.`);
        }
        return chunk;
      });
    }
  }

  list(): Promise<{ stage: string; lastWrittenAtMs: number }[]> {
    return onDisk(`list ${this.directory}`, async () => {
      const stages = [];
      const names = (await modifiedAtMs(this.directory)) === undefined ? [] : await readdir(this.directory);
      for (const name of names.filter((candidate) => candidate.endsWith(SUFFIX))) {
        const lastWrittenAtMs = await modifiedAtMs(join(this.directory, name));
        if (lastWrittenAtMs !== undefined)
          stages.push({ stage: stageOfKey(name.slice(0, -SUFFIX.length)), lastWrittenAtMs });
      }
      return stages;
    });
  }

  remove(stage: string): Promise<void> {
    return onDisk(`remove a stage in ${this.directory}`, async () => {
      await rm(this.pathOf(stage), { force: true });
      await this.closeFile(stage);
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.files.keys()].map((stage) => this.closeFile(stage)));
  }

  private pathOf(stage: string): string {
    return join(this.directory, stageKey(stage) + SUFFIX);
  }

  private fileOf(stage: string): Promise<StageFile> {
    if (this.closed) throw logClosed();
    let file = this.files.get(stage);
    if (file === undefined) {
      file = openStageFile(this.pathOf(stage));
      this.files.set(stage, file);
      file.catch(() => this.files.delete(stage));
    }
    return file;
  }

  private async closeFile(stage: string): Promise<void> {
    const opening = this.files.get(stage);
    this.files.delete(stage);
    await opening?.then(
      (file) => file.handle.close(),
      () => undefined,
    );
  }
}

async function modifiedAtMs(path: string): Promise<number | undefined> {
  try {
    return (await stat(path)).mtimeMs;
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

async function openStageFile(path: string): Promise<StageFile> {
  const made = await mkdir(dirname(path), { recursive: true });
  if (made !== undefined) await syncDirectory(dirname(made));
  const handle = await open(path, constants.O_RDWR | constants.O_CREAT);
  const file: StageFile = { handle, chunks: new Map(), endOffset: 0 };
  try {
    const header = Buffer.alloc(CHUNK_HEADER_BYTES);
    for (;;) {
      const { bytesRead } = await handle.read(header, 0, CHUNK_HEADER_BYTES, file.endOffset);
      if (!hasSealedHeader(header.subarray(0, bytesRead), 0, CHUNK_HEADER_BYTES)) return file;
      requireKnownFormat(`The stage ${path}`, header.readUInt16LE(0), FORMAT_VERSION);
      addChunk(file, header);
    }
  } catch (error) {
    await handle.close();
    throw error;
  }
}

function addChunk(file: StageFile, header: Buffer): void {
  const offset = file.endOffset + CHUNK_HEADER_BYTES;
  const length = header.readUInt32LE(8);
  file.chunks.set(`${header.readUInt16LE(2)}/${header.readUInt32LE(4)}`, {
    offset,
    length,
    checksum: header.readUInt32LE(12),
  });
  file.endOffset = offset + length;
}
