import { Edge } from '@shardwalk/core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openTestGraph, type TestGraph } from '../support/embedded.ts';

const cutting = (partitioned) => ({ schema: { vertexLabels: { product: { partitioned } } } });

const QUERIES = [
  'g.V().count()',
  'g.E().count()',
  "g.V('p0').both().id()",
  "g.V('u3').out().in().out().path().by(id).limit(40)",
  "g.V().hasLabel('product').local(inE().order().by('time',desc).limit(3)).values('time')",
  "g.V('p1').inE().limit(5).outV().id()",
  "g.V().hasLabel('product').project('id','degree').by(id).by(bothE().count())",
  "g.V('p0').inE().has('time',gt(50)).values('time').sum()",
];

async function fill(graph) {
  await graph.query("g.inject('p0','p1','p2').as('id').addV('product').property(id, select('id')).iterate()");
  await graph.query("g.V('p0').addE('like').to(V('p1')).V('p0').addE('like').to(V('p0')).iterate()");
  const rows = Array.from(
    { length: 90 },
    (_, user) =>
      new Map([
        ['user', `u${user}`],
        ['time', (user * 37) % 101],
      ]),
  );
  await graph.query(
    "g.inject(rows).unfold().as('row').addV('user').property(id, select('row').select('user')).as('user')" +
      ".V('p0','p1').addE('bought').from('user').property('time', select('row').select('time')).iterate()",
    { parameters: { rows } },
  );
}

describe('a cut label', () => {
  let whole: TestGraph;
  let cut: TestGraph;
  const answersOf = (graph) => Promise.all(QUERIES.map((query) => graph.json(query)));

  beforeAll(async () => {
    [whole, cut] = await Promise.all([openTestGraph(), openTestGraph()]);
    await cut.database.administer('schema.apply', cutting(true));
    await Promise.all([fill(whole), fill(cut)]);
  });
  afterAll(() => Promise.all([whole.close(), cut.close()]));

  it("spreads a hub's halves over its neighbours' partitions", async () => {
    const holders = async (graph) => {
      const { partitions } = await graph.database.administer('partitions.report');
      return partitions.filter(({ inEdgeBytes }) => inEdgeBytes > 0).length;
    };
    expect(await holders(whole)).toBeLessThanOrEqual(2);
    expect(await holders(cut)).toBeGreaterThan(20);
  });

  it('changes no answer, through updates, drops, joining and cutting again', async () => {
    expect((await answersOf(whole)).slice(0, 2)).toEqual([[93], [182]]);
    const changes = [
      "g.V('p0').inE().has('time',lt(20)).property('time',77)",
      "g.V('u3').outE().limit(1).drop()",
      "g.V('u5','p1').drop()",
    ];
    for (const [at, change] of changes.entries()) {
      expect(await answersOf(cut)).toEqual(await answersOf(whole));
      for (const graph of [whole, cut]) await graph.query(change);
      await cut.database.administer('schema.apply', cutting(at !== 1));
      expect((await cut.database.administer('check')).faults).toEqual([]);
    }
    expect(await answersOf(cut)).toEqual(await answersOf(whole));
  });

  it('shows one id for a vertex, inside edges too', async () => {
    const [a, b] = await cut.query("g.inject(1,2).addV('product').id()");
    await cut.query("g.V(a).addE('like').to(V(b))", { parameters: { a, b } });
    expect(await cut.query('g.V(a).outE().inV().id()', { parameters: { a } })).toEqual([b]);
    const [edge] = await cut.query('g.V(b).inE()', { parameters: { b } });
    expect(edge).toBeInstanceOf(Edge);
    expect([edge.outVertex.id, edge.inVertex.id]).toEqual([a, b]);
    expect(await cut.query('g.E(e).inV().id()', { parameters: { e: edge.id } })).toEqual([b]);
  });

  it('keeps a unique index', async () => {
    const indexes = { bySku: { on: 'vertex', label: 'product', keys: ['sku'], unique: true } };
    await cut.database.administer('schema.apply', { schema: { indexes } });
    await cut.query("g.addV('product').property('sku','x')");
    await expect(cut.query("g.addV('product').property('sku','x')")).rejects.toThrow(/Unique index 'bySku'.*'x'/);
    expect(await cut.json("g.V().has('sku','x').count()")).toEqual([1]);
  });
});

it('waits, and says why, when a step of a cut is too large to commit', async () => {
  const graph = await openTestGraph({ 'tx.max-write-size': '64KB' });
  onTestFinished(graph.close);
  await graph.query("g.addV('product').property(id,'hub')");
  const parameters = { note: 'x'.repeat(4000) };
  for (let user = 0; user < 40; user++) {
    await graph.query("g.addV().addE('bought').to(V('hub')).property('note',note)", { parameters });
  }
  await graph.database.administer('schema.apply', { ...cutting(true), wait: false });
  await vi.waitFor(async () => {
    const { jobs } = await graph.database.administer('schema.show');
    expect(jobs).toMatchObject([{ state: 'running', detail: expect.stringContaining('tx.max-write-size') }]);
  }, 60_000);
  expect(await graph.json("g.V('hub').in().count()")).toEqual([40]);
});
