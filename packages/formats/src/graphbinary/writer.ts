import {
  BigDecimal,
  ByteWriter,
  calendarFields,
  type DateTime,
  Edge,
  epochMillisOf,
  isNumeric,
  kindOf,
  type Numeric,
  numberType,
  type Property,
  type Subgraph,
  type Tree,
  toBigInt,
  toDouble,
  type Uuid,
  type Value,
  type ValueKind,
  ValueMap,
  ValueSet,
  type ValuesByKind,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';
import { metricsOf, type StepMetrics } from '../wire/metrics.ts';
import { detached, type OptionalType, standIn, type WriteOptions } from '../wire/stand-ins.ts';
import { ABSENT, CODES_BY_NAME, PRESENT, TypeCode } from './type-codes.ts';

const LONGEST_LOOPED_TEXT = 48;
const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = new Uint8Array(scratch.buffer);
const utf8 = new TextEncoder();

/** The enums that every driver reads. */
const COMMON_ENUMS = new Set(['T', 'Direction']);

type Writers = { readonly [Kind in ValueKind]: (out: GraphBinaryWriter, value: ValuesByKind[Kind]) => void };

/** Writes GraphBinary 1.0. `value` writes a type code first; the methods named after types do not. */
export class GraphBinaryWriter {
  private static readonly writers: Writers = {
    null: (out) => out.type(TypeCode.Null, ABSENT),
    boolean: (out, value) => out.type(TypeCode.Boolean).byte(Number(value)),
    string: (out, value) => out.type(TypeCode.String).string(value),
    number: (out, value) => out.number(value),
    datetime: (out, value) => out.dateTime(value),
    uuid: (out, value) => out.type(TypeCode.UUID).uuid(value),
    binary: (out, value) => out.type(TypeCode.ByteBuffer).int(value.length).bytes.raw(value),
    char: (out, value) => out.replaced('char', value) || out.type(TypeCode.Char).bytes.raw(utf8.encode(value.text)),
    duration: (out, value) =>
      out.replaced('duration', value) || out.type(TypeCode.Duration).long(value.seconds).int(value.nanos),
    token: (out, value) =>
      (!COMMON_ENUMS.has(value.type) && out.replaced('token', value)) ||
      out.type(CODES_BY_NAME.get(value.type) ?? TypeCode.T).value(value.name),
    list: (out, value) => out.type(TypeCode.List).items(value, value.length),
    set: (out, value) => out.type(TypeCode.Set).items(value, value.size),
    map: (out, value) => out.type(TypeCode.Map).map(value),
    entry: (out, { key, value }) => out.type(TypeCode.Map).int(1).value(key).value(value),
    vertex: (out, value) => out.vertex(detached(Vertex, value)),
    edge: (out, value) => out.edge(detached(Edge, value)),
    vertexProperty: (out, value) => {
      const property = detached(VertexProperty, value);
      out.type(TypeCode.VertexProperty).vertexPropertyHead(property).properties(property.properties);
    },
    property: (out, { key, value }) => out.type(TypeCode.Property).string(key).value(value).value(null),
    path: (out, { labels, objects }) =>
      out
        .type(TypeCode.Path)
        .value(labels.map((names) => new ValueSet(names)))
        .value(objects),
    tree: (out, value) => out.replaced('tree', value) || out.type(TypeCode.Tree).tree(value),
    graph: (out, value) => out.replaced('graph', value) || out.type(TypeCode.Graph).graph(value),
  };

  constructor(
    private readonly options: WriteOptions = {},
    readonly bytes: ByteWriter = new ByteWriter(),
  ) {}

  value(value: Value): this {
    (GraphBinaryWriter.writers[kindOf(value)] as (out: GraphBinaryWriter, value: Value) => void)(this, value);
    return this;
  }

  type(code: number, flag: number = PRESENT): this {
    return this.byte(code).byte(flag);
  }

  byte(value: number): this {
    this.bytes.byte(value);
    return this;
  }

  int(value: number): this {
    this.bytes.reserve(4);
    this.setInt(this.bytes.length, value);
    this.bytes.length += 4;
    return this;
  }

  /** Fills in a count that was not known when its place was written. */
  setInt(offset: number, value: number): void {
    const { buffer } = this.bytes;
    buffer[offset] = value >> 24;
    buffer[offset + 1] = value >> 16;
    buffer[offset + 2] = value >> 8;
    buffer[offset + 3] = value;
  }

  long(value: bigint): this {
    scratch.setBigInt64(0, value);
    return this.int(scratch.getInt32(0)).int(scratch.getInt32(4));
  }

  string(text: string): this {
    const { bytes } = this;
    bytes.reserve(4 + (text.length > LONGEST_LOOPED_TEXT ? Buffer.byteLength(text) : 3 * text.length));
    const { buffer } = bytes;
    const start = bytes.length + 4;
    let written = 0;
    if (text.length <= LONGEST_LOOPED_TEXT) {
      for (; written < text.length && text.charCodeAt(written) < 0x80; written++)
        buffer[start + written] = text.charCodeAt(written);
    }
    if (written < text.length) written = utf8.encodeInto(text, buffer.subarray(start)).written;
    this.setInt(bytes.length, written);
    bytes.length = start + written;
    return this;
  }

  uuid({ text }: Uuid): this {
    const hex = text.replaceAll('-', '');
    for (let at = 0; at < 32; at += 8) this.int(Number.parseInt(hex.slice(at, at + 8), 16));
    return this;
  }

  map(map: ValueMap): this {
    this.int(map.size);
    for (const [key, value] of map) this.value(key).value(value);
    return this;
  }

  /** Writes the result of `profile()` as TinkerPop's metrics. */
  profile(profile: ValueMap): this {
    if (this.options.lacks?.has('metrics')) return this.value(profile);
    const { durationMs, nested } = metricsOf(profile);
    return this.type(TypeCode.TraversalMetrics).nanos(durationMs).metrics(nested);
  }

  private metrics(steps: readonly StepMetrics[]): this {
    this.int(steps.length);
    for (const { id, name, durationMs, counts, annotations, nested } of steps) {
      const longs = new ValueMap(
        Array.from(counts, ([key, count]) => [key, isNumeric(count) ? toBigInt(count) : 0n] as const),
      );
      this.type(TypeCode.Metrics).string(id).string(name).nanos(durationMs).map(longs).map(annotations).metrics(nested);
    }
    return this;
  }

  private nanos(durationMs: number): this {
    return this.long(BigInt(Math.round(durationMs * 1e6)));
  }

  /** Writes a stand-in if the reader lacks the type, and says whether it did. */
  private replaced(type: OptionalType, value: Value): boolean {
    if (!this.options.lacks?.has(type)) return false;
    this.value(standIn(value));
    return true;
  }

  private items(values: Iterable<Value>, count: number): this {
    this.int(count);
    for (const value of values) this.value(value);
    return this;
  }

  private number(value: Numeric): void {
    const type = numberType(value);
    if (type === 'int') this.type(TypeCode.Int).int(toDouble(value));
    else if (typeof value === 'bigint' && this.options.isLongAsText?.(value)) this.value(String(value));
    else if (type === 'long') this.type(TypeCode.Long).long(toBigInt(value));
    else if (type === 'double') this.type(TypeCode.Double).bytes.float64(toDouble(value));
    else if (type === 'byte') this.type(TypeCode.Byte).byte(toDouble(value));
    else if (type === 'short')
      this.type(TypeCode.Short, PRESENT)
        .byte(toDouble(value) >> 8)
        .byte(toDouble(value));
    else if (type === 'float') {
      scratch.setFloat32(0, toDouble(value));
      this.type(TypeCode.Float).bytes.raw(scratchBytes, 0, 4);
    } else if (!(value instanceof BigDecimal)) this.type(TypeCode.BigInteger).bigInteger(toBigInt(value));
    else if (!this.replaced('bigdecimal', value))
      this.type(TypeCode.BigDecimal).int(value.scale).bigInteger(value.unscaled);
  }

  /** Two's complement in the fewest bytes. */
  private bigInteger(value: bigint): void {
    const lengthBytes = Math.floor((value < 0n ? ~value : value).toString(2).length / 8) + 1;
    const hex = BigInt.asUintN(8 * lengthBytes, value).toString(16);
    this.int(lengthBytes).bytes.raw(Buffer.from(hex.padStart(2 * lengthBytes, '0'), 'hex'));
  }

  private dateTime(value: DateTime): this {
    if (this.options.lacks?.has('offsetDateTime')) return this.type(TypeCode.Date).long(epochMillisOf(value));
    const { year, month, day, secondOfDay } = calendarFields(value);
    this.type(TypeCode.OffsetDateTime).int(year).byte(month).byte(day);
    return this.long(BigInt(secondOfDay * 1e9 + value.nanos)).int(value.offsetSeconds);
  }

  private properties(properties: readonly (Property | VertexProperty)[]): this {
    return this.value(this.options.referencesOnly ? null : properties);
  }

  private vertex({ id, label, properties }: Vertex): void {
    this.type(TypeCode.Vertex).value(id).string(label).properties(properties);
  }

  private edge({ id, label, inVertex, outVertex, properties }: Edge): void {
    this.type(TypeCode.Edge).value(id).string(label);
    this.value(inVertex.id).string(inVertex.label).value(outVertex.id).string(outVertex.label);
    this.value(null).properties(properties);
  }

  private vertexPropertyHead({ id, key, value }: VertexProperty): this {
    return this.value(id).string(key).value(value).value(null);
  }

  private tree({ branches }: Tree): void {
    this.int(branches.length);
    for (const [key, subtree] of branches) this.value(key).tree(subtree);
  }

  private graph({ vertices, edges }: Subgraph): void {
    this.int(vertices.length);
    for (const { id, label, properties } of vertices) {
      this.value(id).string(label).int(properties.length);
      for (const property of properties)
        this.vertexPropertyHead(property).items(property.properties, property.properties.length);
    }
    this.int(edges.length);
    for (const { id, label, inVertex, outVertex, properties } of edges) {
      this.value(id).string(label).value(inVertex.id).value(null).value(outVertex.id).value(null);
      this.value(null).items(properties, properties.length);
    }
  }
}
