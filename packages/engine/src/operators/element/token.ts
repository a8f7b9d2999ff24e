import { EdgeRef, PropertyRef, type Value, VertexPropertyRef, VertexRef } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { GraphReader, VertexData } from '../../graph.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { carriesProperties, readForVertices, readVertices, wrongType } from '../../values/elements.ts';

/** Moves to one part of an element or a property. `element` is the one that a property belongs to. */
export interface TokenStep extends StepBase {
  readonly kind: 'token';
  readonly token: 'id' | 'label' | 'key' | 'value' | 'element';
  /** An element or property that lacks the part is dropped, where it would be an error. */
  readonly lenient?: boolean;
}

const NO_KEYS: readonly string[] = [];

function partOf({ token, lenient }: TokenStep, value: Value, vertex: VertexData | undefined, graph: GraphReader): Cell {
  if (token === 'id' || token === 'label') {
    if (value instanceof VertexRef) return vertex?.[token];
    if (token === 'id' && carriesProperties(value)) return graph.idOf(value);
    if (value instanceof EdgeRef) return value.label;
    if (value instanceof VertexPropertyRef) return value.key;
    if (lenient && value instanceof PropertyRef) return undefined;
    throw wrongType(token, 'elements', value);
  }
  if (value instanceof VertexPropertyRef) return token === 'element' ? new VertexRef(value.handle) : value[token];
  if (value instanceof PropertyRef) return token === 'element' ? value.owner : value[token];
  if (lenient && (value instanceof VertexRef || value instanceof EdgeRef)) return undefined;
  throw wrongType(token, 'properties', value);
}

export const token: Operator<TokenStep> = {
  async *run(step, input, { query }) {
    const reads = step.token === 'id' || step.token === 'label';
    for await (const batch of input) {
      const vertices = reads ? await readForVertices(batch.current, (all) => readVertices(query, all, NO_KEYS)) : [];
      yield batch.moveToPresent(batch.values().map((value, row) => partOf(step, value, vertices[row], query.graph)));
    }
  },
  describe: (step) => `${step.token}()`,
  traits: (step) => ({ shape: 'map', batched: step.token === 'id' || step.token === 'label' }),
};
