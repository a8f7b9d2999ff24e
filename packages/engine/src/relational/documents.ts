import type { Value, ValueMap } from '@shardwalk/core';
import type { PropertyCondition } from '../graph.ts';
import type { StatementContext } from '../statement.ts';

/** A dataset's own rows, ordered by its primary key, or a secondary index. */
export interface KeyedFamily {
  readonly name: string;
  readonly family: number;
  /** Each is a path of field names. */
  readonly fields: readonly (readonly string[])[];
}

export interface DatasetLayout extends KeyedFamily {
  readonly indexes: readonly KeyedFamily[];
}

export interface DocumentQuery {
  /** On top-level fields. Storage nodes test them. */
  readonly conditions?: readonly PropertyCondition[];
  /** The top-level fields to decode. The default is all. */
  readonly fields?: readonly string[];
  /** How many documents the caller expects to need. It cuts nothing off. */
  readonly expected?: number;
}

/** Both ends are inclusive, and an absent one is open. Values of other types than the ends' may come too. */
export interface ValueRange {
  readonly low?: Value;
  readonly high?: Value;
}

export interface FoundDocuments {
  /** For each document, the index of the prefix that found it. */
  readonly sources: Int32Array;
  readonly documents: readonly ValueMap[];
}

/** Datasets and their catalog in one transaction, with its own writes. */
export interface DocumentStore {
  /** The same map comes back until the catalog changes. */
  catalog(): ReadonlyMap<string, string>;
  /** Undefined removes the entry. */
  setCatalogEntry(key: string, text: string | undefined): void;
  allocateFamily(): Promise<number>;
  dropFamily(family: number): void;

  /** In order of primary key. */
  scan(dataset: DatasetLayout, query: DocumentQuery): AsyncIterable<readonly ValueMap[]>;
  /** The documents whose first field of `index` lies in the range. `index` may be the dataset itself. */
  scanRange(
    dataset: DatasetLayout,
    index: KeyedFamily,
    range: ValueRange,
    query: DocumentQuery,
  ): AsyncIterable<readonly ValueMap[]>;
  /** The documents whose leading fields of `index` equal each prefix, in as few rounds as one prefix takes. */
  lookUp(
    dataset: DatasetLayout,
    index: KeyedFamily,
    prefixes: readonly (readonly Value[])[],
    query: DocumentQuery,
  ): AsyncIterable<FoundDocuments>;
  count(dataset: DatasetLayout): Promise<number>;
  /** About `size` documents, spread over the partitions. */
  sample(dataset: DatasetLayout, size: number): Promise<ValueMap[]>;

  /** Without `replace`, a primary key that is taken is a CONSTRAINT error. */
  put(dataset: DatasetLayout, documents: readonly ValueMap[], replace: boolean): Promise<void>;
  /** Takes the documents as they were read, with at least their key and indexed fields. */
  delete(dataset: DatasetLayout, documents: readonly ValueMap[]): void;
  fillIndex(dataset: DatasetLayout, index: KeyedFamily): Promise<void>;
}

export interface RelationalContext extends StatementContext {
  readonly documents: DocumentStore;
}
