import { ShardwalkError } from '../errors.ts';
import { ownerOf, partitionOf } from '../rows/address.ts';
import { type Entry, NO_BYTES } from '../rows/entry.ts';
import { coarseKey, orderedKey } from '../values/ordered-key.ts';
import type { Value } from '../values/value.ts';
import { findAttribute } from './attributes.ts';
import { type EdgeKey, hashText } from './ids.ts';
import { edgePointer, type StoredProperty } from './layout.ts';
import type { IndexRule } from './schema.ts';
import { shownValue } from './schema-rules.ts';

/*
 * An entry's group is the ordered keys of the indexed values, one after another. An element without the first key is
 * left out; a later one that is missing is the byte 0.
 *
 * A vertex or edge index has one row in each partition, chosen by the first value. Equality therefore reads one row, and
 * a range reads them all. An adjacency index has a row beside each row of halves, with a copy of their payloads.
 */

const MISSING_KEY = '\0';
const MAX_ENTRIES_OF_AN_ELEMENT = 100_000;

export interface IndexEntry extends Entry {
  readonly index: IndexRule;
  readonly owner: number;
  /** The indexed values, undefined where missing. */
  readonly values: readonly (Value | undefined)[];
}

export function indexOwner(firstValue: Value, partitionCount: number): number {
  return ownerOf(0, hashText(coarseKey(firstValue)) % partitionCount);
}

function groupOf(values: readonly (Value | undefined)[]): string {
  let group = '';
  for (const value of values) group += value === undefined ? MISSING_KEY : orderedKey(value);
  return group;
}

/** An index without keys lists a label's elements, each in its own partition. */
function ownerOfValues(values: readonly (Value | undefined)[], handle: number, partitionCount: number): number {
  return values[0] === undefined ? ownerOf(0, partitionOf(handle)) : indexOwner(values[0], partitionCount);
}

/** The value of each key, undefined where it is missing. Undefined if some key has several. */
function soleValues(
  keyIds: readonly number[],
  properties: readonly StoredProperty[],
): (Value | undefined)[] | undefined {
  const values: (Value | undefined)[] = [];
  for (const keyId of keyIds) {
    let found: Value | undefined;
    for (const { key, value } of properties) {
      if (key !== keyId) continue;
      if (found !== undefined) return undefined;
      found = value;
    }
    values.push(found);
  }
  return values;
}

/** One entry for each distinct combination of the vertex's values. */
export function vertexIndexEntries(
  index: IndexRule,
  handle: number,
  properties: readonly StoredProperty[],
  partitionCount: number,
): IndexEntry[] {
  const entryOf = (group: string, values: readonly (Value | undefined)[]): IndexEntry => {
    const owner = ownerOfValues(values, handle, partitionCount);
    return { index, owner, values, group, major: handle, minor: 0, payload: NO_BYTES };
  };
  // Nearly every vertex has one combination, and building it the general way took a tenth of an import's time.
  const sole = soleValues(index.keyIds, properties);
  if (sole !== undefined) return sole.length > 0 && sole[0] === undefined ? [] : [entryOf(groupOf(sole), sole)];
  let combinations: (Value | undefined)[][] = [[]];
  for (const keyId of index.keyIds) {
    const choices: (Value | undefined)[] = properties.filter(({ key }) => key === keyId).map(({ value }) => value);
    if (choices.length === 0 && keyId !== index.keyIds[0]) choices.push(undefined);
    if (combinations.length * choices.length > MAX_ENTRIES_OF_AN_ELEMENT) {
      throw new ShardwalkError(
        'LIMIT',
        `One vertex may have at most ${MAX_ENTRIES_OF_AN_ELEMENT} combinations of values in index '${index.name}'.`,
      );
    }
    combinations = combinations.flatMap((values) => choices.map((choice) => [...values, choice]));
  }
  const distinct = new Map(combinations.map((values) => [groupOf(values), values]));
  return Array.from(distinct, ([group, values]) => entryOf(group, values));
}

function edgeValues(index: IndexRule, payload: Uint8Array): (Value | undefined)[] | undefined {
  const values = index.keyIds.map((keyId) => findAttribute(payload, keyId));
  return values.length > 0 && values[0] === undefined ? undefined : values;
}

export function edgeIndexEntry(
  index: IndexRule,
  edge: EdgeKey,
  payload: Uint8Array,
  partitionCount: number,
): IndexEntry | undefined {
  const values = edgeValues(index, payload);
  if (values === undefined) return undefined;
  const owner = ownerOfValues(values, edge.outHandle, partitionCount);
  const pointer = edgePointer(groupOf(values), edge);
  return {
    index,
    owner,
    values,
    group: pointer.group,
    major: pointer.major,
    minor: pointer.minor,
    payload: pointer.payload,
  };
}

/** The first byte of a group in an adjacency index. */
export const SIDE_KEYS = { out: '\x01', in: '\x02' } as const;

/** `half` is the entry in the row of halves that `owner` names. */
export function adjacencyIndexEntry(
  index: IndexRule,
  side: 'out' | 'in',
  owner: number,
  half: Entry,
): IndexEntry | undefined {
  const values = edgeValues(index, half.payload);
  const { major, minor, payload } = half;
  return values && { index, owner, values, group: SIDE_KEYS[side] + groupOf(values), major, minor, payload };
}

/** Whether no other element may have an entry in this one's group. */
export function mustBeUnique({ index, values }: IndexEntry): boolean {
  return index.unique && !values.includes(undefined);
}

export function uniquenessError({ index, values }: IndexEntry): ShardwalkError {
  const shown = values.map((value) => shownValue(value ?? null)).join(', ');
  return new ShardwalkError(
    'CONSTRAINT',
    `Unique index '${index.name}' already has another ${index.on} with ${shown}.`,
  );
}
