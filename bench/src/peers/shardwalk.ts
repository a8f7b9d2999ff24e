import { connect, type Database, type Parameter } from '@shardwalk/cli';
import { Child } from '@shardwalk/log';
import type { Bench } from '../harness/bench.ts';
import { clustered, embedded, load, SHARDWALK } from '../harness/graphs.ts';
import { peakMemoryMiB } from '../harness/memory.ts';
import { timeMs } from '../harness/timing.ts';
import { type Contender, gremlinRunner } from './contender.ts';
import type { Dataset } from './dataset.ts';
import { throughStockDriver } from './stock-driver.ts';

/** Declares the same indexes as the peer has, and then times the import. */
async function importMsOf(bench: Bench, database: Database, dataset: Dataset): Promise<number> {
  const byKey = { on: 'vertex', keys: [dataset.key] };
  const byEdgeKey = { on: 'adjacency', label: dataset.edgeLabel, keys: [dataset.edgeNumber] };
  await database.administer('schema.apply', {
    schema: { indexes: dataset.indexesEdges ? { byKey, byEdgeKey } : { byKey } },
  });
  return timeMs(async () => {
    await load(bench, database, dataset.files);
    // Storage applies an import after its commit, and this read waits for that.
    await database.query('g.V().count()');
  });
}

export async function startProcesses(bench: Bench, dataset: Dataset): Promise<Contender> {
  const { cluster, database } = await clustered(bench, { storage: 1, settings: { 'cache.db-cache': false } });
  const children = [...cluster.routers, ...cluster.storage, ...cluster.nats];
  return {
    importMs: await importMsOf(bench, database, dataset),
    prepare: throughStockDriver(bench, dataset, cluster.gremlin()),
    peakMemoryMiB: () => children.reduce((sum, { pid }) => sum + peakMemoryMiB(pid), 0),
  };
}

export async function startServe(bench: Bench, dataset: Dataset): Promise<Contender> {
  const server = new Child({
    name: 'shardwalk serve',
    command: process.execPath,
    args: [SHARDWALK, 'serve', '--data', bench.directory(), '--listen', '127.0.0.1:0', '--format', 'json'],
    isReady: (_line, stream) => stream === 'stdout',
  });
  bench.defer(() => server.kill());
  await server.start();
  const addresses: { grpc: string; gremlin: string } = JSON.parse(server.readyLine);
  const database = await connect(addresses.grpc);
  bench.defer(() => database.close());
  return {
    importMs: await importMsOf(bench, database, dataset),
    prepare: throughStockDriver(bench, dataset, addresses.gremlin),
    peakMemoryMiB: () => peakMemoryMiB(server.pid),
  };
}

export async function startEmbedded(bench: Bench, dataset: Dataset): Promise<Contender> {
  const database = await embedded(bench);
  await importMsOf(bench, database, dataset);
  return {
    prepare: (workload) =>
      gremlinRunner(dataset, workload, (text, bindings) =>
        database.query(text, { parameters: bindings as Record<string, Parameter> }).toArray(),
      ),
  };
}
