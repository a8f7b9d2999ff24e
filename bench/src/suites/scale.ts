import type { Database } from '@shardwalk/cli';
import { powerLawGraph } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { clustered, load } from '../harness/graphs.ts';
import { peakMemoryMiB } from '../harness/memory.ts';
import { alternate } from '../harness/timing.ts';

const GROWTH = 10;

type Query = (database: Database, vertexCount: number, run: number) => unknown;

/** No vertex comes twice, so the router's cache does not hide the size of the store. */
const vertexOf = (vertexCount: number, run: number): number => (run * 104_729) % vertexCount;

const POINT_QUERIES: Readonly<Record<string, Query>> = {
  'look-up by id': (database, count, run) =>
    database.query("g.V(id).values('age')", { parameters: { id: vertexOf(count, run) } }),
  'look-up by index': (database, count, run) =>
    database.query("g.V().has('name',name).values('age')", { parameters: { name: `p${vertexOf(count, run + 5000)}` } }),
  'edge check': (database, count, run) =>
    database.query("g.V(near).out('knows').hasId(far)", {
      parameters: { near: vertexOf(count, run + 10_000), far: vertexOf(count, run + 15_000) },
    }),
};

const SCANS: Readonly<Record<string, Query>> = {
  'group count of vertices': (database) => database.query("g.V().groupCount().by('age')"),
  'filtered count of edges': (database) => database.query("g.E().has('weight',gt(90)).count()"),
};

export default async function scale(bench: Bench): Promise<void> {
  const smallEdges = bench.quick ? 200_000 : 2_000_000;
  const start = async (edges: number) => {
    bench.note(`Loading ${edges} edges`);
    const { cluster, database } = await clustered(bench, { storage: 1 });
    await database.administer('schema.apply', { schema: { indexes: { byName: { on: 'vertex', keys: ['name'] } } } });
    const graph = powerLawGraph({ edges });
    await load(bench, database, graph);
    return { cluster, of: (query: Query) => (run: number) => query(database, graph.vertexCount, run) };
  };
  const small = await start(smallEdges);
  const large = await start(smallEdges * GROWTH);
  for (const [name, query] of Object.entries({ ...POINT_QUERIES, ...SCANS })) {
    const isScan = name in SCANS;
    const timings = await alternate(
      { small: small.of(query), large: large.of(query) },
      isScan ? { runs: 1, warmUps: 1 } : { runs: 2000 },
    );
    const ratio = timings.large.medianMs / timings.small.medianMs;
    bench.report(`${name}, on the large graph`, timings.large.medianMs, 'ms');
    bench.report(`${name}, over the same on a tenth of it`, ratio, 'x', { atMost: 1.5 * (isScan ? GROWTH : 1) });
  }
  const { routers, storage, nats } = large.cluster;
  for (const { pid, plan } of [...routers, ...storage, ...nats]) {
    bench.report(`peak memory of ${plan.name}, import included`, peakMemoryMiB(pid), 'MiB', { atMost: 1024 });
  }
}
