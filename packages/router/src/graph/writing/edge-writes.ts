import {
  type EdgeLabelRule,
  EdgeRef,
  multiplicityError,
  multiplicityLimits,
  NO_BYTES,
  type Value,
} from '@shardwalk/core';
import type { EdgeDraft } from '@shardwalk/engine';
import { readDegrees } from '../reading/adjacency.ts';
import { cutStatesOf, readCutStates, readLabelIds } from '../reading/vertex-rows.ts';
import type { GraphScope } from '../scope.ts';
import { EdgeRows, type StoredEdge } from './edge-rows.ts';
import { IndexChanges } from './index-changes.ts';
import { withAttributes } from './property-values.ts';
import type { StatementEdits } from './statement-edits.ts';
import { claimEdgeIds } from './supplied-ids.ts';
import { droppedVertexError } from './vertex-writes.ts';

interface Ends {
  readonly outHandle: number;
  readonly inHandle: number;
}

export function endsOf(edges: readonly Ends[]): Float64Array {
  const ends = new Set<number>();
  for (const { outHandle, inHandle } of edges) ends.add(outHandle).add(inHandle);
  return new Float64Array([...ends]);
}

export function storedEdge(scope: GraphScope, edge: EdgeRef, payload: Uint8Array = edge.payload): StoredEdge {
  const { outHandle, label, inHandle, serial } = edge;
  return { outHandle, labelId: scope.declaredId('edgeLabel', label), inHandle, serial, payload };
}

/** Fails if the graph, which holds these edges of the rule's label, has more at their ends than the rule allows. */
export async function requireMultiplicity(
  scope: GraphScope,
  rule: EdgeLabelRule,
  edges: readonly Ends[],
): Promise<void> {
  for (const limit of edges.length === 0 ? [] : multiplicityLimits(rule)) {
    const outs = Float64Array.from(edges, ({ outHandle }) => outHandle);
    const ins = Float64Array.from(edges, ({ inHandle }) => inHandle);
    const degrees = await readDegrees(scope, limit === 'in' ? ins : outs, {
      direction: limit === 'in' ? 'in' : 'out',
      labels: [rule.name],
      neighbourOfEach: limit === 'pair' ? ins : undefined,
    });
    if (degrees.some((degree) => degree > 1)) throw multiplicityError(rule, limit);
  }
}

export async function addEdges(scope: GraphScope, drafts: readonly EdgeDraft[]): Promise<EdgeRef[]> {
  await scope.declare(
    'edgeLabel',
    drafts.map(({ label }) => label),
  );
  await scope.declare(
    'propertyKey',
    drafts.flatMap(({ properties }) => properties.map(({ key }) => key)),
  );
  await claimEdgeIds(scope, drafts);
  const firstSerial = await scope.parts.counters.reserve('edge', drafts.length, scope.rows.signal);
  // Reading the ends makes a concurrent drop of either conflict, so no edge is left hanging.
  const ends = endsOf(drafts);
  const labelIds = await readLabelIds(scope, ends);
  if (labelIds.includes(undefined)) throw droppedVertexError();
  const indexes = new IndexChanges(scope);
  const rows = new EdgeRows(scope, cutStatesOf(scope, ends, labelIds), indexes);
  const placement = scope.parts.knownPlacementOf(scope.rows);
  const edges = drafts.map(({ id, label, outHandle, inHandle, properties }, at) => {
    const edge = new EdgeRef(
      outHandle,
      label,
      inHandle,
      firstSerial + at,
      withAttributes(scope, NO_BYTES, properties, id),
    );
    rows.put(storedEdge(scope, edge));
    placement?.noteEdge(outHandle, inHandle);
    return edge;
  });
  await indexes.requireUnique();
  for (const rule of scope.schema.stored.edgeLabels) {
    await requireMultiplicity(
      scope,
      rule,
      edges.filter(({ label }) => label === rule.name),
    );
  }
  return edges;
}

/** The keys have been declared. Writing to an edge that was dropped does nothing. */
export async function setEdgeProperties(
  scope: GraphScope,
  edits: StatementEdits,
  writes: readonly { readonly element: EdgeRef; readonly key: string; readonly value: Value }[],
): Promise<void> {
  if (writes.length === 0) return;
  const indexes = new IndexChanges(scope);
  const rows = new EdgeRows(scope, await readCutStates(scope, endsOf(writes.map(({ element }) => element))), indexes);
  for (const write of writes) {
    if (edits.isDropped(write.element)) continue;
    const before = edits.payloadOf(write.element);
    const after = withAttributes(scope, before, [write]);
    rows.remove(storedEdge(scope, write.element, before));
    rows.put(storedEdge(scope, write.element, after));
    edits.setPayload(write.element, after);
  }
  await indexes.requireUnique();
}

export async function dropEdges(scope: GraphScope, edits: StatementEdits, edges: readonly EdgeRef[]): Promise<void> {
  if (edges.length === 0) return;
  const rows = new EdgeRows(scope, await readCutStates(scope, endsOf(edges)), new IndexChanges(scope));
  for (const edge of edges) {
    if (edits.isDropped(edge)) continue;
    rows.remove(storedEdge(scope, edge, edits.payloadOf(edge)));
    edits.setPayload(edge, null);
  }
}
