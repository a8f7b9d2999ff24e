import { connect } from '@shardwalk/cli';
import { openClusterRouter } from '@shardwalk/cli/wiring/clustered';
import { Parts } from '@shardwalk/cli/wiring/parts';
import { Settings } from '@shardwalk/core';
import { expect, it, onTestFinished } from 'vitest';
import { startCluster } from '../support/cluster.ts';
import { openTestGraph } from '../support/embedded.ts';
import { RandomWorkload } from './random-workload.ts';
import { withGraph } from './with-graph.ts';

const indexes = {
  byA: { on: 'vertex', keys: ['a'] },
  userByBC: { on: 'vertex', label: 'user', keys: ['b', 'c'] },
  edgeByA: { on: 'edge', keys: ['a'] },
  boughtByCB: { on: 'edge', label: 'bought', keys: ['c', 'b'] },
  likes: { on: 'edge', label: 'likes' },
  boughtNearA: { on: 'adjacency', label: 'bought', keys: ['a'] },
  boughtNearBA: { on: 'adjacency', label: 'bought', keys: ['b', 'a'] },
  likesNearA: { on: 'adjacency', label: 'likes', keys: ['a'] },
};
const edgeLabels = { bought: {}, likes: {}, near: {} };
const plain = { edgeLabels };
const indexed = { edgeLabels, indexes };
const cut = { edgeLabels, vertexLabels: { user: { partitioned: true }, product: { partitioned: true } } };
const cutAndIndexed = { ...cut, indexes };
const tinyReplies = { 'storage.reply-size': 300, 'cache.db-cache': false, 'cache.tx-cache-size': 0 };

/** A second router, in this process, on a cluster of processes with one replica. */
async function openOnThreeNodes(overrides) {
  const parts = new Parts();
  const cluster = await startCluster({ storage: 3, replicas: 1 });
  parts.onClose(() => cluster.stop());
  const database = parts.add(await connect(cluster.grpc()));
  const settings = Settings.defaults.with({ ...overrides, 'nats.servers': cluster.natsUrls, 'nats.replicas': 1 });
  return { router: await openClusterRouter(parts, { settings }, () => '127.0.0.1:0'), database, close: parts.close };
}

const ROUNDS = Number(process.env.MODEL_ROUNDS ?? 5);

it.each([
  { seed: 1, settings: { 'cluster.max-partitions': 1 }, schemas: [plain, indexed] },
  { seed: 2, settings: {}, schemas: [cutAndIndexed, plain] },
  {
    seed: 3,
    settings: { 'cluster.partition': true, 'cluster.max-partitions': 4, 'ids.flush': false },
    schemas: [indexed, cutAndIndexed, indexed],
  },
  {
    seed: 4,
    settings: { 'ids.placement': 'neighbours', 'cluster.max-partitions': 3, ...tinyReplies },
    schemas: [cut, cutAndIndexed],
  },
  {
    seed: 5,
    settings: { 'ids.placement': 'property:a', 'cluster.max-partitions': 5, ...tinyReplies },
    schemas: [plain, cutAndIndexed, indexed],
  },
  { seed: 6, settings: { 'ids.placement': 'neighbours' }, schemas: [plain, cutAndIndexed], open: openOnThreeNodes },
])('answers as the model does, with seed $seed and $settings', async ({ seed, settings, schemas, open }) => {
  const { router, database, close } = await (open ?? openTestGraph)(settings);
  onTestFinished(close);
  const workload = new RandomWorkload(seed);
  for (const schema of schemas) {
    await database.administer('schema.apply', { schema, prune: true });
    await withGraph(router, (graph) => workload.grow(graph, 25, 250));
    for (let round = 0; round < ROUNDS; round++) {
      await withGraph(router, async (graph) => {
        for (let write = 0; write < 4; write++) await workload.write(graph);
        await workload.read(graph);
      });
      await withGraph(router, (graph) => workload.read(graph), true);
    }
    const { vertices, edges } = workload.model;
    expect(await database.administer('check')).toMatchObject({
      faults: [],
      vertices: vertices.length,
      edges: edges.length,
    });
  }
});
