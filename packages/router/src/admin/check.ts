import type { FamilySize } from '@shardwalk/core';
import * as v from 'valibot';
import { GraphCheck } from '../graph/check/graph-check.ts';
import { GraphScope } from '../graph/scope.ts';
import { compareReplicas } from '../partitions/compare-replicas.ts';
import { mapAt } from '../partitions/storage-cluster.ts';
import { defineOperation } from './operation.ts';

/** The check is of what storage holds, and one pass over everything would only flush the caches. */
export const UNCACHED = { 'cache.db-cache': false, 'cache.tx-cache-size': 0 };

export const check = defineOperation({
  role: 'admin',
  input: v.strictObject({}),
  async run(_input, { router: { rows, graphs, cluster }, settings, signal, progress }) {
    const transaction = await rows.begin({ settings: settings.with(UNCACHED), signal, readOnly: true });
    try {
      const sizes: FamilySize[] = [];
      for (let partition = 0; partition < rows.partitionCount; partition++) {
        const request = { partition, position: transaction.position };
        const survey = await cluster.askAnyReplica(mapAt(transaction), partition, signal, (node, watched) =>
          node.survey(request, watched),
        );
        sizes.push(...survey.families);
      }
      const graph = await new GraphCheck(new GraphScope(graphs, transaction, settings)).run(sizes, progress);
      progress('Comparing replicas');
      const { compared, differences, unread } = await compareReplicas(cluster, transaction, signal);
      const faultCount = graph.faultCount + differences.length;
      return {
        ok: faultCount === 0,
        ...graph,
        faultCount,
        faults: [...differences, ...graph.faults],
        partitionsCompared: compared,
        unreadReplicas: unread,
      };
    } finally {
      transaction.rollback();
    }
  },
});
