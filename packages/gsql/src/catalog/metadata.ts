import { type Value, ValueMap } from '@shardwalk/core';
import type { Catalog } from './catalog.ts';
import { DEFAULT_DATAVERSE, type Entry } from './entries.ts';

type Row = Record<string, Value>;

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

function nameFields({ kind, dataverse, name }: Entry): Row {
  return { DataverseName: dataverse, [`${capitalized(kind === 'type' ? 'datatype' : kind)}Name`]: name };
}

function rowsOf(entry: Entry, collection: string, catalog: Catalog): Row[] {
  const names = nameFields(entry);
  if (entry.kind === 'dataset' && collection === 'Index') {
    return entry.layout.indexes.map(({ name, fields }) => ({ ...names, IndexName: name, SearchKey: fields }));
  }
  if (entry.kind === 'graph' && collection === 'GraphDependency') {
    const used = entry.uses.flatMap((key) => catalog.get(key) ?? []);
    return [{ ...names, Dependencies: used.map(({ kind, dataverse, name }) => [kind, dataverse, name]) }];
  }
  if (entry.kind !== (collection === 'Datatype' ? 'type' : collection.toLowerCase())) return [];
  switch (entry.kind) {
    case 'dataverse':
      return [{ DataverseName: entry.dataverse }];
    case 'dataset':
      return [{ ...names, PrimaryKey: entry.layout.fields, AnalyzedRows: entry.statistics?.rows ?? null }];
    case 'function':
      return [{ ...names, Params: entry.parameters, Definition: entry.text }];
    case 'synonym':
      return [{ ...names, ObjectDataverseName: entry.target.dataverse, ObjectName: entry.target.name }];
    default:
      return ['text' in entry ? { ...names, Definition: entry.text } : names];
  }
}

const COLLECTIONS = 'Dataverse Datatype Dataset Index View Function Synonym Graph GraphDependency'.split(' ');

/** The documents of one of the read-only datasets in the dataverse Metadata. */
export function metadataRows(catalog: Catalog, collection: string): Value[] | undefined {
  if (!COLLECTIONS.includes(collection)) return undefined;
  const builtIn: Entry = { kind: 'dataverse', dataverse: DEFAULT_DATAVERSE, name: '', uses: [] };
  const rows = [builtIn, ...catalog.all()].flatMap((entry) => rowsOf(entry, collection, catalog));
  return rows.map((row) => new ValueMap(Object.entries(row)));
}
