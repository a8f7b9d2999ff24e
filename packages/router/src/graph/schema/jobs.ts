import {
  adjacencyIndexEntry,
  conformValue,
  type EdgeLabelRule,
  edgeIndexEntry,
  equivalenceKey,
  findAttribute,
  type IndexEntry,
  type IndexRule,
  type PropertyKeyRule,
  ShardwalkError,
  type StoredSchema,
  type VertexLabelRule,
  vertexIndexEntries,
} from '@shardwalk/core';
import { SIDES } from '../reading/half-rows.ts';
import type { GraphScope } from '../scope.ts';
import { EdgeRows, edgeOfHalf, ownerOfHalf } from '../writing/edge-rows.ts';
import { requireMultiplicity } from '../writing/edge-writes.ts';
import { IndexChanges } from '../writing/index-changes.ts';
import type { WalkPlan, WalkStep } from './graph-walk.ts';
import { edgeLabelRule, propertyKeyRule } from './merge.ts';

/** Work on existing data that a change to the schema needs. Doing a step twice is harmless. */
export interface SchemaJob {
  /** Changes whenever the work must start again. */
  readonly id: string;
  readonly description: string;
  readonly plan: WalkPlan;
  /** Fails with CONSTRAINT or LIMIT if the data does not allow the change. */
  visit(scope: GraphScope, step: WalkStep): Promise<void>;
  completed(stored: StoredSchema): StoredSchema;
  /** The schema without the change. A rule that comes back is checked anew, since the writes meanwhile did not keep it. */
  abandoned?(stored: StoredSchema): StoredSchema;
}

function replacing<Rule>(rules: readonly Rule[], old: Rule, ...fresh: Rule[]): Rule[] {
  return rules.flatMap((rule) => (rule === old ? fresh : [rule]));
}

/** The entries that an index should have for a step. */
export function indexEntriesOfStep(scope: GraphScope, index: IndexRule, { vertices, halves }: WalkStep): IndexEntry[] {
  const { partitionCount } = scope;
  const covers = (labelId: number): boolean => (index.labelId ?? labelId) === labelId;
  if (index.on === 'vertex') {
    return vertices.flatMap(({ handle, vertex }) =>
      vertex !== undefined && covers(vertex.labelId)
        ? vertexIndexEntries(index, handle, vertex.properties, partitionCount)
        : [],
    );
  }
  return halves.flatMap((half) => {
    if (!covers(half.labelId)) return [];
    if (index.on === 'adjacency') return adjacencyIndexEntry(index, half.side, half.owner, half.entry) ?? [];
    return half.side === 'in'
      ? []
      : (edgeIndexEntry(index, edgeOfHalf(half), half.entry.payload, partitionCount) ?? []);
  });
}

function fillJob(index: IndexRule): SchemaJob {
  return {
    id: `index ${index.family}`,
    description: `building index '${index.name}'`,
    plan:
      index.on === 'vertex'
        ? { vertexLabelId: index.labelId, keyIds: index.keyIds, sides: [] }
        : { keyIds: [], sides: index.on === 'edge' ? SIDES.out : SIDES.both, edgeLabelId: index.labelId },
    visit(scope, step) {
      const changes = new IndexChanges(scope);
      for (const entry of indexEntriesOfStep(scope, index, step)) changes.add(entry);
      return changes.requireUnique();
    },
    completed: (stored) => ({ ...stored, indexes: replacing(stored.indexes, index, { ...index, state: 'readable' }) }),
    abandoned: (stored) => ({ ...stored, indexes: replacing(stored.indexes, index) }),
  };
}

