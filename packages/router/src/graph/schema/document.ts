import { CARDINALITIES, MULTIPLICITIES, PROPERTY_TYPES, ShardwalkError, type StoredSchema } from '@shardwalk/core';
import * as v from 'valibot';
import type { Names } from '../names.ts';

const MOST_INDEX_KEYS = 16;
const MOST_INDEXES = 1000;

/** Java's and JanusGraph's names for the types. */
const TYPE_SPELLINGS: Readonly<Record<string, string>> = {
  integer: 'int',
  bool: 'boolean',
  character: 'char',
  biginteger: 'bigint',
  decimal: 'bigdecimal',
  date: 'datetime',
  instant: 'datetime',
  offsetdatetime: 'datetime',
};

function word<const Words extends readonly string[]>(words: Words) {
  const respell = (given: string): string => {
    const wanted = given.toLowerCase();
    return words.find((known) => [wanted, TYPE_SPELLINGS[wanted]].includes(known.toLowerCase())) ?? given;
  };
  return v.pipe(v.string(), v.transform(respell), v.picklist(words));
}

/** A mapping from names to rules. In YAML, a name with nothing after it gives null. */
function named<Rule extends v.GenericSchema>(rule: Rule) {
  const mapping = v.custom<Record<string, unknown>>(
    (given) => typeof given === 'object' && given !== null && !Array.isArray(given),
    'Expected a mapping from names to their rules',
  );
  const pairs = v.transform(
    (given: Record<string, unknown>) =>
      new Map<string, unknown>(Object.entries(given).map(([name, one]) => [name, one ?? {}])),
  );
  return v.nullish(v.pipe(mapping, pairs, v.map(v.string(), rule)), {});
}

const documentSchema = v.strictObject({
  strict: v.optional(v.boolean()),
  vertexLabels: named(v.strictObject({ partitioned: v.optional(v.boolean(), false) })),
  edgeLabels: named(v.strictObject({ multiplicity: v.optional(word(MULTIPLICITIES), 'MULTI') })),
  propertyKeys: named(
    v.strictObject({ type: v.optional(word(PROPERTY_TYPES)), cardinality: v.optional(word(CARDINALITIES)) }),
  ),
  indexes: named(
    v.strictObject({
      on: v.optional(word(['vertex', 'edge', 'adjacency']), 'vertex'),
      label: v.optional(v.string()),
      keys: v.optional(v.pipe(v.array(v.string()), v.maxLength(MOST_INDEX_KEYS)), []),
      unique: v.optional(v.boolean(), false),
      /** Accepted so that the output of `schema show` can be applied. */
      state: v.optional(v.string()),
    }),
  ),
  jobs: v.optional(v.unknown()),
});

/** A schema as users write it. */
export type SchemaDocument = v.InferOutput<typeof documentSchema>;
export type IndexDocument = NonNullable<ReturnType<SchemaDocument['indexes']['get']>>;

function indexFault({ on, label, keys, unique }: IndexDocument): string | undefined {
  if (new Set(keys).size < keys.length) return 'names a key twice';
  if (on === 'adjacency' && label === undefined) return 'is on adjacency, so it needs an edge label';
  if (on === 'adjacency' && unique)
    return 'is on adjacency, so it cannot be unique. Use a multiplicity, or an edge index';
  if (keys.length === 0 && (on === 'adjacency' || unique || label === undefined)) return 'needs keys';
  return undefined;
}

export function parseSchemaDocument(given: unknown): SchemaDocument {
  const parsed = v.safeParse(documentSchema, given);
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const path = issue.path?.map(({ key }) => String(key)).join('.') ?? 'the top level';
    const cause = issue.expected === 'never' ? 'There is no such field' : issue.message;
    throw new ShardwalkError('INVALID', `The schema is wrong at ${path}: ${cause}.`);
  }
  for (const [name, index] of parsed.output.indexes) {
    const fault = indexFault(index);
    if (fault !== undefined) throw new ShardwalkError('INVALID', `Index '${name}' ${fault}.`);
  }
  return parsed.output;
}

export function requireIndexCount(count: number): void {
  if (count > MOST_INDEXES) throw new ShardwalkError('LIMIT', `A graph may have at most ${MOST_INDEXES} indexes.`);
}

/** The schema in the form that users write, with the names that came into use by themselves. */
export function describeSchema(stored: StoredSchema, names: Names) {
  const section = <Rule extends { name: string }, Shown>(
    all: readonly string[],
    rules: readonly Rule[],
    show: (rule: Rule | undefined) => Shown,
  ) => {
    const byName = new Map(rules.map((rule) => [rule.name, rule]));
    return Object.fromEntries((stored.strict ? [...byName.keys()] : all).map((name) => [name, show(byName.get(name))]));
  };
  return {
    strict: stored.strict,
    vertexLabels: section(names.all('vertexLabel'), stored.vertexLabels, (rule) => ({
      partitioned: rule?.cut === 'cut' || rule?.cut === 'cutting',
    })),
    edgeLabels: section(names.all('edgeLabel'), stored.edgeLabels, (rule) => ({
      multiplicity: rule?.multiplicity ?? 'MULTI',
    })),
    propertyKeys: section(names.all('propertyKey'), stored.propertyKeys, (rule) => ({
      type: rule?.type,
      cardinality: rule?.cardinality,
    })),
    indexes: Object.fromEntries(
      stored.indexes.map(({ name, on, labelId, keyIds, unique, state }) => {
        const label =
          labelId === undefined ? undefined : names.nameOf(on === 'vertex' ? 'vertexLabel' : 'edgeLabel', labelId);
        return [name, { on, label, keys: keyIds.map((id) => names.nameOf('propertyKey', id)), unique, state }];
      }),
    ),
  };
}
