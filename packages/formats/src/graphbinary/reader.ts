import {
  type Argument,
  ArgumentCollection,
  collectionOf,
  double,
  Edge,
  type Instruction,
  isList,
  Path,
  Property,
  ShardwalkError,
  Subgraph,
  TOKEN_NAMES,
  Tree,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';
import {
  BulkExpander,
  bytecodeOf,
  classOf,
  malformed,
  namedEntries,
  plain,
  predicateOf,
  strategyOf,
  tokenOf,
  tooManyValues,
  unsupportedType,
} from '../wire/arguments.ts';
import { ScalarReader } from './scalar-reader.ts';
import { ABSENT, NAMES_BY_CODE, TypeCode } from './type-codes.ts';

const MAX_DEPTH = 200;

function each<Item>(isItem: (item: unknown) => item is Item, list: Argument, what: string): Item[] {
  const items: unknown[] | undefined =
    list === null ? [] : isList(list) || list instanceof ValueSet ? [...list] : undefined;
  if (items === undefined || !items.every(isItem)) throw malformed(`Expected a list of ${what}.`);
  return items;
}

const isValue = (_: unknown): _ is Value => true;
const isString = (item: unknown): item is string => typeof item === 'string';
const isProperty = (item: unknown): item is Property => item instanceof Property;
const isVertexProperty = (item: unknown): item is VertexProperty => item instanceof VertexProperty;

/** Reads GraphBinary 1.0. Bad bytes fail with INVALID, and never make it allocate more than they could hold. */
export class GraphBinaryReader extends ScalarReader {
  private depth = 0;
  private values = 0;
  private readonly bulks = new BulkExpander();

  constructor(
    bytes: Uint8Array,
    offset = 0,
    private readonly maxValues = Infinity,
  ) {
    super(bytes, offset);
  }

  /** Reads a value with its type code. It may hold traversals and predicates. */
  argument(): Argument {
    const code = this.byte();
    if (code === TypeCode.Custom) throw unsupportedType(this.string());
    if (this.byte() === ABSENT) return null;
    return this.scalar(code) ?? this.nested(() => this.composite(code));
  }

  value(): Value {
    return plain(this.argument());
  }

  /** Reads a map that has no type code, and whose keys are strings. */
  namedMap(): Map<string, Argument> {
    return namedEntries(
      new ArgumentCollection(
        'map',
        this.repeat(2 * this.count(), () => this.argument()),
      ),
    );
  }

  private map(): Argument {
    return collectionOf(
      'map',
      this.repeat(2 * this.count(), () => this.argument()),
    );
  }

  private nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_DEPTH) throw new ShardwalkError('LIMIT', `The message nests more than ${MAX_DEPTH} deep.`);
    const result = read();
    this.depth--;
    return result;
  }

  private repeat<Item>(count: number, read: () => Item): Item[] {
    this.values += count;
    if (this.values > this.maxValues) throw tooManyValues(this.maxValues);
    const items: Item[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  private items(): Argument[] {
    return this.repeat(this.count(), () => this.argument());
  }

  private composite(code: number): Argument {
    switch (code) {
      case TypeCode.Bytecode: {
        const steps = this.instructions();
        return bytecodeOf(this.instructions(), steps);
      }
      case TypeCode.List:
        return collectionOf('list', this.items());
      case TypeCode.Set:
        return collectionOf('set', this.items());
      case TypeCode.Map:
        return this.map();
      case TypeCode.P:
      case TypeCode.TextP:
        return predicateOf(this.string(), this.items());
      case TypeCode.TraversalStrategy:
        return strategyOf(this.string(), this.map());
      case TypeCode.Class:
        return classOf(this.string());
      case TypeCode.Binding:
        this.string();
        return this.argument();
      case TypeCode.Traverser:
        this.long();
        return this.argument();
      default:
        return this.structure(code);
    }
  }

  private structure(code: number): Value {
    switch (code) {
      case TypeCode.Vertex:
        return new Vertex(this.value(), this.string(), each(isVertexProperty, this.argument(), 'vertex properties'));
      case TypeCode.Edge:
        return this.edge(
          () => this.string(),
          () => this.argument(),
        );
      case TypeCode.VertexProperty:
        return this.vertexProperty(() => this.argument());
      case TypeCode.Property: {
        const property = new Property(this.string(), this.value());
        this.skipParent();
        return property;
      }
      case TypeCode.Path: {
        const labels = each(isValue, this.argument(), 'label sets').map((names) => each(isString, names, 'labels'));
        return new Path(each(isValue, this.argument(), 'objects'), labels);
      }
      case TypeCode.BulkSet:
        return this.bulks.expand(this.count(), () => [this.value(), Number(this.long())]);
      case TypeCode.Tree:
        return this.tree();
      case TypeCode.Graph:
        return this.graph();
      case TypeCode.Metrics:
        return this.metrics(
          [
            ['id', this.string()],
            ['name', this.string()],
          ],
          ['counts', 'annotations'],
        );
      case TypeCode.TraversalMetrics:
        return this.metrics([], []);
    }
    const name = NAMES_BY_CODE.get(code);
    if (name === undefined) throw malformed(`GraphBinary has no type 0x${code.toString(16)}.`);
    if (!TOKEN_NAMES.has(name)) throw unsupportedType(name);
    return tokenOf(name, this.argument());
  }

  private instructions(): Instruction[] {
    return this.repeat(this.count(), () => ({ name: this.string(), args: this.items() }));
  }

  private skipParent(): void {
    this.argument();
  }

  private edge(endLabel: () => string, properties: () => Argument): Edge {
    const [id, label] = [this.value(), this.string()];
    const [inVertex, outVertex] = this.repeat(2, () => new Vertex(this.value(), endLabel()));
    this.skipParent();
    return new Edge(id, label, outVertex, inVertex, each(isProperty, properties(), 'properties'));
  }

  private vertexProperty(properties: () => Argument): VertexProperty {
    const [id, key, value] = [this.value(), this.string(), this.value()];
    this.skipParent();
    return new VertexProperty(id, key, value, each(isProperty, properties(), 'properties'));
  }

  private tree(): Tree {
    return new Tree(this.repeat(this.count(), () => [this.value(), this.nested(() => this.tree())] as const));
  }

  /** Inside a graph, lists have no type code and the ends of edges have no label. */
  private graph(): Subgraph {
    const bareList = (): Argument => collectionOf('list', this.items());
    const vertices = this.repeat(this.count(), () => {
      const [id, label] = [this.value(), this.string()];
      return new Vertex(
        id,
        label,
        this.repeat(this.count(), () => this.vertexProperty(bareList)),
      );
    });
    const byId = new ValueMap(vertices.map(({ id, label }) => [id, new Vertex(id, label)] as const));
    const edges = this.repeat(this.count(), () => {
      const { id, label, outVertex, inVertex, properties } = this.edge(
        () => (this.argument() === null ? 'vertex' : ''),
        bareList,
      );
      return new Edge(id, label, byId.get(outVertex.id) ?? outVertex, byId.get(inVertex.id) ?? inVertex, properties);
    });
    return new Subgraph(vertices, edges);
  }

  private metrics(head: readonly (readonly [string, Value])[], mapNames: readonly string[]): ValueMap {
    const metrics = new ValueMap<Value>(head).set('dur', double(Number(this.long()) / 1e6));
    for (const name of mapNames) metrics.set(name, plain(this.map()));
    return metrics.set('metrics', this.items().map(plain));
  }
}
