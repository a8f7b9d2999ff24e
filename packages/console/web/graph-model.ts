import type { SimulationNodeDatum } from 'd3-force';
import { query } from './api.ts';
import { type EdgeJson, elementsIn, isEdge, isVertex, type Json, textOf, type VertexJson } from './data.ts';

const MAX_VERTICES = 400;
const MAX_EDGES = 1500;
const EDGES_PER_EXPANSION = 50;
const CAPTION_KEYS = ['name', 'title', 'code', 'label', 'key'];

export interface DrawnVertex extends SimulationNodeDatum {
  data: VertexJson;
  /** How many of its edges have been asked for. */
  expanded: number;
}

export interface DrawnEdge {
  readonly data: EdgeJson;
  readonly source: DrawnVertex;
  readonly target: DrawnVertex;
  /** Tells apart the edges that have the same two ends in the same order. */
  readonly lane: number;
}

export function captionOf({ id, properties }: VertexJson): string {
  const key = CAPTION_KEYS.find((name) => Object.hasOwn(properties, name));
  return textOf(key === undefined ? id : properties[key][0]);
}

/** The part of the graph that is drawn. */
export class GraphModel {
  readonly vertices = new Map<string, DrawnVertex>();
  readonly edges = new Map<string, DrawnEdge>();
  /** Whether something was left out to keep the drawing quick. */
  full = false;
  private readonly lanes = new Map<string, number>();

  /** Adds a query's elements. Edges get their ends' properties, and vertices alone get the edges among them. */
  async load(results: Json[]): Promise<void> {
    this.add(results);
    if (this.vertices.size === 0) return;
    const parameters = { ids: Array.from(this.vertices.values(), ({ data }) => data.id) };
    const text = this.edges.size > 0 ? 'g.V(ids)' : 'g.V(ids).outE().where(inV().hasId(ids))';
    this.add((await query(text, { parameters, limit: MAX_EDGES + 1 })).results);
  }

  /** Adds the vertex's next few edges, with their other ends. */
  async expand(vertex: DrawnVertex): Promise<void> {
    const parameters = { vertexId: vertex.data.id, low: vertex.expanded, high: vertex.expanded + EDGES_PER_EXPANSION };
    const text = "g.V(vertexId).bothE().range(low, high).project('vertex', 'edge').by(otherV()).by()";
    const { results } = await query(text, { parameters });
    vertex.expanded = parameters.low + results.length;
    this.add(results, vertex);
  }

  private add(results: Json[], near?: DrawnVertex): void {
    const elements = elementsIn(results);
    for (const data of elements.filter(isVertex)) {
      const vertex = this.vertex(data, near);
      if (vertex && (vertex.data.label === '' || Object.keys(data.properties).length > 0)) vertex.data = data;
    }
    for (const data of elements.filter(isEdge)) this.addEdge(data);
  }

  private vertex(data: VertexJson, near?: DrawnVertex): DrawnVertex | undefined {
    const key = textOf(data.id);
    if (!this.vertices.has(key) && this.hasRoom(this.vertices, MAX_VERTICES)) {
      const angle = this.vertices.size * 2.4;
      const place = near && { x: (near.x ?? 0) + 30 * Math.cos(angle), y: (near.y ?? 0) + 30 * Math.sin(angle) };
      this.vertices.set(key, { data, expanded: 0, ...place });
    }
    return this.vertices.get(key);
  }

  private addEdge(data: EdgeJson): void {
    const key = textOf(data.id);
    if (this.edges.has(key) || !this.hasRoom(this.edges, MAX_EDGES)) return;
    const source = this.vertex({ id: data.outV, label: data.outVLabel, type: 'vertex', properties: {} });
    const target = this.vertex({ id: data.inV, label: data.inVLabel, type: 'vertex', properties: {} });
    if (!source || !target) return;
    const ends = JSON.stringify([data.outV, data.inV]);
    const lane = this.lanes.get(ends) ?? 0;
    this.lanes.set(ends, lane + 1);
    this.edges.set(key, { data, source, target, lane });
  }

  private hasRoom({ size }: { readonly size: number }, most: number): boolean {
    this.full ||= size >= most;
    return size < most;
  }
}
