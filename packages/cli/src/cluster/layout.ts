import { readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, requireKnownFormat, ShardwalkError } from '@shardwalk/core';

const FILE_NAME = 'cluster.json';
const FORMAT_VERSION = 1;

/** What a local cluster's directory remembers between runs. */
export interface ClusterLayout {
  readonly natsServers: number;
  readonly storage: number;
  readonly routers: number;
  readonly replicas: number;
  /** By process. They are used again if they are free, so that clients keep their addresses. */
  readonly ports: Readonly<Record<string, readonly number[] | undefined>>;
}

export type ClusterShape = Partial<Omit<ClusterLayout, 'ports'>>;

async function readLayout(directory: string): Promise<ClusterLayout | undefined> {
  const names = await readdir(directory);
  if (!names.includes(FILE_NAME)) {
    if (!names.some((name) => ['log', 'CURRENT'].includes(name))) return undefined;
    throw new ShardwalkError('INVALID', `${directory} holds an embedded graph or one storage node, not a cluster.`);
  }
  const path = join(directory, FILE_NAME);
  let saved: ClusterLayout & { format: number };
  try {
    saved = JSON.parse(await readFile(path, 'utf8'));
    requireKnownFormat(path, saved.format, FORMAT_VERSION);
  } catch (error) {
    throw error instanceof ShardwalkError ? error : new ShardwalkError('CORRUPT', `${path}: ${messageOf(error)}`);
  }
  return saved;
}

export async function saveLayout(directory: string, layout: ClusterLayout): Promise<void> {
  const path = join(directory, FILE_NAME);
  await writeFile(`${path}.draft`, JSON.stringify({ format: FORMAT_VERSION, ...layout }), { flush: true });
  await rename(`${path}.draft`, path);
}

/** Fills in what was not asked for from the last run, or else from the defaults. */
export async function chooseLayout(
  directory: string,
  wanted: ClusterShape,
  warn: (message: string) => void,
): Promise<ClusterLayout> {
  const saved = await readLayout(directory);
  const storage = wanted.storage ?? saved?.storage ?? 3;
  const replicas = saved?.replicas ?? wanted.replicas ?? Math.min(3, storage);
  const natsServers = saved?.natsServers ?? wanted.natsServers ?? (replicas > 1 ? 3 : 1);
  if (!saved && replicas > storage) {
    throw new ShardwalkError('INVALID', `${replicas} replicas need as many storage nodes, not ${storage}.`);
  }
  for (const [what, asked, kept] of [
    ['replicas', wanted.replicas, replicas],
    ['NATS servers', wanted.natsServers, natsServers],
  ] as const) {
    if (asked !== undefined && asked !== kept) {
      throw new ShardwalkError(
        'INVALID',
        `The number of ${what} in ${directory} is ${kept}, and cannot become ${asked}.`,
      );
    }
  }
  if (saved && storage < saved.storage) {
    warn(
      `${directory} last had ${saved.storage} storage nodes. Unless the rest were drained, their copies are missing.`,
    );
  }
  return { natsServers, storage, replicas, routers: wanted.routers ?? saved?.routers ?? 1, ports: saved?.ports ?? {} };
}
