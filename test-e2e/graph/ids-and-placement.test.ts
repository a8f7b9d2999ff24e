import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIRST_GENERATED_ID, parseUuid } from '@shardwalk/core';
import { expect, it, onTestFinished } from 'vitest';
import { openTestGraph } from '../support/embedded.ts';

async function open(settings = {}) {
  const graph = await openTestGraph(settings);
  onTestFinished(graph.close);
  const partitionsOf = async (text) => {
    const located = await graph.database.administer('partitions.locate', { ids: await graph.json(`${text}.id()`) });
    return located.map(({ partition }) => partition);
  };
  return { ...graph, partitionsOf, spread: async (text) => new Set(await partitionsOf(text)).size };
}

const add = (count, vertex = 'addV()') => `g.inject(0).repeat(${vertex}).times(${count}).iterate()`;

it('keeps supplied ids as they were given, and finds 3 by "3"', async () => {
  const graph = await open();
  const ids = [3, 2n ** 62n, 'é\ud800', 'é\ud801', '', parseUuid('123e4567-e89b-12d3-a456-426614174000')];
  for (const given of ids) await graph.query('g.addV().property(id,given)', { parameters: { given } });
  expect(await graph.query('g.V(ids).id()', { parameters: { ids } })).toEqual(ids);
  expect(await graph.query("g.V('3', 3L, 3.0d, 3.5d, '03').id()")).toEqual([3, 3, 3]);
  await expect(graph.query("g.addV().property(id,'3')")).rejects.toThrow('Vertex with id already exists: 3');
  await expect(graph.query('g.addV().property(id,1.5d)')).rejects.toThrow(/An id must be/);
});

it('never generates an id that a user supplied, earlier or later', async () => {
  const graph = await open({ 'cluster.max-partitions': 1 });
  const [first] = await graph.query('g.addV().id()');
  expect(first).toBe(BigInt(FIRST_GENERATED_ID + 1));
  await expect(graph.query('g.addV().property(id,first)', { parameters: { first } })).rejects.toThrow(/already exists/);
  await graph.query("g.addV('supplied').property(id,soon)", { parameters: { soon: first + 5n } });
  await graph.query(add(10));
  expect(await graph.json('g.V().id().dedup().count()')).toEqual([12]);
  expect(await graph.json('g.V(soon).label()', { parameters: { soon: first + 5n } })).toEqual(['supplied']);
});

it('spreads vertices evenly by default', async () => {
  const graph = await open({ 'cluster.max-partitions': 4 });
  await graph.query(add(2000));
  expect((await graph.database.administer('partitions.report')).balance.vertices).toBeLessThan(1.15);
});

it("keeps a transaction's vertices together, unless it is huge", async () => {
  const graph = await open({ 'cluster.partition': true, 'cluster.max-partitions': 4, 'ids.flush': false });
  for (const label of ['a', 'b']) await graph.query(add(50, `addV('${label}')`));
  expect([await graph.spread("g.V().hasLabel('a')"), await graph.spread('g.V()')]).toEqual([1, 2]);
  await graph.query(add(4000));
  expect((await graph.database.administer('partitions.report')).balance.vertices).toBeLessThan(1.15);
});

it('places by a property that is set after the vertex was added', async () => {
  const graph = await open({ 'ids.placement': 'property:tenant' });
  await graph.database.transact(async (transaction) => {
    await transaction.query(add(20));
    await transaction.query("g.V().property('tenant','t1').iterate()");
  });
  await graph.query(add(20, "addV().property('tenant','t1')"));
  expect(await graph.spread('g.V()')).toBe(1);
  await graph.query(add(20));
  expect(await graph.spread('g.V()')).toBeGreaterThan(5);
});

it('places beside neighbours, and keeps an id that was asked for early', async () => {
  const graph = await open({ 'ids.placement': 'neighbours' });
  await graph.query("g.addV().property(id,'root')");
  await graph.query(
    "g.addV().as('far').addV().as('near').addE('to').to('far').V('root').addE('to').to('near').iterate()",
  );
  const early = await graph.database.transact(async (transaction) => {
    const [vertex, edge] = await transaction.query("g.addV().addE('to').to(V('root')).union(outV().id(), id())");
    expect(await transaction.query('g.V(vertex).out().id()', { parameters: { vertex } })).toEqual(['root']);
    return { vertex, edge };
  });
  expect(await graph.query('g.E(edge).outV().id()', { parameters: early })).toEqual([early.vertex]);
  expect(await graph.spread('g.V()')).toBe(1);
  expect((await graph.database.administer('check')).faults).toEqual([]);
});

it("loads a user's strategy from the router's settings alone", async () => {
  const file = join((await open()).directory, 'by-floor.mjs');
  writeFileSync(file, "export default { place: (vertex) => vertex.properties.get('floor') };");
  const graph = await open({ 'ids.placement': file });
  await graph.query("g.addV().property('floor',7)");
  expect(await graph.partitionsOf('g.V()')).toEqual([7]);
  await expect(graph.query("g.addV().property('floor',99)")).rejects.toThrow(/chose '99'.*0 to 31/);
  await expect(graph.query('g.addV()', { settings: { 'ids.placement': `${file}?.mjs` } })).rejects.toThrow(
    /Unknown placement/,
  );
  await expect(openTestGraph({ 'ids.placement': 'neigbours' }, join(graph.directory, 'other'))).rejects.toThrow(
    /Unknown placement/,
  );
});
