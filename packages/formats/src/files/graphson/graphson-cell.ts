import { isList, type Value, VertexProperty } from '@shardwalk/core';
import { parseJson } from '../../graphson/json.ts';
import { readGraphson } from '../../graphson/read.ts';

/** CSV and GraphML hold as GraphSON what their own types cannot: collections, and properties with meta-properties. */
export function readGraphsonCell(text: string): Value {
  return readGraphson(parseJson(text));
}

/** A cell is one value of the key, unless it lists whole vertex properties. */
export function vertexPropertiesIn(key: string, value: Value): VertexProperty[] {
  if (isList(value) && value.length > 0 && value.every((item) => item instanceof VertexProperty)) {
    return value.map((item) => new VertexProperty(item.id, key, item.value, item.properties));
  }
  return [new VertexProperty(null, key, value)];
}
