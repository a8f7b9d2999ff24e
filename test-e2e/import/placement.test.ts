import { join } from 'node:path';
import { connect } from '@shardwalk/cli';
import { importFiles } from '@shardwalk/cli/graph-files';
import { expect, onTestFinished, test } from 'vitest';
import { plantedGraph } from '../../bench/src/data/graphs.ts';
import { startCluster } from '../support/cluster.ts';
import { CORPUS, generatedFiles, needCorpus, testGraph } from './support.ts';

const CROSSING_SHARE = 0.05;

function planted(communities, communitySize) {
  return generatedFiles(plantedGraph({ communities, communitySize, edgesPerVertex: 5, crossingShare: CROSSING_SHARE }));
}

async function placed(files, placement, settings = {}) {
  const graph = await testGraph({ 'cluster.max-partitions': 8, ...settings });
  await graph.load(files, { placement });
  const { edgeCut, balance } = await graph.database.administer('partitions.report', {});
  return { graph, edgeCut, balance: balance.vertices };
}

async function partitionsOf(graph, ids) {
  return (await graph.database.administer('partitions.locate', { ids })).map(({ partition }) => partition);
}

test.each([
  [8, 400, {}],
  [50, 60, { 'import.memory': '64KB' }],
])('community placement finds %i planted communities', async (communities, size, settings) => {
  const { edgeCut, balance } = await placed(planted(communities, size), 'community', settings);
  expect(edgeCut).toBeLessThanOrEqual(1.5 * CROSSING_SHARE);
  expect(balance).toBeLessThanOrEqual(1.15);
});

test('community placement cuts at most 30% of air-routes', async (context) => {
  needCorpus(context);
  const files = ['nodes.csv', 'edges.csv'].map((name) => join(CORPUS, 'air-routes', name));
  const { edgeCut, balance } = await placed(files, 'community');
  expect(edgeCut).toBeLessThanOrEqual(0.3);
  expect(balance).toBeLessThanOrEqual(1.15);
});

test('community placement stays balanced on a star, and puts new vertices beside the ones they join', async () => {
  const star = Array.from({ length: 799 }, (_, leaf) => `0,${leaf + 1}`).join('\n');
  const { graph, balance } = await placed({ 'star.csv': star }, 'community');
  expect(balance).toBeLessThanOrEqual(1.15);

  const all = await partitionsOf(
    graph,
    Array.from({ length: 800 }, (_, id) => id),
  );
  const anchors = [...new Set(all)].map((partition) => all.indexOf(partition));
  await graph.load(
    { 'more.csv': `source,target\n${anchors.map((id) => `${id},new${id}`).join('\n')}` },
    { placement: 'community' },
  );
  expect(
    await partitionsOf(
      graph,
      anchors.map((id) => `new${id}`),
    ),
  ).toEqual(anchors.map((id) => all[id]));
});

test('the default is random, and placement by property agrees with later writes', async () => {
  const files = planted(4, 200);
  expect((await placed(files, undefined)).edgeCut).toBeGreaterThan(0.8);

  const { graph, edgeCut } = await placed(files, 'property:community');
  expect(edgeCut).toBeLessThan(1.2 * CROSSING_SHARE);
  const settings = { 'ids.placement': 'property:community' };
  await graph.query("g.addV().property(id,'late').property('community',2)", { settings });
  const ids = await graph.json("g.V().has('community',2).id()");
  expect([ids.length, new Set(await partitionsOf(graph, ids)).size]).toEqual([201, 1]);

  await expect(graph.load(files, { placement: 'metis' })).rejects.toThrow("Unknown placement 'metis'");
});

test('across nodes, a second hop that stays in its community costs no second round', async () => {
  const cluster = await startCluster({
    storage: 2,
    settings: { 'cluster.max-partitions': 2, 'cache.db-cache': false },
  });
  onTestFinished(() => cluster.stop());
  const database = await connect(cluster.grpc());
  onTestFinished(() => database.close());
  const triangles = { name: 'triangles', bytes: [Buffer.from('1 2\n2 3\n3 1\n4 5\n5 6\n6 4\n')] };
  await importFiles(database, [triangles], { placement: 'community' });
  const outcomes = [];
  for (const ahead of [false, true]) {
    const results = database.query('g.V(1).both().both().count()', { settings: { 'query.batch.next-hop': ahead } });
    outcomes.push([await results, results.stats.storageRounds]);
  }
  expect(outcomes).toEqual([
    [[4n], 3],
    [[4n], 2],
  ]);
});