function cutJob(rule: VertexLabelRule): SchemaJob {
  const cutting = rule.cut === 'cutting';
  const withState = (stored: StoredSchema, cut: VertexLabelRule['cut']): StoredSchema => ({
    ...stored,
    vertexLabels: replacing(stored.vertexLabels, rule, { ...rule, cut }),
  });
  return {
    id: `${rule.cut} ${rule.id}`,
    description: `${rule.cut} the vertices of label '${rule.name}'`,
    plan: { vertexLabelId: rule.id, keyIds: [], sides: SIDES.both, homeRowsOnly: cutting },
    async visit(scope, { halves }) {
      const rows = new EdgeRows(scope, () => rule.cut, new IndexChanges(scope));
      for (const half of halves) {
        if (half.owner === ownerOfHalf(half, rule.cut)) continue;
        rows.removeHalf(half, half.owner);
        rows.putHalf(half);
      }
    },
    completed: (stored) => withState(stored, cutting ? 'cut' : 'whole'),
    // Going back is no easier than going on, so a cut that cannot proceed waits and says why.
    abandoned: undefined,
  };
}

export function requireMultiplicityOfStep(scope: GraphScope, rule: EdgeLabelRule, { halves }: WalkStep): Promise<void> {
  const edges = halves.filter(({ side, labelId }) => side === 'out' && labelId === rule.id).map(edgeOfHalf);
  return requireMultiplicity(scope, rule, edges);
}

function multiplicityJob(rule: EdgeLabelRule): SchemaJob {
  const { fallback, ...settled } = rule;
  return {
    id: `multiplicity ${rule.id} ${rule.multiplicity}`,
    description: `checking the edges of label '${rule.name}'`,
    plan: { keyIds: [], sides: SIDES.out, edgeLabelId: rule.id },
    visit: (scope, step) => requireMultiplicityOfStep(scope, rule, step),
    completed: (stored) => ({ ...stored, edgeLabels: replacing(stored.edgeLabels, rule, settled) }),
    abandoned: (stored) => ({
      ...stored,
      edgeLabels: replacing(stored.edgeLabels, rule, edgeLabelRule(fallback as EdgeLabelRule)),
    }),
  };
}

export function requireKeyRuleOfStep(rule: PropertyKeyRule, { vertices, halves }: WalkStep): void {
  const conformIn = (payload: Uint8Array): void => {
    const value = findAttribute(payload, rule.id);
    if (value !== undefined) conformValue(rule, value);
  };
  for (const { entry } of halves) conformIn(entry.payload);
  for (const { vertex } of vertices) {
    for (const { attributes } of vertex?.properties ?? []) conformIn(attributes);
    const values = (vertex?.properties ?? [])
      .filter(({ key }) => key === rule.id)
      .map(({ value }) => conformValue(rule, value));
    const most = { single: 1, set: new Set(values.map(equivalenceKey)).size, list: values.length }[
      rule.cardinality ?? 'list'
    ];
    if (values.length <= most) continue;
    throw new ShardwalkError(
      'CONSTRAINT',
      `Property '${rule.name}' has cardinality ${rule.cardinality}, but a vertex has ${most === 1 ? 'several values' : 'a value twice'}.`,
    );
  }
}

function keyJob(rule: PropertyKeyRule): SchemaJob {
  const { fallback, ...settled } = rule;
  return {
    id: `key ${rule.id} ${rule.type} ${rule.cardinality}`,
    description: `checking the values of property '${rule.name}'`,
    plan: { sides: rule.type === undefined ? [] : SIDES.out },
    visit: async (_scope, step) => requireKeyRuleOfStep(rule, step),
    completed: (stored) => ({ ...stored, propertyKeys: replacing(stored.propertyKeys, rule, settled) }),
    abandoned: (stored) => ({
      ...stored,
      propertyKeys: replacing(stored.propertyKeys, rule, propertyKeyRule(fallback as PropertyKeyRule)),
    }),
  };
}

/** In the order in which they run. Cuts come first, so that no index is filled from halves that are on the move. */
export function pendingJobs({ vertexLabels, edgeLabels, propertyKeys, indexes }: StoredSchema): SchemaJob[] {
  return [
    ...vertexLabels.filter(({ cut }) => cut === 'cutting' || cut === 'joining').map(cutJob),
    ...indexes.filter(({ state }) => state === 'filling').map(fillJob),
    ...edgeLabels.filter(({ fallback }) => fallback !== undefined).map(multiplicityJob),
    ...propertyKeys.filter(({ fallback }) => fallback !== undefined).map(keyJob),
  ];
}
