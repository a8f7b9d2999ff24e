import { writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { Child, freePorts } from '@shardwalk/log';
import type { Bench } from '../harness/bench.ts';
import { classPath } from './install.ts';

const EXPORTED = [
  'java.base/jdk.internal.misc',
  'java.base/jdk.internal.ref',
  'java.base/sun.nio.ch',
  'java.management/com.sun.jmx.remote.security',
  'java.management.rmi/com.sun.jmx.remote.internal.rmi',
  'java.rmi/sun.rmi.registry',
  'java.rmi/sun.rmi.server',
  'java.sql/java.sql',
  'jdk.unsupported/sun.misc',
];
const OPENED = [
  'java.io',
  'java.lang',
  'java.lang.module',
  'java.lang.reflect',
  'java.math',
  'java.net',
  'java.nio',
  'java.util',
  'java.util.concurrent',
  'java.util.concurrent.atomic',
  'jdk.internal.loader',
  'jdk.internal.math',
  'jdk.internal.misc',
  'jdk.internal.module',
  'jdk.internal.ref',
  'jdk.internal.reflect',
  'jdk.internal.util.jar',
  'sun.nio.ch',
];

const LOG_CONFIGURATION = `<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%level %msg%n</pattern></encoder></appender>
  <root level="INFO"><appender-ref ref="out"/></root>
</configuration>`;

/** One node on loopback. Like Shardwalk's log, its commit log is synced before a write is acknowledged. */
export async function startCassandra(bench: Bench): Promise<{ server: Child; port: number }> {
  const directory = bench.directory();
  const [port, storagePort] = await freePorts(2);
  const configuration = {
    cluster_name: 'bench',
    num_tokens: 1,
    partitioner: 'org.apache.cassandra.dht.Murmur3Partitioner',
    endpoint_snitch: 'SimpleSnitch',
    commitlog_sync: 'batch',
    listen_address: '127.0.0.1',
    rpc_address: '127.0.0.1',
    storage_port: storagePort,
    native_transport_port: port,
    seed_provider: [
      {
        class_name: 'org.apache.cassandra.locator.SimpleSeedProvider',
        parameters: [{ seeds: `127.0.0.1:${storagePort}` }],
      },
    ],
    ...Object.fromEntries(
      ['read_request', 'range_request', 'write_request', 'request'].map((kind) => [`${kind}_timeout`, '120s']),
    ),
    batch_size_warn_threshold: '10240KiB',
    batch_size_fail_threshold: '10240KiB',
    unlogged_batch_across_partitions_warn_threshold: 100_000,
  };
  writeFileSync(join(directory, 'cassandra.yaml'), JSON.stringify(configuration));
  writeFileSync(join(directory, 'logback.xml'), LOG_CONFIGURATION);
  const jars = classPath('cassandra');
  const server = new Child({
    name: 'Cassandra',
    command: 'java',
    args: [
      '-Xmx4g',
      `-javaagent:${jars.split(delimiter).find((jar) => basename(jar).startsWith('jamm-'))}`,
      ...EXPORTED.map((path) => `--add-exports=${path}=ALL-UNNAMED`),
      ...OPENED.map((path) => `--add-opens=java.base/${path}=ALL-UNNAMED`),
      '--add-opens=jdk.management/com.sun.management.internal=ALL-UNNAMED',
      `-Dcassandra.config=file://${join(directory, 'cassandra.yaml')}`,
      `-Dcassandra.storagedir=${directory}`,
      `-Dlogback.configurationFile=${join(directory, 'logback.xml')}`,
      '-Dcassandra-foreground=yes',
      '-Dcassandra.skip_wait_for_gossip_to_settle=0',
      ...['-cp', jars, 'org.apache.cassandra.service.CassandraDaemon'],
    ],
    isReady: (line) => line.includes('Starting listening for CQL clients'),
  });
  bench.defer(() => server.kill());
  await server.start();
  return { server, port };
}
