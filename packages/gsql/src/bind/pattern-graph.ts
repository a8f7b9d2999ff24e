import type { TextPosition } from '@shardwalk/core';
import { errorAt } from '../errors.ts';
import type { ConnectionPattern, ElementPattern, GraphTerm, Labels } from '../syntax/ast.ts';
import type { GraphSource, Scope, VertexVariable } from './scope.ts';

/** A vertex of a GRAPH term, however often it is written. */
export interface PatternVertex {
  readonly name: string;
  readonly at: TextPosition;
  readonly named: boolean;
  /** The step that writes it first. */
  readonly step: number;
  /** The vertex of an enclosing or earlier pattern that it is. */
  readonly outer: VertexVariable | undefined;
  readonly mentions: { readonly step: number; readonly syntax: ElementPattern }[];
  labels: Labels | undefined;
}

export interface PatternConnection {
  readonly name: string;
  readonly step: number;
  readonly syntax: ConnectionPattern;
  readonly left: PatternVertex;
  readonly right: PatternVertex;
  /** The ends along the arrow. Without one, the left end is the source. */
  readonly source: PatternVertex;
  readonly destination: PatternVertex;
}

export interface PatternGraph {
  readonly vertices: readonly PatternVertex[];
  readonly connections: readonly PatternConnection[];
}

/** Distinctness is tested between pairs of elements, and join orders grow faster still. */
const MAX_ELEMENTS = 100;

export function patternGraphOf(term: GraphTerm, graph: GraphSource, scope: Scope): PatternGraph {
  const vertices: PatternVertex[] = [];
  const connections: PatternConnection[] = [];
  const byName = new Map<string, PatternVertex | 'connection'>();
  const anonymousName = (): string => `#${vertices.length + connections.length + 1}`;

  const vertexOf = (syntax: ElementPattern, step: number): PatternVertex => {
    const { at, variable, labels } = syntax;
    if (vertices.length + connections.length >= MAX_ELEMENTS) {
      throw errorAt(at, `A pattern may have at most ${MAX_ELEMENTS} vertices and edges`, 'LIMIT');
    }
    let vertex = variable && byName.get(variable.text);
    if (vertex === 'connection') throw errorAt(at, `${variable?.text} cannot be both a vertex and an edge or path`);
    if (vertex === undefined) {
      const visible = variable && scope.variable(variable.text)?.vertex;
      const outer = visible?.graph === graph ? visible : undefined;
      const name = variable?.text ?? anonymousName();
      vertex = { name, at, named: variable !== undefined, step, outer, mentions: [], labels: undefined };
      vertices.push(vertex);
      if (variable !== undefined) byName.set(name, vertex);
    }
    if (labels !== undefined && vertex.labels !== undefined) {
      throw errorAt(labels.at, `Vertex ${vertex.name} is defined with a label more than once`);
    }
    vertex.labels ??= labels;
    vertex.mentions.push({ step, syntax });
    return vertex;
  };

  for (const [step, { patterns }] of term.steps.entries()) {
    for (const pattern of patterns) {
      let left = vertexOf(pattern.vertices[0], step);
      for (const [index, syntax] of pattern.connections.entries()) {
        const { variable, direction } = syntax;
        if (variable !== undefined && byName.has(variable.text)) {
          throw errorAt(variable.at, `Edge or path ${variable.text} is defined more than once`);
        }
        if (variable !== undefined) byName.set(variable.text, 'connection');
        const right = vertexOf(pattern.vertices[index + 1], step);
        const [source, destination] = direction === 'left' ? [right, left] : [left, right];
        connections.push({ name: variable?.text ?? anonymousName(), step, syntax, left, right, source, destination });
        left = right;
      }
    }
  }
  return { vertices, connections };
}

/** The labels, of those known, that are written. Undefined if none are written. */
export function chosenLabels(labels: Labels | undefined, known: readonly string[], kind: string): string[] | undefined {
  if (labels === undefined) return undefined;
  const unknown = labels.names.find(({ text }) => !known.includes(text));
  if (unknown !== undefined) throw errorAt(unknown.at, `${kind} label ${unknown.text} does not exist in the graph`);
  return [...new Set(known)].filter((label) => labels.names.some(({ text }) => text === label) !== labels.negated);
}
