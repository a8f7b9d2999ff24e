import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ByteReader, ByteWriter, messageOf, ShardwalkError } from '@shardwalk/core';

interface Extent {
  readonly start: number;
  readonly lengthBytes: number;
}

/** Scratch space on disk. The file has no name once it is open, so even a killed process leaves nothing behind. */
export class ScratchFile {
  private handle: Promise<FileHandle> | undefined;
  private sizeBytes = 0;

  constructor(
    private readonly directory: string,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Lets the process's other work run, and stops here if the import was cancelled. */
  async pause(): Promise<void> {
    await nextTurn();
    this.signal?.throwIfAborted();
  }

  async append(bytes: Uint8Array, lengthBytes: number): Promise<Extent> {
    const start = this.sizeBytes;
    this.sizeBytes += lengthBytes;
    await this.transfer(lengthBytes, async (file, done) => {
      return (await file.write(bytes, done, lengthBytes - done, start + done)).bytesWritten;
    });
    return { start, lengthBytes };
  }

  read({ start, lengthBytes }: Extent, into: Uint8Array, at: number): Promise<void> {
    return this.transfer(lengthBytes, async (file, done) => {
      return (await file.read(into, at + done, lengthBytes - done, start + done)).bytesRead;
    });
  }

  async close(): Promise<void> {
    const file = await this.handle?.catch(() => undefined);
    await file?.close();
  }

  private async transfer(
    lengthBytes: number,
    step: (file: FileHandle, done: number) => Promise<number>,
  ): Promise<void> {
    try {
      this.handle ??= this.create();
      const file = await this.handle;
      for (let done = 0; done < lengthBytes; ) {
        const moved = await step(file, done);
        if (moved === 0) throw new Error('the file ended early');
        done += moved;
      }
    } catch (error) {
      throw new ShardwalkError(
        'IO',
        `The import cannot use its scratch file in ${this.directory} (${messageOf(error)}). ` +
          'Free some space there, or set import.scratch-directory.',
        { cause: error },
      );
    }
  }

  private async create(): Promise<FileHandle> {
    const path = join(this.directory, `shardwalk-scratch-${randomUUID()}`);
    const file = await open(path, 'wx+', 0o600);
    await unlink(path);
    return file;
  }
}

/** Records that are written once and read back in order, through memory if they are few. */
export class Spool {
  /** Write whole records here, and call `spill` between them. */
  readonly out = new ByteWriter();
  private readonly extents: Extent[] = [];
  private spilledBytes = 0;

  constructor(private readonly file: ScratchFile) {}

  get byteLength(): number {
    return this.spilledBytes + this.out.length;
  }

  async spill(atLeastBytes: number): Promise<void> {
    const { out } = this;
    if (out.length < atLeastBytes || out.length === 0) return;
    this.extents.push(await this.file.append(out.buffer, out.length));
    this.spilledBytes += out.length;
    out.length = 0;
    if (out.buffer.length > 4 * atLeastBytes) out.buffer = new Uint8Array(2 * atLeastBytes);
  }

  /** Each piece holds whole records, and is valid until the next is asked for. */
  async *pieces(): AsyncGenerator<ByteReader> {
    let buffer = new Uint8Array(0);
    for (const extent of this.extents) {
      if (buffer.length < extent.lengthBytes) buffer = new Uint8Array(Math.ceil(extent.lengthBytes * 1.25));
      await this.file.read(extent, buffer, 0);
      await this.file.pause();
      yield new ByteReader(buffer, 0, extent.lengthBytes);
    }
    await this.file.pause();
    yield new ByteReader(this.out.buffer, 0, this.out.length);
  }

  /** Appends all the records to `target`. */
  async loadInto(target: ByteWriter): Promise<void> {
    target.reserve(this.byteLength);
    for (const extent of this.extents) {
      await this.file.read(extent, target.buffer, target.length);
      target.length += extent.lengthBytes;
    }
    target.raw(this.out.buffer, 0, this.out.length);
  }
}
