import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';

/** A generated graph as the lines of two Gremlin CSV files. The same options always give the same graph. */
export interface GeneratedGraph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  vertexLines(): Iterable<string>;
  edgeLines(): Iterable<string>;
}

/** Numbers from 0 up to 1, by mulberry32. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

function shuffledNumbers(count: number, random: () => number): Int32Array {
  const numbers = new Int32Array(count).map((_, index) => index);
  for (let index = count - 1; index > 0; index--) {
    const other = Math.floor(random() * (index + 1));
    [numbers[index], numbers[other]] = [numbers[other], numbers[index]];
  }
  return numbers;
}

function* people(count: number, extraColumn = '', extraCell: (id: number) => string = () => ''): Iterable<string> {
  yield `~id,~label,name:string,age:int${extraColumn}`;
  for (let id = 0; id < count; id++) yield `${id},person,p${id},${18 + (id % 60)}${extraCell(id)}`;
}

/**
 * `person` vertices 0, 1, … (name `p0`, age) and `knows` edges (weight, from 0 to 99), in no order. Degrees follow a
 * power law with an exponent of 2.5 both ways, and the hubs are scattered among the ids.
 */
export function powerLawGraph(options: { edges: number; vertices?: number; seed?: number }): GeneratedGraph {
  const { edges, vertices = Math.ceil(edges / 10), seed = 1 } = options;
  return {
    vertexCount: vertices,
    edgeCount: edges,
    vertexLines: () => people(vertices),
    *edgeLines() {
      const random = seededRandom(seed);
      const idOfRank = shuffledNumbers(vertices, random);
      const pick = (): number => idOfRank[Math.floor(vertices * random() ** 3)];
      yield '~from,~to,~label,weight:int';
      for (let edge = 0; edge < edges; edge++) yield `${pick()},${pick()},knows,${Math.floor(random() * 100)}`;
    },
  };
}

export interface PlantedOptions {
  readonly communities: number;
  readonly communitySize: number;
  /** Edges for each vertex. */
  readonly edgesPerVertex: number;
  /** The share of edges that join two communities. */
  readonly crossingShare: number;
  readonly seed?: number;
}

/** `person` vertices with a `community` number, and `knows` edges. Neither the ids nor the rows' order give it away. */
export function plantedGraph(options: PlantedOptions): GeneratedGraph {
  const { communities, communitySize, edgesPerVertex, crossingShare, seed = 1 } = options;
  const vertexCount = communities * communitySize;
  const edgeCount = vertexCount * edgesPerVertex;
  const idOfPlace = shuffledNumbers(vertexCount, seededRandom(seed));
  const communityOf = new Int32Array(vertexCount);
  for (const [place, id] of idOfPlace.entries()) communityOf[id] = Math.floor(place / communitySize);
  return {
    vertexCount,
    edgeCount,
    vertexLines: () => people(vertexCount, ',community:int', (id) => `,${communityOf[id]}`),
    *edgeLines() {
      const random = seededRandom(seed + 1);
      const below = (bound: number): number => Math.floor(random() * bound);
      const memberOf = (community: number): number => idOfPlace[community * communitySize + below(communitySize)];
      yield '~from,~to,~label';
      for (let edge = 0; edge < edgeCount; edge++) {
        const from = below(communities);
        const to = random() < crossingShare ? (from + 1 + below(communities - 1)) % communities : from;
        yield `${memberOf(from)},${memberOf(to)},knows`;
      }
    },
  };
}

/** The `product` vertex 0 (name `hub`), and `user` vertices from 1 (name `u1`) with a `bought` edge (time) to it each. */
export function hubGraph({ edges }: { edges: number }): GeneratedGraph {
  return {
    vertexCount: edges + 1,
    edgeCount: edges,
    *vertexLines() {
      yield '~id,~label,name:string';
      yield '0,product,hub';
      for (let id = 1; id <= edges; id++) yield `${id},user,u${id}`;
    },
    *edgeLines() {
      yield '~from,~to,~label,time:int';
      for (let id = 1; id <= edges; id++) yield `${id},0,bought,${id}`;
    },
  };
}

const LINES_PER_WRITE = 8192;

function* joined(lines: Iterable<string>): Iterable<string> {
  let batch: string[] = [];
  for (const line of lines) {
    if (batch.push(line) < LINES_PER_WRITE) continue;
    yield `${batch.join('\n')}\n`;
    batch = [];
  }
  if (batch.length > 0) yield `${batch.join('\n')}\n`;
}

/** Writes vertices.csv and edges.csv, and returns their paths. */
export async function writeGraphCsv(graph: GeneratedGraph, directory: string): Promise<[string, string]> {
  await mkdir(directory, { recursive: true });
  const paths: [string, string] = [join(directory, 'vertices.csv'), join(directory, 'edges.csv')];
  await pipeline(joined(graph.vertexLines()), createWriteStream(paths[0]));
  await pipeline(joined(graph.edgeLines()), createWriteStream(paths[1]));
  return paths;
}
