import {
  AFTER_EVERY_KEY,
  coarseKey,
  DateTime,
  type EntryKey,
  hashText,
  isNumeric,
  type KeyRange,
  kindKey,
  orderedKey,
  ownerOf,
  toDouble,
  type Value,
  ValueMap,
} from '@shardwalk/core';
import { type Datum, isUnknown, type KeyedFamily, type ValueRange } from '@shardwalk/engine';

/*
 * A dataset or an index has one row in each partition. An entry lies in the partition of the hash of its first key field,
 * so a lookup by leading fields reads one row.
 *
 *            group                              major                                minor                   payload
 *   dataset  the primary key                    0                                    0                       the document
 *   index    its fields, then the primary key   the hash that places the document    where that key starts   none
 */

/** Keys tell -0 from 0 and one offset from another, where SQL++ does not. */
function canonical(value: Value): Value {
  if (value instanceof DateTime) return new DateTime(value.epochSeconds, value.nanos);
  return isNumeric(value) && toDouble(value) === 0 ? 0 : value;
}

/** Leading key fields, encoded, with the hash that places them. */
export interface Prefix {
  readonly group: string;
  readonly hash: number;
}

export function prefixOf(values: readonly Datum[]): Prefix {
  const parts = values.map((value) => orderedKey(canonical(value ?? null)));
  return { group: parts.join(''), hash: hashText(parts[0]) };
}

export function keyValuesOf(document: ValueMap, { fields }: KeyedFamily): Datum[] {
  return fields.map((path) =>
    path.reduce((at: Datum, name) => (at instanceof ValueMap ? at.get(name) : undefined), document),
  );
}

export function ownerFor(hash: number, partitionCount: number): number {
  return ownerOf(0, hash % partitionCount);
}

export function documentKey({ group }: Prefix): EntryKey {
  return { group, major: 0, minor: 0 };
}

/** Undefined for a document that lacks the first field, which no lookup could find. */
export function indexEntryOf(
  document: ValueMap,
  index: KeyedFamily,
  primary: Prefix,
): { hash: number; key: EntryKey } | undefined {
  const values = keyValuesOf(document, index);
  if (isUnknown(values[0])) return undefined;
  const { group, hash } = prefixOf(values);
  return { hash, key: { group: group + primary.group, major: primary.hash, minor: group.length } };
}

export function primaryOf({ group, major, minor }: EntryKey): Prefix {
  return { group: group.slice(minor), hash: major };
}

function between(from: string, upTo: string): KeyRange {
  return { from: { group: from, major: 0, minor: 0 }, to: { group: upTo + AFTER_EVERY_KEY, major: 0, minor: 0 } };
}

export function prefixRange({ group }: Prefix): KeyRange {
  return between(group, group);
}

export function valueRanges({ low, high }: ValueRange): KeyRange[] {
  const kind = kindKey(low ?? high ?? null);
  const [from, upTo] = [low, high].map((end) => (end === undefined ? kind : coarseKey(canonical(end))));
  return from < upTo + AFTER_EVERY_KEY ? [between(from, upTo)] : [];
}
