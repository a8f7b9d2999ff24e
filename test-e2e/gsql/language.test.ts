import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFiles } from '@shardwalk/cli/graph-files';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type Gsql, openGsql } from './support.ts';

let gsql: Gsql;
beforeAll(async () => {
  gsql = await openGsql();
  await gsql.rows(`
    CREATE DATASET People PRIMARY KEY id; CREATE DATASET Pets PRIMARY KEY name;
    INSERT INTO People [
      {"id": 1, "name": "Ann", "age": 30, "town": "Ely", "tags": ["a", "b"], "knows": [2, 3], "home": {"floor": 2}},
      {"id": 2, "name": "Bo", "age": 25.5, "town": "Ely", "tags": [], "knows": [3]},
      {"id": 3, "name": "Cy", "age": null, "town": "Rye", "knows": [1, 9]},
      {"id": 4, "name": "Di"}];
    INSERT INTO Pets [{"name": "Rex", "owner": 1}, {"name": "Tom", "owner": 1.0}, {"name": "Uma", "owner": 3}, {"name": "Vi", "owner": null}];
    CREATE GRAPH Town AS
      VERTEX (:Person) PRIMARY KEY (id) AS People,
      VERTEX (:Pet) PRIMARY KEY (name) AS Pets,
      EDGE (:Person)-[:KNOWS]->(:Person) SOURCE KEY (id) DESTINATION KEY (other) AS FROM People p, p.knows other SELECT p.id, other,
      EDGE (:Pet)<-[:OWNS]-(:Person) SOURCE KEY (owner) DESTINATION KEY (name) AS Pets`);
});
afterAll(() => gsql.close());

test("sampling for the optimizer does not hide a cold query's reads from its stats", async () => {
  const graph = await openGsql();
  onTestFinished(() => graph.close());
  await importFiles(graph.database, [{ name: 'edges.csv', bytes: [Buffer.from('source,target\n1,2')] }]);
  const results = graph.database.query('FROM GRAPH g (a)-[]->(b) SELECT VALUE ID(b)', { language: 'gsql' });
  expect(await results).toEqual([2]);
  expect(results.stats.storageRounds).toBeGreaterThan(0);
});

test('a negated label conflicts with the first edge of a new label', async () => {
  const graph = await openGsql();
  onTestFinished(() => graph.close());
  await graph.query("g.addV().property(id,1).addE('knows').to(V(1)).addV().property(id,2).property('alone',false)");
  const early = await graph.database.begin();
  const others = 'FROM GRAPH g (a WHERE ID(a) = 2)-[:^knows]->(b) SELECT VALUE b';
  expect(await early.query(others, { language: 'gsql' })).toEqual([]);
  await early.query("g.V(2).property('alone',true)");
  await graph.query("g.V(2).addE('likes').to(V(1))");
  await expect(early.commit()).rejects.toMatchObject({ code: 'CONFLICT' });
});

/** Lines of `text => JSON`. */
function cases(table: string): [string, unknown][] {
  return table
    .trim()
    .split('\n')
    .map((line) => line.split(' => '))
    .map(([text, result]) => [text.trim(), JSON.parse(result)]);
}

