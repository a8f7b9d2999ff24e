import {
  adjacencyIndexEntry,
  type CutState,
  type EdgeKey,
  type Entry,
  edgeIdAddress,
  edgeIndexEntry,
  edgePointer,
  Family,
  findAttribute,
  halfOwner,
  ID_KEY,
  type IndexEntry,
  labelGroup,
  requireIdText,
  writesToPieces,
} from '@shardwalk/core';
import { HALF_FAMILIES, SIDES, type Side } from '../reading/half-rows.ts';
import type { CutStates, GraphScope } from '../scope.ts';
import type { IndexChanges } from './index-changes.ts';

export interface StoredEdge extends EdgeKey {
  readonly payload: Uint8Array;
}

/** One end's record of an edge. */
export interface Half {
  readonly side: Side;
  readonly handle: number;
  readonly labelId: number;
  readonly entry: Entry;
}

export function halfOf({ outHandle, labelId, inHandle, serial, payload }: StoredEdge, side: Side): Half {
  const [handle, major] = side === 'out' ? [outHandle, inHandle] : [inHandle, outHandle];
  return { side, handle, labelId, entry: { group: labelGroup(labelId), major, minor: serial, payload } };
}

export function edgeOfHalf({ side, handle, labelId, entry }: Half): StoredEdge {
  const [outHandle, inHandle] = side === 'out' ? [handle, entry.major] : [entry.major, handle];
  return { outHandle, labelId, inHandle, serial: entry.minor, payload: entry.payload };
}

/** The row where a half belongs. */
export function ownerOfHalf({ handle, entry }: Half, state: CutState): number {
  return halfOwner(handle, entry.major, writesToPieces(state));
}

/** The row that a half may still be in, while its vertex is being cut or joined. */
export function formerOwnerOfHalf(half: Half, state: CutState): number | undefined {
  if (state === 'whole' || state === 'cut') return undefined;
  const former = halfOwner(half.handle, half.entry.major, !writesToPieces(state));
  return former === ownerOfHalf(half, state) ? undefined : former;
}

/** The entry that leads from the edge's supplied id to the edge, if it has such an id. */
export function edgeIdEntry(scope: GraphScope, edge: StoredEdge): { owner: number; entry: Entry } | undefined {
  const id = findAttribute(edge.payload, ID_KEY);
  if (id === undefined) return undefined;
  const { owner, group } = edgeIdAddress(requireIdText(id), scope.partitionCount);
  return { owner, entry: edgePointer(group, edge) };
}

/** Writes and removes everything that records an edge: its halves, its supplied id and its index entries. */
export class EdgeRows {
  constructor(
    private readonly scope: GraphScope,
    private readonly cutOf: CutStates,
    private readonly indexes: IndexChanges,
  ) {}

  put(edge: StoredEdge): void {
    for (const side of SIDES.both) this.putHalf(halfOf(edge, side));
    const id = edgeIdEntry(this.scope, edge);
    if (id !== undefined) this.scope.rows.put(Family.edgeIds, id.owner, id.entry);
    for (const entry of this.indexEntries(edge)) this.indexes.add(entry);
  }

  /** Leaves alone the halves of `clearedVertices`, whose rows go whole. */
  remove(edge: StoredEdge, clearedVertices?: ReadonlySet<number>): void {
    for (const side of SIDES.both) {
      const half = halfOf(edge, side);
      if (clearedVertices?.has(half.handle)) continue;
      const state = this.cutOf(half.handle);
      this.removeHalf(half, ownerOfHalf(half, state));
      this.removeHalf(half, formerOwnerOfHalf(half, state));
    }
    const id = edgeIdEntry(this.scope, edge);
    if (id !== undefined) this.scope.rows.delete(Family.edgeIds, id.owner, id.entry);
    for (const entry of this.indexEntries(edge)) this.indexes.remove(entry);
  }

  putHalf(half: Half): void {
    const owner = ownerOfHalf(half, this.cutOf(half.handle));
    this.scope.rows.put(HALF_FAMILIES[half.side], owner, half.entry);
    for (const entry of this.halfIndexEntries(half, owner)) this.indexes.add(entry);
  }

  removeHalf(half: Half, owner: number | undefined): void {
    if (owner === undefined) return;
    this.scope.rows.delete(HALF_FAMILIES[half.side], owner, half.entry);
    for (const entry of this.halfIndexEntries(half, owner)) this.indexes.remove(entry);
  }

  private halfIndexEntries({ side, labelId, entry }: Half, owner: number): IndexEntry[] {
    return this.scope.schema
      .indexesOn('adjacency', labelId)
      .flatMap((index) => adjacencyIndexEntry(index, side, owner, entry) ?? []);
  }

  private indexEntries(edge: StoredEdge): IndexEntry[] {
    return this.scope.schema
      .indexesOn('edge', edge.labelId)
      .flatMap((index) => edgeIndexEntry(index, edge, edge.payload, this.scope.partitionCount) ?? []);
  }
}
