import {
  edgeKeyOfGeneratedId,
  Family,
  handleOfGeneratedId,
  NO_VERTEX,
  requireIdText,
  Schema,
  ShardwalkError,
  SYSTEM_OWNER,
  SystemFamily,
  schemaEntry,
  slotOf,
  suppliedIdsOfSlot,
  type Value,
} from '@shardwalk/core';
import { readWhole } from '../reading/lanes.ts';
import { rangeRequest, resolveEdges, resolveVertices } from '../reading/resolve.ts';
import type { GraphScope } from '../scope.ts';

/** Null counts as no id. */
function suppliedTexts(drafts: readonly { readonly id?: Value }[]): string[] {
  return drafts.flatMap(({ id }) => (id === undefined || id === null ? [] : [requireIdText(id)]));
}

function requireFree(what: 'Vertex' | 'Edge', texts: readonly string[], isTaken: (index: number) => boolean): void {
  const seen = new Set<string>();
  texts.forEach((text, index) => {
    if (isTaken(index) || seen.has(text))
      throw new ShardwalkError('CONSTRAINT', `${what} with id already exists: ${text}`);
    seen.add(text);
  });
}

/** Returns the slots whose generated ids the drafts take. */
export async function claimVertexIds(scope: GraphScope, drafts: readonly { readonly id?: Value }[]): Promise<number[]> {
  const texts = suppliedTexts(drafts);
  if (texts.length === 0) return [];
  const twins = texts.map(handleOfGeneratedId).filter((handle) => handle !== NO_VERTEX);
  if (twins.length > 0 && !scope.schema.stored.hasIdsInGeneratedRange) {
    scope.schema = new Schema({ ...scope.schema.stored, hasIdsInGeneratedRange: true });
    scope.rows.put(SystemFamily.schema, SYSTEM_OWNER, schemaEntry(scope.schema.stored));
  }
  const handles = await resolveVertices(scope, texts);
  requireFree('Vertex', texts, (index) => handles[index] !== NO_VERTEX);
  return twins.map(slotOf);
}

export async function claimEdgeIds(scope: GraphScope, drafts: readonly { readonly id?: Value }[]): Promise<void> {
  const texts = suppliedTexts(drafts);
  if (texts.length === 0) return;
  const edges = await resolveEdges(scope, texts);
  requireFree('Edge', texts, (index) => edges[index] !== undefined);
  const tag = await scope.parts.counters.graphTag(scope.rows.signal);
  const reserved = texts.find((text) => edgeKeyOfGeneratedId(tag, text) !== undefined);
  if (reserved !== undefined) {
    throw new ShardwalkError(
      'CONSTRAINT',
      `The edge id '${reserved}' has the form that this graph keeps for generated ids.`,
    );
  }
}

/** New slots whose generated ids no user has supplied. The loop ends, since users have supplied only so many. */
export async function freeSlots(
  scope: GraphScope,
  count: number,
  claimedSlots: ReadonlySet<number>,
): Promise<number[]> {
  const slots: number[] = [];
  for (let wanted = count; slots.length < count; wanted = Math.min(wanted * 2, Math.max(count, 65_536))) {
    const first = await scope.parts.counters.reserve('vertex', wanted, scope.rows.signal);
    const reserved = Array.from({ length: wanted }, (_, index) => first + index);
    if (!scope.schema.stored.hasIdsInGeneratedRange) return reserved;
    const addresses = reserved.map((slot) => suppliedIdsOfSlot(slot, scope.partitionCount));
    const [pages] = await readWhole(scope.rows, [rangeRequest(Family.vertexIds, addresses)]);
    for (const [index, slot] of reserved.entries())
      if (pages[index].length === 0 && !claimedSlots.has(slot)) slots.push(slot);
  }
  return slots.slice(0, count);
}