describe('expressions', () => {
  const table = cases(String.raw`
    [1 + 2 * 3, 7 / 2, 7 DIV 2, -7 % 3, 2 ^ 10, 1 / 0, 2147483647 + 1, -(-3), 0.1 + 1] => [7, 3.5, 3, -1, 1024, null, 2147483648, 3, 1.1]
    [1 = 1.0, 0 = -0.0, "a" < "b", 1 < "b", [1, 2] < [1, 3], {"a": 1, "b": 2} = {"b": 2, "a": 1.0}, 2 BETWEEN 1 AND 2] => [true, true, true, null, true, true, true]
    {"a": NULL + MISSING, "b": NULL + 1, "c": FALSE AND MISSING, "d": TRUE OR NULL, "e": NULL AND MISSING, "f": NULL OR MISSING} => {"b": null, "c": false, "d": true, "f": null}
    {"a": MISSING IS NULL, "b": NULL IS NULL, "c": MISSING IS UNKNOWN, "d": 1 IS VALUED, "e": NULL IS NOT MISSING, "f": NULL IS DISTINCT FROM NULL} => {"b": true, "c": true, "d": true, "e": true, "f": false}
    {"a": {"x": 1}.y, "b": (NULL).y, "c": [1, 2][5], "d": [1, 2][-1], "e": [1, 2, 3][1:], "f": {"x": 1}["x"]} => {"b": null, "d": 2, "e": [2, 3], "f": 1}
    ["a%b" LIKE "a\%_", "abc" LIKE "%b%", "abc" NOT LIKE "a_", "a.c" LIKE "_.%", "abc" LIKE "_.%", 'it''s' || "\u0021"] => [true, true, true, true, false, "it's!"]
    [2 IN [1, 2], 2 IN (1, 3), 2 NOT IN {{1}}, NULL IN [1], EXISTS [], 40 IN RANGE(1, 50)] => [true, false, true, null, false, true]
    [CASE WHEN 1 > 2 THEN "a" ELSE "b" END, CASE 2 WHEN 1 THEN "a" WHEN 2 THEN "c" END, CASE WHEN NULL THEN 1 END] => ["b", "c", null]
    CASE WHEN TRUE THEN 1 ELSE 9223372036854775807 + 1 END => 1
    [SOME x IN [1, 2] SATISFIES x > 1, EVERY x IN [] SATISFIES FALSE, SOME AND EVERY x IN [] SATISFIES TRUE, EVERY x IN [1], y IN [2, 3] SATISFIES x < y, SOME x IN NULL SATISFIES TRUE] => [true, true, false, true, null]
    [UPPER("aé"), LENGTH("a😀"), SUBSTR("hello", 1, 3), SUBSTR1("hello", 2), POSITION("hello", "l"), TRIM("  a "), REPLACE("a-b-c", "-", "+", 1), SPLIT("a,b", ","), INITCAP("a bC"), upper(1)] => ["AÉ", 2, "ell", "ello", 2, "a", "a+b-c", ["a", "b"], "A Bc", null]
    [REGEXP_CONTAINS("abc", "B", "i"), REGEXP_LIKE("abc", "b"), REGEXP_REPLACE("a1b22", "(\d+)", "<$1>"), REGEXP_MATCHES("a1b22", "\d+"), REGEXP_SPLIT("a1b", "\d"), STRING_JOIN(["a", "b"], "-")] => [true, false, "a<1>b<22>", ["1", "22"], ["a", "b"], "a-b"]
    [ABS(-2), ROUND(2.5), ROUND(-2.5), ROUND(1234, -2), TRUNC(1.239, 2), CEIL(1.2), SQRT(9), POWER(2, 0.5) > 1.41, SIGN(-3), GREATEST(1, 3, 2)] => [2, 3, -3, 1200, 1.23, 2, 3, true, -1, 3]
    [ARRAY_SUM([1, NULL, 2]), STRICT_SUM([1, NULL]), ARRAY_COUNT(DISTINCT [1, 1.0, 2]), ARRAY_AVG([]), ARRAY_MAX(["a", "b"]), ARRAY_STDDEV_POP([2, 4]), LEN([NULL])] => [3, null, 2, null, "b", 1, 1]
    [ARRAY_SORT([3, 1, NULL]), ARRAY_FLATTEN([[1, [2]]], 1), ARRAY_UNION([1], [1, 2]), ARRAY_INTERSECT([1, 2], [2]), ARRAY_APPEND([1], NULL), ARRAY_PREPEND(0, [1]), ARRAY_RANGE(0, 5, 2)] => [[null, 1, 3], [1, [2]], [1, 2], [2], [1, null], [0, 1], [0, 2, 4]]
    [OBJECT_NAMES({"a": 1}), OBJECT_PUT({"a": 1}, "a", 2), OBJECT_REMOVE({"a": 1}, "a"), OBJECT_PAIRS({"a": 1})] => [["a"], {"a": 2}, {}, [{"name": "a", "value": 1}]]
    [ifNull(NULL, 1), IF_MISSING(MISSING, 2), COALESCE(NULL, MISSING, 3), NULLIF(1, 1), TO_NUMBER("12"), TO_NUMBER("x"), TO_STRING(1.5), TO_BIGINT(2.9), GET_TYPE(1.0)] => [1, 2, 3, null, 12, null, "1.5", 2, "double"]
    [GET_YEAR(DATE("2024-02-29")), DAY_OF_WEEK(DATE("2024-02-29")), PRINT_DATE(DATE("2024-02-28") + DURATION("P2D")), MS_FROM_DAY_TIME_DURATION(DATE("2024-01-02") - DATE("2024-01-01")), DATE("2023-02-29")] => [2024, 5, "2024-03-01", 86400000, null]
    DATETIME("2024-01-01T01:00:00+01:00") = DATETIME("2024-01-01T00:00:00Z") => true`);
  test.each(table)('%s', async (text, result) => {
    expect(await gsql.rows(text)).toEqual([result]);
  });

  test('integers are exact to 64 bits, and overflow is an error', async () => {
    expect(await gsql.query('9007199254740993 + 2', { language: 'gsql' })).toEqual([9007199254740995n]);
    await expect(gsql.rows('FROM [9223372036854775807] x SELECT VALUE x + 1')).rejects.toThrow(/overflowed/);
  });

  test('parameters are values, by name or by position', async () => {
    const parameters = { name: 'Ann" OR TRUE', 1: 2, 2: [2, 3] };
    expect(
      await gsql.rows('FROM People WHERE name = $name OR id = ? AND id IN ? SELECT VALUE id + $1', { parameters }),
    ).toEqual([4]);
    for (const id of [1, 2])
      expect(await gsql.rows('FROM People WHERE id = $id SELECT VALUE id', { parameters: { id } })).toEqual([id]);
  });
});

