import type { NodeStatus } from '@shardwalk/core';
import { Counter, collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import type { StorageNode } from '../storage-node.ts';

type Reading = (status: NodeStatus, node: StorageNode) => number | (readonly [partition: number, value: number])[];

const byPartition =
  (field: 'diskBytes' | 'rowsRead' | 'rowsWritten'): Reading =>
  ({ partitions }) =>
    partitions.map((activity) => [activity.partition, activity[field]] as const);

/** A name that ends in `_total` is a counter. */
const METRICS: Readonly<Record<string, readonly [help: string, Reading]>> = {
  ready: ['1 while the node is caught up and follows the log.', (_, node) => Number(node.isReady)],
  log_position: ['The last log position that the node has applied.', ({ applied }) => applied],
  released_position: ['The position up to which the log may be trimmed.', (_, node) => node.heartbeat().released],
  partitions: ['Partitions that the node holds.', ({ partitions }) => partitions.length],
  partitions_to_copy: ['Partitions that it is given and still lacks.', ({ copies }) => copies.length],
  snapshots: ['Positions that it keeps readable.', ({ snapshots }) => snapshots],
  page_cache_bytes: ['The size of the page cache.', ({ pageCache }) => pageCache.bytes],
  page_cache_budget_bytes: ['Its limit.', ({ pageCache }) => pageCache.budgetBytes],
  page_cache_hits_total: ['Pages found in the cache.', ({ pageCache }) => pageCache.hits],
  page_cache_misses_total: ['Pages read from RocksDB.', ({ pageCache }) => pageCache.misses],
  partition_disk_bytes: ["RocksDB's estimate of a partition's size.", byPartition('diskBytes')],
  partition_rows_read_total: ['Rows that routers asked for.', byPartition('rowsRead')],
  partition_rows_written_total: ['Changes to rows that were applied.', byPartition('rowsWritten')],
};

/** Returns a function that gives the node's metrics as Prometheus text. */
export function storageMetrics(node: StorageNode): () => Promise<string> {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });
  const metrics = Object.entries(METRICS).map(([name, [help, read]]) => {
    const options = { name: `shardwalk_storage_${name}`, help, labelNames: ['partition'], registers: [registry] };
    return { metric: name.endsWith('_total') ? new Counter(options) : new Gauge(options), read };
  });
  return async () => {
    const status = await node.status();
    for (const { metric, read } of metrics) {
      const reading = read(status, node);
      metric.reset();
      if (typeof reading === 'number') metric.inc(reading);
      else for (const [partition, value] of reading) metric.inc({ partition }, value);
    }
    return registry.metrics();
  };
}
