import type { Database } from '@shardwalk/client';
import type { OperationChannel } from '@shardwalk/core';

/* The published face of graph-files.ts. Its types stand alone, since the package ships none of the router's. */

export type GraphFormat = 'csv' | 'graphml' | 'graphson';
export type TransferControl = Pick<OperationChannel, 'signal' | 'settings' | 'progress'>;

/** Each is the option of `shardwalk import` with the same name. */
export interface ImportOptions {
  readonly placement?: string;
  readonly skipExisting?: boolean;
  readonly again?: boolean;
  readonly format?: GraphFormat;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: 'point' | 'comma';
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd';
  readonly centuryStart?: number;
  readonly header?: boolean;
  readonly skipLines?: number;
  readonly keepKeyCase?: boolean;
  readonly nullValues?: string[];
  readonly vertexLabel?: string;
  readonly edgeLabel?: string;
}

export interface ElementCounts {
  readonly vertices: number;
  readonly edges: number;
}

export interface ImportSummary extends ElementCounts {
  readonly skipped: ElementCounts;
  /** The same files were imported before, so nothing was done. */
  readonly repeated: boolean;
  readonly warnings: readonly string[];
}

/** Loads files, directories of them, or named streams of bytes, in one transaction. */
export async function importFiles(
  database: Database,
  sources: readonly (string | { readonly name: string; readonly bytes: AsyncIterable<Uint8Array> })[],
  options?: ImportOptions,
  control?: TransferControl,
): Promise<ImportSummary> {
  return (await import('./graph-files.ts')).importFiles(database, sources, options, control);
}

/** Writes one snapshot of the graph. The default format follows the path's extension, and is CSV without one. */
export async function exportFiles(
  database: Database,
  path: string,
  options?: { readonly format?: GraphFormat; readonly overwrite?: boolean },
  control?: TransferControl,
): Promise<ElementCounts & { readonly files: readonly string[] }> {
  return (await import('./graph-files.ts')).exportFiles(database, path, options, control);
}
