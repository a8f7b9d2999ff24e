import {
  bufferOf,
  entriesOf,
  type KeyRange,
  latin1Of,
  NO_BYTES,
  ownerOf,
  ShardwalkError,
  SYSTEM_OWNER,
  SystemFamily,
  type Value,
  type ValueMap,
  valueJson,
  WHOLE_ROW,
} from '@shardwalk/core';
import type {
  DatasetLayout,
  DocumentQuery,
  DocumentStore,
  FoundDocuments,
  KeyedFamily,
  ValueRange,
} from '@shardwalk/engine';
import type { RowTransaction } from '../rows/row-store.ts';
import {
  documentKey,
  indexEntryOf,
  keyValuesOf,
  ownerFor,
  type Prefix,
  prefixOf,
  prefixRange,
  primaryOf,
  valueRanges,
} from './layout.ts';
import { documentDecoder, encodeDocument, storedConditions } from './payload.ts';
import { entriesIn, type FoundEntry, readInOrder } from './reading.ts';

/** Documents, each with the group of the entry that led to it. */
type Found = [group: string, document: ValueMap][];

const MOST_JOINED = 16_384;
const catalogs = new WeakMap<Uint8Array, ReadonlyMap<string, string>>();

/** Datasets, their indexes and the catalog, as rows of one transaction. */
export class RowDocuments implements DocumentStore {
  constructor(
    private readonly rows: RowTransaction,
    private readonly partitionCount: number,
    readonly allocateFamily: () => Promise<number>,
  ) {}

  /** A write depends on the catalog, so that it conflicts with a new index that it did not maintain. */
  catalog(): ReadonlyMap<string, string> {
    const row = this.rows.systemRow(SystemFamily.gsqlCatalog, !this.rows.readOnly);
    const catalog =
      catalogs.get(row) ??
      new Map(
        entriesOf(row).map(({ group, payload }) => [
          Buffer.from(group, 'latin1').toString(),
          bufferOf(payload).toString(),
        ]),
      );
    catalogs.set(row, catalog);
    return catalog;
  }

  setCatalogEntry(key: string, text: string | undefined): void {
    const entry = { group: latin1Of(Buffer.from(key)), major: 0, minor: 0 };
    if (text === undefined) this.rows.delete(SystemFamily.gsqlCatalog, SYSTEM_OWNER, entry);
    else this.rows.put(SystemFamily.gsqlCatalog, SYSTEM_OWNER, { ...entry, payload: Buffer.from(text) });
  }

  dropFamily(family: number): void {
    this.rows.dropFamily(family);
  }

  scan(dataset: DatasetLayout, query: DocumentQuery): AsyncIterable<readonly ValueMap[]> {
    return this.scanRanges(dataset, dataset, WHOLE_ROW, query);
  }

  scanRange(
    dataset: DatasetLayout,
    index: KeyedFamily,
    range: ValueRange,
    query: DocumentQuery,
  ): AsyncIterable<readonly ValueMap[]> {
    return this.scanRanges(dataset, index, valueRanges(range), query);
  }

  async *lookUp(
    dataset: DatasetLayout,
    index: KeyedFamily,
    values: readonly (readonly Value[])[],
    query: DocumentQuery,
  ): AsyncIterable<FoundDocuments> {
    const prefixes = values.map((each, source) => ({ ...prefixOf(each), source })).sort(byGroup);
    let first = 0;
    for await (const found of this.find(dataset, index, this.rangesOf(prefixes), query)) {
      const sources: number[] = [];
      const documents: ValueMap[] = [];
      for (const [group, document] of found) {
        while (!group.startsWith(prefixes[first].group)) first++;
        for (let same = first; prefixes[same]?.group === prefixes[first].group; same++) {
          sources.push(prefixes[same].source);
          if (documents.push(document) < MOST_JOINED) continue;
          yield { sources: Int32Array.from(sources.splice(0)), documents: documents.splice(0) };
        }
      }
      yield { sources: Int32Array.from(sources), documents };
    }
  }

  async count({ family }: DatasetLayout): Promise<number> {
    const [{ counts }] = await this.rows.read([{ family, owners: this.owners(), spec: { output: 'count' } }]);
    return counts?.reduce((sum, count) => sum + count, 0) ?? 0;
  }

  /** Whole partitions are a fair sample, since a hash fills them. Of large ones it takes both ends. */
  async sample(dataset: DatasetLayout, size: number): Promise<ValueMap[]> {
    const { family } = dataset;
    const perRow = Math.max(1, (await this.count(dataset)) / this.partitionCount);
    const owners = this.owners().subarray(0, Math.max(4, Math.ceil(size / perRow)));
    const limit = Math.ceil(perRow * owners.length <= 2 * size ? 4 * size : size / owners.length / 2);
    const ends = limit > size ? [false] : [false, true];
    const results = await this.rows.read(
      ends.map((fromEnd) => ({ family, owners, spec: { limit, fromEnd, output: 'entries' } })),
    );
    const decode = documentDecoder(undefined);
    return results.flatMap(({ pages }) =>
      pages.flatMap((each) => entriesIn(each).map(({ page, start, end }) => decode(page, start, end))),
    );
  }

