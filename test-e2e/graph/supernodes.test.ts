import { importFiles } from '@shardwalk/cli/graph-files';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hubGraph } from '../../bench/src/data/graphs.ts';
import { edgeCheckForms } from '../support/edge-check-forms.ts';
import { openTestGraph, type TestGraph } from '../support/embedded.ts';

const EDGES = 30_000;
const USER = 21_415;

const fileOf = (name, lines) => ({ name, bytes: [Buffer.from([...lines].join('\n'))] });

describe.each([{ partitioned: false }, { partitioned: true }])('a hub with partitioned: $partitioned', (product) => {
  let graph: TestGraph;

  async function run(text, parameters = {}) {
    const results = graph.database.query(text, { parameters });
    return { results: await results, ...results.stats };
  }

  beforeAll(async () => {
    graph = await openTestGraph({ 'cache.db-cache': false, 'cluster.max-partitions': 4 });
    const indexes = { byName: { keys: ['name'] }, byTime: { on: 'adjacency', label: 'bought', keys: ['time'] } };
    await graph.database.administer('schema.apply', { schema: { vertexLabels: { product }, indexes } });
    const hub = hubGraph({ edges: EDGES });
    await importFiles(graph.database, [fileOf('v.csv', hub.vertexLines()), fileOf('e.csv', hub.edgeLines())]);
    await graph.query("g.V(0).addE('bought').to(V(user)).V(user).property('c','red')", { parameters: { user: USER } });
  });
  afterAll(() => graph.close());

  it('answers every form of the edge check from a few pages', async () => {
    const [far] = await graph.query('g.V(user)', { parameters: { user: USER } });
    for (const label of ['bought', undefined]) {
      for (const text of edgeCheckForms(['out', 'in', 'both'], label)) {
        const { results, pagesRead } = await run(text, { near: 0, far, farId: USER });
        expect(results, text).toHaveLength(text.includes('.both') ? 2 : 1);
        expect(pagesRead, text).toBeLessThanOrEqual(16);
      }
    }
  });

  it.each([
    [`g.V(0).in('bought').hasId(${USER}).has('c','red').id()`, [USER]],
    [`g.V(0).in().hasId(7, ${USER}, 'nobody').id()`, [7, USER]],
    [`g.V(0).filter(__.in('bought').hasId(${USER})).id()`, [0]],
    ["g.V(0).out('bought').hasId(7)", []],
    [`g.V().has('name','hub').in('bought').has('name','u${USER}').id()`, [USER]],
    ["g.V(0).inE('bought').order().by('time',desc).limit(2).values('time')", [EDGES, EDGES - 1]],
    ["g.V(0).inE('bought').has('time',between(10,13)).values('time')", [10, 11, 12]],
    ['g.V(0).inE().count()', [BigInt(EDGES)]],
    ["g.V(0).inE().limit(1).values('time')", [1]],
  ])('reads few pages for %s', async (text, expected) => {
    const { results, pagesRead } = await run(text);
    expect(results).toEqual(expected);
    expect(pagesRead).toBeLessThanOrEqual(16);
  });

  it('reads many pages where nothing helps, so the bounds above mean something', async () => {
    expect((await run("g.V(0).inE().has('time',neq(-1)).count()")).pagesRead).toBeGreaterThan(32);
  });

  it('leaves nothing behind when it is dropped', async () => {
    await graph.query('g.V(0).drop()');
    expect(await graph.json(`g.V(${USER}).both().count()`)).toEqual([0]);
    expect((await run('g.V().limit(10).id()')).pagesRead).toBeLessThanOrEqual(24);
    expect(await graph.database.administer('check')).toMatchObject({ faults: [], vertices: EDGES, edges: 0 });
  });
});
