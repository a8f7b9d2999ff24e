import { connect, type Database } from '@shardwalk/cli';
import type { Bench } from '../harness/bench.ts';
import { clustered, embedded } from '../harness/graphs.ts';

const WRITERS = 64;
const ADD_VERTEX = "g.addV('item').property('n', n).iterate()";
const INCREMENT = "g.V('hot').property('n', __.union(__.values('n'), __.constant(1)).sum()).iterate()";

/** Commits a second, by writers that each wait for one commit before they send the next. */
async function commitRate(
  database: Database,
  writers: number,
  durationMs: number,
  query = ADD_VERTEX,
): Promise<number> {
  const startMs = performance.now();
  let commits = 0;
  const write = async (): Promise<void> => {
    while (performance.now() - startMs < durationMs) {
      await database.query(query, { parameters: { n: commits } });
      commits++;
    }
  };
  await Promise.all(Array.from({ length: writers }, write));
  return (1000 * commits) / (performance.now() - startMs);
}

/** Returns the gain. */
async function groupCommit(bench: Bench, where: string, database: Database, durationMs: number): Promise<number> {
  const rounds = 3;
  await commitRate(database, WRITERS, durationMs);
  let one = 0;
  let many = 0;
  for (let round = 0; round < rounds; round++) {
    one += (await commitRate(database, 1, durationMs / rounds)) / rounds;
    many += (await commitRate(database, WRITERS, durationMs / rounds)) / rounds;
  }
  bench.report(`${where}: one writer`, one, 'commits/s');
  bench.report(`${where}: ${WRITERS} writers`, many, 'commits/s');
  return many / one;
}

async function fairness(bench: Bench, routers: readonly Database[], durationMs: number): Promise<void> {
  await commitRate(routers[1], WRITERS, durationMs);
  await routers[0].query("g.addV('counter').property(id, 'hot').property('n', 0)");
  for (const [load, writers, query] of [
    ['one writer each', 1, ADD_VERTEX],
    [`${WRITERS / 2} writers each`, WRITERS / 2, ADD_VERTEX],
    ['8 writers each on one counter', 8, INCREMENT],
  ] as const) {
    const rates = await Promise.all(routers.map((router) => commitRate(router, writers, durationMs, query)));
    const total = rates[0] + rates[1];
    bench.report(`two routers, ${load}`, total, 'commits/s');
    bench.report('  the smaller share', (100 * Math.min(...rates)) / total, '%', { atLeast: 33.4 });
  }
}

export default async function commits(bench: Bench): Promise<void> {
  const durationMs = bench.quick ? 1500 : 6000;
  // No target here: with no quorum to wait for, one writer already keeps the process busy unless the disk is slow.
  bench.report('  gain', await groupCommit(bench, 'embedded', await embedded(bench), durationMs), 'x');
  await bench.cleanUp();

  const { cluster, database } = await clustered(bench, { routers: 2, storage: 3, replicas: 3, natsServers: 3 });
  const second = await connect(cluster.grpc(1));
  bench.defer(() => second.close());
  bench.report('  gain', await groupCommit(bench, 'three replicas', database, durationMs), 'x', { atLeast: 10 });
  await fairness(bench, [database, second], durationMs);
}
