import {
  type ByteReader,
  conformValue,
  decodeAttributes,
  encodeAttributes,
  equivalenceKey,
  Family,
  handleOfGeneratedId,
  ID_KEY,
  memberEntries,
  membersOwner,
  NO_BYTES,
  NO_VERTEX,
  partitionOf,
  readValue,
  requireIdText,
  type Schema,
  ShardwalkError,
  type StoredProperty,
  vertexIdAddress,
  vertexIndexEntries,
} from '@shardwalk/core';
import type { EntryOutput } from './entry-output.ts';
import type { Load, NameIds } from './load.ts';
import { VertexCursor } from './records.ts';
import { Mention } from './spooled-graph.ts';

/** Attributes with the graph's key ids, and values of the types that the schema declares. */
export function storedAttributes(spooled: Uint8Array, keyIds: readonly number[], schema: Schema): Uint8Array {
  if (spooled.length === 0) return NO_BYTES;
  return encodeAttributes(
    decodeAttributes(spooled).map(([key, value]) =>
      key === ID_KEY ? [key, value] : [keyIds[key], conformValue(schema.propertyKeys.get(keyIds[key]), value)],
    ),
  );
}

function storedProperties(body: ByteReader, keyIds: readonly number[], schema: Schema): StoredProperty[] {
  const read: { -readonly [Field in keyof StoredProperty]: StoredProperty[Field] }[] = [];
  let ascending = true;
  while (!body.atEnd) {
    const key = keyIds[body.uint()];
    const value = conformValue(schema.propertyKeys.get(key), readValue(body));
    ascending &&= read.length === 0 || key > read[read.length - 1].key;
    read.push({ key, serial: 0, value, attributes: storedAttributes(body.sized(), keyIds, schema) });
  }
  if (ascending) return read;

  const properties: StoredProperty[] = [];
  const inSet = new Set<unknown>();
  for (const property of read.sort((a, b) => a.key - b.key)) {
    const last = properties.at(-1);
    const rule = schema.propertyKeys.get(property.key);
    if (last?.key !== property.key) inSet.clear();
    else if (rule?.cardinality === 'single') {
      throw new ShardwalkError(
        'CONSTRAINT',
        `Property '${rule.name}' has single cardinality, but the vertex has several values.`,
      );
    } else property.serial = last.serial + 1;
    if (rule?.cardinality === 'set' && inSet.size === inSet.add(equivalenceKey(property.value)).size) continue;
    properties.push(property);
  }
  return properties;
}

/** Makes the entries of every new vertex. Returns whether any has an id in the generated range. */
export async function addVertexRows(load: Load, names: NameIds, output: EntryOutput): Promise<boolean> {
  const { spooled, schema, partitionCount } = load;
  const indexesByLabel = names.vertexLabels.map((labelId) => schema.indexesOn('vertex', labelId));
  let inGeneratedRange = false;

  function add({ index, id, label, body, place }: VertexCursor): void {
    const handle = load.handles[index];
    const labelId = names.vertexLabels[label];
    const properties = storedProperties(body, names.keys, schema);
    if (schema.hasCuts) load.cuts[index] = Number(schema.isCut(labelId));
    output.addVertexRow(handle, { labelId, suppliedId: id ?? undefined, properties });
    for (const entry of memberEntries(handle, labelId))
      output.add(Family.members, membersOwner(partitionOf(handle)), entry);
    if (id !== null) {
      const text = requireIdText(id);
      const { owner, group } = vertexIdAddress(text, partitionCount);
      output.sorter.add(Family.vertexIds, owner, group, handle, 0);
      inGeneratedRange ||= handleOfGeneratedId(text) !== NO_VERTEX;
    }
    for (const rule of indexesByLabel[label]) {
      for (const entry of vertexIndexEntries(rule, handle, properties, partitionCount)) output.addToIndex(entry, place);
    }
  }

  let done = 0;
  for await (const piece of spooled.vertices.pieces()) {
    const cursor = new VertexCursor(piece);
    try {
      for (; cursor.next(); done++) if (spooled.mentions[cursor.index] !== Mention.existing) add(cursor);
    } catch (error) {
      throw spooled.places.blame(cursor.place, error);
    }
    await output.drain();
    load.progress('Preparing vertices', done, spooled.vertexCount);
  }
  return inGeneratedRange;
}
