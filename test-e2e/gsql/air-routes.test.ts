import { join } from 'node:path';
import { importFiles } from '@shardwalk/cli/graph-files';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CORPUS, type Gsql, lacksCorpus, multiset, openGsql } from './support.ts';

const AUS = "g.V().has('airport', 'code', 'AUS')";
const FROM_AUS = 'FROM GRAPH g (a:airport WHERE a.code = "AUS")';
const WALKS = 'SET `graphix.semantics.pattern` "homomorphism";';

describe.skipIf(lacksCorpus('air-routes'))('patterns over air-routes', () => {
  let gsql: Gsql;
  beforeAll(async () => {
    gsql = await openGsql();
    await importFiles(gsql.database, [
      join(CORPUS, 'air-routes', 'nodes.csv'),
      join(CORPUS, 'air-routes', 'edges.csv'),
    ]);
  });
  afterAll(() => gsql.close());

  test.each([
    [
      `${WALKS} ${FROM_AUS}-[:route]->()-[:route]->()-[:route]->(z) SELECT VALUE COUNT(DISTINCT z)`,
      `${AUS}.out('route').out('route').out('route').dedup().count()`,
    ],
    [
      'FROM GRAPH g (v) GROUP BY LABEL(v) AS l SELECT VALUE [l, COUNT(*)]',
      'g.V().groupCount().by(label).unfold().map(union(select(keys), select(values)).fold())',
    ],
    [
      `${FROM_AUS}-[r:route]->(b) SELECT b.code, r.dist`,
      `${AUS}.outE('route').project('code', 'dist').by(inV().values('code')).by('dist')`,
    ],
    [
      `${FROM_AUS}-[e]-(b:^airport) SELECT VALUE [ID(e), ID(b)]`,
      `${AUS}.bothE().not(otherV().hasLabel('airport')).map(union(id(), otherV().id()).fold())`,
    ],
    [
      `${WALKS} ${FROM_AUS}-[:route]->()-[:route]->()-[:route]->() SELECT VALUE COUNT(*)`,
      `${AUS}.out('route').out('route').out('route').count()`,
    ],
    [
      `${FROM_AUS}-[:route]->()-[:route]->() SELECT VALUE COUNT(*)`,
      `${AUS}.out('route').out('route').simplePath().count()`,
    ],
    [
      `${FROM_AUS}-[:route{1,2}]->(b) SELECT DISTINCT VALUE b.code`,
      `${AUS}.repeat(out('route').simplePath()).emit().times(2).values('code').dedup()`,
    ],
    [
      `${FROM_AUS}-[p:route{3,3}]->(b WHERE b.code = "WLG") SELECT VALUE (FROM VERTICES(p) v SELECT VALUE v.code)`,
      `${AUS}.out('route').out('route').has('country', within('NZ', 'AU', 'FJ')).out('route').has('code', 'WLG').path().by('code').map(unfold().fold())`,
    ],
    [
      'FROM GRAPH g (a:airport) WHERE NOT EXISTS (FROM GRAPH g (a)-[:route]-() SELECT 1) SELECT VALUE a.code',
      "g.V().hasLabel('airport').not(both('route')).values('code')",
    ],
    [
      'FROM GRAPH g (c:(country|continent) WHERE c.code = "AF")-[:contains]->(a WHERE a.runways >= 3) SELECT VALUE a.code',
      "g.V().hasLabel('country', 'continent').has('code', 'AF').out('contains').has('runways', gte(3)).values('code')",
    ],
    [
      'FROM GRAPH g (a WHERE a.country = "FJ") LEFT MATCH (a)-[r:route WHERE r.dist > 2000]->(b) SELECT VALUE IF_MISSING(b.code, a.code)',
      "g.V().has('country', 'FJ').optional(outE('route').has('dist', gt(2000)).inV()).values('code')",
    ],
    [
      'FROM GRAPH g (a WHERE ID(a) IN [49, 3])-[r:route]->() GROUP BY a SELECT VALUE MAX(r.dist)',
      "g.V(49, 3).map(outE('route').values('dist').max())",
    ],
  ])('%s agrees with Gremlin', async (pattern, traversal) => {
    const rows = await gsql.rows(pattern);
    expect(rows.length).toBeGreaterThan(0);
    expect(multiset(rows)).toEqual(multiset(await gsql.json(traversal)));
  });

  test('every airport that AUS reaches is found under a lukmemory of 16KB, which spills', async () => {
    const settings = { 'graphix.compiler.lukmemory': '16KB' };
    const text = `${FROM_AUS}-[:route+]->(b:airport) SELECT DISTINCT VALUE b.code`;
    const reached = await gsql.json(`${AUS}.repeat(out('route').dedup()).emit().values('code').is(neq('AUS'))`);
    expect(multiset(await gsql.rows(text, { settings }))).toEqual(multiset(reached));
    const [, held, spilled] =
      /held (\d+) bytes, spilled (\d+) bytes/.exec(await gsql.one(`EXPLAIN ANALYZE ${text}`, { settings })) ?? [];
    expect(Number(held)).toBeLessThanOrEqual(16_384);
    expect(Number(spilled)).toBeGreaterThan(16_384);
  });

  test('the cheapest paths are those that listing all the short ones finds', async () => {
    const cheapest = (hops: string, order: string) =>
      gsql.rows(`FROM GRAPH g (a WHERE a.code = "IVC")-[p:route${hops}]->(b WHERE b.code = "KKE")
        LET miles = (FROM EDGES(p) r SELECT VALUE SUM(r.dist))[0] SELECT VALUE miles ORDER BY ${order} LIMIT 3`);
    expect(await cheapest('+', 'ABS(miles)')).toEqual(await cheapest('{1,4}', 'miles'));
  });

  test('a limit bounds the reads', async () => {
    const results = gsql.database.query(`${FROM_AUS}${'-[:route]->()'.repeat(5)}-[:route]->(z) SELECT z.code LIMIT 1`, {
      language: 'gsql',
    });
    expect(await results).toHaveLength(1);
    expect(results.stats.storageRounds).toBeLessThan(20);
  });

  const ALGORITHMS = [
    ['indexnl', /index nested loop join: vertices \(b:airport\)/],
    ['hashjoin', /hybrid hash join on b,/],
    ['hash-bcast', /storage filters on broadcast b.*broadcast hash join on b,/s],
  ] as const;

  test.each(ALGORITHMS)('the hint %s picks its join, with or without costs', async (hint, join) => {
    const text = `${FROM_AUS}-/*+indexnl*/[:route]/*+ ${hint} */->(b:airport WHERE b.country = "MX") SELECT VALUE b.code`;
    for (const settings of [{ 'compiler.cbo': true }, { 'compiler.cbo': false }]) {
      expect(await gsql.one(`EXPLAIN ${text}`, { settings })).toMatch(join);
      expect(await gsql.warnings(text, { settings })).toEqual([]);
    }
  });

  test.each([
    ['indexnl', 'index nested loop join'],
    ['hashjoin', 'hybrid hash join'],
    ['hash-bcast', 'broadcast hash join'],
  ])('the hint %s steers the hops of a path, and a correlated vertex', async (hint, join) => {
    const nested = async (text: string) => (await gsql.one(`EXPLAIN ${text}`)).replace(/^\S.*/gm, '');
    expect(await nested(`${FROM_AUS}-[:route{1,2} /*+${hint}*/]->(b) SELECT DISTINCT b`)).toMatch(join);
    expect(
      await nested(`${FROM_AUS} WHERE EXISTS (FROM GRAPH g (a /*+${hint}*/)-[:route]->() SELECT 1) SELECT a`),
    ).toMatch(join);
  });

  test('without costs joins are hash joins, unless prefer-indexnl is set', async () => {
    const plan = (settings: object) => gsql.one(`EXPLAIN ${FROM_AUS}-[:route]->(b:airport) SELECT b`, { settings });
    expect(await plan({})).toMatch(/index nested loop join: edges.*\[rows ~\d+\]/);
    expect(await plan({ 'compiler.cbo': false })).not.toMatch(/index nested loop|broadcast/);
    expect(await plan({ 'compiler.cbo': false, 'graphix.evaluation.prefer-indexnl': true })).not.toMatch('hash join');
  });

  test.each([
    [`${FROM_AUS}-[:route /*+indexnl*/]->(b) SELECT b`, /'indexnl' is misplaced.*line 1, column 55/],
    ['FROM GRAPH g (a:version /*+indexnl*/) SELECT a', /'indexnl' is misplaced/],
    [`${FROM_AUS}-/*+quickly*/[:route]->(b) SELECT b`, /'quickly' is unknown/],
    ['FROM [1] a, [1] b WHERE a /*+indexnl*/ = b SELECT a', /could not be followed/],
  ])('%s warns, each time', async (text, warning) => {
    for (let run = 0; run < 2; run++) expect(await gsql.warnings(text)).toEqual([expect.stringMatching(warning)]);
  });

  test('a property with several values is an array, and passes a test when one of them does', async () => {
    await gsql.query("g.addV('note').property(list, 'tag', 'a').property(list, 'tag', 'b')");
    for (const test of ['n.tag = "b"', 'n.tag = "b" OR n.other = 1', '"b" IN n.tag']) {
      expect(await gsql.rows(`FROM GRAPH g (n:note WHERE ${test}) SELECT VALUE n.tag`)).toEqual([['a', 'b']]);
    }
  });

  test('ANALYZE keeps estimates, and an index is used once it exists', async () => {
    await gsql.database.administer('schema.apply', {
      schema: { indexes: { byCode: { on: 'vertex', label: 'airport', keys: ['code'] } } },
      wait: true,
    });
    await gsql.rows('ANALYZE GRAPH g');
    expect(await gsql.one(`EXPLAIN ${FROM_AUS} SELECT a`)).toMatch(/search index byCode.*\[rows ~1\]/);
    expect(await gsql.one('EXPLAIN FROM GRAPH g (a:airport WHERE a.country = "US") SELECT a')).toMatch('[rows ~586]');
  });
});