  async put(dataset: DatasetLayout, documents: readonly ValueMap[], replace: boolean): Promise<void> {
    const keys = documents.map((document) => prefixOf(keyValuesOf(document, dataset)));
    const fields = [...new Set(dataset.indexes.flatMap((index) => index.fields.map(([name]) => name)))];
    const present =
      replace && fields.length === 0 ? new Map<string, ValueMap>() : await this.byKeys(dataset, keys, { fields });
    for (const [at, document] of documents.entries()) {
      const key = keys[at];
      const old = present.get(key.group);
      if (old !== undefined && !replace) {
        const shown = valueJson(keyValuesOf(document, dataset) as Value[])
          .slice(1, -1)
          .slice(0, 200);
        throw new ShardwalkError(
          'CONSTRAINT',
          `Dataset ${dataset.name} already has a document with the primary key ${shown}`,
        );
      }
      for (const index of dataset.indexes) {
        if (old !== undefined) this.unindex(index, old, key);
        this.index(index, document, key);
      }
      this.rows.put(dataset.family, this.ownerOf(key), { ...documentKey(key), payload: encodeDocument(document) });
      present.set(key.group, document);
    }
  }

  delete(dataset: DatasetLayout, documents: readonly ValueMap[]): void {
    for (const document of documents) {
      const key = prefixOf(keyValuesOf(document, dataset));
      for (const index of dataset.indexes) this.unindex(index, document, key);
      this.rows.delete(dataset.family, this.ownerOf(key), documentKey(key));
    }
  }

  async fillIndex(dataset: DatasetLayout, index: KeyedFamily): Promise<void> {
    const fields = [...new Set([...dataset.fields, ...index.fields].map(([name]) => name))];
    for await (const documents of this.scan(dataset, { fields })) {
      for (const document of documents) this.index(index, document, prefixOf(keyValuesOf(document, dataset)));
    }
  }

  private index(index: KeyedFamily, document: ValueMap, primary: Prefix): void {
    const entry = indexEntryOf(document, index, primary);
    if (entry !== undefined) this.rows.put(index.family, this.ownerOf(entry), { ...entry.key, payload: NO_BYTES });
  }

  private unindex(index: KeyedFamily, document: ValueMap, primary: Prefix): void {
    const entry = indexEntryOf(document, index, primary);
    if (entry !== undefined) this.rows.delete(index.family, this.ownerOf(entry), entry.key);
  }

  private ownerOf({ hash }: { readonly hash: number }): number {
    return ownerFor(hash, this.partitionCount);
  }

  private owners(): Float64Array {
    return Float64Array.from({ length: this.partitionCount }, (_, partition) => ownerOf(0, partition));
  }

  private rangesOf(sorted: readonly Prefix[]): Map<number, KeyRange[]> {
    const ranges = new Map<number, KeyRange[]>();
    for (const [at, prefix] of sorted.entries()) {
      if (prefix.group === sorted[at - 1]?.group) continue;
      const owner = this.ownerOf(prefix);
      if (ranges.get(owner)?.push(prefixRange(prefix)) === undefined) ranges.set(owner, [prefixRange(prefix)]);
    }
    return ranges;
  }

  private async *scanRanges(
    dataset: DatasetLayout,
    index: KeyedFamily,
    ranges: readonly KeyRange[],
    query: DocumentQuery,
  ): AsyncIterable<ValueMap[]> {
    const rangesByOwner = new Map(Array.from(this.owners(), (owner) => [owner, ranges]));
    for await (const found of this.find(dataset, index, rangesByOwner, query))
      yield found.map(([, document]) => document);
  }

  private async byKeys(
    dataset: DatasetLayout,
    keys: readonly Prefix[],
    query: DocumentQuery,
  ): Promise<Map<string, ValueMap>> {
    const documents = new Map<string, ValueMap>();
    for await (const found of this.find(dataset, dataset, this.rangesOf(keys.toSorted(byGroup)), {
      ...query,
      expected: undefined,
    })) {
      for (const [group, document] of found) documents.set(group, document);
    }
    return documents;
  }

  private async *find(
    dataset: DatasetLayout,
    { family }: KeyedFamily,
    rangesByOwner: ReadonlyMap<number, readonly KeyRange[]>,
    query: DocumentQuery,
  ): AsyncIterable<Found> {
    const { conditions = [], expected } = query;
    if (family === dataset.family) {
      const filter = conditions.length === 0 ? undefined : { payload: storedConditions(conditions) };
      const decode = documentDecoder(query.fields);
      for await (const entries of readInOrder(this.rows, { family, rangesByOwner, filter, expected })) {
        yield entries.map(({ group, page, start, end }: FoundEntry) => [group, decode(page, start, end)]);
      }
      return;
    }
    for await (const entries of readInOrder(this.rows, { family, rangesByOwner, expected })) {
      const keys = entries.map(primaryOf);
      const documents = await this.byKeys(dataset, keys, query);
      yield entries.flatMap(({ group }, at): Found => {
        const document = documents.get(keys[at].group);
        return document === undefined ? [] : [[group, document]];
      });
    }
  }
}

function byGroup(left: Prefix, right: Prefix): number {
  return left.group < right.group ? -1 : left.group > right.group ? 1 : 0;
}
