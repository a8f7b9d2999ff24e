import { STEP_NAMES } from '@shardwalk/gremlin';
import * as v from 'valibot';
import { defineOperation } from './operation.ts';

/** The words that an editor can complete. */
export const vocabulary = defineOperation({
  role: 'reader',
  input: v.strictObject({}),
  run: (_input, { router, settings, signal }) =>
    router.rows.transact({ settings, signal, readOnly: true }, async (rows) => {
      const graph = router.graphs.open(rows, settings);
      return {
        steps: STEP_NAMES,
        vertexLabels: graph.names('vertexLabel'),
        edgeLabels: graph.names('edgeLabel'),
        propertyKeys: graph.names('propertyKey'),
      };
    }),
});
