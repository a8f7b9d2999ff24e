import {
  Edge,
  kindOf,
  type Numeric,
  numberType,
  type Property,
  type PropertyRef,
  ShardwalkError,
  toDouble,
  type Value,
  type ValueKind,
  type ValuesByKind,
  Vertex,
  VertexProperty,
  valueText,
} from '@shardwalk/core';
import type { Writer } from 'protobufjs/minimal.js';
import { fixed32, fixed64, open, sized, varint } from './fields.ts';

/*
 * Values go straight to the bytes of proto/shardwalk/v1/value.proto. Going through the generated message objects
 * costs several times as much.
 */

function writeNumber(writer: Writer, value: Numeric): unknown {
  switch (numberType(value)) {
    case 'int':
      return writer.uint32(varint(3)).sint32(value as number);
    case 'long': {
      const long = value as bigint;
      if (BigInt.asIntN(64, long) !== long) throw new ShardwalkError('INVALID', `${long} does not fit in a long.`);
      const halves = { low: Number(BigInt.asIntN(32, long)), high: Number(long >> 32n), unsigned: false };
      return writer.uint32(varint(4)).sint64(halves as never);
    }
    case 'double':
      return writer.uint32(fixed64(5)).double(toDouble(value));
    case 'float':
      return writer.uint32(fixed32(6)).float(toDouble(value));
    case 'short':
      return writer.uint32(varint(7)).sint32(toDouble(value));
    case 'byte':
      return writer.uint32(varint(8)).sint32(toDouble(value));
    case 'bigint':
      return writer.uint32(sized(9)).string(valueText(value));
    case 'bigdecimal':
      return writer.uint32(sized(10)).string(valueText(value));
  }
}

function writeValues(writer: Writer, field: number, values: Iterable<Value>): void {
  open(writer, field);
  for (const value of values) writeValue(writer, 1, value);
  writer.ldelim();
}

function writeEntry(writer: Writer, field: number, key: Value, value: Value): void {
  writeValue(open(writer, field), 1, key);
  writeValue(writer, 2, value);
  writer.ldelim();
}

function writeEntries(writer: Writer, field: number, entries: Iterable<readonly [Value, Value]>): void {
  open(writer, field);
  for (const [key, value] of entries) writeEntry(writer, 1, key, value);
  writer.ldelim();
}

/** A Property, which is also how an entry of `map<string, Value>` is written. */
export function writeProperty(writer: Writer, field: number, { key, value }: Property | PropertyRef): void {
  writeValue(open(writer, field).uint32(sized(1)).string(key), 2, value);
  writer.ldelim();
}

function writeElement(writer: Writer, field: number, element: Value): void {
  if (!(element instanceof Vertex || element instanceof Edge || element instanceof VertexProperty)) {
    throw new ShardwalkError('INTERNAL', `The result ${valueText(element)} was not detached.`);
  }
  writeValue(open(writer, field), 1, element.id);
  writer.uint32(sized(2)).string(element instanceof VertexProperty ? element.key : element.label);
  if (element instanceof Vertex) for (const property of element.properties) writeElement(writer, 3, property);
  else for (const property of element.properties) writeProperty(writer, 3, property);
  if (element instanceof VertexProperty) writeValue(writer, 4, element.value);
  if (element instanceof Edge) {
    writeElement(writer, 4, element.outVertex);
    writeElement(writer, 5, element.inVertex);
  }
  writer.ldelim();
}

const asText = (field: number) => (writer: Writer, value: Value) =>
  writer.uint32(sized(field)).string(valueText(value));

const WRITERS: { readonly [Kind in ValueKind]: (writer: Writer, value: ValuesByKind[Kind]) => unknown } = {
  null: () => undefined,
  boolean: (writer, value) => writer.uint32(varint(1)).bool(value),
  string: asText(2),
  number: writeNumber,
  datetime: asText(11),
  duration: asText(12),
  uuid: asText(13),
  char: asText(14),
  binary: (writer, bytes) => writer.uint32(sized(15)).bytes(bytes),
  token: (writer, token) => writer.uint32(sized(16)).string(`${token.type}.${token.name}`),
  list: (writer, list) => writeValues(writer, 17, list),
  set: (writer, set) => writeValues(writer, 18, set),
  map: (writer, map) => writeEntries(writer, 19, map),
  entry: (writer, entry) => writeEntry(writer, 20, entry.key, entry.value),
  vertex: (writer, vertex) => writeElement(writer, 21, vertex),
  edge: (writer, edge) => writeElement(writer, 22, edge),
  vertexProperty: (writer, property) => writeElement(writer, 23, property),
  property: (writer, property) => writeProperty(writer, 24, property),
  path(writer, { objects, labels }) {
    open(writer, 25);
    objects.forEach((object, index) => {
      writeValue(open(writer, 1), 1, object);
      for (const label of labels[index] ?? []) writer.uint32(sized(2)).string(label);
      writer.ldelim();
    });
    writer.ldelim();
  },
  tree: (writer, tree) => writeEntries(writer, 26, tree.branches),
  graph(writer, { vertices, edges }) {
    open(writer, 27);
    for (const vertex of vertices) writeElement(writer, 1, vertex);
    for (const edge of edges) writeElement(writer, 2, edge);
    writer.ldelim();
  },
};

export function writeValue(writer: Writer, field: number, value: Value): void {
  (WRITERS[kindOf(value)] as (writer: Writer, value: Value) => unknown)(open(writer, field), value);
  writer.ldelim();
}
