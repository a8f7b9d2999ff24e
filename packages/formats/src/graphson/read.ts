import {
  type Argument,
  collectionOf,
  Edge,
  type Instruction,
  isList,
  isNumeric,
  Path,
  Property,
  Subgraph,
  TOKEN_NAMES,
  Tree,
  toDouble,
  type Value,
  ValueSet,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';
import {
  BulkExpander,
  bytecodeOf,
  classOf,
  malformed,
  plain,
  predicateOfOperand,
  strategyOf,
  tokenOf,
  unsupportedType,
} from '../wire/arguments.ts';
import { isJsonArray, isJsonObject, type Json, JsonNumber, type JsonObject } from './json.ts';
import { SCALAR_READERS, untypedNumber } from './read-scalars.ts';

function objectOf(json: Json | undefined, what: string): JsonObject {
  if (isJsonObject(json)) return json;
  throw malformed(`Expected a JSON object for ${what}.`);
}

function arrayOf(json: Json | undefined, what: string): readonly Json[] {
  if (isJsonArray(json)) return json;
  throw malformed(`Expected a JSON array for ${what}.`);
}

function pairsOf(body: Json, type: string): readonly Json[] {
  const items = arrayOf(body, type);
  if (items.length % 2 !== 0) throw malformed(`A ${type} needs an even number of items.`);
  return items;
}

function stringOf(json: Argument | Json | undefined, what: string): string {
  if (typeof json === 'string') return json;
  throw malformed(`Expected a string for ${what}.`);
}

function itemsOf(value: Value, what: string): readonly Value[] {
  if (isList(value) || value instanceof ValueSet) return [...value];
  throw malformed(`Expected a list for ${what}.`);
}

class GraphsonReader {
  private readonly bulks = new BulkExpander();

  read(json: Json | undefined): Argument {
    if (json === undefined) return null;
    if (json === null || typeof json !== 'object') return json;
    if (json instanceof JsonNumber) return untypedNumber(json.text);
    if (isJsonArray(json)) return collectionOf('list', this.all(json));
    const type = json.get('@type');
    const body = json.get('@value');
    if (typeof type === 'string' && body !== undefined) return body === null ? null : this.typed(type, body);
    const items: Argument[] = [];
    for (const [key, member] of json) items.push(key, this.read(member));
    return collectionOf('map', items);
  }

  private all(items: readonly Json[]): Argument[] {
    return items.map((item) => this.read(item));
  }

  private value(json: Json | undefined): Value {
    return plain(this.read(json));
  }

  private typed(type: string, body: Json): Argument {
    const readScalar = SCALAR_READERS.get(type);
    if (readScalar !== undefined) {
      const text = body instanceof JsonNumber ? body.text : stringOf(body, type);
      const scalar = readScalar(text);
      if (scalar === undefined) throw malformed(`'${text.slice(0, 100)}' is not a valid ${type}.`);
      return scalar;
    }
    switch (type) {
      case 'g:List':
        return collectionOf('list', this.all(arrayOf(body, type)));
      case 'g:Set':
        return collectionOf('set', this.all(arrayOf(body, type)));
      case 'g:Map':
        return collectionOf('map', this.all(pairsOf(body, type)));
      case 'g:BulkSet':
        return this.bulkSet(pairsOf(body, type));
      case 'g:Tree':
        return new Tree(arrayOf(body, type).map((branch) => this.branch(objectOf(branch, type))));
      case 'g:Class':
        return classOf(stringOf(body, type));
      case 'g:Metrics':
      case 'g:TraversalMetrics':
        return this.read(body);
    }
    if (TOKEN_NAMES.has(type.slice('g:'.length))) return tokenOf(type.slice('g:'.length), this.read(body));
    const structure = isJsonObject(body) ? this.structure(type, body) : undefined;
    if (structure === undefined) throw unsupportedType(type);
    return structure;
  }

  private structure(type: string, fields: JsonObject): Argument | undefined {
    switch (type) {
      case 'g:Bytecode':
        return bytecodeOf(this.instructions(fields.get('source')), this.instructions(fields.get('step')));
      case 'g:P':
      case 'g:TextP':
        return predicateOfOperand(stringOf(fields.get('predicate'), type), this.read(fields.get('value')));
      case 'g:Binding':
      case 'g:Traverser':
        return this.read(fields.get('value'));
      case 'g:Vertex':
        return this.vertex(fields);
      case 'g:Edge':
        return this.edge(fields);
      case 'g:VertexProperty':
        return new VertexProperty(
          this.value(fields.get('id')),
          stringOf(fields.get('label'), 'the label of a vertex property'),
          this.value(fields.get('value')),
          this.properties(fields),
        );
      case 'g:Property':
        return new Property(stringOf(fields.get('key'), 'the key of a property'), this.value(fields.get('value')));
      case 'g:Path':
        return this.path(fields);
      case 'tinker:graph':
        return new Subgraph(this.each(Vertex, fields.get('vertices')), this.each(Edge, fields.get('edges')));
    }
    // Since 3.8 the options sit under `conf`, beside the class name.
    return type.endsWith('Strategy')
      ? strategyOf(type.slice('g:'.length), this.read(fields.has('fqcn') ? fields.get('conf') : fields))
      : undefined;
  }

  private bulkSet(pairs: readonly Json[]): Value {
    return this.bulks.expand(pairs.length / 2, (index) => {
      const bulk = this.read(pairs[2 * index + 1]);
      return [this.value(pairs[2 * index]), isNumeric(bulk) ? toDouble(bulk) : Number.NaN];
    });
  }

  private branch(fields: JsonObject): readonly [Value, Tree] {
    const subtree = this.read(fields.get('value'));
    if (!(subtree instanceof Tree)) throw malformed('A branch of a tree must hold a tree.');
    return [this.value(fields.get('key')), subtree];
  }

  private instructions(json: Json | undefined): Instruction[] {
    return arrayOf(json ?? [], 'bytecode').map((instruction) => {
      const [name, ...args] = arrayOf(instruction, 'a step');
      return { name: stringOf(name, 'the name of a step'), args: this.all(args) };
    });
  }

  private each<Element>(type: new (...args: never[]) => Element, json: Json | undefined): Element[] {
    return itemsOf(this.value(json ?? []), 'elements').map((item) => {
      if (item instanceof type) return item;
      throw malformed('A list holds an element of the wrong kind.');
    });
  }

  private properties(element: JsonObject): Property[] {
    return Array.from(objectOf(element.get('properties') ?? new Map(), 'properties'), ([key, json]) => {
      const value = this.value(json);
      return value instanceof Property ? value : new Property(key, value);
    });
  }

  private vertex(fields: JsonObject): Vertex {
    const lists = [...objectOf(fields.get('properties') ?? new Map(), 'properties').values()];
    const properties = lists.flatMap((list) => this.each(VertexProperty, list));
    return new Vertex(this.value(fields.get('id')), stringOf(fields.get('label') ?? 'vertex', 'a label'), properties);
  }

  private edge(fields: JsonObject): Edge {
    const end = (name: string): Vertex =>
      new Vertex(this.value(fields.get(name)), stringOf(fields.get(`${name}Label`) ?? 'vertex', 'a label'));
    const label = stringOf(fields.get('label') ?? 'edge', 'a label');
    return new Edge(this.value(fields.get('id')), label, end('outV'), end('inV'), this.properties(fields));
  }

  private path(fields: JsonObject): Path {
    const labels = itemsOf(this.value(fields.get('labels')), 'the labels of a path').map((names) =>
      itemsOf(names, 'the labels of a path').map((name) => stringOf(name, 'a step label')),
    );
    return new Path(itemsOf(this.value(fields.get('objects')), 'the objects of a path'), labels);
  }
}

/** Reads GraphSON 2 or 3, with or without types, and GraphSON 1 without. It may hold traversals and predicates. */
export function readGraphsonArgument(json: Json): Argument {
  return new GraphsonReader().read(json);
}

export function readGraphson(json: Json): Value {
  return plain(readGraphsonArgument(json));
}