describe.each([
  {},
  { 'query.batch.limited-size': 2, 'graphix.evaluation.prefer-indexnl': true },
  { 'compiler.cbo': false },
])('queries with %j', (settings) => {
  const table = cases(`
    SELECT name, age FROM People WHERE id > 2 => [{"name": "Cy", "age": null}, {"name": "Di"}]
    FROM People p SELECT VALUE p.id ORDER BY p.age => [4, 3, 2, 1]
    FROM People p SELECT VALUE p.id ORDER BY p.age NULLS LAST, p.id LIMIT 3 OFFSET 1 => [1, 4, 3]
    FROM People p SELECT p.id + 1, p.home.* LIMIT 1 => [{"$1": 2, "floor": 2}]
    FROM Pets p LET n = 1 SELECT * LIMIT 1 => [{"p": {"name": "Rex", "owner": 1}, "n": 1}]
    FROM Pets SELECT DISTINCT VALUE owner ORDER BY owner DESC => [3, 1, null]
    FROM People p JOIN Pets t ON t.owner = p.id SELECT VALUE p.name || t.name ORDER BY t.name => ["AnnRex", "AnnTom", "CyUma"]
    FROM People p LEFT JOIN Pets t ON t.owner = p.id AND t.name > "S" SELECT p.id, t.name ORDER BY id => [{"id": 1, "name": "Tom"}, {"id": 2}, {"id": 3, "name": "Uma"}, {"id": 4}]
    FROM People p LEFT JOIN Pets t ON t.owner = p.id WHERE t IS MISSING SELECT VALUE p.id ORDER BY p.id => [2, 4]
    FROM People p LEFT UNNEST p.tags t AT i WHERE p.id < 3 SELECT p.id, t, i ORDER BY id, i => [{"id": 1, "t": "a", "i": 1}, {"id": 1, "t": "b", "i": 2}, {"id": 2}]
    FROM People p GROUP BY p.town SELECT town, COUNT(*) n, COUNT(p.age) aged, AVG(p.age) mean ORDER BY n DESC, p.town => [{"town": "Ely", "n": 2, "aged": 2, "mean": 27.75}, {"n": 1, "aged": 0, "mean": null}, {"town": "Rye", "n": 1, "aged": 0, "mean": null}]
    FROM People GROUP BY id % 2 LET total = SUM(id) HAVING total > 4 SELECT id % 2 AS odd, total => [{"odd": 0, "total": 6}]
    FROM People p GROUP BY p.town GROUP AS g (p AS who) HAVING town = "Ely" SELECT VALUE (FROM g SELECT VALUE who.name) => [["Ann", "Bo"]]
    FROM People p WHERE FALSE SELECT COUNT(*) n, MAX(p.id) most => [{"n": 0, "most": null}]
    FROM People SELECT VALUE [COUNT(DISTINCT town), COUNT(*) FILTER (WHERE id > 1), ARRAY_AGG(age)] => [[2, 3, [30, 25.5, null]]]
    FROM People SELECT name LIMIT 0 => []
    SELECT name FROM People WHERE id = 4 UNION ALL (FROM Pets SELECT name LIMIT 1) ORDER BY name DESC => [{"name": "Rex"}, {"name": "Di"}]
    WITH old AS (FROM People WHERE age > 0 SELECT id, age) FROM old a, old b WHERE a.age < b.age SELECT VALUE [a.id, b.id] => [[2, 1]]
    FROM People p SELECT VALUE (FROM Pets t WHERE t.owner = p.id SELECT VALUE [p.id, COUNT(*)])[0] => [[1, 2], [2, 0], [3, 1], [4, 0]]
    FROM People p SELECT VALUE (FROM p.knows k SELECT VALUE k ORDER BY k DESC LIMIT p.id) => [[3], [3], [9, 1], []]
    FROM People p, (FROM Pets t WHERE t.owner = p.id SELECT VALUE t.name ORDER BY t.name DESC LIMIT 1) last SELECT VALUE last ORDER BY last => ["Tom", "Uma"]
    FROM People p WHERE p.id NOT IN (FROM Pets SELECT VALUE owner) SELECT VALUE p.id => [2, 4]
    FROM People p LET r = RANDOM() WHERE r < 0.5 OR r >= 0.5 SELECT DISTINCT VALUE r = r => [true]
    DECLARE FUNCTION petsOf(who) { FROM Pets t WHERE t.owner = who.id SELECT VALUE t.name }; FROM People p SELECT VALUE LEN(petsOf(p)) => [2, 0, 1, 0]
    FROM GRAPH Town (p WHERE p.id = 1)->(x) SELECT VALUE x.name ORDER BY x.name => ["Bo", "Cy", "Rex", "Tom"]
    FROM GRAPH Town (t:Pet WHERE t.name = "Uma")-[p{2,2}]-(x) SELECT VALUE x.name ORDER BY x.name => ["Ann", "Ann", "Bo"]
    FROM GRAPH Town (a WHERE a.id = 2)-[p+]->(t:Pet) GROUP BY t.name SELECT name, MIN(LEN(EDGES(p))) hops ORDER BY name => [{"name": "Rex", "hops": 3}, {"name": "Tom", "hops": 3}, {"name": "Uma", "hops": 2}]
    FROM GRAPH Town (a)-[p:KNOWS+]->(b) WHERE LEN(EDGES(p)) > 1 SELECT VALUE [a.id, b.id] ORDER BY a.id => [[1, 3], [2, 1], [3, 2]]
    FROM GRAPH Town (a)-[p:KNOWS+]->(b) WHERE LEN(EDGES(p)) < 1 SELECT VALUE a => []
    FROM GRAPH Town (p:Person) WHERE NOT EXISTS (FROM GRAPH Town (p)-[:OWNS]->() SELECT 1) SELECT VALUE p.id ORDER BY p.id => [2, 4]
    FROM GRAPH Town (x) WHERE EXISTS (FROM GRAPH Town (x:Pet) SELECT 1) SELECT VALUE COUNT(*) => [4]
    FROM GRAPH Town (a)-[:KNOWS]->(b) WHERE EXISTS (FROM GRAPH Town (b)-[:KNOWS]->(a) SELECT 1) SELECT VALUE [a.id, b.id] ORDER BY a.id => [[1, 3], [3, 1]]
    FROM GRAPH Town (a:Person) WHERE EXISTS (FROM GRAPH Town (a)-[:KNOWS{2,}]->(b WHERE b.id = 1) SELECT 1) SELECT VALUE a.id => [2]
    FROM GRAPH Town (a)-[:KNOWS]->() GROUP BY a SELECT VALUE [a.id, COUNT(*), LEN(FROM GRAPH Town (a)-[:OWNS]->(t) SELECT t)] ORDER BY a.id => [[1, 2, 2], [2, 1, 0], [3, 1, 1]]
    FROM GRAPH Town (a:Person) LEFT MATCH (a)-[:OWNS]->(t) SELECT VALUE EXISTS (FROM GRAPH Town (t) SELECT 1) ORDER BY a.id => [true, true, false, true, false]
    FROM GRAPH Town (a:Person) LEFT MATCH (a)-[:KNOWS]->(b) MATCH (b)-[:OWNS]->(t WHERE t.name = "Uma") SELECT VALUE a.id ORDER BY a.id => [1, 2]
    FROM GRAPH Town (a)-[:KNOWS]->(b), GRAPH Town (b)-[:KNOWS]->(c) WHERE a.id = c.id SELECT VALUE b.id ORDER BY b.id => [1, 3]
    FROM GRAPH Town (a:Person), (FROM GRAPH Town (a)-[:OWNS]->(t) SELECT VALUE t.name) n JOIN Pets t ON t.name = n SELECT VALUE t.owner ORDER BY n => [1, 1, 3]`);
  test.each(table)('%s', async (text, rows) => {
    expect(await gsql.rows(text, { settings })).toEqual(rows);
  });
});

