import {
  type Attribute,
  conformValue,
  decodeAttributes,
  encodeAttributes,
  encodeValue,
  equivalenceKey,
  ID_KEY,
  NO_BYTES,
  type Property,
  requireIdText,
  ShardwalkError,
  type StoredProperty,
  type Value,
} from '@shardwalk/core';
import type { Cardinality, PropertyWrite } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';

/** Every key that the writes use. */
export function keysOf(writes: readonly PropertyWrite[]): string[] {
  return writes.flatMap(({ key, meta = [] }) => [key, ...meta.map((property) => property.key)]);
}

function sizeInBytes(value: Value): number {
  if (typeof value === 'string') return Buffer.byteLength(value);
  return typeof value === 'object' ? encodeValue(value).length : 0;
}

export function requireValueFits(key: string, value: Value, mostBytes: number): void {
  const sizeBytes = sizeInBytes(value);
  if (sizeBytes > mostBytes) {
    throw new ShardwalkError(
      'LIMIT',
      `The value of '${key}' takes ${sizeBytes} bytes, but limits.value-bytes is ${mostBytes}.`,
    );
  }
}

/** The value as it will be stored. The key has been declared. */
function admittedValue(scope: GraphScope, key: string, value: Value): Value {
  requireValueFits(key, value, scope.settings.get('limits.value-bytes'));
  return conformValue(scope.schema.propertyKeys.get(scope.declaredId('propertyKey', key)), value);
}

/** The payload with some attributes set. Null removes one. */
export function withAttributes(
  scope: GraphScope,
  payload: Uint8Array,
  properties: readonly Property[],
  id?: Value,
): Uint8Array {
  const hasId = id !== undefined && id !== null;
  if (properties.length === 0 && !hasId) return payload;
  const attributes = new Map(decodeAttributes(payload));
  if (hasId) {
    requireIdText(id);
    attributes.set(ID_KEY, id);
  }
  for (const { key, value } of properties) {
    if (value === null) attributes.delete(scope.declaredId('propertyKey', key));
    else attributes.set(scope.declaredId('propertyKey', key), admittedValue(scope, key, value));
  }
  return encodeAttributes([...attributes] as Attribute[]);
}

function cardinalityOf(scope: GraphScope, keyId: number, write: PropertyWrite, fallback: Cardinality): Cardinality {
  const declared = scope.schema.propertyKeys.get(keyId)?.cardinality;
  const asked = write.cardinality ?? declared ?? fallback;
  if (asked === 'single' || declared === undefined || declared === 'list' || declared === asked) return asked;
  throw new ShardwalkError(
    'CONSTRAINT',
    `Property '${write.key}' has cardinality ${declared}, and cannot be written as ${asked}.`,
  );
}

/** Applies one write to a vertex's properties, in place. They include all that the vertex has of that key. */
export function applyPropertyWrite(
  scope: GraphScope,
  properties: StoredProperty[],
  write: PropertyWrite,
  fallback: Cardinality,
): void {
  const key = scope.declaredId('propertyKey', write.key);
  const cardinality = cardinalityOf(scope, key, write, fallback);
  const serial = (properties.findLast((property) => property.key === key)?.serial ?? -1) + 1;
  if (cardinality === 'single') {
    for (let at = properties.length - 1; at >= 0; at--) if (properties[at].key === key) properties.splice(at, 1);
  }
  if (write.value === null) return;
  const value = admittedValue(scope, write.key, write.value);
  const same =
    cardinality === 'set'
      ? properties.findIndex(
          (property) => property.key === key && equivalenceKey(property.value) === equivalenceKey(value),
        )
      : -1;
  if (same < 0) {
    properties.push({ key, serial, value, attributes: withAttributes(scope, NO_BYTES, write.meta ?? [], write.id) });
  } else if (write.meta?.length) {
    properties[same] = {
      ...properties[same],
      attributes: withAttributes(scope, properties[same].attributes, write.meta),
    };
  }
}
