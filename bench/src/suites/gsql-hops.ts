import type { Bench } from '../harness/bench.ts';
import { airRoutesFiles, embedded, load } from '../harness/graphs.ts';
import { alternate } from '../harness/timing.ts';

const START = "g.V().has('airport', 'code', 'AUS')";
const MATCH = 'FROM GRAPH g (a:airport WHERE a.code = "AUS")';
/** Gremlin's walks may repeat vertices and edges. */
const WALKS = 'SET `graphix.semantics.pattern` "homomorphism";';

function pairsFor(hops: number): [name: string, gremlin: string, gsql: string][] {
  const out = ".out('route')".repeat(hops);
  const pattern = `${MATCH}${'-[:route]->()'.repeat(hops - 1)}-[:route]->(z)`;
  const pairs: [string, string, string][] = [
    [`walks of ${hops} hops`, `${START}${out}.count()`, `${WALKS} ${pattern} SELECT VALUE COUNT(*)`],
    [
      `airports at ${hops} hops`,
      `${START}${out}.dedup().count()`,
      `${WALKS} ${pattern} SELECT VALUE COUNT(DISTINCT z)`,
    ],
  ];
  if (hops <= 3)
    pairs.push([
      `simple paths of ${hops} hops`,
      `${START}${out}.simplePath().count()`,
      `${pattern} SELECT VALUE COUNT(*)`,
    ]);
  return pairs;
}

export default async function hops(bench: Bench): Promise<void> {
  const files = airRoutesFiles();
  if (files === undefined) return bench.note('Skipping: air-routes is absent.');
  const database = await embedded(bench);
  await load(bench, database, files);
  for (const [name, gremlin, gsql] of [1, 2, 3, 4].flatMap(pairsFor)) {
    const contenders = {
      gremlin: () => database.query(gremlin).toArray(),
      gsql: () => database.query(gsql, { language: 'gsql' }).toArray(),
    };
    const counts = [String(await contenders.gremlin()), String(await contenders.gsql())];
    if (counts[0] !== counts[1]) throw new Error(`The languages disagree on ${name}: ${counts.join(' and ')}`);
    const timings = await alternate(contenders, {
      runs: (name.startsWith('simple paths of 3') ? 6 : 300) / (bench.quick ? 2 : 1),
    });
    bench.note(
      `${name} (${counts[0]}): Gremlin ${timings.gremlin.medianMs.toFixed(2)} ms, gSQL++ ${timings.gsql.medianMs.toFixed(2)} ms`,
    );
    bench.report(`${name}: gSQL++ / Gremlin`, timings.gsql.medianMs / timings.gremlin.medianMs, 'x', { atMost: 1.5 });
  }
}
