import { ShardwalkError } from '@shardwalk/core';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Gsql, openGsql } from './support.ts';

const RUNS = 1500 * Number(process.env.GSQL_RUNS ?? 1);
const SET_UP = `DROP DATAVERSE F IF EXISTS; CREATE DATAVERSE F; USE F; CREATE DATASET D PRIMARY KEY n;
  INSERT INTO D [{"n": 1, "to": [2, 3], "w": 1}, {"n": 2, "to": [3], "w": "x"}, {"n": 3, "to": [1]}];
  CREATE GRAPH G AS VERTEX (:V) PRIMARY KEY (n) AS D,
    EDGE (:V)-[:E]->(:V) SOURCE KEY (n) DESTINATION KEY (t) AS (FROM D d, d.to t SELECT d.n, t, d.w)`;

/** Spaces separate the tokens, so that they can be mutated. */
const SEEDS = [
  'FROM GRAPH G ( a : V WHERE a . n > 0 ) - /*+indexnl*/ [ e : E ] -> ( b ) LEFT MATCH ( b ) <- [ p : E { 0 , 2 } ] - ( c ) SELECT DISTINCT a . n , LEN ( EDGES ( p ) ) AS x ORDER BY x DESC LIMIT 3',
  'FROM GRAPH G ( a ) - [ p + ] -> ( b ) GROUP BY a , b GROUP AS g LET x = ( FROM g SELECT VALUE g . p ORDER BY LEN ( EDGES ( g . p ) ) LIMIT 2 ) [ 0 ] SELECT a , x , MIN ( b . n )',
  'FROM GRAPH G ( a ) - ( b ) , ( c ) WHERE NOT EXISTS ( FROM GRAPH G ( a ) - [ * ] - ( c ) , ( b ) -> ( ) SELECT 1 ) SELECT *',
  'FROM GRAPH g ( a ) - [ e ] -> ( b ) , ( b ) - [ p { 1 , 2 } ] - ( c ) WHERE a = c OR e . w > 1 GROUP BY a , e SELECT a , e , COUNT ( DISTINCT p ) , ( FROM GRAPH g ( a ) <- ( x ) SELECT x )',
  'WITH x AS ( FROM D SELECT n , w ) FROM x a LEFT JOIN x b ON a . n = b . w UNNEST [ 1 , NULL ] c AT e LET p = a . n / c WHERE p IS NOT MISSING SELECT a . * , p UNION ALL SELECT 1 ORDER BY p',
  'FROM D a GROUP BY a . w AS x HAVING SUM ( a . n ) > 0 SELECT VALUE CASE x WHEN 1 THEN { "a" : x } ELSE ( SOME b IN [ x ] SATISFIES b LIKE "%" ) END LIMIT 2 OFFSET 1',
  'FROM D a SELECT SUBSTR ( "x" , a . n , a . w ) , ROUND ( 1e308 , a . n ) , ARRAY_FLATTEN ( a . to , - 1 ) , DATE_FROM_UNIX_TIME_IN_DAYS ( a . n ) , a . to [ 0 : 1 ] , 2 ^ a . n % 0',
  'CREATE TYPE T IF NOT EXISTS AS CLOSED { n : int , w : [ string ] ? } ; CREATE OR REPLACE FUNCTION f ( a ) { FROM D b WHERE b . n = a SELECT b } ; CREATE OR REPLACE VIEW W AS f ( 1 ) ; W',
  'CREATE DATASET E PRIMARY KEY n ; CREATE INDEX i ON E ( w . x ) ; UPSERT INTO E AS a FROM D b SELECT b . * RETURNING a . n ; DELETE FROM E WHERE w . x = 1 ; ANALYZE DATASET E ; DROP DATASET E',
].map((text) => text.split(' '));
const TOKENS = [
  ...new Set(SEEDS.flat()),
  '9223372036854775807',
  '1e999',
  '-0.0',
  '""',
  '`',
  '"',
  '/*',
  '$1',
  '?',
  '\0',
  '😀',
  'RANDOM()',
];

const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(2),
  insert: fc.array(fc.constantFrom(...TOKENS), { maxLength: 1 }),
});
/** Putting one name or value in the place of another keeps most texts parsing, so that the later stages are reached. */
const isOperand = (token: string) => /^([a-z]|\d+|NULL|"x"|1e999|-0\.0|9\d+|RANDOM\(\))$/.test(token);
const swap = fc.record({ at: fc.nat(), operand: fc.constantFrom(...TOKENS.filter(isOperand)) });

