import {
  Edge,
  isList,
  MapEntry,
  Path,
  Property,
  Tree,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';
import { gremlinLiteral } from '../support/gremlin-literal.ts';

/** The whole graph, without the ids that each database makes up for itself. Every vertex has a name. */
export const DUMP =
  "g.V().project('label', 'properties', 'out', 'in').by(label)" +
  ".by(properties().project('key', 'value', 'meta').by(key).by(value).by(valueMap()).fold())" +
  ".by(outE().project('label', 'to', 'properties').by(label).by(inV().values('name')).by(valueMap()).fold())" +
  ".by(inE().project('label', 'from', 'properties').by(label).by(outV().values('name')).by(valueMap()).fold())";

function unordered(values: Iterable<Value>): string {
  return Array.from(values, canonical).sort().join(', ');
}

/** Text that is equal for results that agree, with exact types. A list that was folded has no order of its own. */
export function canonical(value: Value): string {
  if (isList(value)) return `[${unordered(value)}]`;
  if (value instanceof ValueSet) return `{${unordered(value)}}`;
  if (value instanceof MapEntry) return `(${canonical(value.key)}: ${canonical(value.value)})`;
  if (value instanceof ValueMap) return unordered(Array.from(value, (pair) => new MapEntry(...pair))) || '()';
  if (value instanceof Tree) return `tree<${canonical(new ValueMap(value.branches))}>`;
  if (value instanceof Path) {
    return `path[${value.objects
      .map(
        (object, i) =>
          canonical(object) +
          value.labels[i]
            .toSorted()
            .map((name) => `@${name}`)
            .join(''),
      )
      .join(', ')}]`;
  }
  if (value instanceof Vertex) return `v[${value.id}]`;
  if (value instanceof Edge) return `e[${value.id}]`;
  if (value instanceof VertexProperty || value instanceof Property) return `p[${value.key}=${canonical(value.value)}]`;
  return gremlinLiteral(value);
}
