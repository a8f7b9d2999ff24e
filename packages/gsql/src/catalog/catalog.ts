import { requireKnownFormat, type TextPosition } from '@shardwalk/core';
import type { DocumentStore } from '@shardwalk/engine';
import { errorAt } from '../errors.ts';
import {
  CATALOG_FORMAT,
  DEFAULT_DATAVERSE,
  type Entry,
  type EntryOf,
  entryKey,
  keyOfEntry,
  METADATA_DATAVERSE,
} from './entries.ts';

const parsedCatalogs = new WeakMap<ReadonlyMap<string, string>, Map<string, Entry>>();

/** The dataverses and what they hold, as one transaction sees them. */
export class Catalog {
  constructor(private readonly store: DocumentStore) {}

  get(key: string): Entry | undefined {
    const texts = this.store.catalog();
    const parsed = parsedCatalogs.get(texts) ?? new Map<string, Entry>();
    parsedCatalogs.set(texts, parsed);
    const text = texts.get(key);
    if (text !== undefined && !parsed.has(key)) {
      const { format, ...entry } = JSON.parse(text);
      requireKnownFormat(`The catalog entry ${key}`, format, CATALOG_FORMAT);
      parsed.set(key, entry);
    }
    return parsed.get(key);
  }

  find<Kind extends Entry['kind']>(
    kind: Kind,
    dataverse: string,
    name: string,
    arity?: number,
  ): EntryOf<Kind> | undefined {
    const entry = this.get(entryKey(kind, dataverse, name, arity));
    return entry?.kind === kind ? (entry as EntryOf<Kind>) : undefined;
  }

  all(): Entry[] {
    return [...this.store.catalog().keys()].flatMap((key) => this.get(key) ?? []);
  }

  hasDataverse(name: string): boolean {
    return name === DEFAULT_DATAVERSE || name === METADATA_DATAVERSE || this.find('dataverse', name, '') !== undefined;
  }

  requireDataverse(name: string, at: TextPosition): void {
    if (!this.hasDataverse(name)) throw errorAt(at, `Dataverse ${name} does not exist`, 'NOT_FOUND');
  }

  put(entry: Entry): void {
    this.store.setCatalogEntry(keyOfEntry(entry), JSON.stringify({ format: CATALOG_FORMAT, ...entry }));
  }

  remove(entry: Entry): void {
    this.store.setCatalogEntry(keyOfEntry(entry), undefined);
  }
}
