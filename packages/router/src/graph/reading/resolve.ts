import {
  type EdgeKey,
  EdgeRef,
  edgeIdAddress,
  edgeKeyOfGeneratedId,
  edgeKeyOfPointer,
  entriesOf,
  Family,
  findAttribute,
  firstKeyOf,
  groupRange,
  halfOwner,
  handleOfGeneratedId,
  ID_KEY,
  type IdAddress,
  idText,
  type KeyRange,
  keyRange,
  labelGroup,
  NO_VERTEX,
  partitionOf,
  type SliceRequest,
  UNPLACED_PARTITION,
  type Value,
  vertexIdAddress,
} from '@shardwalk/core';
import type { Foresight } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import { withHints } from './hints.ts';
import { readWhole } from './lanes.ts';
import { readStoredVertices } from './vertex-rows.ts';

export function rangeRequest(family: number, rows: readonly { owner: number; range: KeyRange }[]): SliceRequest {
  const owners = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) owners[index] = rows[index].owner;
  return { family, owners, spec: { output: 'entries' }, rowRanges: rows.map(({ range }) => [range]) };
}

/** The entries at each address. */
export async function readGroups(
  scope: GraphScope,
  family: number,
  addresses: readonly IdAddress[],
  foresight?: Foresight,
): Promise<readonly Uint8Array[]> {
  if (addresses.length === 0) return [];
  const rows = addresses.map(({ owner, group }) => ({ owner, range: groupRange(group) }));
  return (await readWhole(scope.rows, [withHints(scope, rangeRequest(family, rows), foresight)]))[0];
}

function isInGraph(scope: GraphScope, handle: number): boolean {
  const partition = partitionOf(handle);
  return handle !== NO_VERTEX && (partition < scope.partitionCount || partition === UNPLACED_PARTITION);
}

/** The handle for each id, or NO_VERTEX. */
export async function resolveVertices(
  scope: GraphScope,
  ids: readonly Value[],
  foresight?: Foresight,
): Promise<Float64Array> {
  const handles = new Float64Array(ids.length);
  const generated: { at: number; handle: number }[] = [];
  const supplied: (IdAddress & { at: number })[] = [];
  for (let at = 0; at < ids.length; at++) {
    const text = idText(ids[at]);
    if (text === undefined) continue;
    const handle = handleOfGeneratedId(text);
    if (isInGraph(scope, handle)) generated.push({ at, handle: scope.workingHandle(handle) });
    if (handle === NO_VERTEX || scope.schema.stored.hasIdsInGeneratedRange) {
      const { owner, group } = vertexIdAddress(text, scope.partitionCount);
      supplied.push({ at, owner, group });
    }
  }
  if (supplied.length > 0) {
    const pages = await readGroups(scope, Family.vertexIds, supplied, foresight);
    for (let index = 0; index < pages.length; index++)
      handles[supplied[index].at] = firstKeyOf(pages[index])?.major ?? NO_VERTEX;
  }
  if (generated.length > 0) {
    const vertices = await readStoredVertices(
      scope,
      Float64Array.from(generated, ({ handle }) => handle),
      [],
      foresight,
    );
    generated.forEach(({ at, handle }, index) => {
      if (vertices[index] !== undefined && vertices[index].suppliedId === undefined) handles[at] = handle;
    });
  }
  return handles;
}

/** Each edge that exists, from its out half. */
export async function readEdges(scope: GraphScope, keys: readonly EdgeKey[]): Promise<(EdgeRef | undefined)[]> {
  if (keys.length === 0) return [];
  // Looking in both places takes one round, where asking first whether the vertex is cut would take two.
  const places = scope.schema.hasCuts ? [false, true] : [false];
  const requests = places.map((cut) =>
    rangeRequest(
      Family.outEdges,
      keys.map(({ outHandle, labelId, inHandle, serial }) => ({
        owner: halfOwner(outHandle, inHandle, cut),
        range: keyRange({ group: labelGroup(labelId), major: inHandle, minor: serial }),
      })),
    ),
  );
  const pages = await readWhole(scope.rows, requests);
  return keys.map(({ outHandle, labelId, inHandle, serial }, index) => {
    const [half] = pages.flatMap((place) => entriesOf(place[index]));
    return half && new EdgeRef(outHandle, scope.names.nameOf('edgeLabel', labelId), inHandle, serial, half.payload);
  });
}

/** The edge that this graph would give the id, if it has the form of a generated one. */
function generatedEdgeKey(scope: GraphScope, text: string): EdgeKey | undefined {
  const tag = scope.parts.counters.knownGraphTag(scope.rows);
  const key = tag === undefined ? undefined : edgeKeyOfGeneratedId(tag, text);
  if (key === undefined || !isInGraph(scope, key.outHandle) || !isInGraph(scope, key.inHandle)) return undefined;
  if (key.labelId >= scope.names.nextId('edgeLabel')) return undefined;
  return { ...key, outHandle: scope.workingHandle(key.outHandle), inHandle: scope.workingHandle(key.inHandle) };
}

export async function resolveEdges(scope: GraphScope, ids: readonly Value[]): Promise<(EdgeRef | undefined)[]> {
  const wanted: { at: number; key: EdgeKey; generated: boolean }[] = [];
  const supplied: (IdAddress & { at: number })[] = [];
  ids.forEach((id, at) => {
    const text = idText(id);
    if (text === undefined) return;
    const key = generatedEdgeKey(scope, text);
    if (key !== undefined) wanted.push({ at, key, generated: true });
    // An import may bring back a generated id as a supplied one.
    supplied.push({ at, ...edgeIdAddress(text, scope.partitionCount) });
  });
  (await readGroups(scope, Family.edgeIds, supplied)).forEach((page, index) => {
    for (const pointer of entriesOf(page)) {
      wanted.push({ at: supplied[index].at, key: edgeKeyOfPointer(pointer), generated: false });
    }
  });
  const found = await readEdges(
    scope,
    wanted.map(({ key }) => key),
  );
  const edges = new Array<EdgeRef | undefined>(ids.length).fill(undefined);
  wanted.forEach(({ at, generated }, index) => {
    const edge = found[index];
    if (edge !== undefined && generated === (findAttribute(edge.payload, ID_KEY) === undefined)) edges[at] = edge;
  });
  return edges;
}
