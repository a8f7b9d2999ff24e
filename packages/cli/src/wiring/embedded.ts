import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Database } from '@shardwalk/client';
import { messageOf, ShardwalkError } from '@shardwalk/core';
import { lockDirectory, openFileLog } from '@shardwalk/log';
import type { Router, RowStoreOptions } from '@shardwalk/router';
import { StorageNode } from '@shardwalk/storage';
import { localTransport } from './local-transport.ts';
import { Parts } from './parts.ts';
import { openRouter } from './router.ts';

export type EmbeddedOptions = Omit<RowStoreOptions, 'log' | 'storage'>;

export interface Embedded {
  readonly router: Router;
  /** Closing it closes everything. */
  readonly database: Database;
}

/** A mistaken path must not pass for a new, empty graph. Each kind of directory is known by a file in it. */
const OTHER_DIRECTORIES = {
  'cluster.json': "holds a cluster. Start it with 'shardwalk cluster up', and reach it with --router",
  CURRENT: "holds one storage node's data. Reach its graph with --router",
  'manifest.json': "holds a backup. Load it with 'shardwalk restore'",
};

function requireOwnDirectory(directory: string): void {
  if (directory === '') throw new ShardwalkError('INVALID', 'The name of the directory is empty.');
  if (existsSync(join(directory, 'storage', 'CURRENT'))) return;
  if (existsSync(directory) && !statSync(directory).isDirectory()) {
    throw new ShardwalkError('INVALID', `${directory} is a file. A graph needs a directory of its own.`);
  }
  for (const [name, problem] of Object.entries(OTHER_DIRECTORIES)) {
    if (existsSync(join(directory, name))) throw new ShardwalkError('INVALID', `${directory} ${problem}.`);
  }
}

/** The log, one storage node and a router, all in this process. */
export async function openEmbeddedRouter(parts: Parts, directory: string, options: EmbeddedOptions): Promise<Router> {
  const { settings, warn, onFailure } = options;
  requireOwnDirectory(directory);
  parts.onClose(lockDirectory(directory).release);
  const log = parts.add(await openFileLog(join(directory, 'log')));
  const node = parts.add(
    await StorageNode.open({ directory: join(directory, 'storage'), log, settings, warn, onFailure }),
  );
  const storage = { source: node, heartbeat: () => node.heartbeat() };
  const router = await openRouter(parts, { ...options, log, storage });
  // Without this, the next process would have to apply a large commit before its first answer.
  parts.onClose(async () => {
    await router.drain();
    if (router.rows.status().commits === 0) return;
    // The commits are in the log, so a failure here must not say that they failed.
    await node.settle().catch((error) => warn?.(`What was committed is safe in the log. ${messageOf(error)}`));
  });
  return router;
}

export function openEmbedded(directory: string, options: EmbeddedOptions): Promise<Embedded> {
  return Parts.assemble(async (parts) => {
    const router = await openEmbeddedRouter(parts, directory, options);
    return { router, database: new Database(localTransport(router, parts.close)) };
  });
}
