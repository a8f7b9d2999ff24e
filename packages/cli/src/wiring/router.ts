import { GraphStore, openRowStore, Router, type RowStoreOptions, StorageCluster } from '@shardwalk/router';
import type { Parts } from './parts.ts';

/** Builds a router on a log and storage, embedded or in a cluster. */
export async function openRouter(parts: Parts, options: RowStoreOptions): Promise<Router> {
  const rows = parts.add(await openRowStore(options));
  const graphs = parts.add(await GraphStore.start(rows));
  const cluster = parts.add(new StorageCluster(rows, options));
  const router = new Router({ rows, graphs, cluster });
  parts.onClose(() => router.drain());
  return router;
}
