import { isAscii } from '../bytes/writer.ts';
import { ShardwalkError } from '../errors.ts';
import { MAX_PARTITIONS, MAX_SLOT, NO_VERTEX, ownerOf, partitionOf, slotOf } from '../rows/address.ts';
import type { KeyRange } from '../rows/entry.ts';
import { typeName } from '../values/kinds.ts';
import { compareNumbers, isFiniteNumber, toBigInt } from '../values/numbers.ts';
import { BigInteger, isNumeric, Uuid } from '../values/scalars.ts';
import type { Value } from '../values/value.ts';

/** A generated vertex id is this, plus partition × 2^42, plus the slot. It stays below 2^53. */
export const FIRST_GENERATED_ID = 2 ** 52;
const IDS_IN_A_PARTITION = MAX_SLOT + 1;
export const MAX_ID_LENGTH = 4096;

/** Stored, so it never changes. Buckets are single pages up to a few million ids, and trees beyond. */
const ID_BUCKETS_IN_A_PARTITION = 256;

export function generatedVertexId(handle: number): bigint {
  return BigInt(FIRST_GENERATED_ID + partitionOf(handle) * IDS_IN_A_PARTITION + slotOf(handle));
}

/** The handle that would be given this id, or NO_VERTEX if it is outside the generated range. */
export function handleOfGeneratedId(text: string): number {
  if (text.length !== 16 || !/^\d+$/.test(text)) return NO_VERTEX;
  const offset = Number(text) - FIRST_GENERATED_ID;
  const slot = offset % IDS_IN_A_PARTITION;
  if (slot <= 0 || offset >= MAX_PARTITIONS * IDS_IN_A_PARTITION) return NO_VERTEX;
  return ownerOf(slot, Math.floor(offset / IDS_IN_A_PARTITION));
}

/** Ids with the same text name the same element. Undefined for a value that cannot be an id. */
export function idText(id: Value): string | undefined {
  if (typeof id === 'string') return id;
  if (typeof id === 'bigint' || Number.isSafeInteger(id)) return String(id);
  if (id instanceof Uuid) return id.text;
  if (!isNumeric(id) || !isFiniteNumber(id)) return undefined;
  const whole = toBigInt(id);
  return compareNumbers(id, new BigInteger(whole)) === 0 ? String(whole) : undefined;
}

/** The text of an id that a user supplies for a new element. */
export function requireIdText(id: Value): string {
  const text = idText(id);
  if (text === undefined) {
    throw new ShardwalkError('INVALID', `An id must be an integer, a string or a UUID, not this ${typeName(id)}.`);
  }
  if (text.length > MAX_ID_LENGTH) {
    throw new ShardwalkError('LIMIT', `An id may have at most ${MAX_ID_LENGTH} characters, not ${text.length}.`);
  }
  return text;
}

/** FNV-1a over UTF-16 units, then mixed. Stored data depends on it, so it never changes. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** The row, and the group in it, that map a supplied id to its element. */
export interface IdAddress {
  readonly owner: number;
  readonly group: string;
}

function bucketOf(text: string, partitionCount: number): number {
  const hash = hashText(text);
  return ownerOf(Math.floor(hash / partitionCount) % ID_BUCKETS_IN_A_PARTITION, hash % partitionCount);
}

/** In Family.edgeIds. The entry is an edge pointer (see `edgePointer`). */
export function edgeIdAddress(text: string, partitionCount: number): IdAddress {
  // UTF-16, because UTF-8 would make one id of two that differ in a lone surrogate.
  const group = isAscii(text) ? text : `\xfe${Buffer.from(text, 'utf16le').toString('latin1')}`;
  return { owner: bucketOf(text, partitionCount), group };
}

/**
 * In Family.vertexIds. The entry's major is the handle. Supplied ids in the generated range are filed by their slot, so
 * that one read tells whether a slot is safe to give out in any partition.
 */
export function vertexIdAddress(text: string, partitionCount: number): IdAddress {
  const twin = handleOfGeneratedId(text);
  if (twin === NO_VERTEX) return edgeIdAddress(text, partitionCount);
  const { owner, range } = suppliedIdsOfSlot(slotOf(twin), partitionCount);
  return { owner, group: range.from.group + partitionOf(twin) };
}

export function suppliedIdsOfSlot(slot: number, partitionCount: number): { owner: number; range: KeyRange } {
  return {
    owner: bucketOf(String(slot), partitionCount),
    range: { from: { group: `\xff${slot}:`, major: 0, minor: 0 }, to: { group: `\xff${slot};`, major: 0, minor: 0 } },
  };
}

export interface EdgeKey {
  readonly outHandle: number;
  readonly labelId: number;
  readonly inHandle: number;
  readonly serial: number;
}

/** `graphTag` is random for each graph, so ids exported from one graph can be supplied to another. */
export function generatedEdgeId(graphTag: string, { serial, outHandle, labelId, inHandle }: EdgeKey): string {
  return `${graphTag}-${serial.toString(36)}-${outHandle.toString(36)}-${labelId.toString(36)}-${inHandle.toString(36)}`;
}

/** The edge that this graph would give this id. */
export function edgeKeyOfGeneratedId(graphTag: string, text: string): EdgeKey | undefined {
  if (!text.startsWith(`${graphTag}-`)) return undefined;
  const numbers = text.split('-', 6).map((part) => Number.parseInt(part, 36));
  const [, serial, outHandle, labelId, inHandle] = numbers;
  if (numbers.length !== 5 || !numbers.every((number) => number < 2 ** 52)) return undefined;
  const key = { serial, outHandle, labelId, inHandle };
  return generatedEdgeId(graphTag, key) === text ? key : undefined;
}

export function generatedVertexPropertyId(handle: number, keyId: number, serial: number): string {
  return `${slotOf(handle).toString(36)}-${keyId.toString(36)}-${serial.toString(36)}`;
}
