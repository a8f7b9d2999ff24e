import {
  Edge,
  EdgeRef,
  type ElementRef,
  isList,
  MapEntry,
  Path,
  Property,
  PropertyRef,
  ShardwalkError,
  Tree,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
  VertexPropertyRef,
  VertexRef,
} from '@shardwalk/core';
import type { VertexData } from '../graph.ts';
import { mapSame } from '../plan/rule.ts';
import type { Query } from '../runtime/query.ts';
import { readVertices } from './elements.ts';

/** Rebuilds a value with `change` applied to everything in it that is not a container. Unchanged parts are shared. */
export function mapLeaves(value: Value, change: (leaf: Value) => Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  const rebuilt = <Item extends Value>(items: readonly Item[], make: (items: readonly Item[]) => Value): Value => {
    const changed = mapSame(items, (item) => mapLeaves(item, change) as Item);
    return changed === items ? value : make(changed);
  };
  if (isList(value)) return rebuilt(value, (items) => items);
  if (value instanceof ValueMap) return rebuilt([...value], (pairs) => new ValueMap(pairs));
  if (value instanceof Path) return rebuilt(value.objects, (objects) => new Path(objects, value.labels));
  if (value instanceof ValueSet) return rebuilt([...value], (members) => new ValueSet(members));
  if (value instanceof MapEntry) return rebuilt([value.key, value.value], ([key, item]) => new MapEntry(key, item));
  if (value instanceof Tree) return rebuilt(value.branches, (branches) => new Tree(branches));
  return change(value);
}

export function isReference(value: Value): value is ElementRef {
  return (
    value instanceof VertexRef ||
    value instanceof EdgeRef ||
    value instanceof VertexPropertyRef ||
    value instanceof PropertyRef
  );
}

/** Makes every element in the values stand alone, with one read for all the vertices and one for the ends of edges. */
export async function detachValues(
  values: readonly Value[],
  query: Query,
  withProperties: boolean,
): Promise<readonly Value[]> {
  const wanted = new Set<number>();
  const ends = new Set<number>();
  let hasReferences = false;
  mapLeaves(values, (leaf) => {
    if (leaf instanceof VertexRef) (withProperties ? wanted : ends).add(leaf.handle);
    else if (leaf instanceof EdgeRef) ends.add(leaf.outHandle).add(leaf.inHandle);
    hasReferences ||= isReference(leaf);
    return leaf;
  });
  if (!hasReferences) return values;

  const { graph } = query;
  const propertiesOf = (element: EdgeRef | VertexPropertyRef) => (withProperties ? graph.propertiesOf(element) : []);
  const vertexProperty = (ref: VertexPropertyRef) =>
    new VertexProperty(graph.idOf(ref), ref.key, ref.value, propertiesOf(ref));
  const vertices = new Map<number, Vertex>();
  const load = async (handles: Float64Array, keys: readonly string[] | undefined) => {
    if (handles.length === 0) return;
    for (const [index, data] of (await readVertices(query, handles, keys)).entries()) {
      const { id, label, properties } = data ?? removedVertex();
      vertices.set(handles[index], new Vertex(id, label, properties.map(vertexProperty)));
    }
  };
  await load(Float64Array.from(wanted), undefined);
  await load(Float64Array.from([...ends].filter((handle) => !wanted.has(handle))), []);

  const end = (handle: number): Vertex => {
    const vertex = vertices.get(handle) as Vertex;
    return vertex.properties.length === 0 ? vertex : new Vertex(vertex.id, vertex.label);
  };
  return mapLeaves(values, (leaf) => {
    if (leaf instanceof VertexRef) return vertices.get(leaf.handle) as Vertex;
    if (leaf instanceof VertexPropertyRef) return vertexProperty(leaf);
    if (leaf instanceof PropertyRef) return new Property(leaf.key, leaf.value);
    if (!(leaf instanceof EdgeRef)) return leaf;
    return new Edge(graph.idOf(leaf), leaf.label, end(leaf.outHandle), end(leaf.inHandle), propertiesOf(leaf));
  }) as readonly Value[];
}

export function removedVertex(): VertexData {
  throw new ShardwalkError('NOT_FOUND', 'The query reads a vertex that has been dropped.');
}
