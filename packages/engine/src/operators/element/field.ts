import { ShardwalkError, typeName, type Value, ValueMap, VertexRef } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { GraphReader } from '../../graph.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { carriesProperties } from '../../values/elements.ts';
import { readProperties } from './properties.ts';

/** Moves to the one value that an element or a map has for a key, as `by('name')` does. */
export interface FieldStep extends StepBase {
  readonly kind: 'field';
  readonly key: string;
  /** Anything but an element is dropped. */
  readonly onlyElements?: boolean;
}

function fieldOf({ key, onlyElements }: FieldStep, value: Value, graph: GraphReader): Cell {
  if (carriesProperties(value)) return graph.valueOf(value, key);
  if (value instanceof VertexRef || onlyElements) return undefined;
  if (value instanceof ValueMap) return value.get(key) ?? null;
  if (value === null) return null;
  throw new ShardwalkError(
    'EVALUATION',
    `The by("${key}") modulator can only be applied to a traverser that is an Element or a Map, not ${typeName(value)}.`,
  );
}

export const field: Operator<FieldStep> = {
  async *run(step, input, { query }) {
    const keys = [step.key];
    for await (const batch of input) {
      const vertices = await readProperties(batch, keys, query);
      const found = new Array<Cell>(batch.size);
      for (let row = 0; row < batch.size; row++) {
        const own = vertices[row]?.properties;
        if (own !== undefined && own.length > 1) {
          throw new ShardwalkError(
            'EVALUATION',
            `Multiple properties exist for the provided key '${step.key}'. Use values('${step.key}') to get them all.`,
          );
        }
        found[row] = own === undefined ? fieldOf(step, batch.valueAt(row), query.graph) : own[0]?.value;
      }
      yield batch.moveToPresent(found);
    }
  },
  describe: ({ key }) => `field(${key})`,
  traits: ({ key }) => ({ shape: 'map', batched: true, reads: [`property:${key}`] }),
};
