import { NO_VERTEX, type PartitionMap, partitionOf, replicasOf, ShardwalkError } from '@shardwalk/core';
import * as v from 'valibot';
import { type LiveNodes, type MoveSummary, movesOf, planCancel, planMove, planRebalance } from '../partitions/moves.ts';
import { plainId } from '../partitions/plain-id.ts';
import { reportPartitioning } from '../partitions/report.ts';
import { clusterStatus } from '../partitions/status.ts';
import { mapAt } from '../partitions/storage-cluster.ts';
import { watchMoves } from '../partitions/watch-moves.ts';
import { defineOperation, type OperationContext } from './operation.ts';

const MOST_IDS = 100_000;
const wholeNumber = v.pipe(v.number(), v.integer(), v.minValue(0));
const nodeId = v.pipe(v.string(), v.maxLength(200));
const nodeIds = v.pipe(v.array(nodeId), v.maxLength(1000));

const moveOptions = v.object({
  dryRun: v.optional(v.boolean(), false),
  wait: v.optional(v.boolean(), true),
  patienceMs: v.optional(wholeNumber, 60_000),
});

export interface MovesResult {
  readonly state: 'planned' | 'started' | 'done';
  readonly moves: readonly MoveSummary[];
  readonly warnings: readonly string[];
}

type Plan = (map: PartitionMap, live: LiveNodes, position: number) => PartitionMap;

/** With `only`, other partitions' moves are neither shown nor waited for. */
async function carryOut(
  { router: { cluster }, signal, progress }: OperationContext,
  { dryRun, wait, patienceMs }: v.InferOutput<typeof moveOptions>,
  plan: Plan,
  only?: number,
): Promise<MovesResult> {
  const planned = dryRun
    ? plan(await cluster.currentMap(signal), cluster.liveNodes(), 0)
    : await cluster.changeMap(signal, (map, position) => plan(map, cluster.liveNodes(), position));
  const moves = movesOf(planned).filter(({ partition }) => partition === (only ?? partition));
  const fewest = Math.min(...moves.map(({ partition }) => planned.assignments[partition].move?.target.length ?? 0));
  const warnings =
    fewest < planned.replication
      ? [`There are too few nodes for ${planned.replication} replicas, so each partition will have ${fewest}.`]
      : [];
  if (dryRun) return { state: 'planned', moves, warnings };
  if (!wait && moves.length > 0) return { state: 'started', moves, warnings };
  const partitions = moves.map(({ partition }) => partition);
  await watchMoves(cluster, planned, partitions, { signal, progress, patienceMs });
  return { state: 'done', moves, warnings };
}

export const showStatus = defineOperation({
  role: 'reader',
  input: v.strictObject({}),
  run: (_input, { router, signal }) => clusterStatus(router.cluster, signal),
});

export const listPartitions = defineOperation({
  role: 'reader',
  input: v.strictObject({}),
  run: async (_input, { router, signal }) => (await clusterStatus(router.cluster, signal)).partitions,
});

export const locateVertices = defineOperation({
  role: 'reader',
  input: v.strictObject({ ids: v.pipe(v.array(v.union([v.string(), v.number()])), v.maxLength(MOST_IDS)) }),
  run: ({ ids }, { router, settings, signal }) =>
    router.cluster.atOnePosition(signal, async (transaction) => {
      const graph = router.graphs.open(transaction, settings);
      const handles = await graph.resolveVertices(ids.map(String));
      const missing = ids.filter((_, index) => handles[index] === NO_VERTEX);
      if (missing.length > 0) {
        const shown = missing.slice(0, 10).map((id) => `'${String(id).slice(0, 100)}'`);
        throw new ShardwalkError(
          'NOT_FOUND',
          `No vertex has the id ${shown.join(', ')}${missing.length > 10 ? ', …' : '.'}`,
        );
      }
      const map = mapAt(transaction);
      return (await graph.vertices(handles, [])).map((vertex, index) => {
        const partition = partitionOf(handles[index]);
        return { id: plainId(vertex?.id ?? ids[index]), partition, nodes: replicasOf(map, partition) };
      });
    }),
});

export const reportPartitions = defineOperation({
  role: 'reader',
  input: v.strictObject({}),
  run: (_input, context) => {
    const { router, settings, signal } = context;
    return router.cluster.atOnePosition(signal, (transaction) =>
      reportPartitioning(router.cluster, transaction, router.graphs.open(transaction, settings), context),
    );
  },
});

export const movePartition = defineOperation({
  role: 'admin',
  input: v.strictObject({ partition: wholeNumber, to: nodeId, from: v.optional(nodeId), ...moveOptions.entries }),
  run: (input, context) =>
    carryOut(context, input, (map, live, position) => planMove(map, live, position, input), input.partition),
});

export const cancelMove = defineOperation({
  role: 'admin',
  input: v.strictObject({ partition: wholeNumber }),
  async run({ partition }, { router, signal }) {
    const map = await router.cluster.changeMap(signal, (before, position) => planCancel(before, position, partition));
    return { partition, nodes: replicasOf(map, partition) };
  },
});

export const rebalancePartitions = defineOperation({
  role: 'admin',
  input: v.strictObject({
    include: v.optional(nodeIds),
    replicas: v.optional(v.pipe(wholeNumber, v.minValue(1), v.maxValue(9))),
    ...moveOptions.entries,
  }),
  run: (input, context) => carryOut(context, input, (map, live, position) => planRebalance(map, live, position, input)),
});

export const drainNodes = defineOperation({
  role: 'admin',
  input: v.strictObject({ nodes: v.pipe(nodeIds, v.minLength(1)), ...moveOptions.entries }),
  run: (input, context) =>
    carryOut(context, input, (map, live, position) => planRebalance(map, live, position, { drain: input.nodes })),
});
