import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { valueJson } from '@shardwalk/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { TestGraph } from '../support/embedded.ts';
import { graphOf, measured, numbers } from './support.ts';

/*
 * Four layers of 100 vertices, each joined to all of the next, so that one root has a million walks of three hops. A
 * ring of three vertices stands apart.
 */
const FAN_OUT = 100;
const SOME_EDGES = "g.V('0').out().limit(40).outE()";
const SMALL_BUDGET = { 'query.memory-budget': '256KB' };

let graph: TestGraph;
const spillDirectory = mkdtempSync(join(tmpdir(), 'shardwalk-spill-test-'));
beforeAll(async () => {
  const vertices = numbers(4 * FAN_OUT).map((id) => `${id},ip,isp${id % 4},${(id * 7919) % 1009}`);
  const edges = numbers(3 * FAN_OUT).flatMap((id) =>
    numbers(FAN_OUT, id - (id % FAN_OUT) + FAN_OUT).map((to) => `${id},${to},link,${(id * 31 + to * 17) % 9973}`),
  );
  const ring = ['a', 'b', 'c'];
  graph = await graphOf(
    ['~id,~label,isp,n:int', ...vertices, ...ring.map((id) => `${id},ring,,`)],
    ['~from,~to,~label,w:int', ...edges, ...ring.map((id, at) => `${id},${ring[(at + 1) % 3]},next,`)],
    { 'query.spill-directory': spillDirectory },
  );
});
afterAll(async () => {
  await graph.close();
  rmSync(spillDirectory, { recursive: true });
});

describe('under a limit', () => {
  test('one leaf of a million takes a page for each hop', async () => {
    const { results, pagesRead } = await measured(graph, "g.V('0').out().out().out().limit(1).id()");
    expect(results).toEqual([300]);
    expect(pagesRead).toBeLessThanOrEqual(5);
  });

  test('batches grow when the first ones are not enough', async () => {
    const { results, storageRounds } = await measured(
      graph,
      "g.V().hasLabel('ip').where(out().has('n',gt(2000))).limit(1)",
    );
    expect(results).toEqual([]);
    expect(storageRounds).toBeLessThanOrEqual(20);
  });

  test('where() tries a few edges of each vertex before all of any, and misses none', async () => {
    const steps = (test: string) => `g.V(${numbers(FAN_OUT)}).where(out().${test})`;
    const [profile] = await graph.query(`${steps("out().has('isp','isp1')")}.profile()`);
    const secondHop = profile
      .get('metrics')[1]
      .get('metrics')
      .findLast((step) => step.get('name').startsWith('out('));
    expect(secondHop.get('counts').get('traverserCount')).toBeLessThan(FAN_OUT ** 3 / 5);
    expect(await graph.query(`${steps(`has('n',${(199 * 7919) % 1009})`)}.count()`)).toEqual([100n]);
  });

  test('a write reads no more than its limit needs', async () => {
    const transaction = await graph.database.begin({ settings: { 'cache.db-cache': false } });
    const query = transaction.query("g.V('0').out().out().limit(1).property('mark',1).count()");
    expect(await query).toEqual([1n]);
    await transaction.rollback();
    expect(query.stats.pagesRead).toBeLessThanOrEqual(5);
  });
});

