import { existsSync } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Database } from '@shardwalk/client';
import { messageOf, type OperationChannel, ShardwalkError } from '@shardwalk/core';
import { formatOfName, type GraphFile, type GraphFormat, localGraphFile, SavedFile } from '@shardwalk/formats';
import type { OperationInput, OperationResult } from '@shardwalk/router';

type Administrator = Pick<Database, 'administer'>;
type Channel = Pick<OperationChannel, 'signal' | 'settings' | 'progress'>;

export type ImportOptions = Omit<OperationInput<'import'>, 'files'>;
export type ImportSummary = OperationResult<'import'>;
export type ExportSummary = OperationResult<'export'> & { readonly files: readonly string[] };

export interface ExportOptions {
  /** The default follows the path's extension, and is CSV without one. */
  readonly format?: GraphFormat;
  readonly overwrite?: boolean;
}

const LARGEST_CHUNK_BYTES = 2 ** 20;

/** A directory stands for the graph files in it. A missing file fails here, before anything is read. */
export async function findGraphFiles(path: string): Promise<GraphFile[]> {
  const found = await stat(path).catch(() => undefined);
  if (found === undefined) throw new ShardwalkError('NOT_FOUND', `${path}: no such file.`);
  if (!found.isDirectory()) return [localGraphFile(path)];
  const names = (await readdir(path)).filter(
    (name) => !name.startsWith('.') && (formatOfName(name) !== undefined || /\.tsv(?:\.gz)?$/i.test(name)),
  );
  if (names.length === 0)
    throw new ShardwalkError('NOT_FOUND', `${path}: the directory has no CSV, GraphML or GraphSON file.`);
  return names.sort().map((name) => localGraphFile(join(path, name)));
}

/** Loads files, given by path or as bytes, in one transaction. They are read in this process. */
export async function importFiles(
  database: Administrator,
  sources: readonly (string | GraphFile)[],
  options: ImportOptions = {},
  channel: Channel = {},
): Promise<ImportSummary> {
  const files = (
    await Promise.all(sources.map((source) => (typeof source === 'string' ? findGraphFiles(source) : [source])))
  ).flat();
  async function* upload(): AsyncGenerator<Uint8Array> {
    for (const { bytes } of files) {
      for await (const chunk of bytes) {
        for (let at = 0; at < chunk.length; at += LARGEST_CHUNK_BYTES)
          yield chunk.subarray(at, at + LARGEST_CHUNK_BYTES);
      }
      yield new Uint8Array(0);
    }
  }
  const input = { ...options, files: files.map(({ name }) => name) };
  return database.administer('import', input, { ...channel, upload: upload() });
}

/** CSV takes two files: in a directory, or beside each other if the path ends in `.csv`. */
function exportPaths(path: string, format: GraphFormat): string[] {
  if (format !== 'csv') return [path];
  const [, stem, extension] = /^(.*)(\.csv(?:\.gz)?)$/is.exec(path) ?? [];
  return ['vertices', 'edges'].map((part) =>
    stem === undefined ? join(path, `${part}.csv`) : `${stem}-${part}${extension}`,
  );
}

/** Writes one snapshot of the graph to this machine's disk. No file appears unless all of it was written. */
export async function exportFiles(
  database: Administrator,
  path: string,
  options: ExportOptions = {},
  channel: Channel = {},
): Promise<ExportSummary> {
  const format = options.format ?? formatOfName(path) ?? 'csv';
  const paths = exportPaths(path, format);
  const taken = paths.find((file) => existsSync(file));
  if (taken !== undefined && !options.overwrite) {
    throw new ShardwalkError('INVALID', `${taken} exists already. Pass --overwrite to replace it.`);
  }
  await mkdir(dirname(paths[0]), { recursive: true }).catch((error: unknown) => {
    throw new ShardwalkError('IO', `${paths[0]}: cannot be written (${messageOf(error)}).`);
  });
  const files = paths.map((file) => new SavedFile(file));
  let current = 0;
  try {
    const summary: OperationResult<'export'> = await database.administer(
      'export',
      { format },
      { ...channel, download: (chunk) => files[chunk.length === 0 ? current++ : current].write(chunk) },
    );
    for (const file of files) await file.keep();
    return { ...summary, files: paths };
  } finally {
    for (const file of files) await file.discard();
  }
}
