import type { Database } from '@shardwalk/cli';
import type { TestCluster } from '../../../test-e2e/support/cluster.ts';
import { powerLawGraph } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { clustered, load } from '../harness/graphs.ts';
import { peakMemoryMiB } from '../harness/memory.ts';
import { alternate, timeMs } from '../harness/timing.ts';

const GROWTH = 10;
const UNHURRIED = { settings: { 'query.timeout-ms': 600_000 } };

interface Loaded {
  readonly cluster: TestCluster;
  readonly database: Database;
  readonly vertexCount: number;
}

/** No vertex comes twice, so the caches do not hide the size of the store. */
const vertexOf = ({ vertexCount }: Loaded, run: number): number => (run * 104_729) % vertexCount;

const POINT_QUERIES: Readonly<Record<string, (graph: Loaded, run: number) => unknown>> = {
  'look-up by id': (graph, run) =>
    graph.database.query("g.V(id).values('age')", { parameters: { id: vertexOf(graph, run) } }),
  'look-up by index': (graph, run) =>
    graph.database.query("g.V().has('name',name).values('age')", {
      parameters: { name: `p${vertexOf(graph, run + 5000)}` },
    }),
  'edge check': (graph, run) =>
    graph.database.query("g.V(near).out('knows').hasId(far)", {
      parameters: { near: vertexOf(graph, run + 10_000), far: vertexOf(graph, run + 15_000) },
    }),
};

const SCANS = {
  'group count of vertices': "g.V().groupCount().by('age')",
  'filtered count of edges': "g.E().has('weight',gt(90)).count()",
};

/** They fill the caches and the query's memory budget at once. */
const HEAVY_QUERIES = {
  'dedup of every name': "g.V().values('name').dedup().count()",
  'sort of every edge': "g.E().values('weight').order().tail(1)",
};

async function loadCluster(bench: Bench, edges: number): Promise<Loaded> {
  bench.note(`Loading ${edges} edges`);
  const { cluster, database } = await clustered(bench, { storage: 1 });
  await database.administer('schema.apply', { schema: { indexes: { byName: { on: 'vertex', keys: ['name'] } } } });
  const graph = powerLawGraph({ edges });
  await load(bench, database, graph);
  return { cluster, database, vertexCount: graph.vertexCount };
}

/** The most that each process of a cluster has held, through its restarts. */
class Peaks extends Map<string, number> {
  note({ routers, storage, nats }: TestCluster): void {
    for (const { pid, plan } of [...routers, ...storage, ...nats]) {
      this.set(plan.name, Math.max(this.get(plan.name) ?? 0, peakMemoryMiB(pid)));
    }
  }
}

async function emptyCaches({ cluster, database }: Loaded): Promise<void> {
  for (const child of [...cluster.storage, ...cluster.routers]) {
    await child.stop();
    await child.start();
  }
  await database.query('g.V().count()');
}

export default async function scale(bench: Bench): Promise<void> {
  const smallEdges = bench.quick ? 200_000 : 2_000_000;
  const [small, large] = [await loadCluster(bench, smallEdges), await loadCluster(bench, smallEdges * GROWTH)];
  const compare = (name: string, smallMs: number, largeMs: number, atMost?: number): void => {
    bench.report(`${name}, on the large graph`, largeMs, 'ms');
    bench.report('  over the same on a tenth of it', largeMs / smallMs, 'x', { atMost });
  };
  for (const [name, query] of Object.entries(POINT_QUERIES)) {
    const timings = await alternate(
      { small: (run) => query(small, run), large: (run) => query(large, run) },
      { runs: 2000 },
    );
    compare(name, timings.small.medianMs, timings.large.medianMs, 1.5);
  }
  const peaks = new Peaks();
  for (const [name, text] of Object.entries(SCANS)) {
    peaks.note(large.cluster);
    for (const graph of [small, large]) await emptyCaches(graph);
    const scanMs = (graph: Loaded): Promise<number> => timeMs(() => graph.database.query(text, UNHURRIED));
    compare(`${name}, from disk`, await scanMs(small), await scanMs(large), 1.2 * GROWTH);
    // The small graph now fits in the caches, and the large one does not.
    compare(`${name}, again`, await scanMs(small), await scanMs(large));
  }
  for (const [name, text] of Object.entries(HEAVY_QUERIES)) {
    bench.report(`${name}, on the large graph`, await timeMs(() => large.database.query(text, UNHURRIED)), 'ms');
  }
  peaks.note(large.cluster);
  for (const [name, peakMiB] of peaks) {
    bench.report(`peak memory of ${name}, import included`, peakMiB, 'MiB', { atMost: 1024 });
  }
}
