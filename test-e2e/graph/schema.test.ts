import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Family, labelGroup, NO_BYTES } from '@shardwalk/core';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { shardwalk } from '../support/command.ts';
import { openTestGraph, type TestGraph } from '../support/embedded.ts';
import { withGraph } from './with-graph.ts';

let graph: TestGraph;
const apply = (schema, options = {}) => graph.database.administer('schema.apply', { schema, ...options });
const show = () => graph.database.administer('schema.show');

beforeEach(async () => {
  graph = await openTestGraph();
  await graph.query(
    "g.addV('user').property(id,1).property('name','ann').property('age',30).property('town','Hull').as('a')" +
      ".addV('user').property(id,2).property('name','bob').property('age',30).property('town','Hull').as('b')" +
      ".addE('knows').from('a').property('since',2001).addE('knows').from('a').to('b').iterate()",
  );
});
afterEach(() => graph.close());

it('holds writes to declared types and cardinalities', async () => {
  await apply({
    propertyKeys: { age: { type: 'Long' }, name: { cardinality: 'single' }, tag: { cardinality: 'set' } },
  });
  await expect(graph.query("g.V(1).property('age','old')")).rejects.toThrow(/'age' has type long.*'old'/);
  await expect(graph.query("g.V(1).property('age',1.5d)")).rejects.toThrow(/'age' has type long/);
  await expect(graph.query("g.V(1).property(list,'name','x')")).rejects.toThrow(/cardinality single/);
  expect(await graph.query("g.V(1).property('age',31).values('age')")).toEqual([31n]);
  expect(await graph.query("g.V(1).property('tag','a').property('tag','b').property('tag','a').values('tag')")).toEqual(
    ['a', 'b'],
  );
});

it.each([
  ['SIMPLE', ['12', '13', '21'], '12'],
  ['MANY2ONE', ['12', '32'], '13'],
  ['ONE2MANY', ['12', '13'], '32'],
  ['ONE2ONE', ['12', '23'], '32'],
])('keeps the multiplicity %s', async (multiplicity, allowed, refused) => {
  await graph.query('g.addV().property(id,3)');
  await apply({ edgeLabels: { link: { multiplicity } } });
  const link = ([from, to]) => graph.query(`g.V(${from}).addE('link').to(V(${to}))`);
  for (const pair of allowed) await link(pair);
  await expect(link(refused)).rejects.toThrow(`'link' is ${multiplicity}`);
  expect(await graph.json("g.E().hasLabel('link').count()")).toEqual([allowed.length]);
});

it('refuses undeclared names when strict', async () => {
  await apply({ strict: true, vertexLabels: { user: null }, propertyKeys: { name: null } });
  await graph.query("g.addV('user').property('name','cy')");
  await expect(graph.query("g.addV('usr')")).rejects.toThrow(/does not declare the vertex label 'usr'/);
  await expect(graph.query("g.V(1).property('age',1)")).rejects.toThrow(/property key 'age'/);
  await expect(graph.query("g.V(1).addE('knows').to(V(2))")).rejects.toThrow(/edge label 'knows'/);
});

it.each([
  [{ indexes: { byAge: { keys: ['age'], unique: true } } }, /building index 'byAge'.*another vertex with 30/],
  [{ edgeLabels: { knows: { multiplicity: 'SIMPLE' } } }, /edges of label 'knows'.*only one/],
  [{ propertyKeys: { since: { type: 'string' } } }, /property 'since'.*2001/],
])('undoes a rule that the data breaks: %j', async (schema, message) => {
  const before = await show();
  await expect(apply(schema)).rejects.toThrow(message);
  expect(await show()).toEqual({ ...before, jobs: [expect.objectContaining({ state: 'failed' })] });
});

