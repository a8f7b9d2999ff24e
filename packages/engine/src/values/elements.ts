import {
  EdgeRef,
  isNumeric,
  ShardwalkError,
  toDouble,
  typeName,
  type Value,
  VertexPropertyRef,
  VertexRef,
  valueText,
} from '@shardwalk/core';
import type { Batch } from '../batch/batch.ts';
import { type Column, handlesOf } from '../batch/column.ts';
import type { ElementFilter, Foresight, GraphReader, VertexData } from '../graph.ts';
import { propertyResources } from '../plan/effects.ts';
import type { Resource } from '../plan/operator.ts';
import type { Query } from '../runtime/query.ts';
import type { Stage } from '../runtime/stage.ts';
import { BatchQueue } from '../spill/batch-queue.ts';

export function wrongType(step: string, expected: string, value: Value): ShardwalkError {
  return new ShardwalkError('EVALUATION', `${step}() takes ${expected}, but was given ${typeName(value)}.`);
}

export function requireVertices(batch: Batch, step: string): Float64Array {
  const handles = handlesOf(batch.current);
  if (handles !== undefined) return handles;
  throw wrongType(step, 'vertices', batch.values().find((value) => !(value instanceof VertexRef)) as Value);
}

/** An element whose id and properties need no read. */
export function carriesProperties(value: Value): value is EdgeRef | VertexPropertyRef {
  return value instanceof EdgeRef || value instanceof VertexPropertyRef;
}

export function filterResources({ conditions = [] }: ElementFilter): Resource[] {
  return propertyResources(conditions.map((condition) => condition.key));
}

/** Runs a batched read on the vertices of a column, and gives each answer the row of its vertex. */
export async function readForVertices<Answer>(
  column: Column,
  read: (handles: Float64Array) => Promise<ArrayLike<Answer>>,
): Promise<ArrayLike<Answer | undefined>> {
  if (column instanceof Float64Array) return read(column);
  const vertices = column.filter((cell) => cell instanceof VertexRef);
  if (vertices.length === 0) return [];
  const answers = await read(Float64Array.from(vertices, (vertex) => vertex.handle));
  let next = 0;
  return column.map((cell) => (cell instanceof VertexRef ? answers[next++] : undefined));
}

const DROPPED = {};

/** The ids and labels of vertices that this query dropped, for rows that still stand on them. */
export function droppedVertices(query: Query): Map<number, VertexData> {
  return query.state(DROPPED, () => new Map());
}

export async function readVertices(
  query: Query,
  handles: Float64Array,
  keys: readonly string[] | undefined,
): Promise<(VertexData | undefined)[]> {
  const vertices = await query.graph.vertices(handles, keys);
  return query.writes ? vertices.map((vertex, row) => vertex ?? droppedVertices(query).get(handles[row])) : vertices;
}

/** The handle for each vertex or id, or NO_VERTEX. */
export async function resolveHandles(
  graph: GraphReader,
  targets: readonly Value[],
  foresight?: Foresight,
): Promise<Float64Array> {
  const ids = targets.filter((target) => !(target instanceof VertexRef));
  if (ids.length === targets.length) return graph.resolveVertices(ids, foresight);
  const resolved = ids.length === 0 ? [] : await graph.resolveVertices(ids);
  let next = 0;
  return Float64Array.from(targets, (target) => (target instanceof VertexRef ? target.handle : resolved[next++]));
}

/** The same for ids that find the same element, such as 3, 3L and '3'. */
export function idSpelling(id: Value): string {
  return isNumeric(id) && Number.isSafeInteger(toDouble(id)) ? String(toDouble(id)) : valueText(id);
}

/** Finishes a read before any of its rows go on, so that it does not see what they lead to being written. */
export async function* beforeWrites(rows: AsyncIterable<Batch>, stage: Stage): AsyncIterable<Batch> {
  yield* (await new BatchQueue(stage).pushAll(rows)).drain();
}
