import { createHash } from 'node:crypto';
import {
  type Attribute,
  ByteReader,
  encodeAttributes,
  readValue,
  ShardwalkError,
  type StoredCondition,
  skipValue,
  ValueMap,
} from '@shardwalk/core';
import type { PropertyCondition } from '@shardwalk/engine';

/*
 * A document is stored as attributes, so that storage nodes can filter on its fields. Documents have no schema to number
 * their fields by, so a field's key is 48 bits of the hash of its name. The names come last, under key 0.
 */

const NAMES_KEY = 0;
const MOST_REMEMBERED_NAMES = 10_000;
const keysByName = new Map<string, number>();

function fieldKey(name: string): number {
  let key = keysByName.get(name);
  if (key === undefined) {
    key = 1 + createHash('sha256').update(name, 'utf16le').digest().readUIntBE(0, 6);
    if (keysByName.size >= MOST_REMEMBERED_NAMES) keysByName.clear();
    if (name.length <= 200) keysByName.set(name, key);
  }
  return key;
}

export function storedConditions(conditions: readonly PropertyCondition[]): StoredCondition[] {
  return conditions.map((condition) => ({ ...condition, key: fieldKey(condition.key) }));
}

export function encodeDocument(document: ValueMap): Uint8Array {
  const attributes = Array.from(document, ([name, value]): Attribute => {
    if (typeof name !== 'string')
      throw new ShardwalkError('INVALID', "The names of a document's fields must be strings");
    return [fieldKey(name), value];
  });
  return encodeAttributes([...attributes, [NAMES_KEY, document.keys()]]);
}

const reader = new ByteReader();

/** Decodes the given fields, or all. */
export function documentDecoder(
  fields: readonly string[] | undefined,
): (page: Uint8Array, start: number, end: number) => ValueMap {
  const keys = fields?.map(fieldKey) ?? [];
  /** The keys and names of the last whole document, which the next is likely to repeat. */
  let names: readonly string[] = fields ?? [];
  const whole = (): ValueMap => {
    const values = [];
    let isAlike = true;
    for (let key = reader.uint(); key !== NAMES_KEY; key = reader.uint()) {
      isAlike &&= keys[values.length] === key;
      keys[values.length] = key;
      values.push(readValue(reader));
    }
    keys.length = values.length;
    if (!isAlike) names = readValue(reader) as string[];
    const document = new ValueMap();
    for (let index = 0; index < values.length; index++) document.set(names[index], values[index]);
    return document;
  };
  const part = (): ValueMap => {
    const document = new ValueMap();
    while (document.size < keys.length) {
      const key = reader.uint();
      if (key === NAMES_KEY) break;
      const index = keys.indexOf(key);
      if (index < 0) skipValue(reader);
      else document.set(names[index], readValue(reader));
    }
    return document;
  };
  return (page, start, end) => {
    reader.reset(page, start, end);
    return fields === undefined ? whole() : part();
  };
}
