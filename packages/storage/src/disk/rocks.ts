// The only file that knows which RocksDB binding is in use.
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, ShardwalkError } from '@shardwalk/core';
import RocksDB from 'rocksdb-native';

/** From `from`, inclusive, up to `to`, exclusive. */
export interface KeySpan {
  readonly from: Uint8Array;
  readonly to: Uint8Array;
}

export interface KeyValue {
  readonly key: Uint8Array;
  readonly value: Uint8Array;
}

export interface AtomicWrite {
  put(key: Uint8Array, value: Uint8Array): void;
  delete(key: Uint8Array): void;
  deleteSpan(span: KeySpan): void;
  /** All of it survives a crash, or none. Only `Rocks.flush` makes it outlast a power cut. */
  commit(): Promise<void>;
}

const OPTIONS = {
  // Two of these and the block cache bound the memory that RocksDB takes during an import.
  writeBufferSize: 32 * 1024 * 1024,
  maxWriteBufferNumber: 3,
  maxBackgroundJobs: 3,
  // Most rows are far smaller than a block, and a point read checks a whole one.
  tableBlockSize: 4096,
};

const KEYS_IN_A_MULTIGET = 512;

function diskError(directory: string, thrown: unknown): ShardwalkError {
  const cause = thrown instanceof Error && thrown.cause !== undefined ? thrown.cause : thrown;
  const message = messageOf(cause);
  if (/no space left|disk quota/i.test(message)) {
    return new ShardwalkError('IO', `The disk that holds ${directory} is full. Free some space.`, { cause });
  }
  if (/\block\b/i.test(message)) {
    return new ShardwalkError('LOCKED', `Another process is using ${directory}.`, { cause });
  }
  const code = /corrupt|checksum|bad table magic/i.test(message) ? 'CORRUPT' : 'IO';
  return new ShardwalkError(code, `The store in ${directory} failed: ${message}`, { cause });
}

/** RocksDB starts a new text log at each open and keeps a thousand old ones, which a scripted command soon reaches. */
async function removeOldInfoLogs(directory: string): Promise<void> {
  const old = (await readdir(directory)).filter((name) => name.startsWith('LOG.old.')).sort();
  for (const name of old.slice(0, -2)) await rm(join(directory, name), { force: true });
}

/** Reads either the newest data or a snapshot. */
export class RocksReader {
  constructor(
    protected readonly db: RocksDB,
    readonly directory: string,
  ) {}

  protected async guarded<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw diskError(this.directory, error);
    }
  }

  /** One multiget, or several at once, so that RocksDB's threads work while this one prepares and takes the rest. */
  getMany(keys: readonly Uint8Array[]): Promise<(Uint8Array | null)[]> {
    return this.guarded(() => {
      const values: Promise<Uint8Array | null>[] = [];
      for (let start = 0; start < keys.length; start += KEYS_IN_A_MULTIGET) {
        const end = Math.min(keys.length, start + KEYS_IN_A_MULTIGET);
        const batch = this.db.read({ capacity: end - start, autoDestroy: true });
        for (let at = start; at < end; at++) values.push(batch.get(keys[at]));
        batch.tryFlush();
      }
      return Promise.all(values);
    });
  }

  /** The first `limit` pairs of the span, or with `reverse` the last. */
  scan({ from, to }: KeySpan, limit: number, reverse = false): Promise<KeyValue[]> {
    return this.guarded(async () => {
      const pairs: KeyValue[] = [];
      const iterator = this.db.iterator({ gte: from, lt: to }, { capacity: limit, limit, reverse });
      for await (const pair of iterator) pairs.push(pair);
      return pairs;
    });
  }

  /** Reads under way still finish. */
  close(): Promise<void> {
    return this.guarded(() => this.db.close());
  }
}

export class Rocks extends RocksReader {
  static async open(directory: string): Promise<Rocks> {
    const rocks = new Rocks(new RocksDB(directory, OPTIONS), directory);
    await rocks.guarded(() => rocks.db.ready());
    await rocks.guarded(() => removeOldInfoLogs(directory));
    return rocks;
  }

  snapshot(): RocksReader {
    return new RocksReader(this.db.snapshot(), this.directory);
  }

  /** `size` is the number of operations to come. */
  startWrite(size: number): AtomicWrite {
    const batch = this.db.write({ capacity: Math.max(size, 1), autoDestroy: true });
    return {
      put: (key, value) => batch.tryPut(key, value),
      delete: (key) => batch.tryDelete(key),
      deleteSpan: ({ from, to }) => batch.tryDeleteRange(from, to),
      commit: () => this.guarded(() => batch.flush()),
    };
  }

  /** Makes every earlier write durable. */
  flush(): Promise<void> {
    return this.guarded(() => this.db.flush());
  }

  /** Frees the space of deleted keys that no snapshot shows. RocksDB would otherwise wait for more writes. */
  compact({ from, to }: KeySpan): Promise<void> {
    return this.guarded(() => this.db.compactRange(from, to));
  }

  approximateBytes({ from, to }: KeySpan): Promise<number> {
    return this.guarded(() => this.db.approximateSize(from, to, { includeMemtables: true }));
  }
}