describe('the memory budget', () => {
  const profileOf = async (text: string) => (await graph.query(`${text}.profile()`, { settings: SMALL_BUDGET }))[0];
  const answerOf = async (text: string, settings = {}) => valueJson(await graph.query(text, { settings }));

  test.each([
    `${SOME_EDGES}.order().by('w',desc).values('w')`,
    `${SOME_EDGES}.as('e').order().by('w').range(5,1500).path().by('n').by('n').by('w')`,
    `${SOME_EDGES}.dedup().by('w').values('w')`,
    "g.V('0','1').local(out().limit(25).outE().dedup().by('w').count())",
    `${SOME_EDGES}.groupCount().by('w').unfold().order().by(keys)`,
    `${SOME_EDGES}.group().by('w').by(inV().values('n').fold()).order(local).by(keys).limit(local,50)`,
    `${SOME_EDGES}.barrier().values('w').sum()`,
    "g.V('0').repeat(outE().inV().simplePath().limit(3000)).emit().times(2).aggregate('x').by('isp').count()",
  ])('spills, and gives the same answer: %s', async (text) => {
    expect(await answerOf(text, SMALL_BUDGET)).toBe(await answerOf(text));
    const profile = await profileOf(text);
    expect(profile.get('spilledBytes')).toBeGreaterThan(0n);
    expect(profile.get('peakMemoryBytes')).toBeLessThanOrEqual(256n * 1024n);
    expect(readdirSync(spillDirectory)).toEqual([]);
  });

  test.each([
    [
      "g.V('0').out().out().out().groupCount().by('isp')",
      '[{"isp0":250000,"isp1":250000,"isp2":250000,"isp3":250000}]',
    ],
    ["g.V('0').out().out().path().count()", '[10000]'],
    ["g.E().hasLabel('link').values('w').order().by(desc).limit(2)", '[9972,9972]'],
    [`${SOME_EDGES}.sample(3).count()`, '[3]'],
  ])('a small answer from many rows needs little: %s', async (text, expected) => {
    expect(await answerOf(text, SMALL_BUDGET)).toBe(expected);
  });

  test.each([
    ['g.E().fold()', /fold\(\)/],
    ["g.E().groupCount().by('w')", /group\(\)/],
    ["g.inject(1).repeat(project('a','b')).times(60)", /project\(a, b\)/],
    ['g.inject(1).repeat(path()).times(60)', /path\(\)/],
  ])('what cannot spill fails alone, and names the step: %s', async (text, step) => {
    const [failed, other] = await Promise.allSettled([answerOf(text, SMALL_BUDGET), answerOf('g.E().count()')]);
    expect(failed).toMatchObject({ reason: { code: 'LIMIT', message: expect.stringMatching(step) } });
    expect(other).toMatchObject({ value: '[30003]' });
  });
});

describe('a query that never ends', () => {
  test.each([
    "V('a').repeat(both()).until(has('nope'))",
    "V('a').repeat(identity()).until(constant(1).is(2))",
    "V('a').where(repeat(out()).until(has('nope')))",
    "V('a').repeat(both()).times(50).local(aggregate('x')).count()",
  ])('times out, while others are served: %s', async (steps) => {
    let isRunning = true;
    const endless = graph.query(`g.with('evaluationTimeout',200).${steps}`).finally(() => {
      isRunning = false;
    });
    const outcome = expect(endless).rejects.toMatchObject({ code: 'TIMEOUT' });
    await new Promise(setImmediate);
    expect(await graph.query("g.V('b').out().id()")).toEqual(['c']);
    expect(isRunning).toBe(true);
    await outcome;
  });
});

test('a traversal of thousands of steps runs', async () => {
  expect(await graph.query(`g.V('a')${'.out().identity()'.repeat(1500)}.id()`)).toEqual(['a']);
});

test('traversals of one shape share a plan, but not their values', async () => {
  const text = "g.V(start).out().has('n',between(low,high)).where(values('isp').is(isp)).count()";
  for (const [start, low, high, isp] of [
    ['0', 0, 500, 'isp1'],
    ['100', 200, 1009, 'isp2'],
    ['250', 0, 100, 'isp0'],
    ['399', 0, 1009, 'isp3'],
  ]) {
    const first = Number(start) - (Number(start) % FAN_OUT) + FAN_OUT;
    const passes = (id: number) =>
      id < 400 && `isp${id % 4}` === isp && (id * 7919) % 1009 >= low && (id * 7919) % 1009 < high;
    expect(await graph.query(text, { parameters: { start, low, high, isp } })).toEqual([
      BigInt(numbers(FAN_OUT, first).filter(passes).length),
    ]);
  }
});
