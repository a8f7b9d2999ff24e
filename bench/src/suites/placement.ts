import type { Database } from '@shardwalk/cli';
import { importFiles } from '@shardwalk/cli/graph-files';
import type { OperationResult } from '@shardwalk/router';
import { plantedGraph, seededRandom, writeGraphCsv } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { airRoutesFiles, clustered } from '../harness/graphs.ts';
import { alternate } from '../harness/timing.ts';

const PARTITIONS = 8;
const CROSSING_SHARE = 0.05;

interface Subject {
  readonly name: string;
  readonly files: readonly string[];
  /** A property whose values are neighbourhoods. */
  readonly key: string;
  readonly vertexCount: number;
  readonly mostCutPercent: number;
}

async function compare(bench: Bench, { name, files, key, vertexCount, mostCutPercent }: Subject): Promise<void> {
  const databases = new Map<string, Database>();
  for (const placement of ['random', `property:${key}`, 'community']) {
    const settings = { 'cache.db-cache': false, 'cluster.max-partitions': PARTITIONS };
    const { cluster, database } = await clustered(bench, { storage: 4, cuttable: true, settings });
    await importFiles(database, files, { placement });
    const { edgeCut, balance }: OperationResult<'partitions.report'> = await database.administer(
      'partitions.report',
      {},
    );
    const judged = placement === 'community';
    bench.report(`${name}, ${placement}: edges cut`, 100 * edgeCut, '%', judged ? { atMost: mostCutPercent } : {});
    bench.report(
      `${name}, ${placement}: largest partition to the mean`,
      balance.vertices,
      'x',
      judged ? { atMost: 1.15 } : {},
    );
    cluster.network.storageDelayMs = 1;
    databases.set(placement, database);
  }

  const random = seededRandom(5);
  const starts = Array.from({ length: bench.quick ? 50 : 600 }, () => 1 + Math.floor(random() * (vertexCount - 1)));
  const totals = new Map([...databases.keys()].map((placement) => [placement, { rounds: 0, requests: 0, queries: 0 }]));
  const twoHops = (placement: string, database: Database) => async (run: number) => {
    const results = database.query('g.V(start).out().out().count()', {
      parameters: { start: starts[run % starts.length] },
    });
    await results;
    const total = totals.get(placement) ?? { rounds: 0, requests: 0, queries: 0 };
    total.rounds += results.stats.storageRounds;
    total.requests += results.stats.storageRequests;
    total.queries++;
  };
  const contenders = Object.fromEntries(
    [...databases].map(([placement, database]) => [placement, twoHops(placement, database)]),
  );
  const timings = await alternate(contenders, { runs: starts.length });
  for (const [placement, { rounds, requests, queries }] of totals) {
    bench.report(`${name}, ${placement}: two hops`, rounds / queries, 'rounds');
    bench.report(`${name}, ${placement}: two hops`, requests / queries, 'requests');
    bench.report(`${name}, ${placement}: two hops, median`, timings[placement].medianMs, 'ms');
  }
  await bench.cleanUp();
}

/** Four storage nodes with one replica, no cache between queries, and 1 ms added to each round trip to a node. */
export default async function placement(bench: Bench): Promise<void> {
  const shape = { communities: 64, communitySize: bench.quick ? 100 : 1000, edgesPerVertex: 8 };
  const planted = plantedGraph({ ...shape, crossingShare: CROSSING_SHARE });
  const files = await writeGraphCsv(planted, bench.directory());
  const { vertexCount } = planted;
  await compare(bench, { name: 'planted', files, key: 'community', vertexCount, mostCutPercent: 150 * CROSSING_SHARE });

  const airRoutes = airRoutesFiles();
  if (airRoutes === undefined) bench.note('air-routes is absent (see AIR_ROUTES_DIR), so it is left out.');
  else
    await compare(bench, {
      name: 'air-routes',
      files: airRoutes,
      key: 'country',
      vertexCount: 3500,
      mostCutPercent: 30,
    });
}
