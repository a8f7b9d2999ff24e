import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  bruteForce,
  graphs,
  hopBounds,
  type ModelGraph,
  NAVIGATION_SEMANTICS,
  PATTERN_SEMANTICS,
  patterns,
  routes,
} from './model.ts';
import { connectionText, GRAPH_NAMES, idsOf, loadModel, patternText } from './model-text.ts';
import { type Gsql, multiset, openGsql } from './support.ts';

/** GSQL_RUNS=20 runs twenty times as many cases, on as many graphs. */
const ROUNDS = Number(process.env.GSQL_RUNS ?? 1);
const FIRST_SEED = Number(process.env.GSQL_SEED ?? 1);
const SEEDS = Array.from({ length: ROUNDS }, (_, round) => FIRST_SEED + round);
const HINTS = ['', '', '/*+ indexnl */', '/*+ hashjoin */', '/*+ hash-bcast */'];

/** Whatever may change a plan, and must not change a result. */
const tunings = fc.record({
  graph: fc.constantFrom(...GRAPH_NAMES),
  hints: fc.oneof(fc.constant(['']), fc.array(fc.constantFrom(...HINTS), { minLength: 1, maxLength: 5 })),
  reversed: fc.boolean(),
  settings: fc.record({
    'compiler.cbo': fc.boolean(),
    'graphix.evaluation.prefer-indexnl': fc.boolean(),
    'compiler.joinmemory': fc.constantFrom('32MB', '32MB', '2KB'),
    'graphix.compiler.lukmemory': fc.constantFrom('32MB', '500'),
    'query.batch.limited-size': fc.constantFrom(2500, 2500, 3),
  }),
});

let gsql: Gsql;
beforeAll(async () => {
  gsql = await openGsql({ 'gsql.dataverse': 'Model', 'cluster.max-partitions': 4 });
});
afterAll(() => gsql.close());

async function load(arbitrary: fc.Arbitrary<ModelGraph>, seed: number): Promise<ModelGraph> {
  const [graph] = fc.sample(arbitrary, { seed, numRuns: 1, unbiased: true });
  await loadModel(gsql, graph);
  return graph;
}

function cycling(hints: string[]): () => string {
  let next = 0;
  return () => hints[next++ % hints.length];
}

test.each(SEEDS)('every pair of semantics agrees with brute force, under any tuning (seed %i)', async (seed) => {
  const model = await load(graphs(6, 9), seed);
  let rowCount = 0;
  const pairs = PATTERN_SEMANTICS.flatMap((pattern) =>
    NAVIGATION_SEMANTICS.map((navigation) => ({ pattern, navigation })),
  );
  for (const [index, semantics] of pairs.entries()) {
    const property = fc.asyncProperty(
      patterns,
      tunings,
      async (pattern, { graph, hints, reversed, settings: tuned }) => {
        const expected = bruteForce(model, pattern, { ...semantics, parallelEdgesAreOne: graph !== 'g' });
        fc.pre(expected.length < 2000);
        const settings = {
          ...tuned,
          'graphix.semantics.pattern': semantics.pattern,
          'graphix.semantics.navigation': semantics.navigation,
        };
        const { from, fields } = patternText(graph, pattern, cycling(hints), reversed);
        const check = async (select: string, rows: unknown[]) =>
          expect(multiset(await gsql.rows(`${from} ${select}`, { settings })), `${from} ${select}`).toEqual(
            multiset(rows),
          );
        await check(`SELECT ${fields}`, expected);
        await check('SELECT VALUE COUNT(*)', [expected.length]);
        await check('SELECT DISTINCT VALUE v0.n', [...new Set(expected.map(({ v0 }) => v0 ?? null))]);
        rowCount += expected.length;
      },
    );
    await fc.assert(property, { seed: 100 * seed + index, numRuns: 12, unbiased: true });
  }
  expect(rowCount).toBeGreaterThan(500);
});

test.each(SEEDS)('searches that stop early find the same best paths as brute force (seed %i)', async (seed) => {
  const model = await load(graphs(7, 11), seed);
  const searches = fc.record({
    direction: fc.constantFrom('->' as const, '<-' as const, '-' as const),
    hops: hopBounds,
    navigation: fc.constantFrom(...NAVIGATION_SEMANTICS),
    byCost: fc.boolean(),
    count: fc.constantFrom(1, 1, 2, 3, 5),
    breaksTies: fc.boolean(),
    end: fc.option(fc.nat(6), { freq: 2 }),
  });
  const property = fc.asyncProperty(searches, tunings, async (search, { graph, hints, settings: tuned }) => {
    const { direction, hops, navigation, byCost, count, breaksTies, end } = search;
    const connection = { left: 0, right: 1, direction, label: undefined, hops, cheap: false };
    const measure = ({ edges }) => (byCost ? edges.reduce((sum, { cost }) => sum + cost, 0) : edges.length);
    const edgeIds = ({ edges }) => edges.map(({ id }) => id + 10).join();
    const ends = model.vertices.flatMap(({ id: a }) => model.vertices.map(({ id: b }) => [a, b]));
    const expected = ends.flatMap(([a, b]) => {
      if (end !== null && (a !== 0 || b !== end)) return [];
      const all =
        direction === '<-' ? routes(model, connection, navigation, b, a) : routes(model, connection, navigation, a, b);
      const best = all.sort((x, y) => measure(x) - measure(y) || edgeIds(x).localeCompare(edgeIds(y))).slice(0, count);
      return all.length === 0
        ? []
        : [{ a, b, best: best.map((each) => (breaksTies ? each.edges.map(({ id }) => id) : measure(each))) }];
    });
    const length = byCost ? 'ABS((FROM EDGES(m.p) e SELECT VALUE SUM(e.cost))[0])' : 'LEN(EDGES(m.p))';
    const text = `
      FROM GRAPH ${graph} (a)${connectionText(connection, 'p', cycling(hints))}(b) ${end === null ? '' : `WHERE a.n = 0 AND b.n = ${end}`}
      GROUP BY a.n AS a, b.n AS b GROUP AS paths
      SELECT a, b, (FROM paths m LET length = ${length}, ids = ${idsOf('m.p')}[1]
        SELECT VALUE ${breaksTies ? 'ids' : 'IF_NULL(length, 0)'} ORDER BY length${breaksTies ? ', ids' : ''} LIMIT ${count}) AS best`;
    const settings = {
      ...tuned,
      'graphix.semantics.pattern': 'homomorphism',
      'graphix.semantics.navigation': navigation,
    };
    const kind = hops.min === hops.max ? 'all paths' : byCost ? 'cheapest path' : 'shortest path';
    expect(await gsql.one(`EXPLAIN ${text}`, { settings })).toMatch(kind);
    expect(multiset(await gsql.rows(text, { settings })), text).toEqual(multiset(expected));
  });
  await fc.assert(property, { seed, numRuns: 70, unbiased: true });
});
