import { ByteReader } from '../bytes/reader.ts';
import { ByteWriter } from '../bytes/writer.ts';
import { ownerOf, partitionOf, slotOf } from '../rows/address.ts';
import { type Entry, NO_BYTES } from '../rows/entry.ts';
import { writeValue } from '../values/codec.ts';
import type { Value } from '../values/value.ts';
import { ID_KEY, LABEL_KEY } from './attributes.ts';
import type { EdgeKey } from './ids.ts';

/*
 * The property graph as rows. Labels and keys are ids from the names row.
 *
 *   family     owner          group        major      minor   payload
 *   vertex     handle         ''           key id     serial  value, then attributes (id, meta-properties)
 *   outEdges   halfOwner      labelGroup   in handle  serial  attributes (id, properties)
 *   inEdges    halfOwner      labelGroup   out handle serial  the same bytes
 *   members    membersOwner   '' and labelGroup  handle
 *   vertexIds  vertexIdAddress             handle
 *   edgeIds    edgeIdAddress               an edge pointer
 */

const ONE_BYTE_LABELS = 0xf0;
export const MAX_NAME_ID = 2 ** 16 - 1;

/** Sorts as the ids do. */
export function labelGroup(labelId: number): string {
  return labelId < ONE_BYTE_LABELS
    ? String.fromCharCode(labelId)
    : String.fromCharCode(ONE_BYTE_LABELS, labelId >> 8, labelId & 0xff);
}

export function labelIdOfGroup(group: string): number {
  return group.length === 1 ? group.charCodeAt(0) : group.charCodeAt(1) * 256 + group.charCodeAt(2);
}

/** The row that holds a vertex's half of an edge. A cut vertex keeps it in the other end's partition. */
export function halfOwner(handle: number, neighbour: number, cut: boolean): number {
  return cut ? ownerOf(slotOf(handle), partitionOf(neighbour)) : handle;
}

export function membersOwner(partition: number): number {
  return ownerOf(0, partition);
}

export function memberEntries(handle: number, labelId: number): Entry[] {
  return ['', labelGroup(labelId)].map((group) => ({ group, major: handle, minor: 0, payload: NO_BYTES }));
}

/** One value of a vertex's property. Serials count from 0 for each key. */
export interface StoredProperty {
  readonly key: number;
  readonly serial: number;
  readonly value: Value;
  readonly attributes: Uint8Array;
}

export interface StoredVertex {
  readonly labelId: number;
  /** Undefined when the id is generated. */
  readonly suppliedId: Value | undefined;
  readonly properties: readonly StoredProperty[];
}

const writer = new ByteWriter();

function written(value: Value, attributes: Uint8Array = NO_BYTES): ByteWriter {
  writer.length = 0;
  writeValue(writer, value);
  writer.raw(attributes);
  return writer;
}

export function propertyEntry({ key, serial, value, attributes }: StoredProperty): Entry {
  return { group: '', major: key, minor: serial, payload: written(value, attributes).finish() };
}

/** In key order, if the properties are. Each payload is overwritten by the next. */
export function visitVertexEntries(
  { labelId, suppliedId, properties }: StoredVertex,
  visit: (major: number, minor: number, payload: ByteWriter) => void,
): void {
  visit(LABEL_KEY, 0, written(labelId));
  if (suppliedId !== undefined) visit(ID_KEY, 0, written(suppliedId));
  for (const { key, serial, value, attributes } of properties) visit(key, serial, written(value, attributes));
}

export function vertexEntries(vertex: StoredVertex): Entry[] {
  const entries: Entry[] = [];
  visitVertexEntries(vertex, (major, minor, payload) =>
    entries.push({ group: '', major, minor, payload: payload.finish() }),
  );
  return entries;
}

/** How id buckets and edge indexes name an edge. */
export function edgePointer(group: string, { outHandle, labelId, inHandle, serial }: EdgeKey): Entry {
  writer.length = 0;
  writer.uint(labelId);
  writer.uint(inHandle);
  return { group, major: outHandle, minor: serial, payload: writer.finish() };
}

export function edgeKeyOfPointer({ major, minor, payload }: Entry): EdgeKey {
  const reader = new ByteReader(payload);
  return { outHandle: major, labelId: reader.uint(), inHandle: reader.uint(), serial: minor };
}
