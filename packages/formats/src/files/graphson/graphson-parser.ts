import { Property, type Value, Vertex, VertexProperty } from '@shardwalk/core';
import { isJsonArray, isJsonObject, type Json, type JsonObject, parseJson } from '../../graphson/json.ts';
import { readGraphson } from '../../graphson/read.ts';
import {
  DEFAULT_EDGE_LABEL,
  DEFAULT_VERTEX_LABEL,
  type FileEdge,
  fault,
  type GraphSink,
  MAX_ROW_CHARS,
  quote,
  type ReadOptions,
  type TextParser,
} from '../graph-file.ts';
import { mayHoldForeignTypes, withoutForeignTypes } from './foreign-types.ts';
import { JsonSplitter } from './json-splitter.ts';
import { type EdgeLists, type EdgeSide, LargeVertex } from './large-vertex.ts';

const KNOWN_FIELDS = new Set([
  'id',
  'label',
  'type',
  'properties',
  'inE',
  'outE',
  'inV',
  'outV',
  'inVLabel',
  'outVLabel',
]);
const STRUCTURES = new Set<Json | undefined>(['g:Vertex', 'g:Edge', 'g:VertexProperty', 'g:List']);
const MOST_HELD_EDGES = 50_000;
const LARGE_VERTEX_CHARS = 2 ** 20;
const NO_FIELDS: JsonObject = new Map();

function unwrapped(json: Json | undefined): Json | undefined {
  return isJsonObject(json) && STRUCTURES.has(json.get('@type')) ? json.get('@value') : json;
}

function fieldsOf(json: Json | undefined, what: string): JsonObject {
  const fields = unwrapped(json) ?? NO_FIELDS;
  if (isJsonObject(fields) && !fields.has('@type')) return fields;
  throw fault(`${what} must be a JSON object.`);
}

function itemsOf(json: Json): readonly Json[] {
  const items = unwrapped(json) ?? null;
  return isJsonArray(items) ? items : [json];
}

function parse(text: string): Json {
  return mayHoldForeignTypes(text) ? withoutForeignTypes(parseJson(text), false) : parseJson(text);
}

function edgeLists(vertex: JsonObject, side: EdgeSide): EdgeLists {
  return Array.from(fieldsOf(vertex.get(side), `"${side}"`), ([label, list]) => [
    label,
    itemsOf(list).map((item) => () => item),
  ]);
}

function optional(fields: JsonObject, name: string): Value {
  return readGraphson(fields.get(name) ?? null);
}

function required(fields: JsonObject, name: string, what: string): Value {
  const value = optional(fields, name);
  if (value === null) throw fault(`${what} has no "${name}". Is this a GraphSON graph?`);
  return value;
}

function labelOf(fields: JsonObject, otherwise: string): string {
  const label = fields.get('label') ?? otherwise;
  if (typeof label !== 'string') throw fault('a "label" must be a string.');
  return label;
}

function propertiesOf(element: JsonObject): Property[] {
  return Array.from(fieldsOf(element.get('properties'), '"properties"'), ([key, json]) => {
    const value = readGraphson(json);
    return new Property(key, value instanceof Property ? value.value : value);
  });
}

function vertexProperty(key: string, json: Json): VertexProperty {
  const fields = unwrapped(json);
  if (!isJsonObject(fields) || !fields.has('value')) return new VertexProperty(null, key, readGraphson(json));
  return new VertexProperty(optional(fields, 'id'), key, optional(fields, 'value'), propertiesOf(fields));
}

/** Reads GraphSON 1, 2 and 3: vertices with their edges, as TinkerPop and JanusGraph write graphs, or lists of each. */
export class GraphsonParser implements TextParser {
  private readonly splitter = new JsonSplitter((json) => this.record(json));
  /** Each edge is listed at both ends, or at one throughout the file. This is the end that we read. */
  private side: EdgeSide | undefined;
  /** The edges into vertices that come before the first edge out of one. */
  private held: (readonly [FileEdge, number])[] = [];
  private readonly counts = { outE: 0, inE: 0 };
  private warnedOfField = false;

  constructor(
    private readonly sink: GraphSink,
    private readonly options: ReadOptions,
  ) {}

  get line(): number {
    return this.splitter.line;
  }

  write(text: string): void {
    this.splitter.write(text);
  }

  end(): void {
    this.splitter.end();
    if (this.side === undefined) this.settleOn('inE');
    const [read, other] = this.side === 'outE' ? (['outE', 'inE'] as const) : (['inE', 'outE'] as const);
    if (this.counts[other] > this.counts[read]) {
      this.sink.warn(
        `it lists ${this.counts[other]} edges under "${other}" but ${this.counts[read]} under "${read}", and only ` +
          'those were read. Are some vertices missing?',
      );
    }
  }

  private record(text: string): void {
    const isLarge = text.length > MAX_ROW_CHARS || (text.length > LARGE_VERTEX_CHARS && !text.includes('"@class"'));
    const large = isLarge ? new LargeVertex(text, parse) : undefined;
    const fields = fieldsOf(large?.fields ?? parse(text), 'a vertex or an edge');
    const unknown = this.warnedOfField ? undefined : [...fields.keys()].find((name) => !KNOWN_FIELDS.has(name));
    if (fields.has('inV') || fields.has('outV')) {
      const label = labelOf(fields, this.options.edgeLabel ?? DEFAULT_EDGE_LABEL);
      this.sink.edge(
        edgeOf(fields, label, required(fields, 'outV', 'an edge'), required(fields, 'inV', 'an edge')),
        this.line,
      );
    } else this.vertex(fields, (side) => large?.edgeLists(side) ?? edgeLists(fields, side));
    if (unknown === undefined) return;
    this.warnedOfField = true;
    this.sink.warn(`the field ${quote(unknown)} on line ${this.line} is no part of GraphSON, and was left out.`);
  }

  private vertex(fields: JsonObject, listsOn: (side: EdgeSide) => EdgeLists): void {
    const id = required(fields, 'id', 'the object');
    const properties: VertexProperty[] = [];
    for (const [key, values] of fieldsOf(fields.get('properties'), '"properties"')) {
      for (const value of itemsOf(values)) properties.push(vertexProperty(key, value));
    }
    this.sink.vertex(
      new Vertex(id, labelOf(fields, this.options.vertexLabel ?? DEFAULT_VERTEX_LABEL), properties),
      this.line,
    );

    for (const side of ['outE', 'inE'] as const) {
      for (const [label, edges] of listsOn(side)) {
        for (const edge of edges) {
          this.counts[side]++;
          if (this.side === undefined && side === 'outE') this.settleOn(side);
          if ((this.side ?? side) === side) this.incidentEdge(fieldsOf(edge(), 'an edge'), side, label, id);
          if (this.held.length > MOST_HELD_EDGES) this.settleOn('inE');
        }
      }
    }
  }

  private incidentEdge(fields: JsonObject, side: EdgeSide, label: string, id: Value): void {
    const edge =
      side === 'outE'
        ? edgeOf(fields, label, id, required(fields, 'inV', 'an edge'))
        : edgeOf(fields, label, required(fields, 'outV', 'an edge'), id);
    if (this.side === undefined) this.held.push([edge, this.line]);
    else this.sink.edge(edge, this.line);
  }

  private settleOn(side: EdgeSide): void {
    this.side = side;
    if (side === 'inE') for (const [edge, line] of this.held) this.sink.edge(edge, line);
    this.held = [];
  }
}

function edgeOf(fields: JsonObject, label: string, from: Value, to: Value): FileEdge {
  return { id: optional(fields, 'id'), label, from, to, properties: propertiesOf(fields) };
}