const texts = fc
  .tuple(fc.constantFrom(...SEEDS), fc.array(edit, { maxLength: 1 }), fc.array(swap, { maxLength: 2 }))
  .map(([seed, edits, swaps]) => {
    const tokens = [...seed];
    const operands = [...tokens.keys()].filter((index) => isOperand(tokens[index]));
    for (const { at, operand } of swaps) tokens[operands[at % operands.length]] = operand;
    for (const { at, remove, insert } of edits) tokens.splice(at % tokens.length, remove, ...insert);
    return tokens.join(' ');
  });

let gsql: Gsql;
beforeAll(async () => {
  gsql = await openGsql({ 'gsql.dataverse': 'F', 'cluster.max-partitions': 2 });
  await gsql.rows(SET_UP);
  await gsql.query(
    "g.addV('V').as('a').addV('V').as('b').addE('E').from('a').to('b').property('w', 2).addE('E').from('b').to('a')",
  );
});
afterAll(() => gsql.close());

/** Returns whether it ran. Writes are rolled back. */
async function expectNoCrash(text: string): Promise<boolean> {
  const transaction = await gsql.database.begin();
  const error = await transaction.query(text, { language: 'gsql', timeoutMs: 60_000 }).then(
    () => undefined,
    (thrown) => thrown,
  );
  await transaction.rollback();
  if (error === undefined) return true;
  if (!(error instanceof ShardwalkError) || ['INTERNAL', 'TIMEOUT'].includes(error.code))
    throw new Error(text.slice(0, 500), { cause: error.cause ?? error });
  if (error.code === 'SYNTAX') expect(error.position, text).toBeDefined();
  return false;
}

test('mutated statements run or fail clearly', async () => {
  for (const seed of SEEDS) await expect(gsql.rows(seed.join(' '))).resolves.toBeDefined();
  let ran = 0;
  for (const text of fc.sample(texts, { seed: 6, numRuns: RUNS, unbiased: true })) if (await expectNoCrash(text)) ran++;
  expect(ran).toBeGreaterThan(RUNS / 10);
});

test('random text fails clearly', async () => {
  const soup = fc.array(fc.oneof(fc.constantFrom(...TOKENS), fc.string({ unit: 'binary', maxLength: 3 })), {
    maxLength: 12,
  });
  for (const tokens of fc.sample(soup, { seed: 7, numRuns: RUNS })) await expectNoCrash(tokens.join(' '));
});

const numbered = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index + 1));

test.each([
  ['brackets', '('.repeat(50_000)],
  ['negations', `${'NOT '.repeat(50_000)}TRUE`],
  ['a long sum', `FROM D SELECT ${'n + '.repeat(50_000)}1`],
  ['a long path of fields', `FROM D SELECT D${'.a'.repeat(50_000)}`],
  ['many conditions', `FROM D WHERE ${'n > 0 AND '.repeat(10_000)}TRUE SELECT 1`],
  ['many terms', `FROM ${numbered(1000, (index) => `D d${index}`)} SELECT 1`],
  ['a long pattern', `FROM GRAPH G ()${'->()'.repeat(1000)} SELECT 1`],
  [
    'values that double',
    `FROM [1] n LET x0 = n, ${numbered(60, (index) => `x${index} = [x${index - 1}, x${index - 1}]`)} SELECT x60`,
  ],
  [
    'strings that double',
    `LET x0 = "a", ${numbered(60, (index) => `x${index} = x${index - 1} || x${index - 1}`)} SELECT x60`,
  ],
  [
    'functions that double',
    `DECLARE FUNCTION f0(x) {x}; ${numbered(40, (index) => `DECLARE FUNCTION f${index}(x) {f${index - 1}(x) + f${index - 1}(x + 1)};`).join('')} f40(1)`,
  ],
  ['a huge range', 'RANGE(1, 1e12)'],
])('%s meet a limit', async (_name, text) => {
  await expect(gsql.rows(text)).rejects.toMatchObject({ code: 'LIMIT' });
});

test('a filter over subqueries that each double it is planned', async () => {
  const text = `FROM ${'(FROM '.repeat(40)}[0]${' x SELECT VALUE x + x)'.repeat(40)} x WHERE x = 0 SELECT VALUE x`;
  expect(await gsql.rows(text)).toEqual([0]);
});
