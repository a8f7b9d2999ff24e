import {
  type Entry,
  Family,
  memberEntries,
  membersOwner,
  NO_BYTES,
  ownerOf,
  partitionOf,
  propertyEntry,
  requireIdText,
  type StoredProperty,
  type StoredVertex,
  slotOf,
  vertexEntries,
  vertexIdAddress,
  vertexIndexEntries,
} from '@shardwalk/core';
import type { GraphScope } from '../scope.ts';
import type { IndexChanges } from './index-changes.ts';

/** The entries outside a vertex's own row that lead to it, but for those in indexes. */
export function listingsOf(
  scope: GraphScope,
  handle: number,
  vertex: StoredVertex,
): { family: number; owner: number; entry: Entry }[] {
  const owner = membersOwner(partitionOf(handle));
  const listings = memberEntries(handle, vertex.labelId).map((entry) => ({
    family: Family.members as number,
    owner,
    entry,
  }));
  if (vertex.suppliedId === undefined) return listings;
  const address = vertexIdAddress(requireIdText(vertex.suppliedId), scope.partitionCount);
  const entry = { group: address.group, major: handle, minor: 0, payload: NO_BYTES };
  return [...listings, { family: Family.vertexIds, owner: address.owner, entry }];
}

/** Writes and removes everything that records a vertex, but for its edges. */
export class VertexRows {
  constructor(
    private readonly scope: GraphScope,
    private readonly indexes: IndexChanges,
  ) {}

  put(handle: number, vertex: StoredVertex): void {
    const { rows } = this.scope;
    for (const entry of vertexEntries(vertex)) rows.put(Family.vertex, handle, entry);
    for (const { family, owner, entry } of listingsOf(this.scope, handle, vertex)) rows.put(family, owner, entry);
    this.reindex(handle, vertex.labelId, undefined, vertex.properties);
  }

  /** Also empties the rows that hold the vertex's own halves of edges. */
  remove(handle: number, vertex: StoredVertex): void {
    const { rows, schema } = this.scope;
    rows.clear(Family.vertex, handle);
    for (const { family, owner, entry } of listingsOf(this.scope, handle, vertex)) rows.delete(family, owner, entry);
    this.reindex(handle, vertex.labelId, vertex.properties, undefined);
    const isWhole = schema.cutState(vertex.labelId) === 'whole';
    const owners = isWhole ? [handle] : this.scope.partitions().map((partition) => ownerOf(slotOf(handle), partition));
    const indexFamilies = schema.stored.indexes.filter(({ on }) => on === 'adjacency').map(({ family }) => family);
    for (const family of [Family.outEdges, Family.inEdges, ...indexFamilies]) {
      for (const owner of owners) rows.clear(family, owner);
    }
  }

  /** Both lists hold every key of the indexes that the change touches. What is unchanged is the same object in both. */
  update(handle: number, before: StoredVertex, after: readonly StoredProperty[]): void {
    const { rows } = this.scope;
    const [had, has] = [new Set(before.properties), new Set(after)];
    for (const property of had) {
      if (!has.has(property))
        rows.delete(Family.vertex, handle, { group: '', major: property.key, minor: property.serial });
    }
    for (const property of has) if (!had.has(property)) rows.put(Family.vertex, handle, propertyEntry(property));
    this.reindex(handle, before.labelId, before.properties, after);
  }

  private reindex(
    handle: number,
    labelId: number,
    before: readonly StoredProperty[] | undefined,
    after: readonly StoredProperty[] | undefined,
  ): void {
    for (const index of this.scope.schema.indexesOn('vertex', labelId)) {
      const [had, has] = [before, after].map((properties) =>
        properties === undefined ? [] : vertexIndexEntries(index, handle, properties, this.scope.partitionCount),
      );
      this.indexes.replace(had, has);
    }
  }
}
