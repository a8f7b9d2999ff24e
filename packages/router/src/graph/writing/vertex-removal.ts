import type { StoredVertex } from '@shardwalk/core';
import type { TransactionPlacement } from '../placement/transaction-placement.ts';
import { streamEdges } from '../reading/adjacency.ts';
import { readCutStates, readStoredVertices } from '../reading/vertex-rows.ts';
import type { GraphScope } from '../scope.ts';
import { EdgeRows, type StoredEdge } from './edge-rows.ts';
import { endsOf, storedEdge } from './edge-writes.ts';
import { IndexChanges } from './index-changes.ts';
import { VertexRows } from './vertex-rows.ts';

/** Removes the vertices that exist, with their edges, and returns them. `onEdge` may see an edge twice. */
export async function removeVertices(
  scope: GraphScope,
  handles: Float64Array,
  onEdge?: (edge: StoredEdge) => void,
): Promise<Map<number, StoredVertex>> {
  const vertices = new Map<number, StoredVertex>();
  for (const [at, vertex] of (await readStoredVertices(scope, handles)).entries()) {
    if (vertex !== undefined) vertices.set(handles[at], vertex);
  }
  const removed = new Set(vertices.keys());
  const indexes = new IndexChanges(scope);
  // Only the other ends' rows change here, so the rows that are being read stay as they are.
  for await (const { edges } of streamEdges(scope, new Float64Array([...removed]), { direction: 'both' })) {
    const rows = new EdgeRows(scope, await readCutStates(scope, scope.schema.hasCuts ? endsOf(edges) : []), indexes);
    for (const edge of edges) {
      const stored = storedEdge(scope, edge);
      rows.remove(stored, removed);
      onEdge?.(stored);
    }
  }
  const rows = new VertexRows(scope, indexes);
  for (const [handle, vertex] of vertices) rows.remove(handle, vertex);
  return vertices;
}

/** Moves the vertices whose placement was put off, and their edges, to their final handles. */
export async function moveUnplaced(scope: GraphScope, placement: TransactionPlacement): Promise<void> {
  const edges = new Map<number, StoredEdge>();
  const vertices = await removeVertices(scope, placement.placeAll(), (edge) => {
    const [outHandle, inHandle] = [edge.outHandle, edge.inHandle].map((handle) => placement.placedHandle(handle));
    edges.set(edge.serial, { ...edge, outHandle, inHandle });
  });
  // Uniqueness was checked when these were first written.
  const indexes = new IndexChanges(scope);
  const vertexRows = new VertexRows(scope, indexes);
  for (const [handle, vertex] of vertices) vertexRows.put(placement.placedHandle(handle), vertex);
  const edgeRows = new EdgeRows(scope, await readCutStates(scope, endsOf([...edges.values()])), indexes);
  for (const edge of edges.values()) edgeRows.put(edge);
}
