import {
  BigInteger,
  Char,
  double,
  Edge,
  findToken,
  float,
  MAX_EXACT_DIGITS,
  MapEntry,
  Path,
  Property,
  parseDateTime,
  parseDecimal,
  parseDuration,
  parseUuid,
  ShardwalkError,
  Subgraph,
  Tree,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
  wholeNumber,
} from '@shardwalk/core';
import type { Reader } from 'protobufjs/minimal.js';
import { endOf, fixed32, fixed64, readFields, readText, sized, varint } from './fields.ts';

/** What a message may still hold. A value of two bytes can take a hundred times that in memory. */
export interface Room {
  depth: number;
  parts: number;
}

function enter(reader: Reader, room: Room): number {
  if (--room.parts < 0) throw new ShardwalkError('LIMIT', 'The parameters hold too many values. Send them in batches.');
  return endOf(reader);
}

/** Each of these functions reads one embedded message. */
type Read<T> = (reader: Reader, room: Room) => T;

function checked<T>(value: T | undefined, type: string, given: unknown): T {
  if (value !== undefined) return value;
  throw new ShardwalkError('INVALID', `'${String(given).slice(0, 100)}' is not a valid ${type}.`);
}

function fromText(type: string, parse: (text: string) => Value | undefined): Read<Value> {
  return (reader) => {
    const text = readText(reader);
    return checked(parse(text), type, text);
  };
}

function small(type: 'short' | 'byte'): Read<Value> {
  return (reader) => {
    const number = reader.sint32();
    return checked(wholeNumber(BigInt(number), type), type, number);
  };
}

function readLong(reader: Reader): bigint {
  const { low, high } = reader.sint64();
  return (BigInt(high | 0) << 32n) | BigInt(low >>> 0);
}

/** Reads a message whose first field is repeated. */
function readList<T>(reader: Reader, room: Room, readItem: Read<T>): T[] {
  const items: T[] = [];
  readFields(reader, enter(reader, room), (key) => key === sized(1) && items.push(readItem(reader, room)));
  return items;
}

/** Reads a message of two fields, the second of which is a value. */
export function readPair<First>(reader: Reader, room: Room, readFirst: Read<First>, first: First): [First, Value] {
  const pair: [First, Value] = [first, null];
  readFields(reader, enter(reader, room), (key) => {
    if (key === sized(1)) pair[0] = readFirst(reader, room);
    else if (key === sized(2)) pair[1] = readValue(reader, room);
    else return false;
  });
  return pair;
}

const readEntry: Read<[Value, Value]> = (reader, room) => readPair(reader, room, readValue, null);
const readProperty: Read<Property> = (reader, room) => new Property(...readPair(reader, room, readText, ''));

/** The three kinds of element share their first three fields. */
function readElement<Part>(reader: Reader, room: Room, readPart: Read<Part>, readOther?: (key: number) => unknown) {
  const element = { id: null as Value, label: '', properties: [] as Part[] };
  readFields(reader, enter(reader, room), (key) => {
    if (key === sized(1)) element.id = readValue(reader, room);
    else if (key === sized(2)) element.label = readText(reader);
    else if (key === sized(3)) element.properties.push(readPart(reader, room));
    else return readOther ? readOther(key) : false;
  });
  return element;
}

function readVertexProperty(reader: Reader, room: Room): VertexProperty {
  let value: Value = null;
  const { id, label, properties } = readElement(reader, room, readProperty, (key) => {
    if (key !== sized(4)) return false;
    value = readValue(reader, room);
  });
  return new VertexProperty(id, label, value, properties);
}

function readVertex(reader: Reader, room: Room): Vertex {
  const { id, label, properties } = readElement(reader, room, readVertexProperty);
  return new Vertex(id, label, properties);
}

