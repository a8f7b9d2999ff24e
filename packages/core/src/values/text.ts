import { dateTimeText, durationText } from './dates.ts';
import { EdgeRef, VertexRef } from './elements.ts';
import { kindOf, type ValueKind, type ValuesByKind } from './kinds.ts';
import { numberText } from './numbers.ts';
import type { Value } from './value.ts';

const PROPERTY_PREVIEW_CHARS = 20;

function listText(values: Iterable<Value>): string {
  return `[${Array.from(values, valueText).join(', ')}]`;
}

function mapText(pairs: Iterable<readonly [Value, Value]>): string {
  return `{${Array.from(pairs, ([key, value]) => `${valueText(key)}=${valueText(value)}`).join(', ')}}`;
}

function propertyText({ key, value }: { readonly key: string; readonly value: Value }): string {
  const text = valueText(value);
  return `[${key}->${text.length > PROPERTY_PREVIEW_CHARS ? `${text.slice(0, PROPERTY_PREVIEW_CHARS - 3)}...` : text}]`;
}

const WRITERS: { readonly [Kind in ValueKind]: (value: ValuesByKind[Kind]) => string } = {
  null: String,
  boolean: String,
  string: String,
  number: numberText,
  datetime: dateTimeText,
  duration: durationText,
  uuid: (uuid) => uuid.text,
  char: (char) => char.text,
  token: (token) => token.name,
  binary: (bytes) => Buffer.from(bytes).toString('base64'),
  vertex: (vertex) => (vertex instanceof VertexRef ? `v[#${vertex.handle}]` : `v[${valueText(vertex.id)}]`),
  edge: (edge) =>
    edge instanceof EdgeRef
      ? `e[#${edge.serial}][${edge.label}]`
      : `e[${valueText(edge.id)}][${valueText(edge.outVertex.id)}-${edge.label}->${valueText(edge.inVertex.id)}]`,
  vertexProperty: (property) => `vp${propertyText(property)}`,
  property: (property) => `p${propertyText(property)}`,
  path: (path) => `path${listText(path.objects)}`,
  list: listText,
  set: listText,
  map: mapText,
  tree: (tree) => mapText(tree.branches),
  entry: (entry) => `${valueText(entry.key)}=${valueText(entry.value)}`,
  graph: (graph) => `graph[vertices:${graph.vertices.length} edges:${graph.edges.length}]`,
};

/** The text that Java gives the value, as `asString()` shows it. Detach elements first: a ref does not know its id. */
export function valueText(value: Value): string {
  return typeof value === 'string' ? value : (WRITERS[kindOf(value)] as (value: Value) => string)(value);
}
