import {
  BigDecimal,
  BigInteger,
  BoxedNumber,
  Char,
  DateTime,
  Duration,
  dateTimeText,
  decimalText,
  durationText,
  isInt32,
  type Property,
  shortestFloat,
  Uuid,
  type Value,
  VertexProperty,
} from '@shardwalk/core';
import { writeGraphson } from '../../graphson/write.ts';
import { type CellType, readId } from './read-cell.ts';

/** Text that `readCell` turns back into the same value. */
export interface Cell {
  readonly type: CellType;
  readonly text: string;
}

const LONE_SURROGATE = /\p{Surrogate}/u;

function floatingText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

export function cellOf(value: Value): Cell {
  if (typeof value === 'string' && !LONE_SURROGATE.test(value)) return { type: 'string', text: value };
  if (typeof value === 'number') return { type: isInt32(value) ? 'int' : 'double', text: floatingText(value) };
  if (typeof value === 'bigint') return { type: 'long', text: String(value) };
  if (typeof value === 'boolean') return { type: 'bool', text: String(value) };
  if (value instanceof BoxedNumber) {
    return { type: value.type, text: floatingText(value.type === 'float' ? shortestFloat(value.value) : value.value) };
  }
  if (value instanceof BigInteger) return { type: 'bigint', text: String(value.value) };
  if (value instanceof BigDecimal) return { type: 'bigdecimal', text: decimalText(value) };
  if (value instanceof DateTime) return { type: 'date', text: dateTimeText(value, true) };
  if (value instanceof Duration) return { type: 'duration', text: durationText(value) };
  if (value instanceof Uuid) return { type: 'uuid', text: value.text };
  if (value instanceof Char && /^[\p{L}\p{N}]$/u.test(value.text)) return { type: 'char', text: value.text };
  if (value instanceof Uint8Array) {
    const text = Buffer.from(value).toString('base64');
    if (/^[^+]/.test(text)) return { type: 'binary', text };
  }
  return complexCell(value);
}

export function complexCell(value: Value): Cell {
  return { type: 'graphson', text: writeGraphson(value) };
}

/** Whole vertex properties, for `vertexPropertiesIn`. Their ids are left out, as they are for all other values. */
export function listed(properties: readonly (Property | VertexProperty)[]): VertexProperty[] {
  return properties.map((property) => new VertexProperty(null, property.key, property.value, metaOf(property)));
}

export function metaOf(property: Property | VertexProperty): readonly Property[] {
  return 'properties' in property ? property.properties : [];
}

/** Whether the id comes back with its type when the file declares none. */
export function isPlainId(id: Value, { text }: Cell): boolean {
  return text !== '' && readId(text) === id;
}

export function groupByKey<P extends Property | VertexProperty>(properties: readonly P[]): Map<string, P[]> {
  const groups = new Map<string, P[]>();
  for (const property of properties) {
    const group = groups.get(property.key);
    if (group === undefined) groups.set(property.key, [property]);
    else group.push(property);
  }
  return groups;
}
