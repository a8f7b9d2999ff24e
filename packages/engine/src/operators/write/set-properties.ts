import { ShardwalkError, type Value, VertexRef } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { GraphWriter, PropertyWrite } from '../../graph.ts';
import { propertyResources } from '../../plan/effects.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { withOperands } from '../../runtime/children.ts';
import { carriesProperties, wrongType } from '../../values/elements.ts';

/** Writes properties of the element that each row stands on. */
export interface SetPropertiesStep extends StepBase {
  readonly kind: 'setProperties';
  /** The keys that it may write, if they are known. */
  readonly keys?: readonly string[];
  readonly children: readonly Plan[];
  readonly writes: (element: Value, operands: readonly Cell[]) => readonly PropertyWrite[];
}

export const setProperties: Operator<SetPropertiesStep> = {
  async *run(step, input, stage) {
    const { graph } = stage.query;
    for await (const batch of input) {
      const onVertices: Parameters<GraphWriter['setVertexProperties']>[0][number][] = [];
      const onOthers: Parameters<GraphWriter['setProperties']>[0][number][] = [];
      await withOperands(step.children, batch, stage, (element, operands) => {
        for (const write of step.writes(element, operands)) {
          if (element instanceof VertexRef) {
            onVertices.push({ ...write, handle: element.handle });
          } else if (!carriesProperties(element)) {
            throw wrongType('property', 'elements', element);
          } else if (write.cardinality !== undefined && write.cardinality !== 'single') {
            throw new ShardwalkError(
              'EVALUATION',
              `Property cardinality can only be set for a Vertex, for key: ${write.key}`,
            );
          } else {
            onOthers.push({ element, key: write.key, value: write.value });
          }
        }
      });
      if (onVertices.length > 0) await graph.setVertexProperties(onVertices);
      if (onOthers.length > 0) await graph.setProperties(onOthers);
      yield batch;
    }
  },
  describe: ({ keys }) => `property(${keys?.join(', ') ?? ''})`,
  traits: ({ keys }) => ({ shape: 'keep', batched: true, writes: propertyResources(keys) }),
};
