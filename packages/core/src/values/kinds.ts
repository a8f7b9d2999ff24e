import { MapEntry, ValueMap, ValueSet } from './collections.ts';
import {
  Edge,
  EdgeRef,
  Path,
  Property,
  PropertyRef,
  Subgraph,
  Tree,
  Vertex,
  VertexProperty,
  VertexPropertyRef,
  VertexRef,
} from './elements.ts';
import { JAVA_NUMBER_NAMES, numberType } from './numbers.ts';
import type { Numeric } from './scalars.ts';
import { BigDecimal, BigInteger, BoxedNumber, Char, DateTime, Duration, Token, Uuid } from './scalars.ts';
import type { Value } from './value.ts';

/** The classes of each kind of value. */
export interface ValuesByKind {
  null: null;
  boolean: boolean;
  number: Numeric;
  datetime: DateTime;
  string: string;
  uuid: Uuid;
  vertex: Vertex | VertexRef;
  edge: Edge | EdgeRef;
  vertexProperty: VertexProperty | VertexPropertyRef;
  property: Property | PropertyRef;
  path: Path;
  set: ValueSet;
  list: readonly Value[];
  map: ValueMap;
  tree: Tree;
  entry: MapEntry;
  char: Char;
  binary: Uint8Array;
  duration: Duration;
  token: Token;
  graph: Subgraph;
}

export type ValueKind = keyof ValuesByKind;

const KINDS_BY_CLASS = new Map<unknown, ValueKind>([
  [BoxedNumber, 'number'],
  [BigInteger, 'number'],
  [BigDecimal, 'number'],
  [DateTime, 'datetime'],
  [Uuid, 'uuid'],
  [Vertex, 'vertex'],
  [VertexRef, 'vertex'],
  [Edge, 'edge'],
  [EdgeRef, 'edge'],
  [VertexProperty, 'vertexProperty'],
  [VertexPropertyRef, 'vertexProperty'],
  [Property, 'property'],
  [PropertyRef, 'property'],
  [Path, 'path'],
  [ValueSet, 'set'],
  [Array, 'list'],
  [ValueMap, 'map'],
  [Tree, 'tree'],
  [MapEntry, 'entry'],
  [Char, 'char'],
  [Duration, 'duration'],
  [Token, 'token'],
  [Subgraph, 'graph'],
]);

function kindOfSubclass(value: object): ValueKind {
  for (let parent = Object.getPrototypeOf(value); parent !== null; parent = Object.getPrototypeOf(parent)) {
    const kind = KINDS_BY_CLASS.get(parent.constructor);
    if (kind !== undefined) return kind;
  }
  return Array.isArray(value) ? 'list' : 'binary';
}

export function kindOf(value: Value): ValueKind {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value !== 'object') return 'number';
  return value === null ? 'null' : (KINDS_BY_CLASS.get(value.constructor) ?? kindOfSubclass(value));
}

const JAVA_NAMES: Readonly<Record<Exclude<ValueKind, 'number' | 'token'>, string>> = {
  null: 'null',
  boolean: 'Boolean',
  datetime: 'OffsetDateTime',
  string: 'String',
  uuid: 'UUID',
  vertex: 'Vertex',
  edge: 'Edge',
  vertexProperty: 'VertexProperty',
  property: 'Property',
  path: 'Path',
  set: 'Set',
  list: 'List',
  map: 'Map',
  tree: 'Tree',
  entry: 'Map.Entry',
  char: 'Character',
  binary: 'ByteBuffer',
  duration: 'Duration',
  graph: 'Graph',
};

/** The name that Gremlin users know the value's type by, such as `Integer`, `List` or `Vertex`. */
export function typeName(value: Value): string {
  const kind = kindOf(value);
  if (kind === 'number') return JAVA_NUMBER_NAMES[numberType(value as Numeric)];
  return kind === 'token' ? (value as Token).type : JAVA_NAMES[kind];
}
