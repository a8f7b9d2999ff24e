import { type Bytecode, VertexPropertyRef } from '@shardwalk/core';
import type { Direction, Plan, Step, StepOf } from '@shardwalk/engine';
import { invalid } from './calls.ts';
import type { Translator } from './translator.ts';

/*
 * SubgraphStrategy and PartitionStrategy hide parts of the graph. Every step that reaches elements is followed by the
 * filters made here, and the rules then push them into the reads like any others.
 */

export function where(plan: Plan): Step {
  return { kind: 'exists', children: [plan] };
}

/** A criterion sees the whole graph, or it would never end. */
function criterion(bytecode: Bytecode | undefined, translator: Translator): Plan {
  if (bytecode === undefined) return [];
  const { strategies } = translator;
  translator.strategies = { ...strategies, subgraph: undefined };
  const plan = translator.child(bytecode);
  translator.strategies = strategies;
  return [where(plan)];
}

function inPartition({ strategies: { partition } }: Translator): Plan {
  if (partition === undefined) return [];
  return [
    { kind: 'has', filter: { conditions: [{ key: partition.key, test: { op: 'within', operand: partition.read } }] } },
  ];
}

export function inSubgraph(kind: 'vertices' | 'edges', translator: Translator): Plan {
  return criterion(translator.strategies.subgraph?.[kind], translator);
}

export function visibleVertices(translator: Translator): Plan {
  return [...inPartition(translator), ...inSubgraph('vertices', translator)];
}

export function farEnd(direction: Direction): StepOf<'endpoint'> {
  return { kind: 'endpoint', end: direction === 'both' ? 'other' : direction === 'out' ? 'in' : 'out' };
}

/** `direction` is the one that the edges were reached in, from a visible vertex. */
export function visibleEdges(translator: Translator, direction?: Direction): Plan {
  const { subgraph } = translator.strategies;
  const directions = direction === undefined ? (['out', 'in'] as const) : [direction];
  const ends = subgraph?.vertices && subgraph.checkAdjacentVertices ? directions.map(farEnd) : [];
  return [
    ...inPartition(translator),
    ...inSubgraph('edges', translator),
    ...ends.map((end) => where([end, ...inSubgraph('vertices', translator)])),
  ];
}

/** The steps that reach an element's visible properties, or undefined if all are visible. */
export function visibleProperties(keys: readonly string[] | undefined, translator: Translator): Plan | undefined {
  const { subgraph, partition } = translator.strategies;
  const hidden = partition?.includeMetaProperties ? partition.key : undefined;
  if (subgraph?.vertexProperties === undefined && hidden === undefined) return undefined;
  if (hidden !== undefined && keys?.includes(hidden)) {
    throw invalid('Cannot explicitly request the partitionKey in the traversal.');
  }
  const isOtherKind: Step = {
    kind: 'check',
    name: 'notOfVertex()',
    passes: (value) => !(value instanceof VertexPropertyRef),
  };
  const tests = [...criterion(subgraph?.vertexProperties, translator), ...(hidden ? inPartition(translator) : [])];
  const notHidden = where([
    { kind: 'token', token: 'key' },
    { kind: 'is', test: { op: 'neq', operand: hidden ?? null } },
  ]);
  return [
    { kind: 'properties', keys, to: 'property' },
    { kind: 'exists', children: [[isOtherKind], tests] },
    ...(hidden ? [notHidden] : []),
  ];
}

export function valuesOf(keys: readonly string[] | undefined, translator: Translator): Plan {
  const visible = visibleProperties(keys, translator);
  return visible ? [...visible, { kind: 'token', token: 'value' }] : [{ kind: 'properties', keys, to: 'value' }];
}
