import { ByteReader } from '../bytes/reader.ts';
import { ByteWriter } from '../bytes/writer.ts';
import { NO_BYTES } from '../rows/entry.ts';
import { readValue, skipValue, writeValue } from '../values/codec.ts';
import type { Value } from '../values/value.ts';

/*
 * Attributes are pairs of a key id (a varint) and a value, each key at most once. They are an edge's payload, and they
 * follow the value in a vertex property's payload.
 */

/** In a vertex row, the major of the entry that holds the label's id. */
export const LABEL_KEY = 0;
/** The key of an id that the user supplied. */
export const ID_KEY = 1;
/** The ids of property keys start here. */
export const FIRST_PROPERTY_KEY = 2;

export type Attribute = readonly [key: number, value: Value];

const writer = new ByteWriter();
const reader = new ByteReader();

export function writeAttribute(out: ByteWriter, key: number, value: Value): void {
  out.uint(key);
  writeValue(out, value);
}

export function encodeAttributes(attributes: readonly Attribute[]): Uint8Array {
  if (attributes.length === 0) return NO_BYTES;
  writer.length = 0;
  for (const [key, value] of attributes) writeAttribute(writer, key, value);
  return writer.finish();
}

export function decodeAttributes(payload: Uint8Array): Attribute[] {
  const attributes: Attribute[] = [];
  for (reader.reset(payload); !reader.atEnd; ) attributes.push([reader.uint(), readValue(reader)]);
  return attributes;
}

/** Leaves the reader before the value of `key`, if there is one. */
export function seekAttribute(attributes: ByteReader, key: number): boolean {
  while (!attributes.atEnd) {
    if (attributes.uint() === key) return true;
    skipValue(attributes);
  }
  return false;
}

export function findAttribute(payload: Uint8Array, key: number): Value | undefined {
  return seekAttribute(reader.reset(payload), key) ? readValue(reader) : undefined;
}
