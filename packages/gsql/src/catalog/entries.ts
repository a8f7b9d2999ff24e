import type { DatasetLayout } from '@shardwalk/engine';
import type { CollectionStatistics, GraphStatistics } from '../statistics/summary.ts';

/* The catalog keeps each of these as JSON. Their fields are a stored format. */

export const CATALOG_FORMAT = 1;
export const DEFAULT_DATAVERSE = 'Default';
export const METADATA_DATAVERSE = 'Metadata';
export const STORED_GRAPH_NAME = 'g';

/** A type with its named parts written out. */
export type TypeDefinition =
  | { readonly kind: 'primitive'; readonly name: string }
  | { readonly kind: 'array'; readonly item: TypeDefinition }
  | {
      readonly kind: 'object';
      readonly closed: boolean;
      readonly fields: readonly { readonly name: string; readonly type: TypeDefinition; readonly optional: boolean }[];
    };

interface Named {
  readonly dataverse: string;
  /** For a dataverse, empty. */
  readonly name: string;
  /** The keys of the entries that it names, which cannot be dropped before it. */
  readonly uses: readonly string[];
}

export interface DatasetEntry extends Named {
  readonly kind: 'dataset';
  readonly layout: DatasetLayout;
  readonly type: TypeDefinition | undefined;
  /** Whether a document without its key gets a new UUID. */
  readonly generated: boolean;
  readonly statistics?: CollectionStatistics;
}

export type Entry =
  | DatasetEntry
  | (Named &
      (
        | { readonly kind: 'dataverse' }
        | { readonly kind: 'type'; readonly type: TypeDefinition }
        | { readonly kind: 'view'; readonly text: string }
        | { readonly kind: 'graph'; readonly text: string }
        | { readonly kind: 'function'; readonly parameters: readonly string[]; readonly text: string }
        | { readonly kind: 'synonym'; readonly target: { readonly dataverse: string; readonly name: string } }
        | { readonly kind: 'statistics'; readonly statistics: GraphStatistics }
      ));

export type EntryOf<Kind extends Entry['kind']> = Extract<Entry, { kind: Kind }>;

/** Datasets, views and synonyms share their names. Functions are told apart by their number of parameters. */
export function entryKey(kind: Entry['kind'], dataverse: string, name: string, arity?: number): string {
  const space = kind === 'view' || kind === 'synonym' ? 'dataset' : kind;
  return JSON.stringify(arity === undefined ? [space, dataverse, name] : [space, dataverse, name, arity]);
}

export function keyOfEntry(entry: Entry): string {
  const arity = entry.kind === 'function' ? entry.parameters.length : undefined;
  return entryKey(entry.kind, entry.dataverse, entry.name, arity);
}

export function describeEntry({ kind, dataverse, name }: Pick<Entry, 'kind' | 'dataverse' | 'name'>): string {
  return kind === 'dataverse' ? `dataverse ${dataverse}` : `${kind} ${dataverse}.${name}`;
}