it.each([
  [{ indexs: {} }, /at indexs: There is no such field/],
  [{ propertyKeys: { age: { type: 'number' } } }, /at propertyKeys.age.type/],
  [{ indexes: { x: { on: 'adjacency', keys: ['since'] } } }, /'x'.*needs an edge label/],
  [{ vertexLabels: ['user'] }, /at vertexLabels: Expected a mapping/],
  ['text', /top level/],
])('names the fault in %j', async (schema, message) => {
  await expect(apply(schema)).rejects.toThrow(message);
});

it('uses the index with the fewest matches, and refuses scans on request', async () => {
  await graph.query("g.inject(0).repeat(addV('user').property('town','Hull')).times(500).iterate()");
  const settings = { 'query.force-index': true };
  const text = "g.V().has('town','Hull').has('name',gt('b')).id()";
  await expect(graph.query(text, { settings })).rejects.toThrow(/No index serves/);
  await apply({ indexes: { byTown: { keys: ['town'] }, byName: { keys: ['name'] } } });
  const results = graph.database.query(text, { settings: { ...settings, 'cache.tx-cache-size': 0 } });
  expect(await results).toEqual([2]);
  expect(results.stats.pagesRead + results.stats.cacheHits).toBeLessThan(100);
  for (const name of ['byTown', 'byName']) await graph.database.administer('schema.drop-index', { name });
  await expect(graph.query(text, { settings })).rejects.toThrow(/No index serves/);
});

it('stops a transaction that began before an index from writing past it', async () => {
  const early = await graph.database.begin();
  await early.query("g.addV('user').property('name','cy')");
  await apply({ indexes: { byName: { keys: ['name'] } } });
  await expect(early.commit()).rejects.toMatchObject({ code: 'CONFLICT' });
});

it('leaves no ghost in an index when a drop races an update', async () => {
  await apply({ indexes: { byName: { keys: ['name'], unique: true } } });
  const late = await graph.database.begin();
  await late.query("g.V(1).property('name','z')");
  await graph.query('g.V(1).drop()');
  await expect(late.commit()).rejects.toMatchObject({ code: 'CONFLICT' });
  expect(await graph.query("g.V().has('name','z')")).toEqual([]);
  expect(await graph.json("g.addV('user').property('name','ann').count()")).toEqual([1]);
});

it('finds a missing half, a stale index entry and a ghost', async () => {
  await apply({ indexes: { byName: { keys: ['name'] } } });
  await withGraph(graph.router, async (view, rows) => {
    const [ann, bob] = await view.resolveVertices([1, 2]);
    rows.clear(Family.inEdges, bob);
    rows.delete(Family.vertex, ann, {
      group: '',
      major: graph.router.graphs.names.idOf('propertyKey', 'name'),
      minor: 0,
    });
    rows.put(Family.inEdges, ann, { group: labelGroup(2), major: bob + 1024, minor: 99, payload: NO_BYTES });
  });
  const { ok, faults } = await graph.database.administer('check');
  expect(ok).toBe(false);
  expect(faults.join('\n')).toMatch(/in half of the 'knows' edge.*missing[\s\S]*does not exist[\s\S]*index 'byName'/);
});

it('applies a file from the command line, and takes back what it shows', async () => {
  const data = ['--data', join(graph.directory, 'other')];
  const file = join(graph.directory, 'schema.yaml');
  writeFileSync(
    file,
    'vertexLabels: { user: {}, product: { partitioned: true } }\n' +
      'indexes:\n  bySku: { on: vertex, label: product, keys: [sku], unique: true }\n',
  );
  expect(await shardwalk(['schema', 'apply', file, ...data])).toMatchObject({ code: 0 });
  writeFileSync(file, (await shardwalk(['schema', 'show', ...data])).stdout);
  const again = await shardwalk(['schema', 'apply', file, '--prune', '--format', 'json', ...data]);
  expect(JSON.parse(again.stdout)).toMatchObject({
    vertexLabels: { product: { partitioned: true } },
    indexes: { bySku: { keys: ['sku'], state: 'readable' } },
  });
  expect((await shardwalk(['check', ...data])).stdout).toContain('No faults');
});
