import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Database } from '@shardwalk/cli';
import { openEmbedded } from '@shardwalk/cli/wiring/embedded';
import { type SettingOverrides, Settings } from '@shardwalk/core';
import { powerLawGraph, seededRandom } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { CACHES_OFF, clustered, load } from '../harness/graphs.ts';
import { alternate } from '../harness/timing.ts';

const MIB = 1024 * 1024;
const VERTICES_PER_QUERY = 500;

async function warmHops(bench: Bench): Promise<void> {
  const { database } = await clustered(bench);
  await load(bench, database, powerLawGraph({ edges: 50_000, vertices: 3500 }));
  const query = "g.V().has('name','p7').repeat(out('knows')).times(3).dedup().count()";
  const [answer] = await database.query(query);
  const again = database.query(query);
  if ((await again)[0] !== answer) throw new Error('The cache changed the answer.');
  bench.report('storage requests of three hops, warm', again.stats.storageRequests, 'requests', { atMost: 0 });
  const { warm, uncached } = await alternate(
    { warm: () => database.query(query), uncached: () => database.query(query, { settings: CACHES_OFF }) },
    { runs: bench.quick ? 10 : 50 },
  );
  bench.report('three hops on three nodes, warm', warm.medianMs, 'ms');
  bench.report('gain over caches off', uncached.medianMs / warm.medianMs, 'x');
}

/** What the JavaScript heap and its buffers hold once the garbage has gone. */
async function liveBytes(): Promise<number> {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  for (let pass = 0; pass < 3; pass++) {
    collect();
    await new Promise(setImmediate);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Reads the properties and out-edges of every vertex, in random order, and calls back after each query. */
async function readAll(
  database: Database,
  vertices: number,
  settings: SettingOverrides,
  after: () => void = () => {},
): Promise<void> {
  const random = seededRandom(1);
  const order = Array.from({ length: vertices }, (_, id) => ({ id, rank: random() })).sort((a, b) => a.rank - b.rank);
  for (let at = 0; at < vertices; at += VERTICES_PER_QUERY) {
    const ids = order.slice(at, at + VERTICES_PER_QUERY).map(({ id }) => id);
    await database.query("g.V(ids).union(__.values('name'), __.out('knows')).count()", {
      parameters: { ids },
      settings,
    });
    after();
  }
}

async function keptSize(bench: Bench): Promise<void> {
  const vertices = bench.quick ? 20_000 : 150_000;
  const directory = bench.directory();
  const openWith = async (cacheBytes: number) => {
    // Without the node's page cache, all that the process gains is the router's.
    const settings = Settings.defaults.with({ 'cache.db-cache-size': cacheBytes, 'storage.page-cache-size': 0 });
    const { router, database } = await openEmbedded(directory, { settings });
    bench.defer(() => database.close());
    return { database, cache: () => router.rows.status().caches.database };
  };

  const roomy = await openWith(1024 * MIB);
  await load(bench, roomy.database, powerLawGraph({ edges: 10 * vertices, vertices }));
  await readAll(roomy.database, vertices, {});
  const workingSetBytes = roomy.cache().bytes;
  await roomy.database.close();

  const budgetBytes = Math.floor(workingSetBytes / 10);
  const { database, cache } = await openWith(budgetBytes);
  await readAll(database, vertices, CACHES_OFF);
  const bytesBefore = await liveBytes();
  let mostBytes = 0;
  for (let pass = 0; pass < 2; pass++) {
    await readAll(database, vertices, {}, () => {
      mostBytes = Math.max(mostBytes, cache().bytes);
    });
  }
  const grownBytes = (await liveBytes()) - bytesBefore;
  bench.report('working set', workingSetBytes / MIB, 'MiB');
  bench.report('cache.db-cache-size', budgetBytes / MIB, 'MiB');
  bench.report('most bytes that the cache counted, of the setting', (100 * mostBytes) / budgetBytes, '%', {
    atMost: 100,
  });
  bench.report('growth of the live heap and buffers, of the setting', (100 * grownBytes) / budgetBytes, '%', {
    atMost: 100,
  });
}

export default async function caches(bench: Bench): Promise<void> {
  await warmHops(bench);
  await bench.cleanUp();
  await keptSize(bench);
}
