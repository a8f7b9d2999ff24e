import { fileURLToPath } from 'node:url';
import { importFiles } from '@shardwalk/cli';
import { valueJson } from '@shardwalk/core';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openTestGraph, type TestGraph } from '../support/embedded.ts';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const RUNS = Number(process.env.FUZZ_RUNS ?? 800);

const SAMPLES = {
  gremlin: [
    "g.V('lantern').repeat(out('ferry').simplePath()).times(2).emit().path().by('name').limit(5)",
    "g.V().has('berths', gt(3).and(lt(9L))).order().by('berths', desc).range(1, 3).valueMap(true)",
    "g.E().group().by(label).by(values('minutes').fold().sum(local)).unfold().select(values)",
    "g.V().as('a').outE().has('minutes', between(1, 20.5)).inV().as('b').where('a', neq('b')).select('a', 'b').by(id)",
    "g.inject([1, 'a', true], [k: 2.5d]).unfold().choose(is(1), math('_ * 2'), asString().toUpper()).dedup()",
    "g.mergeV([name: 'x']).option(Merge.onCreate, [n: 1]).property(list, 'n', 2).addE('e').to(V('salt')).elementMap()",
    "g.withSack(0).V('orrin').union(in(), both()).sack(sum).by('berths').project('s', 'n').by(sack()).by(coalesce(values('x'), constant(0)))",
    "n = g.V().has('name', containing('a')).count().next(); g.inject(n, datetime('2020-01-01')).aggregate('x').cap('x')",
    "g.V().match(__.as('a').out('on').as('b'), __.not(__.as('a').out('ships'))).tail(2).select(keys).tree()",
  ],
  gsql: [
    'FROM GRAPH g (a:port WHERE a.berths > 4)-[e:ferry]->(b) GROUP BY a.name SELECT a.name, COUNT(*) AS n ORDER BY n DESC LIMIT 3;',
    "FROM GRAPH g (a:port WHERE a.name = 'Lantern')-[p:ferry{1,2}]->(b) SELECT DISTINCT b.name, p;",
    'FROM [{"a": [1, 2.5]}, {"b": null}] AS x UNNEST x.a AS y LET z = -y * 2 WHERE z IS NOT MISSING SELECT VALUE [z, x.a[0]];',
    "WITH t AS (FROM [1, 2] AS n SELECT n) FROM t AS a LEFT JOIN t AS b ON a.n < b.n SELECT a.*, CASE WHEN b.n IN [2] THEN 'y' || 'z' ELSE 0 END AS c;",
    "SELECT VALUE (SOME x IN [1] SATISFIES x BETWEEN 0 AND 2) AND UPPER('a') LIKE 'A%' AND ARRAY_COUNT([1]) = 1;",
  ],
};

const tokensOf = (text) => text.match(/\s*(?:'[^']*'|"[^"]*"|[\w.]*\d|\w+|\S)/g);
/** Swapping a token for one of its own kind keeps a query well formed, so that it reaches the planner and the operators. */
const kindOf = (token) => (/^\s*['"\d]/.test(token) ? 'literal' : /\w/.test(token) ? 'word' : 'mark');

let graph: TestGraph;
beforeAll(async () => {
  graph = await openTestGraph();
  await importFiles(graph.database, [fileURLToPath(new URL('../../examples/ferries', import.meta.url))]);
});
afterAll(() => graph.close());

async function outcomeOf(query, language) {
  const transaction = await graph.database.begin();
  try {
    valueJson(await transaction.query(query, { language, timeoutMs: 300 }));
    return 'OK';
  } catch (error) {
    return error.code === 'INTERNAL' || error.code === undefined ? `BUG ${error.message} in ${query}` : error.code;
  } finally {
    await transaction.rollback();
  }
}

test.each(Object.entries(SAMPLES))(
  `mangled %s is answered or refused, and finds no bug (seed ${SEED})`,
  async (language, samples) => {
    for (const sample of samples)
      await graph.database.transact((transaction) => transaction.query(sample, { language }));
    const pool = [
      ...samples.flatMap(tokensOf),
      "''",
      ' -1',
      ' 0',
      ' 1e999',
      ' 9223372036854775807',
      ' null',
      '\\',
      '\0',
      '/*',
    ];
    const edit = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('swap', 'swap', 'swap', 'insert', 'remove'));
    const cases = fc.sample(fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 2 })), {
      seed: SEED,
      numRuns: RUNS,
      unbiased: true,
    });
    const outcomes = new Set<string>();
    for (const [sample, edits] of cases) {
      const tokens = tokensOf(sample);
      for (const [place, pick, how] of edits) {
        const at = place % tokens.length;
        const choices = how === 'swap' ? pool.filter((token) => kindOf(token) === kindOf(tokens[at])) : pool;
        tokens.splice(at, how === 'insert' ? 0 : 1, how === 'remove' ? '' : choices[pick % choices.length]);
      }
      outcomes.add(await outcomeOf(tokens.join(''), language));
    }
    expect([...outcomes].filter((outcome) => outcome.startsWith('BUG'))).toEqual([]);
    expect([...outcomes]).toEqual(expect.arrayContaining(['OK', 'SYNTAX']));
  },
);
