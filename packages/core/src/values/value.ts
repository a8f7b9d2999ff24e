import type { MapEntry, ValueMap, ValueSet } from './collections.ts';
import type { Edge, ElementRef, Path, Property, Subgraph, Tree, Vertex, VertexProperty } from './elements.ts';
import type { Scalar } from './scalars.ts';

/** Anything that a query can carry. Scalars, and lists, sets and maps of them, can also be stored. */
export type Value =
  | Scalar
  | readonly Value[]
  | ValueSet
  | ValueMap
  | MapEntry
  | ElementRef
  | Vertex
  | Edge
  | VertexProperty
  | Property
  | Path
  | Tree
  | Subgraph;

/** `Array.isArray` does not narrow read-only arrays. */
export function isList(value: unknown): value is readonly Value[] {
  return Array.isArray(value);
}
