import {
  ByteReader,
  decodeValue,
  Family,
  FIRST_PROPERTY_KEY,
  generatedVertexId,
  ID_KEY,
  type KeyRange,
  LABEL_KEY,
  majorRange,
  PageCursor,
  readValue,
  type SliceRequest,
  type SliceSpec,
  type StoredProperty,
  type StoredVertex,
  type Value,
  VertexPropertyRef,
} from '@shardwalk/core';
import type { Foresight, ValueChunk, VertexData } from '@shardwalk/engine';
import type { CutStates, GraphScope } from '../scope.ts';
import { withHints } from './hints.ts';
import { readWhole } from './lanes.ts';
import { rowConditions, type StoredFilter } from './stored-filter.ts';

const LABEL_ONLY: SliceSpec = { ranges: [majorRange('', LABEL_KEY)], output: 'entries' };
const cursor = new PageCursor();
const reader = new ByteReader();

/** The label, the supplied id and these keys, which ascend. */
function keyRanges(keyIds: readonly number[]): KeyRange[] {
  const head = { from: majorRange('', LABEL_KEY).from, to: majorRange('', FIRST_PROPERTY_KEY).from };
  return [head, ...keyIds.map((key) => majorRange('', key))];
}

/** A row may come with more keys than were asked for. */
async function readRows(
  scope: GraphScope,
  owners: Float64Array,
  keyIds?: readonly number[],
  foresight?: Foresight,
): Promise<readonly Uint8Array[]> {
  const spec: SliceSpec = { ranges: keyIds && keyRanges(keyIds), output: 'entries' };
  const request = { family: Family.vertex, owners, spec, acceptsWholeRows: true };
  return (await readWhole(scope.rows, [withHints(scope, request, foresight)]))[0];
}

export function labelRequest(handles: Float64Array): SliceRequest {
  return { family: Family.vertex, owners: handles, spec: LABEL_ONLY, acceptsWholeRows: true };
}

/** Undefined for a vertex that does not exist. */
export function labelIdOfRow(row: Uint8Array): number | undefined {
  return cursor.reset(row).next() ? (decodeValue(row, cursor.payloadStart) as number) : undefined;
}

export async function readLabelIds(scope: GraphScope, handles: Float64Array): Promise<(number | undefined)[]> {
  return (await readWhole(scope.rows, [labelRequest(handles)]))[0].map(labelIdOfRow);
}

export function cutStatesOf(
  scope: GraphScope,
  handles: Float64Array,
  labelIds: readonly (number | undefined)[],
): CutStates {
  const labels = new Map(labelIds.map((labelId, index) => [handles[index], labelId]));
  return (handle) => scope.schema.cutState(labels.get(handle) ?? -1);
}

/** Reads nothing while no label is cut. */
export async function readCutStates(scope: GraphScope, handles: Iterable<number>): Promise<CutStates> {
  if (!scope.schema.hasCuts) return () => 'whole';
  const distinct = Float64Array.from(new Set(handles));
  return cutStatesOf(scope, distinct, await readLabelIds(scope, distinct));
}

/** 1 for each vertex that exists and passes. */
export async function testVertices(
  scope: GraphScope,
  handles: Float64Array,
  filter: StoredFilter,
): Promise<Uint8Array> {
  const row = rowConditions(filter);
  const spec: SliceSpec = { ranges: LABEL_ONLY.ranges, filter: row.length > 0 ? { row } : undefined, output: 'count' };
  const [{ counts }] = await scope.rows.read([{ family: Family.vertex, owners: handles, spec }]);
  return new Uint8Array(counts as Float64Array);
}

function isWanted(key: number, keyIds: readonly number[] | undefined): boolean {
  return keyIds === undefined || key === ID_KEY || keyIds.includes(key);
}

