import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { messageOf, ShardwalkError } from '@shardwalk/core';
import type { GraphFile, GraphFormat } from './graph-file.ts';

const FORMATS_BY_EXTENSION: Readonly<Record<string, GraphFormat>> = {
  csv: 'csv',
  graphml: 'graphml',
  xml: 'graphml',
  graphson: 'graphson',
  json: 'graphson',
  jsonl: 'graphson',
};

export function formatOfName(name: string): GraphFormat | undefined {
  const extension = /\.(\w+?)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
  return Object.hasOwn(FORMATS_BY_EXTENSION, extension) ? FORMATS_BY_EXTENSION[extension] : undefined;
}

/** A file on this machine's disk. It is opened when it is first read. */
export function localGraphFile(path: string, name: string = path): GraphFile {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      yield* createReadStream(path, { highWaterMark: 2 ** 20 });
    } catch (error) {
      const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      if (missing) throw new ShardwalkError('NOT_FOUND', `${name}: no such file.`);
      throw new ShardwalkError('IO', `${name}: cannot be read (${causeOf(error)}).`, { cause: error });
    }
  }
  return { name, bytes: { [Symbol.asyncIterator]: bytes } };
}

/** A file that takes its name only once it is whole. It is compressed if the name ends in `.gz`. */
export class SavedFile {
  private readonly partialPath: string;
  private handle: FileHandle | undefined;

  constructor(
    readonly path: string,
    private readonly name: string = path,
  ) {
    this.partialPath = `${path}.${randomUUID().slice(0, 8)}.partial`;
  }

  /** Each piece is a gzip member of its own, so pieces should be large. */
  write(bytes: Uint8Array): Promise<void> {
    return this.attempt(async (handle) =>
      handle.writeFile(/\.gz$/i.test(this.path) ? await promisify(gzip)(bytes) : bytes),
    );
  }

  keep(): Promise<void> {
    return this.attempt(async (handle) => {
      await handle.sync();
      await handle.close();
      await rename(this.partialPath, this.path);
    });
  }

  /** Harmless after `keep`. */
  async discard(): Promise<void> {
    if (this.handle === undefined) return;
    await this.handle.close();
    await rm(this.partialPath, { force: true });
  }

  private async attempt(step: (handle: FileHandle) => Promise<void>): Promise<void> {
    try {
      this.handle ??= await open(this.partialPath, 'wx');
      await step(this.handle);
    } catch (error) {
      throw new ShardwalkError('IO', `${this.name}: cannot be written (${causeOf(error)}).`, { cause: error });
    }
  }
}

/** Without the path, which a router does not show to its clients. */
function causeOf(error: unknown): string {
  return messageOf(error).split(',')[0];
}
