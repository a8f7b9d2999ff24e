import { type EdgeRef, PropertyRef, type Value, type VertexPropertyRef, VertexRef } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import type { GraphReader, VertexData } from '../../graph.ts';
import { propertyResources } from '../../plan/effects.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Query } from '../../runtime/query.ts';
import { readingAhead } from '../../runtime/read-ahead.ts';
import { carriesProperties, readForVertices, readVertices, wrongType } from '../../values/elements.ts';

/** Moves to an element's properties, or to their values. */
export interface PropertiesStep extends StepBase {
  readonly kind: 'properties';
  /** The default is all. */
  readonly keys?: readonly string[];
  readonly to: 'property' | 'value';
}

/** The vertices of a batch, by row, with the properties of `keys`: all of those in one read. */
export function readProperties(
  batch: Batch,
  keys: readonly string[] | undefined,
  query: Query,
): Promise<ArrayLike<VertexData | undefined>> {
  return readForVertices(batch.current, (handles) => readVertices(query, handles, keys));
}

export function carriedProperties(
  element: EdgeRef | VertexPropertyRef,
  keys: readonly string[] | undefined,
  graph: GraphReader,
): PropertyRef[] {
  if (keys === undefined)
    return graph.propertiesOf(element).map(({ key, value }) => new PropertyRef(element, key, value));
  const found: PropertyRef[] = [];
  for (const key of keys) {
    const value = graph.valueOf(element, key);
    if (value !== undefined) found.push(new PropertyRef(element, key, value));
  }
  return found;
}

function nameOf({ to }: PropertiesStep): string {
  return to === 'value' ? 'values' : 'properties';
}

async function moveToProperties(step: PropertiesStep, batch: Batch, query: Query): Promise<Batch> {
  if (batch.current instanceof Float64Array && step.to === 'value' && step.keys?.length === 1) {
    const { values, sources } = await query.graph.vertexValues(batch.current, step.keys[0]);
    return batch.moveTo(values, sources);
  }
  const vertices = await readProperties(batch, step.keys, query);
  const sources: number[] = [];
  const found: Value[] = [];
  for (let row = 0; row < batch.size; row++) {
    let own: readonly (VertexPropertyRef | PropertyRef)[] | undefined = vertices[row]?.properties;
    if (own === undefined) {
      const value = batch.valueAt(row);
      if (value instanceof VertexRef) continue;
      if (!carriesProperties(value)) throw wrongType(nameOf(step), 'elements', value);
      own = carriedProperties(value, step.keys, query.graph);
    }
    for (const property of own) {
      sources.push(row);
      found.push(step.to === 'value' ? property.value : property);
    }
  }
  return batch.moveTo(found, new Int32Array(sources));
}

export const properties: Operator<PropertiesStep> = {
  run: (step, input, { query }) => readingAhead(step, input, query, (batch) => moveToProperties(step, batch, query)),
  describe: (step) => `${nameOf(step)}(${step.keys?.join(', ') ?? ''})`,
  traits: ({ keys }) => ({ shape: 'expand', batched: true, reads: propertyResources(keys) }),
};
