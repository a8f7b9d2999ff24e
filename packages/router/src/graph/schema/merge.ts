import {
  type CutState,
  type EdgeLabelRule,
  type IndexRule,
  type NameKind,
  type PropertyKeyRule,
  ShardwalkError,
  type StoredSchema,
  type VertexLabelRule,
  writesToPieces,
} from '@shardwalk/core';
import { type IndexDocument, requireIndexCount, type SchemaDocument } from './document.ts';

export interface MergeContext {
  idOf(kind: NameKind, name: string): number;
  /** A family that was set aside for the index of this name. */
  familyOf(index: string): number;
  /** Removes the rules and indexes that the document does not name. */
  readonly prune: boolean;
}

/** The names that need ids before a document can be merged. */
export function namesIn(document: SchemaDocument): Record<NameKind, string[]> {
  const indexes = [...document.indexes.values()];
  const labelsOn = (wanted: (on: IndexRule['on']) => boolean): string[] =>
    indexes.flatMap(({ on, label }) => (wanted(on) && label !== undefined ? [label] : []));
  return {
    vertexLabel: [...document.vertexLabels.keys(), ...labelsOn((on) => on === 'vertex')],
    edgeLabel: [...document.edgeLabels.keys(), ...labelsOn((on) => on !== 'vertex')],
    propertyKey: [...document.propertyKeys.keys(), ...indexes.flatMap(({ keys }) => keys)],
  };
}

function merged<Rule extends { readonly name: string }, Given>(
  rules: readonly Rule[],
  given: ReadonlyMap<string, Given>,
  make: (name: string, one: Given, old: Rule | undefined) => Rule,
  keep: (unnamed: Rule) => Rule[],
): Rule[] {
  const old = new Map(rules.map((rule) => [rule.name, rule]));
  return [
    ...rules.filter(({ name }) => !given.has(name)).flatMap(keep),
    ...Array.from(given, ([name, one]) => make(name, one, old.get(name))),
  ];
}

function cutTowards(partitioned: boolean, state: CutState = 'whole'): CutState {
  if (writesToPieces(state) === partitioned) return state;
  return partitioned ? 'cutting' : 'joining';
}

export function edgeLabelRule(
  wanted: EdgeLabelRule,
  old: EdgeLabelRule = { ...wanted, multiplicity: 'MULTI' },
): EdgeLabelRule {
  if (old.multiplicity === wanted.multiplicity) return old;
  return wanted.multiplicity === 'MULTI' ? wanted : { ...wanted, fallback: old.fallback ?? old };
}

export function propertyKeyRule(
  wanted: PropertyKeyRule,
  old: PropertyKeyRule = { name: wanted.name, id: wanted.id },
): PropertyKeyRule {
  if (old.type === wanted.type && old.cardinality === wanted.cardinality) return old;
  const constrains = wanted.type !== undefined || (wanted.cardinality ?? 'list') !== 'list';
  return constrains ? { ...wanted, fallback: old.fallback ?? old } : wanted;
}

function indexRule(name: string, given: IndexDocument, old: IndexRule | undefined, context: MergeContext): IndexRule {
  const { on, label, keys, unique } = given;
  const labelId = label === undefined ? undefined : context.idOf(on === 'vertex' ? 'vertexLabel' : 'edgeLabel', label);
  const keyIds = keys.map((key) => context.idOf('propertyKey', key));
  if (old === undefined) return { name, on, labelId, keyIds, unique, family: context.familyOf(name), state: 'filling' };
  if (old.on === on && old.labelId === labelId && old.unique === unique && String(old.keyIds) === String(keyIds))
    return old;
  throw new ShardwalkError(
    'CONSTRAINT',
    `Index '${name}' exists with another definition. Drop it first, or give the new one another name.`,
  );
}

/** The schema after a document is applied. What needs work on existing data is left in a state that says so. */
export function mergeSchema(stored: StoredSchema, document: SchemaDocument, context: MergeContext): StoredSchema {
  const keep = <Rule>(rule: Rule): Rule[] => (context.prune ? [] : [rule]);
  const indexes = merged(
    stored.indexes,
    document.indexes,
    (name, given, old) => indexRule(name, given, old, context),
    keep,
  );
  requireIndexCount(indexes.length);
  return {
    ...stored,
    strict: document.strict ?? (stored.strict && !context.prune),
    vertexLabels: merged(
      stored.vertexLabels,
      document.vertexLabels,
      (name, { partitioned }, old): VertexLabelRule => ({
        name,
        id: context.idOf('vertexLabel', name),
        cut: cutTowards(partitioned, old?.cut),
      }),
      // A cut label keeps its rule until its pieces have been joined.
      (rule) => (context.prune && rule.cut !== 'whole' ? [{ ...rule, cut: cutTowards(false, rule.cut) }] : keep(rule)),
    ),
    edgeLabels: merged(
      stored.edgeLabels,
      document.edgeLabels,
      (name, given, old) => edgeLabelRule({ name, id: context.idOf('edgeLabel', name), ...given }, old),
      keep,
    ),
    propertyKeys: merged(
      stored.propertyKeys,
      document.propertyKeys,
      (name, given, old) => propertyKeyRule({ name, id: context.idOf('propertyKey', name), ...given }, old),
      keep,
    ),
    indexes,
  };
}