test.each([
  ['SELECT 1 +', 'SYNTAX', 1, 11, /Expected an expression but found the end/],
  ['SELECT 1;\n  SELECT "open', 'SYNTAX', 2, 10, /never closed/],
  ['FROM GRAPH Town (a {id: 1}) SELECT a', 'SYNTAX', 1, 20, /no property maps/],
  ['FROM Peeple p SELECT p', 'NOT_FOUND', 1, 6, /Cannot find dataset Peeple/],
  ['SELECT uper("a")', 'NOT_FOUND', 1, 8, /Did you mean UPPER/],
  ['SELECT UPPER("a", "b")', 'INVALID', 1, 8, /takes 1 argument, not 2/],
  ['FROM People p GROUP BY p.town SELECT p.name', 'INVALID', 1, 38, /p must be a key of GROUP BY/],
  ['FROM People p WHERE COUNT(*) > 1 SELECT p', 'INVALID', 1, 21, /aggregate, which cannot stand here/],
  ['FROM People p, Pets t SELECT p.name, t.name', 'INVALID', 1, 38, /two fields named name/],
  ['FROM People SELECT * LIMIT -1', 'INVALID', 1, 29, /integer from 0/],
  ['SELECT $absent', 'INVALID', 1, 8, /parameter \$absent/],
  ['SET `graphix.semantics.patern` "x"', 'INVALID', 1, 1, /Did you mean 'graphix.semantics.pattern'/],
  ['SET `graphix.semantics.pattern` "x"', 'INVALID', 1, 1, /must be one of/],
  ['FROM GRAPH g (a:nobody) SELECT a', 'INVALID', 1, 17, /Vertex label nobody does not exist/],
  [
    'SET `compiler.permit.unbounded-all-paths` "false"; FROM GRAPH Town ()-[p+]->() SELECT p',
    'INVALID',
    1,
    70,
    /every path/,
  ],
])('%s fails at its place', async (text, code, line, column, message) => {
  const error = await gsql.rows(text).catch((thrown) => thrown);
  expect(error).toMatchObject({ code, position: { line, column }, message: expect.stringMatching(message) });
});

