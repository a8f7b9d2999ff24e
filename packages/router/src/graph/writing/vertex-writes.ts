import { ShardwalkError, type StoredProperty, type Value, type VertexPropertyRef } from '@shardwalk/core';
import type { PropertyWrite, VertexDraft } from '@shardwalk/engine';
import { placesAtOnce } from '../placement/strategies.ts';
import { readStoredVertices } from '../reading/vertex-rows.ts';
import type { GraphScope } from '../scope.ts';
import { IndexChanges } from './index-changes.ts';
import { applyPropertyWrite, keysOf, withAttributes } from './property-values.ts';
import type { StatementEdits } from './statement-edits.ts';
import { claimVertexIds, freeSlots } from './supplied-ids.ts';
import { VertexRows } from './vertex-rows.ts';

export function droppedVertexError(): ShardwalkError {
  return new ShardwalkError('NOT_FOUND', 'The vertex does not exist, or has been dropped.');
}

export async function addVertices(scope: GraphScope, drafts: readonly VertexDraft[]): Promise<Float64Array> {
  const strategy = scope.parts.strategies.of(scope.settings);
  const atOnce = placesAtOnce(scope.settings);
  await scope.declare(
    'vertexLabel',
    drafts.map(({ label }) => label),
  );
  await scope.declare(
    'propertyKey',
    drafts.flatMap(({ properties }) => keysOf(properties)),
  );
  const slots = await freeSlots(scope, drafts.length, new Set(await claimVertexIds(scope, drafts)));
  const placement = scope.parts.placementOf(scope.rows);
  const indexes = new IndexChanges(scope);
  const rows = new VertexRows(scope, indexes);
  const handles = Float64Array.from(drafts, (draft, at) => {
    const properties: StoredProperty[] = [];
    for (const write of draft.properties) applyPropertyWrite(scope, properties, write, 'list');
    const id = draft.id ?? undefined;
    const values = new Map(properties.map(({ key, value }) => [scope.names.nameOf('propertyKey', key), value]));
    const handle = placement.admit(slots[at], { id, label: draft.label, properties: values }, strategy, atOnce);
    rows.put(handle, { labelId: scope.declaredId('vertexLabel', draft.label), suppliedId: id, properties });
    return handle;
  });
  await indexes.requireUnique();
  return handles;
}

interface VertexChange {
  readonly handle: number;
  readonly key: string;
  /** Changes the vertex's properties in place. They are undefined if the vertex is gone. */
  apply(properties: StoredProperty[] | undefined): void;
}

/** The changed keys, and the others of each index that has one of them. */
function keysToRead(scope: GraphScope, changes: readonly VertexChange[]): number[] {
  const changed = new Set(changes.map(({ key }) => scope.declaredId('propertyKey', key)));
  const indexed = scope.schema.stored.indexes
    .filter(({ on, keyIds }) => on === 'vertex' && keyIds.some((keyId) => changed.has(keyId)))
    .flatMap(({ keyIds }) => keyIds);
  return [...new Set([...changed, ...indexed])].sort((left, right) => left - right);
}

async function changeVertices(scope: GraphScope, changes: readonly VertexChange[]): Promise<void> {
  if (changes.length === 0) return;
  const handles = new Float64Array([...new Set(changes.map(({ handle }) => handle))]);
  const before = await readStoredVertices(scope, handles, keysToRead(scope, changes));
  const after = new Map(before.map((vertex, at) => [handles[at], vertex?.properties.slice()]));
  for (const { handle, apply } of changes) apply(after.get(handle));
  const indexes = new IndexChanges(scope);
  const rows = new VertexRows(scope, indexes);
  before.forEach((vertex, at) => {
    if (vertex !== undefined) rows.update(handles[at], vertex, after.get(handles[at]) as StoredProperty[]);
  });
  await indexes.requireUnique();
}

export async function setVertexProperties(
  scope: GraphScope,
  edits: StatementEdits,
  writes: readonly (PropertyWrite & { readonly handle: number })[],
): Promise<void> {
  await scope.declare('propertyKey', keysOf(writes));
  const placement = scope.parts.knownPlacementOf(scope.rows);
  const changes = writes.map(
    (write): VertexChange => ({
      handle: write.handle,
      key: write.key,
      apply(properties) {
        if (properties === undefined) throw droppedVertexError();
        const last = properties.at(-1);
        applyPropertyWrite(scope, properties, write, 'single');
        const added = properties.at(-1);
        if (added !== undefined && added !== last) edits.forgetProperty(write.handle, write.key, added.serial);
        placement?.noteProperty(write.handle, write.key, write.value);
      },
    }),
  );
  await changeVertices(scope, changes);
}

function changeOfValue(
  scope: GraphScope,
  ref: VertexPropertyRef,
  change: (properties: StoredProperty[], at: number) => void,
): VertexChange {
  const keyId = scope.declaredId('propertyKey', ref.key);
  return {
    handle: ref.handle,
    key: ref.key,
    apply(properties = []) {
      const at = properties.findIndex(({ key, serial }) => key === keyId && serial === ref.serial);
      if (at >= 0) change(properties, at);
    },
  };
}

/** The keys have been declared. */
export function setMetaProperties(
  scope: GraphScope,
  edits: StatementEdits,
  writes: readonly { readonly element: VertexPropertyRef; readonly key: string; readonly value: Value }[],
): Promise<void> {
  const changes = writes.map((write) =>
    changeOfValue(scope, write.element, (properties, at) => {
      properties[at] = { ...properties[at], attributes: withAttributes(scope, properties[at].attributes, [write]) };
      edits.setPayload(write.element, properties[at].attributes);
    }),
  );
  return changeVertices(scope, changes);
}

export function dropVertexProperties(scope: GraphScope, refs: readonly VertexPropertyRef[]): Promise<void> {
  return changeVertices(
    scope,
    refs.map((ref) => changeOfValue(scope, ref, (properties, at) => properties.splice(at, 1))),
  );
}
