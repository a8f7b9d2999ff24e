import {
  BigDecimal,
  dateTimeText,
  double,
  durationText,
  Edge,
  epochMillisOf,
  isFiniteNumber,
  kindOf,
  type NumberType,
  type Numeric,
  numberText,
  numberType,
  type Property,
  type Value,
  type ValueKind,
  type ValueMap,
  ValueSet,
  type ValuesByKind,
  Vertex,
  VertexProperty,
  valueText,
} from '@shardwalk/core';
import { metricsOf, type StepMetrics } from '../wire/metrics.ts';
import { detached, type OptionalType, standIn, type WriteOptions } from '../wire/stand-ins.ts';

export interface GraphsonOptions extends WriteOptions {
  /** Plain JSON, without `@type`. */
  readonly untyped?: boolean;
}

const NUMBER_TYPES: Readonly<Record<NumberType, string>> = {
  byte: 'gx:Byte',
  short: 'gx:Int16',
  int: 'g:Int32',
  long: 'g:Int64',
  bigint: 'gx:BigInteger',
  float: 'g:Float',
  double: 'g:Double',
  bigdecimal: 'gx:BigDecimal',
};

const quote = JSON.stringify;

/** Writes GraphSON 3. */
export class GraphsonWriter {
  private readonly writers: { readonly [Kind in ValueKind]: (value: ValuesByKind[Kind]) => string } = {
    null: String,
    boolean: String,
    string: quote,
    number: (value) =>
      value instanceof BigDecimal && this.lacks('bigdecimal') ? this.write(standIn(value)) : this.number(value),
    datetime: (value) =>
      this.lacks('offsetDateTime')
        ? this.typed('g:Date', String(epochMillisOf(value)))
        : this.typed('gx:OffsetDateTime', quote(dateTimeText(value, true))),
    duration: (value) => this.typed('gx:Duration', quote(durationText(value))),
    uuid: (value) => this.typed('g:UUID', quote(value.text)),
    char: (value) => this.typed('gx:Char', quote(value.text)),
    binary: (value) => this.typed('gx:ByteBuffer', quote(valueText(value))),
    token: (value) => this.typed(`g:${value.type}`, quote(value.name)),
    list: (value) => this.typed('g:List', this.array(value)),
    set: (value) => this.typed('g:Set', this.array(value)),
    map: (value) => this.map(value),
    entry: ({ key, value }) => this.map([[key, value]]),
    vertex: (value) => this.vertex(detached(Vertex, value)),
    edge: (value) => this.edge(detached(Edge, value)),
    vertexProperty: (value) => this.vertexProperty(detached(VertexProperty, value), true),
    property: ({ key, value }) => this.typed('g:Property', `{"key":${quote(key)},"value":${this.write(value)}}`),
    path: ({ labels, objects }) =>
      this.typed(
        'g:Path',
        `{"labels":${this.write(labels.map((names) => new ValueSet(names)))},"objects":${this.write(objects)}}`,
      ),
    tree: (value) =>
      this.lacks('tree')
        ? this.write(standIn(value))
        : this.typed(
            'g:Tree',
            `[${value.branches.map(([key, subtree]) => `{"key":${this.write(key)},"value":${this.write(subtree)}}`)}]`,
          ),
    graph: (value) =>
      this.lacks('graph')
        ? this.write(standIn(value))
        : this.typed('tinker:graph', `{"vertices":${this.array(value.vertices)},"edges":${this.array(value.edges)}}`),
  };

  constructor(private readonly options: GraphsonOptions = {}) {}

  write(value: Value): string {
    return (this.writers[kindOf(value)] as (value: Value) => string)(value);
  }

  /** Wraps JSON text in a type. */
  typed(type: string, json: string): string {
    return this.options.untyped ? json : `{"@type":"${type}","@value":${json}}`;
  }

  /** Writes the result of `profile()` as TinkerPop's metrics. */
  profile(profile: ValueMap): string {
    if (this.options.untyped || this.lacks('metrics')) return this.write(profile);
    const { durationMs, nested } = metricsOf(profile);
    return this.metrics('g:TraversalMetrics', [['dur', double(durationMs)]], nested);
  }

  private metrics(type: string, fields: readonly (readonly [string, Value])[], nested: readonly StepMetrics[]): string {
    const steps = nested.map(({ id, name, durationMs, counts, annotations, nested: inner }) =>
      this.metrics('g:Metrics', Object.entries({ dur: double(durationMs), counts, name, annotations, id }), inner),
    );
    const items = [...fields.flat().map((item) => this.write(item)), '"metrics"', this.typed('g:List', `[${steps}]`)];
    return this.typed(type, this.typed('g:Map', `[${items}]`));
  }

  private lacks(type: OptionalType): boolean {
    return this.options.lacks?.has(type) ?? false;
  }

  private number(value: Numeric): string {
    const text = numberText(value);
    return this.typed(NUMBER_TYPES[numberType(value)], isFiniteNumber(value) ? text : quote(text));
  }

  private array(values: Iterable<Value>): string {
    let items = '';
    for (const value of values) items += items === '' ? this.write(value) : `,${this.write(value)}`;
    return `[${items}]`;
  }

  private map(pairs: Iterable<readonly [Value, Value]>): string {
    if (this.options.untyped)
      return `{${Array.from(pairs, ([key, value]) => `${quote(valueText(key))}:${this.write(value)}`)}}`;
    return this.typed('g:Map', `[${Array.from(pairs, ([key, value]) => `${this.write(key)},${this.write(value)}`)}]`);
  }

  private head({ id, label }: Vertex | Edge, kind: string): string {
    return `"id":${this.write(id)},"label":${quote(label)}${this.options.untyped ? `,"type":"${kind}"` : ''}`;
  }

  private properties<Member>(members: readonly Member[], write: (member: Member) => string): string {
    return members.length === 0 || this.options.referencesOnly ? '' : `,"properties":{${members.map(write)}}`;
  }

  private vertex(vertex: Vertex): string {
    const byKey = new Map<string, VertexProperty[]>();
    for (const property of vertex.properties) {
      if (!byKey.get(property.key)?.push(property)) byKey.set(property.key, [property]);
    }
    const properties = this.properties(
      [...byKey],
      ([key, values]) => `${quote(key)}:[${values.map((value) => this.vertexProperty(value, !this.options.untyped))}]`,
    );
    return this.typed('g:Vertex', `{${this.head(vertex, 'vertex')}${properties}}`);
  }

  private edge(edge: Edge): string {
    const { inVertex, outVertex } = edge;
    const labels = `"inVLabel":${quote(inVertex.label)},"outVLabel":${quote(outVertex.label)}`;
    const ends = `"inV":${this.write(inVertex.id)},"outV":${this.write(outVertex.id)}`;
    const properties = this.properties(
      edge.properties,
      (property) => `${quote(property.key)}:${this.write(this.options.untyped ? property.value : property)}`,
    );
    return this.typed('g:Edge', `{${this.head(edge, 'edge')},${labels},${ends}${properties}}`);
  }

  private vertexProperty(property: VertexProperty, withLabel: boolean): string {
    const label = withLabel ? `,"label":${quote(property.key)}` : '';
    const meta = this.properties(
      property.properties,
      ({ key, value }: Property) => `${quote(key)}:${this.write(value)}`,
    );
    return this.typed(
      'g:VertexProperty',
      `{"id":${this.write(property.id)},"value":${this.write(property.value)}${label}${meta}}`,
    );
  }
}

const typedWriter = new GraphsonWriter();

export function writeGraphson(value: Value): string {
  return typedWriter.write(value);
}
