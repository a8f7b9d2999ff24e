import { loadShop } from '../data/shop.ts';
import type { Bench } from '../harness/bench.ts';
import { airRoutesFiles, embedded, load } from '../harness/graphs.ts';
import { alternate, timeMs } from '../harness/timing.ts';

const HINTS = ['indexnl', 'hashjoin', 'hash-bcast'];

/** `@1` and `@2` mark the joins that take the first hint and the second. */
const SHOP_PATTERNS: Readonly<Record<string, string>> = {
  "one user's products": '(u:User WHERE u.id = 17)-@1[:BOUGHT]@2->(p) SELECT VALUE p.price',
  'whom the followed follow': '(u:User WHERE u.id = 17)-@1[:FOLLOWS]@2->()-@1[:FOLLOWS]@2->(w) SELECT VALUE w.name',
  "one product's buyers": '(u)-@1[:BOUGHT]@2->(p:Product WHERE p.id = 5) SELECT VALUE u.name',
  "one category's buyers": '(u)-@1[:BOUGHT]@2->(p WHERE p.category = "category 3") SELECT VALUE COUNT(DISTINCT u.city)',
  "one city's spending": '(u WHERE u.city = "city 9")-@1[b:BOUGHT]@2->(p) SELECT VALUE SUM(b.quantity * p.price)',
  'followers of a city': '(u)-@1[:FOLLOWS]@2->(v WHERE v.city = "city 9") SELECT VALUE AVG(u.age)',
  'sales by category and city': '(u)-@1[b:BOUGHT]@2->(p) GROUP BY p.category, u.city SELECT VALUE SUM(b.quantity)',
  'mutual follows': '(u)-@1[:FOLLOWS]@1->(v)-@2[:FOLLOWS]@2->(u) SELECT VALUE COUNT(*)',
};

const AIR_PATTERNS: Readonly<Record<string, string>> = {
  'two hops from an airport':
    '(a:airport WHERE a.code = "AUS")-@1[:route]@2->(:airport)-@1[:route]@2->(c:airport) SELECT VALUE COUNT(*)',
  'one stop between two airports':
    '(a:airport WHERE a.code = "AUS")-@1[:route]@1->(b)-@2[:route]@2->(c:airport WHERE c.code = "SYD") SELECT VALUE b.code',
  'routes between two countries':
    '(a:airport WHERE a.country = "US")-@1[:route]@2->(b:airport WHERE b.country = "MX") SELECT VALUE COUNT(*)',
  'long routes by country':
    '(a:airport)-@1[r:route WHERE r.dist > 5000]@2->(b:airport) GROUP BY a.country SELECT VALUE COUNT(*)',
  'all routes between airports': '(a:airport)-@1[:route]@2->(b:airport) SELECT VALUE COUNT(*)',
  "a country's triangles":
    '(a:airport WHERE a.country = "NZ")-@1[:route]@1->(b)-@1[:route]@1->(c)-@2[:route]@2->(a) SELECT VALUE COUNT(*)',
};

/** A hinted plan that is this much slower than the best in one run is not timed further. */
const HOPELESS_RATIO = 4;

/** Returns the hint that is fastest when all the joins have it. */
async function compare(
  bench: Bench,
  run: (text: string) => Promise<unknown[]>,
  name: string,
  pattern: string,
): Promise<string> {
  const texts = new Map([['optimizer', pattern.replace(/@\d/g, '')]]);
  for (const first of HINTS) {
    for (const second of HINTS)
      texts.set(`${first}, ${second}`, pattern.replaceAll('@1', `/*+${first}*/`).replaceAll('@2', `/*+${second}*/`));
  }

  const answers = new Set<string>();
  const timesMs = new Map<string, number>();
  for (const [plan, text] of texts) {
    answers.add(String((await run(text)).map(String).sort()));
    timesMs.set(plan, await timeMs(() => run(text)));
  }
  if (answers.size > 1) throw new Error(`Hints changed the answer to: ${name}`);
  const leastMs = Math.min(...timesMs.values());
  const close = [...texts].filter(
    ([plan]) => plan === 'optimizer' || (timesMs.get(plan) as number) <= HOPELESS_RATIO * leastMs + 2,
  );
  const runs = Math.round(Math.min(60, Math.max(7, 300 / leastMs)) / (bench.quick ? 2 : 1));
  const timings = await alternate(Object.fromEntries(close.map(([plan, text]) => [plan, () => run(text)])), { runs });
  for (const [plan, { medianMs }] of Object.entries(timings)) timesMs.set(plan, medianMs);
  const msOf = (plan: string): number => timesMs.get(plan) as number;
  const [best] = [...texts.keys()].slice(1).sort((left, right) => msOf(left) - msOf(right));
  const uniform = HINTS.map((hint) => ({ hint, ms: msOf(`${hint}, ${hint}`) }));
  const shown = uniform.map(({ hint, ms }) => `${hint} ${ms.toFixed(1)}`).join(', ');
  bench.note(`${name}, in ms: optimizer ${msOf('optimizer').toFixed(1)}, ${shown}; best is ${best}`);
  bench.report(`${name}: optimizer / best hinted plan`, msOf('optimizer') / msOf(best), 'x', { atMost: 1.5 });
  return uniform.sort((left, right) => left.ms - right.ms)[0].hint;
}

export default async function optimizer(bench: Bench): Promise<void> {
  const database = await embedded(bench);
  const winners: string[] = [];
  const compareAll = async (
    graph: string,
    patterns: Readonly<Record<string, string>>,
    settings = {},
  ): Promise<void> => {
    const run = (text: string): Promise<unknown[]> => database.query(text, { language: 'gsql', settings }).toArray();
    for (const [name, pattern] of Object.entries(patterns))
      winners.push(await compare(bench, run, name, `FROM GRAPH ${graph} ${pattern}`));
  };
  await loadShop(database, bench.quick ? 4000 : 20_000);
  // The shared cache would answer a repeated lookup or filtered scan whole, which would flatter those plans.
  await compareAll('Shop', SHOP_PATTERNS, { 'cache.db-cache': false });
  const airRoutes = airRoutesFiles();
  if (airRoutes === undefined) bench.note('Skipping the patterns on air-routes, which is absent.');
  else {
    await load(bench, database, airRoutes);
    await database.query('ANALYZE GRAPH g', { language: 'gsql' });
    await compareAll('g', AIR_PATTERNS);
  }
  for (const hint of HINTS) {
    bench.report(
      `patterns on which ${hint} is the fastest`,
      winners.filter((each) => each === hint).length,
      'patterns',
      { atLeast: 1 },
    );
  }
}
