import { ShardwalkError, typeName, type Value, ValueMap, VertexRef } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { GraphReader } from '../../graph.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Query } from '../../runtime/query.ts';
import { carriesProperties, readForVertices } from '../../values/elements.ts';

/** Moves to the one value that an element or a map has for a key, as `by('name')` does. */
export interface FieldStep extends StepBase {
  readonly kind: 'field';
  readonly key: string;
  /** Anything but an element is dropped. */
  readonly onlyElements?: boolean;
}

function fieldOf({ key, onlyElements }: FieldStep, value: Value, graph: GraphReader): Cell {
  if (carriesProperties(value)) return graph.valueOf(value, key);
  if (onlyElements) return undefined;
  if (value instanceof ValueMap) return value.get(key) ?? null;
  if (value === null) return null;
  throw new ShardwalkError(
    'EVALUATION',
    `The by("${key}") modulator can only be applied to a traverser that is an Element or a Map, not ${typeName(value)}.`,
  );
}

async function vertexFields(handles: Float64Array, key: string, query: Query): Promise<readonly Cell[]> {
  const { values, sources } = await query.graph.vertexValues(handles, key);
  const found = new Array<Cell>(handles.length).fill(undefined);
  for (let index = 0; index < sources.length; index++) {
    if (index > 0 && sources[index] === sources[index - 1]) {
      throw new ShardwalkError(
        'EVALUATION',
        `Multiple properties exist for the provided key '${key}'. Use values('${key}') to get them all.`,
      );
    }
    found[sources[index]] = values[index];
  }
  return found;
}

export const field: Operator<FieldStep> = {
  async *run(step, input, { query }) {
    for await (const batch of input) {
      const { current } = batch;
      const ofVertices = await readForVertices(current, (handles) => vertexFields(handles, step.key, query));
      const ofRow = (cell: Cell, row: number) =>
        cell instanceof VertexRef ? ofVertices[row] : fieldOf(step, cell as Value, query.graph);
      yield batch.moveToPresent(current instanceof Float64Array ? (ofVertices as Cell[]) : current.map(ofRow));
    }
  },
  describe: ({ key }) => `field(${key})`,
  traits: ({ key }) => ({ shape: 'map', batched: true, reads: [`property:${key}`] }),
};
