import { powerLawGraph } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { airRoutesFiles, CACHES_OFF, clustered, load } from '../harness/graphs.ts';
import { alternate } from '../harness/timing.ts';

export default async function batching(bench: Bench): Promise<void> {
  const airRoutes = airRoutesFiles();
  if (airRoutes === undefined) bench.note('air-routes is absent (see AIR_ROUTES_DIR), so this uses a generated graph.');
  const { database } = await clustered(bench, { settings: { ...CACHES_OFF, 'storage.page-cache-size': 0 } });
  await load(bench, database, airRoutes ?? powerLawGraph({ edges: 50_000, vertices: 3500 }));
  const [start, label] = airRoutes === undefined ? ["'name','p7'", 'knows'] : ["'code','AUS'", 'route'];
  const query = `g.V().has(${start}).repeat(out('${label}')).times(3).dedup().count()`;
  const unbatchedSettings = { 'query.batch.enabled': false };

  const cold = database.query(query);
  const [answer] = await cold;
  const [unbatchedAnswer] = await database.query(query, { settings: unbatchedSettings });
  if (answer !== unbatchedAnswer) throw new Error(`Batching changed the answer from ${unbatchedAnswer} to ${answer}.`);
  bench.report('storage rounds of three hops, cold', cold.stats.storageRounds, 'rounds', { atMost: 8 });

  const { batched, unbatched } = await alternate(
    { batched: () => database.query(query), unbatched: () => database.query(query, { settings: unbatchedSettings }) },
    { runs: bench.quick ? 3 : 9 },
  );
  bench.report('three hops on three nodes, caches off', batched.medianMs, 'ms');
  bench.report('the same with query.batch.enabled=false', unbatched.medianMs, 'ms');
  bench.report('gain from batching', unbatched.medianMs / batched.medianMs, 'x', { atLeast: 10 });
}
