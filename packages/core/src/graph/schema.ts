import { requireKnownFormat } from '../errors.ts';
import { entriesOf } from '../pages/page.ts';
import type { Entry } from '../rows/entry.ts';
import { decodeValue, encodeValue } from '../values/codec.ts';

export const MULTIPLICITIES = ['MULTI', 'SIMPLE', 'MANY2ONE', 'ONE2MANY', 'ONE2ONE'] as const;
export const CARDINALITIES = ['single', 'list', 'set'] as const;
export const PROPERTY_TYPES = [
  'string',
  'char',
  'boolean',
  'byte',
  'short',
  'int',
  'long',
  'float',
  'double',
  'bigint',
  'bigdecimal',
  'datetime',
  'duration',
  'uuid',
  'binary',
  'list',
  'set',
  'map',
] as const;
export type PropertyType = (typeof PROPERTY_TYPES)[number];

/**
 * Where a label's vertices keep their halves of edges. While `cutting` or `joining`, halves are being moved: new ones go
 * to the place of the final state, and reads look in both places.
 */
export type CutState = 'whole' | 'cutting' | 'cut' | 'joining';

interface Named {
  readonly name: string;
  /** From the names row. */
  readonly id: number;
}

export interface VertexLabelRule extends Named {
  readonly cut: CutState;
}

export interface EdgeLabelRule extends Named {
  readonly multiplicity: (typeof MULTIPLICITIES)[number];
  /** Present until the existing edges are known to keep the rule. If they do not, this takes its place. */
  readonly fallback?: EdgeLabelRule;
}

export interface PropertyKeyRule extends Named {
  readonly type?: PropertyType;
  readonly cardinality?: (typeof CARDINALITIES)[number];
  /** Present until the existing values are known to keep the rule. If they do not, this takes its place. */
  readonly fallback?: PropertyKeyRule;
}

export interface IndexRule {
  readonly name: string;
  readonly on: 'vertex' | 'edge' | 'adjacency';
  /** The default is every label. An adjacency index always has one. */
  readonly labelId?: number;
  readonly keyIds: readonly number[];
  readonly unique: boolean;
  readonly family: number;
  /** Writes keep an index up from the start. Queries use it once it is readable. */
  readonly state: 'filling' | 'readable';
}

/** The schema row's one entry, as JSON. Every writing transaction depends on it, so it changes rarely. */
export interface StoredSchema {
  /** Refuses labels and keys that are not declared. */
  readonly strict: boolean;
  /** Set once a user has supplied a vertex id in the generated range. New ids are then checked against theirs. */
  readonly hasIdsInGeneratedRange: boolean;
  readonly vertexLabels: readonly VertexLabelRule[];
  readonly edgeLabels: readonly EdgeLabelRule[];
  readonly propertyKeys: readonly PropertyKeyRule[];
  readonly indexes: readonly IndexRule[];
}

const SCHEMA_FORMAT = 1;
const EMPTY_SCHEMA: StoredSchema = {
  strict: false,
  hasIdsInGeneratedRange: false,
  vertexLabels: [],
  edgeLabels: [],
  propertyKeys: [],
  indexes: [],
};

function byId<Rule extends Named>(rules: readonly Rule[]): ReadonlyMap<number, Rule> {
  return new Map(rules.map((rule) => [rule.id, rule]));
}

const schemasByRow = new WeakMap<Uint8Array, Schema>();

export class Schema {
  readonly vertexLabels: ReadonlyMap<number, VertexLabelRule>;
  readonly edgeLabels: ReadonlyMap<number, EdgeLabelRule>;
  readonly propertyKeys: ReadonlyMap<number, PropertyKeyRule>;
  /** Whether any vertex may have halves away from home. */
  readonly hasCuts: boolean;

  constructor(readonly stored: StoredSchema) {
    this.vertexLabels = byId(stored.vertexLabels);
    this.edgeLabels = byId(stored.edgeLabels);
    this.propertyKeys = byId(stored.propertyKeys);
    this.hasCuts = stored.vertexLabels.some(({ cut }) => cut !== 'whole');
  }

  static ofRow(row: Uint8Array): Schema {
    let schema = schemasByRow.get(row);
    if (schema === undefined) {
      const [entry] = entriesOf(row);
      const { format = 0, ...stored } =
        entry === undefined ? EMPTY_SCHEMA : JSON.parse(String(decodeValue(entry.payload)));
      requireKnownFormat('The schema', format, SCHEMA_FORMAT);
      schema = new Schema(stored);
      schemasByRow.set(row, schema);
    }
    return schema;
  }

  cutState(labelId: number): CutState {
    return this.vertexLabels.get(labelId)?.cut ?? 'whole';
  }

  /** Whether new halves of this label's vertices go to the other end's partition. */
  isCut(labelId: number): boolean {
    return writesToPieces(this.cutState(labelId));
  }

  /** The indexes that writes to an element of this label must keep up. */
  indexesOn(on: IndexRule['on'], labelId: number): IndexRule[] {
    return this.stored.indexes.filter((index) => index.on === on && (index.labelId ?? labelId) === labelId);
  }
}

export function writesToPieces(state: CutState): boolean {
  return state === 'cut' || state === 'cutting';
}

export function schemaEntry(stored: StoredSchema): Entry {
  return { group: '', major: 0, minor: 0, payload: encodeValue(JSON.stringify({ format: SCHEMA_FORMAT, ...stored })) };
}
