// The part of rocksdb-native that rocks.ts uses. The package ships no types.
declare module 'rocksdb-native' {
  export interface Range {
    gte: Uint8Array;
    lt: Uint8Array;
  }

  export default class RocksDB {
    constructor(path: string, options: Record<string, unknown>);
    ready(): Promise<void>;
    close(options?: { force: boolean }): Promise<void>;
    snapshot(): RocksDB;
    read(options: { capacity: number; autoDestroy: boolean }): {
      get(key: Uint8Array): Promise<Uint8Array | null>;
      tryFlush(): void;
    };
    write(options: { capacity: number; autoDestroy: boolean }): {
      tryPut(key: Uint8Array, value: Uint8Array): void;
      tryDelete(key: Uint8Array): void;
      tryDeleteRange(from: Uint8Array, to: Uint8Array): void;
      flush(): Promise<void>;
    };
    iterator(
      range: Range,
      options: { capacity: number; limit: number; reverse: boolean },
    ): AsyncIterable<{ key: Uint8Array; value: Uint8Array }>;
    flush(): Promise<void>;
    compactRange(from: Uint8Array, to: Uint8Array): Promise<void>;
    approximateSize(from: Uint8Array, to: Uint8Array, options: { includeMemtables: boolean }): Promise<number>;
  }
}
