import type { OperationResult } from '@shardwalk/router';
import { tallyRecords } from '../../../test-e2e/support/cluster.ts';
import { powerLawGraph, writeGraphCsv } from '../data/graphs.ts';
import { Bench } from '../harness/bench.ts';
import { CACHES_OFF, clustered, load } from '../harness/graphs.ts';
import { cpuTimeMs } from '../harness/memory.ts';
import { timeMs } from '../harness/timing.ts';

const CLIENTS = 64;

const OPERATIONS = {
  'point read': { text: "g.V(a).values('name')", count: 20_000 },
  'two hops': { text: 'g.V(a).out().out().dedup().count()', count: 3000 },
  'edge write': { text: "g.V(a).as('a').V(b).addE('knows').from('a').count()", count: 10_000, writes: true },
};

/** All the processes share one machine, so the figures that carry over to a real cluster are the processor times. */
async function measure(
  bench: Bench,
  own: Bench,
  nodeCount: number,
  files: readonly string[],
  vertexCount: number,
): Promise<void> {
  const { cluster, database } = await clustered(own, { storage: nodeCount, settings: CACHES_OFF });
  await load(own, database, files);
  const { bytes, edges } = await database.administer<OperationResult<'partitions.report'>>('partitions.report');
  if (nodeCount === 1)
    bench.report('stored bytes for each edge, with its share of the vertices', bytes / edges, 'bytes');
  const roles = Object.entries({ router: cluster.routers, storage: cluster.storage, log: cluster.nats });
  const cpuTimesMs = (): number[] =>
    roles.map(([, children]) => children.reduce((sum, { pid }) => sum + cpuTimeMs(pid), 0));
  for (const [name, operation] of Object.entries(OPERATIONS)) {
    const count = bench.quick ? operation.count / 10 : operation.count;
    let requests = 0;
    const runAll = (): Promise<unknown> =>
      Promise.all(
        Array.from({ length: CLIENTS }, async (_, client) => {
          for (let run = client; run < count; run += CLIENTS) {
            const results = database.query(operation.text, {
              parameters: { a: (run * 7919) % vertexCount, b: (run * 104_729) % vertexCount },
            });
            await results;
            requests += results.stats?.storageRequests ?? 0;
          }
        }),
      );
    await runAll();
    requests = 0;
    const stopTally = await tallyRecords(cluster.natsUrls);
    const beforeMs = cpuTimesMs();
    const elapsedMs = await timeMs(runAll);
    const log = await stopTally();
    bench.report(`${nodeCount} nodes, ${name}`, (count * 1000) / elapsedMs, 'a second');
    bench.report('  storage requests of each', requests / count, 'requests');
    if ('writes' in operation) {
      bench.report('  in each log record', count / log.records, 'commits');
      bench.report('  in the log, for each', log.bytes / count, 'bytes');
    }
    for (const [role, afterMs] of cpuTimesMs().entries()) {
      bench.report(
        `  processor time of each, on the ${roles[role][0]}`,
        ((afterMs - beforeMs[role]) * 1000) / count,
        'µs',
      );
    }
  }
}

export default async function nodes(bench: Bench): Promise<void> {
  const graph = powerLawGraph({ edges: bench.quick ? 100_000 : 2_000_000 });
  const files = await writeGraphCsv(graph, bench.directory());
  for (const nodeCount of [1, 3, 8]) {
    const own = new Bench(bench.suite, bench.quick);
    bench.defer(() => own.cleanUp());
    await measure(bench, own, nodeCount, files, graph.vertexCount);
    await own.cleanUp();
  }
}