function readEdge(reader: Reader, room: Room): Edge {
  let outVertex = new Vertex(null, '');
  let inVertex = outVertex;
  const { id, label, properties } = readElement(reader, room, readProperty, (key) => {
    if (key === sized(4)) outVertex = readVertex(reader, room);
    else if (key === sized(5)) inVertex = readVertex(reader, room);
    else return false;
  });
  return new Edge(id, label, outVertex, inVertex, properties);
}

function readPathStep(reader: Reader, room: Room) {
  const step = { object: null as Value, labels: [] as string[] };
  readFields(reader, enter(reader, room), (key) => {
    if (key === sized(1)) step.object = readValue(reader, room);
    else return key === sized(2) && step.labels.push(readText(reader));
  });
  return step;
}

function readPath(reader: Reader, room: Room): Path {
  const steps = readList(reader, room, readPathStep);
  return new Path(
    steps.map((step) => step.object),
    steps.map((step) => step.labels),
  );
}

function readTree(reader: Reader, room: Room): Tree {
  const branches = readList(reader, room, readEntry);
  if (branches.every((branch): branch is [Value, Tree] => branch[1] instanceof Tree)) return new Tree(branches);
  throw new ShardwalkError('INVALID', "Each of a tree's branches must be a tree.");
}

function readSubgraph(reader: Reader, room: Room): Subgraph {
  const vertices: Vertex[] = [];
  const edges: Edge[] = [];
  readFields(reader, enter(reader, room), (key) =>
    key === sized(1) ? vertices.push(readVertex(reader, room)) : key === sized(2) && edges.push(readEdge(reader, room)),
  );
  return new Subgraph(vertices, edges);
}

function parseBigInteger(text: string): BigInteger | undefined {
  return text.length <= MAX_EXACT_DIGITS && /^-?\d+$/.test(text) ? new BigInteger(BigInt(text)) : undefined;
}

const READERS = new Map<number, Read<Value>>([
  [varint(1), (reader) => reader.bool()],
  [sized(2), readText],
  [varint(3), (reader) => reader.sint32()],
  [varint(4), readLong],
  [fixed64(5), (reader) => double(reader.double())],
  [fixed32(6), (reader) => float(reader.float())],
  [varint(7), small('short')],
  [varint(8), small('byte')],
  [sized(9), fromText('big integer', parseBigInteger)],
  [sized(10), fromText('big decimal', parseDecimal)],
  [sized(11), fromText('date and time', parseDateTime)],
  [sized(12), fromText('duration', parseDuration)],
  [sized(13), fromText('UUID', parseUuid)],
  [sized(14), fromText('character', (text) => (/^.$/su.test(text) ? new Char(text) : undefined))],
  [sized(15), (reader) => new Uint8Array(reader.bytes())],
  [sized(16), fromText('token', (text) => findToken(text.split('.', 1)[0], text.slice(text.indexOf('.') + 1)))],
  [sized(17), (reader, room) => readList(reader, room, readValue)],
  [sized(18), (reader, room) => new ValueSet(readList(reader, room, readValue))],
  [sized(19), (reader, room) => new ValueMap(readList(reader, room, readEntry))],
  [sized(20), (reader, room) => new MapEntry(...readEntry(reader, room))],
  [sized(21), readVertex],
  [sized(22), readEdge],
  [sized(23), readVertexProperty],
  [sized(24), readProperty],
  [sized(25), readPath],
  [sized(26), readTree],
  [sized(27), readSubgraph],
]);

export function readValue(reader: Reader, room: Room): Value {
  if (--room.depth < 0) throw new ShardwalkError('LIMIT', 'A value is nested too deeply.');
  let value: Value = null;
  for (const end = enter(reader, room); reader.pos < end; ) {
    const key = reader.uint32();
    const read = READERS.get(key);
    // Skipping it would turn the value into null without a word.
    if (read === undefined) throw new ShardwalkError('UNSUPPORTED', `A value is of an unknown kind (${key >>> 3}).`);
    value = read(reader, room);
  }
  room.depth++;
  return value;
}
