import {
  type Argument,
  ArgumentCollection,
  Bytecode,
  CardinalityValue,
  Edge,
  type Instruction,
  NO_VERTEX,
  PredicateCall,
  StrategyCall,
  type Value,
  Vertex,
  VertexRef,
} from '@shardwalk/core';
import { type GraphReader, mapLeaves, mapSame } from '@shardwalk/engine';

/** These take an element for its id, so there is nothing to look up ahead. */
const ID_STEPS = new Set(['V', 'E', 'hasId']);

/** Applies `change` to every value in the arguments. Unchanged parts are shared. */
function mapValues(argument: Argument, change: (leaf: Value) => Value): Argument {
  if (typeof argument !== 'object' || argument === null || argument instanceof CardinalityValue) return argument;
  const all = (items: readonly Argument[]) => mapSame(items, (item) => mapValues(item, change));
  if (argument instanceof Bytecode) {
    const mapInstruction = (instruction: Instruction): Instruction => {
      const args = ID_STEPS.has(instruction.name) ? instruction.args : all(instruction.args);
      return args === instruction.args ? instruction : { ...instruction, args };
    };
    return new Bytecode(mapSame(argument.sources, mapInstruction), mapSame(argument.steps, mapInstruction));
  }
  if (argument instanceof PredicateCall) return new PredicateCall(argument.name, all(argument.args));
  if (argument instanceof ArgumentCollection) return new ArgumentCollection(argument.type, all(argument.items));
  if (!(argument instanceof StrategyCall)) return mapLeaves(argument, change);
  return new StrategyCall(
    argument.name,
    new Map([...argument.options].map(([key, item]) => [key, mapValues(item, change)])),
  );
}

/** The vertices and edges that a client sent as arguments. */
export function detachedElements(bytecode: Bytecode): (Vertex | Edge)[] {
  const elements: (Vertex | Edge)[] = [];
  mapValues(bytecode, (leaf) => {
    if (leaf instanceof Vertex || leaf instanceof Edge) elements.push(leaf);
    return leaf;
  });
  return elements;
}

/** Replaces each element with the graph's own. One that the graph lacks stays as it is, and so equals none of them. */
export async function attach(
  bytecode: Bytecode,
  elements: readonly (Vertex | Edge)[],
  graph: GraphReader,
): Promise<Bytecode> {
  const vertices = elements.filter((element) => element instanceof Vertex);
  const edges = elements.filter((element) => element instanceof Edge);
  const attached = new Map<Value, Value | undefined>();
  if (vertices.length > 0) {
    for (const [index, handle] of (await graph.resolveVertices(vertices.map(({ id }) => id))).entries()) {
      if (handle !== NO_VERTEX) attached.set(vertices[index], new VertexRef(handle));
    }
  }
  if (edges.length > 0) {
    for (const [index, edge] of (await graph.resolveEdges(edges.map(({ id }) => id))).entries())
      attached.set(edges[index], edge);
  }
  return mapValues(bytecode, (leaf) => attached.get(leaf) ?? leaf) as Bytecode;
}