function storedVertexOfRow(row: Uint8Array, keyIds: readonly number[] | undefined): StoredVertex | undefined {
  const labelId = labelIdOfRow(row);
  if (labelId === undefined) return undefined;
  let suppliedId: Value | undefined;
  const properties: StoredProperty[] = [];
  while (cursor.next()) {
    if (!isWanted(cursor.major, keyIds)) continue;
    const value = readValue(reader.reset(row, cursor.payloadStart, cursor.payloadEnd));
    if (cursor.major === ID_KEY) suppliedId = value;
    else properties.push({ key: cursor.major, serial: cursor.minor, value, attributes: reader.rest() });
  }
  return { labelId, suppliedId, properties };
}

/** With the properties of `keyIds`, which ascend, or with all. */
export async function readStoredVertices(
  scope: GraphScope,
  handles: Float64Array,
  keyIds?: readonly number[],
  foresight?: Foresight,
): Promise<(StoredVertex | undefined)[]> {
  return (await readRows(scope, handles, keyIds, foresight)).map((row) => storedVertexOfRow(row, keyIds));
}

class ReadVertex implements VertexData {
  readonly properties: VertexPropertyRef[] = [];
  /** Where the supplied id starts in the row, if there is one. */
  idOffset = -1;

  constructor(
    private readonly scope: GraphScope,
    private readonly handle: number,
    private readonly row: Uint8Array,
    readonly label: string,
  ) {}

  /** Made on demand: most steps never ask, and asking settles a new vertex's partition. */
  get id(): Value {
    return this.idOffset < 0
      ? generatedVertexId(this.scope.placedHandle(this.handle))
      : decodeValue(this.row, this.idOffset);
  }
}

function vertexDataOfRow(
  scope: GraphScope,
  handle: number,
  row: Uint8Array,
  keyIds: readonly number[] | undefined,
): ReadVertex | undefined {
  const labelId = labelIdOfRow(row);
  if (labelId === undefined) return undefined;
  const vertex = new ReadVertex(scope, handle, row, scope.names.nameOf('vertexLabel', labelId));
  while (cursor.next()) {
    if (!isWanted(cursor.major, keyIds)) continue;
    if (cursor.major === ID_KEY) {
      vertex.idOffset = cursor.payloadStart;
      continue;
    }
    const value = readValue(reader.reset(row, cursor.payloadStart, cursor.payloadEnd));
    const key = scope.names.nameOf('propertyKey', cursor.major);
    vertex.properties.push(new VertexPropertyRef(handle, key, value, cursor.minor, reader.rest()));
  }
  return vertex;
}

export async function readVertexData(
  scope: GraphScope,
  handles: Float64Array,
  keys: readonly string[] | undefined,
): Promise<(VertexData | undefined)[]> {
  await scope.mention('propertyKey', keys);
  const keyIds = keys && scope.knownIds('propertyKey', keys);
  const rows = await readRows(scope, handles, keyIds);
  const vertices = rows.map((row, index) => vertexDataOfRow(scope, handles[index], row, keyIds));
  if (keys !== undefined && keyIds?.some((id, index) => scope.names.nameOf('propertyKey', id) !== keys[index])) {
    for (const vertex of vertices) {
      vertex?.properties.sort((left, right) => keys.indexOf(left.key) - keys.indexOf(right.key));
    }
  }
  return vertices;
}

function valuesOfRows(rows: readonly Uint8Array[], keyId: number): ValueChunk {
  const sources: number[] = [];
  const values: Value[] = [];
  for (let source = 0; source < rows.length; source++) {
    for (cursor.reset(rows[source]); cursor.next() && cursor.major <= keyId; ) {
      if (cursor.major < keyId) continue;
      sources.push(source);
      values.push(decodeValue(rows[source], cursor.payloadStart));
    }
  }
  return { sources: new Int32Array(sources), values };
}

export async function readVertexValues(scope: GraphScope, handles: Float64Array, key: string): Promise<ValueChunk> {
  await scope.mention('propertyKey', [key]);
  const keyId = scope.names.idOf('propertyKey', key);
  if (keyId === undefined) return { sources: new Int32Array(0), values: [] };
  const spec: SliceSpec = { ranges: [majorRange('', keyId)], output: 'entries' };
  const [rows] = await readWhole(scope.rows, [
    { family: Family.vertex, owners: handles, spec, acceptsWholeRows: true },
  ]);
  return valuesOfRows(rows, keyId);
}
