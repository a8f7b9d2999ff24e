import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { connect, type Database, open } from '@shardwalk/cli';
import { importFiles } from '@shardwalk/cli/graph-files';
import type { SettingOverrides } from '@shardwalk/core';
import {
  CHECKOUT,
  startCluster,
  type TestCluster,
  type TestClusterOptions,
} from '../../../test-e2e/support/cluster.ts';
import { type GeneratedGraph, writeGraphCsv } from '../data/graphs.ts';
import type { Bench } from './bench.ts';

export { CHECKOUT, SHARDWALK } from '../../../test-e2e/support/cluster.ts';

export const CACHES_OFF: SettingOverrides = { 'cache.db-cache': false, 'cache.tx-cache-size': 0 };

/** The vertex file and the edge file of air-routes, from AIR_ROUTES_DIR or the corpus. Undefined if they are absent. */
export function airRoutesFiles(): [string, string] | undefined {
  const directory = process.env.AIR_ROUTES_DIR ?? join(CHECKOUT, '..', 'shared', 'corpus', 'air-routes');
  const names = existsSync(directory) ? readdirSync(directory) : [];
  const [vertices, edges] = ['nodes.csv', 'edges.csv'].map((ending) => names.find((name) => name.endsWith(ending)));
  return vertices === undefined || edges === undefined
    ? undefined
    : [join(directory, vertices), join(directory, edges)];
}

export async function load(bench: Bench, database: Database, graph: GeneratedGraph | readonly string[]): Promise<void> {
  await importFiles(database, 'edgeLines' in graph ? await writeGraphCsv(graph, bench.directory()) : graph);
}

/** A new embedded graph, which is closed when the suite ends. */
export async function embedded(bench: Bench, settings: SettingOverrides = {}): Promise<Database> {
  const database = await open(bench.directory(), { settings });
  bench.defer(() => database.close());
  return database;
}

/** A new cluster of processes and a client of its first router, both of which end with the suite. */
export async function clustered(
  bench: Bench,
  options: TestClusterOptions = {},
): Promise<{ cluster: TestCluster; database: Database }> {
  const cluster = await startCluster(options);
  bench.defer(() => cluster.stop());
  const database = await connect(cluster.grpc());
  bench.defer(() => database.close());
  return { cluster, database };
}
