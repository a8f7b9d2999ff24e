import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Child, freePorts } from '@shardwalk/log';
import type { Bench } from '../harness/bench.ts';
import { CHECKOUT } from '../harness/graphs.ts';
import { peakMemoryMiB } from '../harness/memory.ts';
import { startCassandra } from './cassandra.ts';
import type { Contender } from './contender.ts';
import type { Dataset } from './dataset.ts';
import { classPath } from './install.ts';
import { throughStockDriver } from './stock-driver.ts';

type Properties = Readonly<Record<string, string | number | boolean>>;

const TIMEOUT_MS = 600_000;
const LOAD_TIMEOUT_MS = 3_600_000;
const BULK_MODE: Properties = {
  'ids.block-size': 1_000_000,
  'storage.buffer-size': 4096,
};
const SERVING: Properties = {
  'gremlin.graph': 'org.janusgraph.core.JanusGraphFactory',
  'query.batch.enabled': true,
  'query.fast-property': true,
};

function javaArguments(...args: string[]): string[] {
  return ['-Xmx6g', '-cp', classPath('janusgraph'), join(CHECKOUT, 'bench', 'janusgraph', 'JanusPeer.java'), ...args];
}

function saved(directory: string, name: string, text: string): string {
  writeFileSync(join(directory, name), text);
  return join(directory, name);
}

function propertiesText(properties: Properties): string {
  return Object.entries(properties)
    .map(([name, value]) => `${name}=${value}\n`)
    .join('');
}

/** The time leaves out starting the JVM and declaring the schema. */
async function bulkLoad(bench: Bench, dataset: Dataset, properties: string): Promise<number> {
  const edgeIndex = dataset.indexesEdges ? [dataset.edgeLabel, dataset.edgeNumber] : [];
  const args = javaArguments('load', properties, ...dataset.files, dataset.key, ...edgeIndex);
  const loading = promisify(execFile)('java', args, { timeout: LOAD_TIMEOUT_MS, maxBuffer: 2 ** 26 });
  bench.defer(() => loading.child.kill('SIGKILL'));
  const { stdout } = await loading.catch((error) => {
    throw new Error(`JanusGraph could not load ${dataset.name}.\n${error.stderr}`);
  });
  return Number(/loaded in ms: (\S+)/.exec(stdout)?.[1]);
}

function serverConfiguration(port: number, properties: string, startScript: string): object {
  const tinkerpop = 'org.apache.tinkerpop.gremlin';
  const plugins = {
    'org.janusgraph.graphdb.tinkerpop.plugin.JanusGraphGremlinPlugin': {},
    [`${tinkerpop}.server.jsr223.GremlinServerGremlinPlugin`]: {},
    [`${tinkerpop}.jsr223.ScriptFileGremlinPlugin`]: { files: [startScript] },
  };
  const ioRegistries = ['org.janusgraph.graphdb.tinkerpop.JanusGraphIoRegistry'];
  return {
    host: '127.0.0.1',
    port,
    evaluationTimeout: TIMEOUT_MS,
    // The default is one thread a core, which would leave the cores idle while requests wait for storage.
    gremlinPool: 16,
    graphs: { graph: properties },
    scriptEngines: { 'gremlin-groovy': { plugins } },
    serializers: ['GraphSONMessageSerializerV3', 'GraphBinaryMessageSerializerV1'].map((name) => ({
      className: `${tinkerpop}.util.ser.${name}`,
      config: { ioRegistries },
    })),
  };
}

async function startJanusGraph(
  bench: Bench,
  dataset: Dataset,
  storage: Properties,
  loading: Properties,
  serving: Properties,
  backends: readonly Child[],
): Promise<Contender> {
  const directory = bench.directory();
  const importMs = await bulkLoad(
    bench,
    dataset,
    saved(directory, 'load.properties', propertiesText({ ...storage, ...BULK_MODE, ...loading })),
  );
  const [port] = await freePorts(1);
  const configuration = serverConfiguration(
    port,
    saved(directory, 'serve.properties', propertiesText({ ...storage, ...SERVING, ...serving })),
    saved(directory, 'start.groovy', '[g: graph.traversal()]'),
  );
  const server = new Child({
    name: 'JanusGraph',
    command: 'java',
    args: javaArguments('serve', saved(directory, 'server.yaml', JSON.stringify(configuration))),
    isReady: (line) => line === 'ready',
  });
  bench.defer(() => server.kill());
  await server.start();
  return {
    importMs,
    prepare: throughStockDriver(bench, dataset, `127.0.0.1:${port}`),
    peakMemoryMiB: () => [server, ...backends].reduce((sum, { pid }) => sum + peakMemoryMiB(pid), 0),
  };
}

export async function startOnCassandra(bench: Bench, dataset: Dataset): Promise<Contender> {
  const { server, port } = await startCassandra(bench);
  const storage = {
    'storage.backend': 'cql',
    'storage.hostname': '127.0.0.1',
    'storage.port': port,
    'storage.cql.local-datacenter': 'datacenter1',
    'storage.cql.request-timeout': TIMEOUT_MS,
    'storage.cql.max-requests-per-connection': 8192,
  };
  return startJanusGraph(
    bench,
    dataset,
    storage,
    { 'storage.batch-loading': true, 'storage.cql.batch-statement-size': 200 },
    { 'cache.db-cache': false },
    [server],
  );
}

export function startOnBerkeley(bench: Bench, dataset: Dataset): Promise<Contender> {
  const storage = {
    'storage.backend': 'berkeleyje',
    'storage.directory': bench.directory(),
    'storage.berkeleyje.cache-percentage': 35,
  };
  const caches = { 'cache.db-cache': true, 'cache.db-cache-time': 0, 'cache.db-cache-size': 0.3 };
  // With storage.batch-loading, 1.1.0 cannot open a transaction on BerkeleyDB. The loader's transactions ask for it instead.
  return startJanusGraph(bench, dataset, storage, {}, caches, []);
}
