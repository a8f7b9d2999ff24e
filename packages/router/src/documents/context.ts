import { SystemFamily } from '@shardwalk/core';
import type { StatementContext } from '@shardwalk/engine';
import { GsqlCaches, type GsqlContext } from '@shardwalk/gsql';
import type { GraphStore } from '../graph/graph-store.ts';
import type { RowStore, RowTransaction } from '../rows/row-store.ts';
import { RowDocuments } from './documents.ts';

interface Stores {
  readonly rows: RowStore;
  readonly graphs: GraphStore;
}

const cachesByStore = new WeakMap<RowStore, GsqlCaches>();

/** Adds what gSQL++ needs to a statement's context. It costs nothing until it is used. */
export function gsqlContext(
  base: StatementContext,
  transaction: RowTransaction,
  { rows, graphs }: Stores,
): GsqlContext {
  const { graph, signal, warn } = base;
  const documentsOf = (own: RowTransaction): RowDocuments =>
    new RowDocuments(own, rows.partitionCount, () => graphs.counters.allocateFamily(signal));
  const caches = cachesByStore.get(rows) ?? new GsqlCaches();
  cachesByStore.set(rows, caches);
  return {
    graph,
    signal,
    warn,
    documents: documentsOf(transaction),
    caches,
    dependOnNames: () => transaction.systemRow(SystemFamily.names, true),
    sampler: {
      position: transaction.position,
      async read(work) {
        // Through the shared cache, a sample would push out useful rows, and hide the query's own reads from its stats.
        const settings = rows.settings.forRequest({ 'cache.db-cache': false });
        const apart = await rows.begin({ settings, readOnly: true, signal });
        try {
          return await work({ graph: graphs.open(apart, settings), documents: documentsOf(apart) });
        } finally {
          apart.rollback();
        }
      },
    },
  };
}
