import { errorAt } from '../errors.ts';
import type { EdgeDefinition, GraphSchema } from '../syntax/ast.ts';
import { chosenLabels, type PatternConnection, type PatternGraph, type PatternVertex } from './pattern-graph.ts';

/** An edge definition as a connection crosses it, from its source end to its destination end. */
export interface Crossing {
  readonly definition: EdgeDefinition;
  /** Against the definition's own arrow. */
  readonly reversed: boolean;
  readonly from: string;
  readonly to: string;
}

export interface Inferred {
  readonly labels: Map<PatternVertex, string[]>;
  readonly crossings: Map<PatternConnection, Crossing[]>;
}

function crossingsOf({ syntax }: PatternConnection, schema: GraphSchema): Crossing[] {
  if (schema.edges.length === 0) throw errorAt(syntax.at, 'The pattern has an edge, but the graph defines no edge');
  const known = schema.edges.map(({ label }) => label.text);
  const labels = chosenLabels(syntax.labels, known, 'Edge') ?? known;
  return schema.edges
    .filter(({ label }) => labels.includes(label.text))
    .flatMap((definition) => {
      const [from, to] = [definition.source.text, definition.destination.text];
      const along = { definition, reversed: false, from, to };
      return syntax.direction === 'either' ? [along, { definition, reversed: true, from: to, to: from }] : [along];
    });
}

function reachable(start: readonly string[], crossings: readonly Crossing[], near: 'from' | 'to'): string[] {
  const labels = new Set(start);
  for (const label of labels) {
    for (const crossing of crossings) if (crossing[near] === label) labels.add(crossing[near === 'to' ? 'from' : 'to']);
  }
  return [...labels];
}

/** Narrows the labels of every element to those that fit its neighbours, until nothing changes. */
export function inferLabels({ vertices, connections }: PatternGraph, schema: GraphSchema): Inferred {
  const known = schema.vertices.map(({ label }) => label.text);
  const labels = new Map(vertices.map((vertex) => [vertex, chosenLabels(vertex.labels, known, 'Vertex') ?? known]));
  const crossings = new Map(connections.map((connection) => [connection, crossingsOf(connection, schema)]));
  const labelsOf = (vertex: PatternVertex): string[] => labels.get(vertex) ?? [];
  let changed = true;
  const narrow = (vertex: PatternVertex, allowed: readonly string[], at = vertex.at): void => {
    const kept = labelsOf(vertex).filter((label) => allowed.includes(label));
    if (kept.length === 0) throw errorAt(at, "This part of the pattern does not conform to the graph's schema");
    changed ||= kept.length < labelsOf(vertex).length;
    labels.set(vertex, kept);
  };
  for (const vertex of vertices) narrow(vertex, vertex.outer?.labels ?? known);
  while (changed) {
    changed = false;
    for (const [connection, candidates] of crossings) {
      const { source, destination, syntax } = connection;
      const { min, max } = syntax.hops ?? { min: 1, max: 1 };
      const starts = max > 1 ? reachable(labelsOf(source), candidates, 'from') : labelsOf(source);
      const ends = max > 1 ? reachable(labelsOf(destination), candidates, 'to') : labelsOf(destination);
      const fitting = candidates.filter(({ from, to }) => starts.includes(from) && ends.includes(to));
      crossings.set(connection, fitting);
      narrow(source, [...fitting.map(({ from }) => from), ...(min === 0 ? labelsOf(destination) : [])], syntax.at);
      narrow(destination, [...fitting.map(({ to }) => to), ...(min === 0 ? labelsOf(source) : [])], syntax.at);
    }
  }
  return { labels, crossings };
}
