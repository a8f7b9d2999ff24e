import { GraphStore, openRowStore, Router, type RowStoreOptions } from '@shardwalk/router';
import type { Parts } from './parts.ts';

/** Builds a router on a log and storage, embedded or in a cluster. */
export async function openRouter(parts: Parts, options: RowStoreOptions): Promise<Router> {
  const rows = parts.add(await openRowStore(options));
  const graphs = parts.add(await GraphStore.start(rows));
  const router = new Router({ rows, graphs });
  parts.onClose(() => router.drain());
  return router;
}
