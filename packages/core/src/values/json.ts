import { Edge, type Property, Vertex, VertexProperty } from './elements.ts';
import { kindOf, type ValueKind, type ValuesByKind } from './kinds.ts';
import { isFiniteNumber } from './numbers.ts';
import { valueText } from './text.ts';
import type { Value } from './value.ts';

const quoted = (value: Value): string => JSON.stringify(valueText(value));
const array = (values: Iterable<Value>): string => `[${Array.from(values, valueJson).join(',')}]`;

function object(pairs: Iterable<readonly [Value, Value]>): string {
  return `{${Array.from(pairs, ([key, value]) => `${quoted(key)}:${valueJson(value)}`).join(',')}}`;
}

function element(type: string, id: Value, label: string, rest: string): string {
  return `{"id":${valueJson(id)},"label":${quoted(label)},"type":"${type}",${rest}}`;
}

function properties(given: readonly Property[]): string {
  return `"properties":${object(given.map(({ key, value }) => [key, value]))}`;
}

function vertexJson({ id, label, properties }: Vertex): string {
  const byKey = new Map<string, Value[]>();
  for (const { key, value } of properties) if (!byKey.get(key)?.push(value)) byKey.set(key, [value]);
  return element('vertex', id, label, `"properties":${object(byKey)}`);
}

function edgeJson(edge: Edge): string {
  const end = (side: string, { id, label }: Vertex) => `"${side}V":${valueJson(id)},"${side}VLabel":${quoted(label)}`;
  const ends = `${end('out', edge.outVertex)},${end('in', edge.inVertex)}`;
  return element('edge', edge.id, edge.label, `${ends},${properties(edge.properties)}`);
}

const WRITERS: { readonly [Kind in ValueKind]: (value: ValuesByKind[Kind]) => string } = {
  null: String,
  boolean: String,
  number: (number) => (isFiniteNumber(number) ? valueText(number) : quoted(number)),
  string: quoted,
  datetime: quoted,
  duration: quoted,
  uuid: quoted,
  char: quoted,
  token: quoted,
  binary: quoted,
  list: array,
  set: array,
  map: object,
  entry: (entry) => object([[entry.key, entry.value]]),
  vertex: (vertex) => (vertex instanceof Vertex ? vertexJson(vertex) : quoted(vertex)),
  edge: (edge) => (edge instanceof Edge ? edgeJson(edge) : quoted(edge)),
  vertexProperty: (property) =>
    property instanceof VertexProperty
      ? element(
          'vertexProperty',
          property.id,
          property.key,
          `"value":${valueJson(property.value)},${properties(property.properties)}`,
        )
      : quoted(property),
  property: ({ key, value }) => `{"key":${quoted(key)},"value":${valueJson(value)}}`,
  path: (path) => `{"labels":${array(path.labels)},"objects":${array(path.objects)}}`,
  tree: (tree) => `[${tree.branches.map(([key, value]) => `{"key":${valueJson(key)},"value":${valueJson(value)}}`)}]`,
  graph: (graph) => `{"vertices":${array(graph.vertices)},"edges":${array(graph.edges)}}`,
};

/** Plain JSON for scripts and pages. Maps are objects, and numbers keep all their digits. Types are not marked. */
export function valueJson(value: Value): string {
  return (WRITERS[kindOf(value)] as (value: Value) => string)(value);
}
