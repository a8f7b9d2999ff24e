import { type EdgeRef, type Value, Vertex, VertexProperty } from '@shardwalk/core';
import type { GraphReader, VertexData } from '@shardwalk/engine';
import type { GraphSource, IncidentEdge } from '@shardwalk/formats';

const BATCH_VERTICES = 2000;
const BATCH_EDGES = 10_000;
const MOST_CACHED_IDS = 1_000_000;

/** One snapshot of the graph, for the file writers. `advance` hears how far a pass has got. */
export function graphSource(
  graph: GraphReader,
  advance: (pass: number, vertices: number, edges: number) => void = () => {},
): GraphSource {
  const ids = new Map<number, Value>();
  let edgesInPass = 0;

  async function learnIds(handles: readonly number[]): Promise<void> {
    if (ids.size > MOST_CACHED_IDS) ids.clear();
    const unknown = Float64Array.from(new Set(handles.filter((handle) => !ids.has(handle))));
    if (unknown.length === 0) return;
    for (const [at, data] of (await graph.vertices(unknown, [])).entries()) ids.set(unknown[at], data?.id ?? null);
  }

  function detached(data: VertexData | undefined): Vertex {
    const { id, label, properties } = data as VertexData;
    const all = properties.map(
      (ref) => new VertexProperty(graph.idOf(ref), ref.key, ref.value, graph.propertiesOf(ref)),
    );
    return new Vertex(id, label, all);
  }

  async function* edgesOf(
    handles: Float64Array,
    direction: 'out' | 'in',
    neighbours: boolean,
  ): AsyncGenerator<IncidentEdge[]> {
    const otherEnd = (edge: EdgeRef): number => (direction === 'out' ? edge.inHandle : edge.outHandle);
    for await (const chunk of graph.edges(handles, { direction, expected: BATCH_EDGES })) {
      for (let first = 0; first < chunk.edges.length; first += BATCH_EDGES) {
        const edges = chunk.edges.slice(first, first + BATCH_EDGES);
        if (direction === 'out') edgesInPass += edges.length;
        if (neighbours) await learnIds(edges.map(otherEnd));
        yield edges.map((edge, at) => ({
          vertex: chunk.sources[first + at],
          id: graph.idOf(edge),
          label: edge.label,
          neighbour: neighbours ? (ids.get(otherEnd(edge)) ?? null) : null,
          properties: graph.propertiesOf(edge),
        }));
      }
    }
  }

  let passes = 0;
  return async function* () {
    const pass = ++passes;
    let done = 0;
    edgesInPass = 0;
    for await (const chunk of graph.scanVertices({ expected: BATCH_VERTICES })) {
      for (let first = 0; first < chunk.length; first += BATCH_VERTICES) {
        const handles = chunk.slice(first, first + BATCH_VERTICES);
        const vertices = (await graph.vertices(handles)).map(detached);
        yield { vertices, edges: (direction, neighbours) => edgesOf(handles, direction, neighbours) };
        done += handles.length;
        advance(pass, done, edgesInPass);
      }
    }
  };
}
