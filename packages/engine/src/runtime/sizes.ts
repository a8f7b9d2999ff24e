import {
  Edge,
  EdgeRef,
  isList,
  MapEntry,
  Path,
  Property,
  PropertyRef,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
  VertexPropertyRef,
  VertexRef,
} from '@shardwalk/core';
import type { Batch } from '../batch/batch.ts';
import type { Cell, Column } from '../batch/column.ts';
import { Trail } from '../batch/trail.ts';

const POINTER_BYTES = 8;
const OBJECT_BYTES = 32;
const BYTE_VIEW_BYTES = 96;
const TRAIL_BYTES = 96;
const BATCH_BYTES = 256;
/** What a step hands on is working space up to this size, whatever the budget. */
export const UNCHECKED_BYTES = 2 ** 20;
/** What one entry adds to a Map or a Set. */
export const HASH_ENTRY_BYTES = 64;

/** Roughly the heap that a value keeps alive, with the pointer to it. */
export function sizeOfValue(value: Cell): number {
  if (typeof value === 'string') return POINTER_BYTES + 16 + value.length;
  if (typeof value === 'bigint') return POINTER_BYTES + 24;
  if (typeof value !== 'object' || value === null) return 2 * POINTER_BYTES;
  if (value instanceof EdgeRef) return 2 * OBJECT_BYTES + BYTE_VIEW_BYTES + value.payload.length;
  if (value instanceof VertexRef) return POINTER_BYTES + OBJECT_BYTES;
  if (isList(value)) return OBJECT_BYTES + sizeOfItems(value);
  if (value instanceof ValueMap || value instanceof ValueSet) {
    return 4 * OBJECT_BYTES + value.size * HASH_ENTRY_BYTES + sizeOfItems(value);
  }
  if (value instanceof Path) return OBJECT_BYTES + sizeOfItems(value.objects) + value.labels.length * POINTER_BYTES;
  if (value instanceof MapEntry) return OBJECT_BYTES + sizeOfValue(value.key) + sizeOfValue(value.value);
  if (value instanceof VertexPropertyRef || value instanceof PropertyRef) {
    return 2 * OBJECT_BYTES + BYTE_VIEW_BYTES + sizeOfValue(value.value);
  }
  if (value instanceof Vertex || value instanceof Edge) {
    return 3 * OBJECT_BYTES + sizeOfValue(value.id) + sizeOfAll(value.properties);
  }
  if (value instanceof VertexProperty || value instanceof Property) return 2 * OBJECT_BYTES + sizeOfValue(value.value);
  if (value instanceof Uint8Array) return BYTE_VIEW_BYTES + value.length;
  return POINTER_BYTES + OBJECT_BYTES;
}

/** Many rows may hold one large collection, and a collection may hold another many times over. Each is measured once. */
const largeSizes = new WeakMap<object, number>();
const LEAST_REMEMBERED_BYTES = 16 * 1024;

function sizeOfItems(items: Iterable<Cell>): number {
  let bytes = largeSizes.get(items);
  if (bytes !== undefined) return bytes;
  bytes = sizeOfAll(items);
  if (bytes >= LEAST_REMEMBERED_BYTES) largeSizes.set(items, bytes);
  return bytes;
}

function sizeOfAll(values: Iterable<Cell>): number {
  let bytes = 0;
  for (const value of values) bytes += sizeOfValue(value);
  return bytes;
}

export function sizeOfRecord(record: readonly (Cell | Trail)[]): number {
  let bytes = OBJECT_BYTES + POINTER_BYTES;
  for (const field of record) bytes += field instanceof Trail ? TRAIL_BYTES : sizeOfValue(field);
  return bytes;
}

export function sizeOfColumn(column: Column): number {
  return column instanceof Float64Array ? column.byteLength : sizeOfAll(column);
}

export function sizeOfBatch(batch: Batch): number {
  let bytes = BATCH_BYTES + sizeOfColumn(batch.current);
  bytes += (batch.bulks?.byteLength ?? 0) + (batch.parents?.byteLength ?? 0);
  for (const column of batch.slots) if (column !== undefined) bytes += sizeOfColumn(column);
  return bytes + (batch.hasTrails ? batch.size * TRAIL_BYTES : 0);
}
