import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ByteReader, ByteWriter, messageOf, ShardwalkError } from '@shardwalk/core';
import type { Query } from '../runtime/query.ts';
import { RecordCodec, type SpillRecord } from './record-codec.ts';

const BLOCK_BYTES = 32 * 1024;

/** Where some records stand in a spill file. */
export interface Block {
  readonly offset: number;
  readonly length: number;
}

/**
 * A temporary file of records. It loses its name as soon as it is open, so not even a crash leaves it behind.
 * Reads and writes are synchronous: they are a block at a time and go to the page cache.
 */
export class SpillFile {
  private readonly codec = new RecordCodec();
  private readonly directory: string;
  private readonly withdrawCleanup: () => void;
  private descriptor: number | undefined;
  private lengthBytes = 0;

  constructor(private readonly query: Query) {
    this.directory = query.settings.get('query.spill-directory') || tmpdir();
    const path = join(this.directory, `shardwalk-spill-${randomUUID()}`);
    this.withdrawCleanup = query.onClose(() => this.close());
    this.attempt(() => {
      this.descriptor = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
    });
  }

  append(records: readonly SpillRecord[]): Block[] {
    const blocks: Block[] = [];
    const out = new ByteWriter(2 * BLOCK_BYTES);
    for (const [index, record] of records.entries()) {
      this.codec.write(out, record);
      if (out.length < BLOCK_BYTES && index + 1 < records.length) continue;
      blocks.push(this.writeBlock(out.buffer, out.length));
      out.length = 0;
    }
    return blocks;
  }

  read({ offset, length }: Block): SpillRecord[] {
    const bytes = new Uint8Array(length);
    const readBytes = this.attempt(() => readSync(this.descriptor as number, bytes, 0, length, offset));
    if (readBytes !== length) throw new ShardwalkError('IO', `A spill file in ${this.directory} was cut short.`);
    const reader = new ByteReader(bytes);
    const records: SpillRecord[] = [];
    while (!reader.atEnd) records.push(this.codec.read(reader));
    return records;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    this.withdrawCleanup();
  }

  private writeBlock(bytes: Uint8Array, length: number): Block {
    const { budget, settings } = this.query;
    const limitBytes = settings.get('query.spill-limit');
    budget.spilledBytes += length;
    if (budget.spilledBytes > limitBytes) {
      throw new ShardwalkError('LIMIT', `The query spilled more than ${limitBytes} bytes (query.spill-limit) to disk.`);
    }
    const offset = this.lengthBytes;
    for (let done = 0; done < length; ) {
      done += this.attempt(() => writeSync(this.descriptor as number, bytes, done, length - done, offset + done));
    }
    this.lengthBytes += length;
    return { offset, length };
  }

  private attempt<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (cause) {
      throw new ShardwalkError('IO', `The query could not spill to ${this.directory}: ${messageOf(cause)}`, { cause });
    }
  }
}
