import { type ElementRef, VertexRef } from '@shardwalk/core';
import { WHOLE_GRAPH } from '../../plan/effects.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { HASH_ENTRY_BYTES } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { isReference } from '../../values/detach.ts';
import { droppedVertices, wrongType } from '../../values/elements.ts';

export interface DropStep extends StepBase {
  readonly kind: 'drop';
  /** Rows outside this plan may still stand on a dropped vertex, so its id and label are kept for them. */
  readonly remembers?: boolean;
}

async function remember(elements: readonly ElementRef[], stage: Stage): Promise<void> {
  const { query } = stage;
  const handles = Float64Array.from(
    elements.flatMap((element) => (element instanceof VertexRef ? [element.handle] : [])),
  );
  if (handles.length === 0) return;
  const dropped = droppedVertices(query);
  query.state(dropped, () => stage.newAccount()).charge(handles.length * 2 * HASH_ENTRY_BYTES);
  for (const [index, vertex] of (await query.graph.vertices(handles, [])).entries()) {
    if (vertex !== undefined) dropped.set(handles[index], vertex);
  }
}

export const drop: Operator<DropStep> = {
  async *run({ remembers }, input, stage) {
    for await (const batch of input) {
      const elements = batch.values().map((value) => {
        if (!isReference(value)) throw wrongType('drop', 'elements or properties', value);
        return value;
      });
      if (remembers) await remember(elements, stage);
      await stage.query.graph.drop(elements);
      yield batch.slice(0, 0);
    }
  },
  describe: () => 'drop()',
  traits: () => ({ shape: 'filter', batched: true, writes: WHOLE_GRAPH }),
};
