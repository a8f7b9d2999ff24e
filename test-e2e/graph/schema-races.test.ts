import { importFiles } from '@shardwalk/cli/graph-files';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { WALK_START, walkStep } from '../../packages/router/src/graph/schema/graph-walk.ts';
import { jobRecords, putJobRecord } from '../../packages/router/src/graph/schema/job-records.ts';
import { JobRunner } from '../../packages/router/src/graph/schema/job-runner.ts';
import { GraphScope } from '../../packages/router/src/graph/scope.ts';
import { openTestGraph, type TestGraph } from '../support/embedded.ts';
import { withGraph } from './with-graph.ts';

let graph: TestGraph;
let runner: JobRunner | undefined;
const apply = (schema, options = {}) => graph.database.administer('schema.apply', { schema, ...options });
const load = (text) => importFiles(graph.database, [{ name: 'edges.csv', bytes: [Buffer.from(text)] }], {});

/** Commits the schema, and leaves the work on existing data until `startJobs`. */
async function applyWithoutJobs(schema) {
  await graph.router.graphs.schema.close();
  await apply(schema, { wait: false });
  await withGraph(graph.router, async (_, rows) => {
    for (const id of jobRecords(rows).keys()) putJobRecord(rows, id, undefined);
  });
}

function startJobs() {
  runner = new JobRunner(graph.router.rows, graph.router.graphs);
}

async function endedJobs() {
  const states = async () => (await graph.database.administer('schema.show')).jobs.map(({ state }) => state);
  await vi.waitUntil(async () => !(await states()).includes('running'), 30_000);
  return states();
}

beforeEach(async () => {
  graph = await openTestGraph({ 'tx.fence-wait-ms': 50 });
  await graph.query("g.addV('hub').property(id,1).addV('user').property(id,2).iterate()");
});
afterEach(async () => {
  await runner?.close();
  await graph.close();
});

it('finds the repeat when an import races the filling of a unique index', async () => {
  await graph.query("g.V(2).addE('paid').to(V(1)).property('receipt',7)");
  await applyWithoutJobs({ indexes: { byReceipt: { on: 'edge', keys: ['receipt'], unique: true } } });
  const { counters } = graph.router.graphs;
  // The import asks for the tag once it has its fence and its snapshot.
  vi.spyOn(counters, 'graphTag').mockImplementationOnce(async () => {
    startJobs();
    await vi.waitUntil(() => runner?.obstacle, 30_000);
    return counters.graphTag();
  });
  await load('~from,~to,~label,receipt:int\n1,2,paid,7\n');
  expect(await endedJobs()).toEqual(['failed']);
});

it.each([true, false])('walks every edge of a hub whose label becomes partitioned: %s half way', async (cut) => {
  const edgeCount = 5000;
  await apply({ vertexLabels: { hub: { partitioned: !cut } } });
  await load(`~from,~to,~label\n${'2,1,paid\n'.repeat(edgeCount)}`);
  const seen = new Set();
  const step = (cursor) =>
    withGraph(graph.router, async (_, rows) => {
      const scope = new GraphScope(graph.router.graphs, rows, graph.router.settings);
      const { halves, next } = await walkStep(scope, { sides: ['out', 'in'] }, cursor);
      for (const { side, entry } of halves) seen.add(`${side} ${entry.minor}`);
      return next;
    });
  let cursor = await step(WALK_START);
  expect(cursor.within).toBeDefined();
  await apply({ vertexLabels: { hub: { partitioned: cut } } });
  while (cursor !== undefined) cursor = await step(cursor);
  expect(seen.size).toBe(2 * edgeCount);
});

it('finds a vertex by two of its values while its key is being changed from single to list', async () => {
  await apply({ propertyKeys: { n: { type: 'int', cardinality: 'single' } }, indexes: { byN: { keys: ['n'] } } });
  await applyWithoutJobs({ propertyKeys: { n: { type: 'int', cardinality: 'list' } } });
  await graph.query("g.V(1).property('n',1).property('n',9)");
  expect(await graph.query("g.V().has('n',lt(2)).has('n',gt(8)).id()")).toEqual([1]);
});

it.each([
  {
    data: "g.V(1).property('n',1)",
    before: { propertyKeys: { n: { type: 'int' } } },
    refused: { propertyKeys: { n: { type: 'string' } } },
    meanwhile: "g.V(2).property('n','two')",
  },
  {
    data: "g.V(1,2).addE('likes').to(V(1))",
    before: { edgeLabels: { likes: { multiplicity: 'MANY2ONE' } } },
    refused: { edgeLabels: { likes: { multiplicity: 'ONE2MANY' } } },
    meanwhile: "g.V(1).addE('likes').to(V(2))",
  },
])(
  'brings back no rule that was broken while another was tried: $meanwhile',
  async ({ data, before, refused, meanwhile }) => {
    await graph.query(data);
    await apply(before);
    await applyWithoutJobs(refused);
    await graph.query(meanwhile);
    startJobs();
    expect(await endedJobs()).toEqual(['failed', 'failed']);
    expect((await graph.database.administer('check')).faults).toEqual([]);
  },
);
