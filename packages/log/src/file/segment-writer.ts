import { fdatasyncSync } from 'node:fs';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { messageOf, ShardwalkError } from '@shardwalk/core';
import { diskError, syncDirectory, writeFully } from './disk.ts';
import { encodeSegmentHeader } from './segment-format.ts';

/** A sync is several times quicker when the file does not grow, so zeros are written ahead of the records. */
const ZEROS_AHEAD = Buffer.alloc(128 * 1024);

/** On a disk this quick, handing a lone commit's sync to another thread and back takes about as long as the sync. */
const QUICK_SYNC_MS = 1;
const SMALL_RECORD_BYTES = 256;

/** Appends to the newest segment, one record at a time. */
export class SegmentWriter {
  /** A running mean. */
  private syncMs = QUICK_SYNC_MS;

  private constructor(
    private readonly path: string,
    private readonly handle: FileHandle,
    private endOffset: number,
    private fileBytes: number,
  ) {}

  /** The file takes its name only once its header is durable, so a crash never leaves half a header. */
  static async create(path: string, firstPosition: number, checksumBefore: number): Promise<SegmentWriter> {
    const header = encodeSegmentHeader(firstPosition, checksumBefore);
    const draft = `${path}.draft`;
    const handle = await open(draft, 'w');
    try {
      writeFully(handle.fd, header, 0);
      await handle.datasync();
      await rename(draft, path);
      await syncDirectory(dirname(path));
    } catch (error) {
      await handle.close();
      await rm(draft, { force: true });
      await rm(path, { force: true });
      throw error;
    }
    return new SegmentWriter(path, handle, header.length, header.length);
  }

  static async resume(path: string, endOffset: number, torn: boolean): Promise<SegmentWriter> {
    const handle = await open(path, 'r+');
    try {
      if (torn) await handle.truncate(endOffset);
      // A killed writer may have left a whole record unsynced, and followers must see only durable ones.
      await handle.datasync();
      return new SegmentWriter(path, handle, endOffset, (await handle.stat()).size);
    } catch (error) {
      await handle.close();
      throw error;
    }
  }

  get usedBytes(): number {
    return this.endOffset;
  }

  /** Throws IO if the record is certainly not in the file, and COMMIT_UNKNOWN if it may be. */
  async append(record: Buffer): Promise<void> {
    const end = this.endOffset + record.length;
    try {
      writeFully(this.handle.fd, record, this.endOffset);
      if (end > this.fileBytes) {
        writeFully(this.handle.fd, ZEROS_AHEAD, end);
        this.fileBytes = end + ZEROS_AHEAD.length;
      }
      await this.sync(record.length);
    } catch (error) {
      await this.takeBack(error);
      throw diskError(`write to the commit log ${this.path}`, error);
    }
    this.endOffset = end;
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private async sync(recordBytes: number): Promise<void> {
    const startMs = performance.now();
    if (this.syncMs < QUICK_SYNC_MS && recordBytes <= SMALL_RECORD_BYTES) fdatasyncSync(this.handle.fd);
    else await this.handle.datasync();
    this.syncMs += (performance.now() - startMs - this.syncMs) / 8;
  }

  private async takeBack(cause: unknown): Promise<void> {
    try {
      await this.handle.truncate(this.endOffset);
      await this.handle.datasync();
      this.fileBytes = this.endOffset;
    } catch {
      throw new ShardwalkError(
        'COMMIT_UNKNOWN',
        `A write to the commit log ${this.path} failed and could not be taken back: ${messageOf(cause)}`,
        { cause },
      );
    }
  }
}
