import type { Property, Vertex } from '@shardwalk/core';
import { writeGraphson } from '../../graphson/write.ts';
import { groupByKey } from '../cells/write-cell.ts';
import type { GraphSource, IncidentEdge } from '../graph-file.ts';

const PIECE_CHARS = 64 * 1024;

function propertiesField(properties: readonly Property[]): string {
  if (properties.length === 0) return '';
  return `,"properties":{${properties.map(({ key, value }) => `${JSON.stringify(key)}:${writeGraphson(value)}`)}}`;
}

function vertexPropertiesField({ properties }: Vertex): string {
  const groups = [...groupByKey(properties)].map(([key, group]) => {
    const items = group.map(
      ({ id, value, properties: meta }) =>
        `{"id":${writeGraphson(id)},"value":${writeGraphson(value)}${propertiesField(meta)}}`,
    );
    return `${JSON.stringify(key)}:[${items}]`;
  });
  return groups.length === 0 ? '' : `,"properties":{${groups}}`;
}

/** Writes a batch's edges of one direction, a vertex at a time, without ever holding all of a hub's. */
class EdgeField {
  private readonly chunks: AsyncIterator<readonly IncidentEdge[]>;
  private edges: readonly IncidentEdge[] = [];
  private at = 0;
  private done = false;
  private label: string | undefined;

  constructor(
    edges: AsyncIterable<readonly IncidentEdge[]>,
    private readonly field: string,
    private readonly otherEnd: string,
  ) {
    this.chunks = edges[Symbol.asyncIterator]();
  }

  /** Whether more must be read before the current vertex's field is known to be whole. */
  get isStarved(): boolean {
    return !this.done && this.at === this.edges.length;
  }

  async refill(): Promise<void> {
    const next = await this.chunks.next();
    this.done = next.done === true;
    this.edges = next.done ? [] : next.value;
    this.at = 0;
  }

  /** The text of the vertex's edges that are at hand. */
  take(vertex: number): string {
    let text = '';
    for (; this.edges[this.at]?.vertex === vertex; this.at++) {
      const { id, label, neighbour, properties } = this.edges[this.at];
      if (label === this.label) text += ',';
      else text += `${this.label === undefined ? `,"${this.field}":{` : '],'}${JSON.stringify(label)}:[`;
      this.label = label;
      text += `{"id":${writeGraphson(id)},"${this.otherEnd}":${writeGraphson(neighbour)}${propertiesField(properties)}}`;
    }
    if (this.isStarved || this.label === undefined) return text;
    this.label = undefined;
    return `${text}]}`;
  }
}

/** GraphSON 3 as TinkerPop writes a graph: one vertex a line, with its edges in both directions. */
export async function* writeGraphsonFile(source: GraphSource): AsyncGenerator<string> {
  for await (const batch of source()) {
    const fields = [
      new EdgeField(batch.edges('in', true), 'inE', 'outV'),
      new EdgeField(batch.edges('out', true), 'outE', 'inV'),
    ];
    let text = '';
    for (const [index, vertex] of batch.vertices.entries()) {
      text += `{"id":${writeGraphson(vertex.id)},"label":${JSON.stringify(vertex.label)}`;
      for (const field of fields) {
        for (text += field.take(index); field.isStarved; text += field.take(index)) {
          if (text.length >= PIECE_CHARS) {
            yield text;
            text = '';
          }
          await field.refill();
        }
      }
      text += `${vertexPropertiesField(vertex)}}\n`;
    }
    yield text;
  }
}