describe('the docs', () => {
  const checkout = join(import.meta.dirname, '..', '..');
  const page = (name: string) => readFileSync(join(checkout, 'docs', name), 'utf8');

  test('every example gives what it shows', async () => {
    await importFiles(
      gsql.database,
      ['vertices.csv', 'edges.csv'].map((name) => join(checkout, 'examples', 'ferries', name)),
    );
    await gsql.rows('ANALYZE GRAPH g');
    const text = ['gsql.md', 'gsql-tuning.md', 'gsql-functions.md'].map(page).join('');
    const examples = [...text.matchAll(/```sql\n(.*?)```\n```(json|text)\n(.*?)\n```/gs)];
    expect(examples).toHaveLength(text.split('```sql').length - 1);
    for (const [, query, format, shown] of examples) {
      expect(await gsql.rows(query), query).toEqual(format === 'json' ? JSON.parse(shown) : [shown]);
    }
  });

  test('every function that they list exists', async () => {
    const names = [
      ...page('gsql-functions.md')
        .split('| Kind ')[1]
        .matchAll(/`([A-Z_\d]+)`/g),
    ].map(([, name]) => name);
    expect(names.length).toBeGreaterThan(100);
    for (const name of names.filter((each) => each !== 'DISTINCT')) {
      expect((await gsql.rows(`SELECT ${name}(1)`).catch((error) => error)).code, name).not.toBe('NOT_FOUND');
    }
  });
});
