import { ValueMap } from '@shardwalk/core';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { openTestGraph, type TestGraph } from './support/embedded.ts';

let graph: TestGraph;
beforeAll(async () => {
  graph = await openTestGraph();
});
beforeEach(() =>
  graph.query("g.V().drop(); g.addV('person').property('name', 'Ada').addV('person').property('name', 'Bob')"),
);
afterAll(() => graph.close());

test.each([
  ["g.V().values('name').toList()", ['Ada', 'Bob']],
  ["g.V().values('name').next()", ['Ada']],
  ["g.V().values('name').next(5).size()", [2]],
  ['g.V().label().toSet()', ['person']],
  ["g.V().has('name', 'Eve').hasNext()", [false]],
  ["g.V().has('name', 'Eve').tryNext().orElse('nobody')", ['nobody']],
  ['g.V().iterate()', []],
  ["u = UUID(); g.addV().property('u', u).iterate(); g.V().has('u', u).count()", [1n]],
  ["g.V().or(has('name', textRegex('d')), has('name', Text.textRegex('B.b'))).values('name')", ['Bob']],
  ['g.V().explain().toString()', [expect.stringContaining('Vertices')]],
  ['g.V().groupCount().by(label).next()', [new ValueMap([['person', 2n]])]],
  ["def v = g.V().next()\nv.value('name') + ' is a ' + v.label()", ['Ada is a person']],
  ["g = graph.traversal().withStrategies(SubgraphStrategy(vertices: has('name', 'Bob')))\ng.V().count()", [1n]],
  [
    "all = g.V().toList()\ng.addE('knows').from(all[0]).to(all[1]).next()\ng.V(all[0].id).out().values('name')",
    ['Bob'],
  ],
  ["g.V(g.V().has('name', 'Bob').id().next()).values('name')", ['Bob']],
  ['added = g.addV(); added.hasNext(); added.next(); g.tx().commit(); g.V().count()', [3n]],
  ["g.V().property('seen', true).next(); g.V().has('seen').count()", [1n]],
])('%s', async (script, results) => expect(await graph.query(script)).toEqual(results));

test.each([
  ["g.addV().iterate(); g.V().has('name', 'Eve').next()", 'no result for next()'],
  ['g.addV(); g.tx().rollback()', 'The script was undone'],
  ['g.addV(); g.V(nobody)', "'nobody' is not a parameter"],
])('a script that fails writes nothing: %s', async (script, message) => {
  await expect(graph.query(script)).rejects.toThrow(message);
  expect(await graph.query('g.V().count()')).toEqual([2n]);
});

test('a later traversal keeps to its own timeout', async () => {
  const script = "v = g.V().next(); g.with('evaluationTimeout', 50).V(v).repeat(identity()).until(has('nope'))";
  await expect(graph.query(script)).rejects.toThrow('its limit of 50 ms');
});
