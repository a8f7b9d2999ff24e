import { type ScratchFile, Spool } from '../sort/spool.ts';

/** Calls `visit` once for each edge, and awaits `pause` now and then. It can be run again. */
export type EdgeSource = (
  visit: (from: number, to: number, weight: number) => void,
  pause: () => Promise<void>,
) => Promise<void>;

/** The neighbours of `vertex` and the weights of the edges to them alternate in `links`, from `start` up to `end`. */
export type VertexVisitor = (vertex: number, links: Int32Array, start: number, end: number) => void;

const BYTES_PER_LINK = 8;
const LINKS_BETWEEN_PAUSES = 2 ** 20;

/** One level of a graph that is being coarsened: undirected, weighted, and readable only from start to end. */
export class Level {
  private constructor(
    readonly vertexCount: number,
    /** For each vertex: the number of its links, then each link. */
    private readonly adjacency: Spool,
    private readonly file: ScratchFile,
  ) {}

  /** Drops loops and adds up parallel edges, holding about `budgetBytes` of edges in memory at a time. */
  static async of(vertexCount: number, edges: EdgeSource, file: ScratchFile, budgetBytes: number): Promise<Level> {
    const degrees = new Int32Array(vertexCount);
    const count = (from: number, to: number): void => {
      if (from === to) return;
      degrees[from]++;
      degrees[to]++;
    };
    await edges(count, () => file.pause());

    const blockOf = new Int32Array(vertexCount);
    const blocks: { first: number; end: number; linkCount: number; halves: Spool }[] = [];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      let block = blocks.at(-1);
      if (block === undefined || (block.linkCount + degrees[vertex]) * BYTES_PER_LINK > budgetBytes / 8) {
        block = { first: vertex, end: vertex, linkCount: 0, halves: new Spool(file) };
        blocks.push(block);
      }
      block.end++;
      block.linkCount += degrees[vertex];
      blockOf[vertex] = blocks.length - 1;
    }
    const addHalf = (from: number, to: number, weight: number): void => {
      const { out } = blocks[blockOf[from]].halves;
      out.uint(from);
      out.uint(to);
      out.uint(weight);
    };
    await edges(
      (from, to, weight) => {
        if (from === to) return;
        addHalf(from, to, weight);
        addHalf(to, from, weight);
      },
      async () => {
        for (const { halves } of blocks) await halves.spill(Math.ceil(budgetBytes / 8 / blocks.length));
      },
    );

    const adjacency = new Spool(file);
    const placeOfNeighbour = blockOf.fill(0);
    for (let block = blocks.shift(); block !== undefined; block = blocks.shift()) {
      const lists = await gather(block.first, degrees.subarray(block.first, block.end), block.linkCount, block.halves);
      const length = mergeParallelLinks(lists, placeOfNeighbour);
      adjacency.out.raw(new Uint8Array(lists.buffer, 0, length * Int32Array.BYTES_PER_ELEMENT));
      await adjacency.spill(budgetBytes / 32);
    }
    return new Level(vertexCount, adjacency, file);
  }

  get byteLength(): number {
    return this.adjacency.byteLength;
  }

  async forEachVertex(visit: VertexVisitor, afterSome?: () => Promise<void>): Promise<void> {
    let vertex = 0;
    for await (const piece of this.adjacency.pieces()) {
      const links = new Int32Array(piece.bytes.buffer, 0, piece.end / Int32Array.BYTES_PER_ELEMENT);
      for (let at = 0; at < links.length; ) {
        for (const stop = Math.min(links.length, at + LINKS_BETWEEN_PAUSES); at < stop; vertex++) {
          const end = at + 1 + 2 * links[at];
          visit(vertex, links, at + 1, end);
          at = end;
        }
        await afterSome?.();
        if (at < links.length) await this.file.pause();
      }
    }
  }

  /** The edges between clusters. */
  edgesBetween(clusterOf: Int32Array): EdgeSource {
    return (visit, pause) =>
      this.forEachVertex((vertex, links, start, end) => {
        for (let at = start; at < end; at += 2) {
          if (links[at] > vertex) visit(clusterOf[vertex], clusterOf[links[at]], links[at + 1]);
        }
      }, pause);
  }
}

async function gather(first: number, degrees: Int32Array, linkCount: number, halves: Spool): Promise<Int32Array> {
  const lists = new Int32Array(degrees.length + 2 * linkCount);
  const next = new Int32Array(degrees.length);
  for (let index = 0, at = 0; index < degrees.length; at += 1 + 2 * degrees[index++]) {
    lists[at] = degrees[index];
    next[index] = at + 1;
  }
  for await (const piece of halves.pieces()) {
    while (!piece.atEnd) {
      const index = piece.uint() - first;
      lists[next[index]++] = piece.uint();
      lists[next[index]++] = piece.uint();
    }
  }
  return lists;
}

/** Works in place, and returns the new length. `places` is all zeros before and after. */
function mergeParallelLinks(lists: Int32Array, places: Int32Array): number {
  let kept = 0;
  for (let at = 0; at < lists.length; ) {
    const end = at + 1 + 2 * lists[at];
    const head = kept++;
    for (at++; at < end; at += 2) {
      const neighbour = lists[at];
      if (places[neighbour] === 0) {
        places[neighbour] = kept + 1;
        lists[kept++] = neighbour;
        lists[kept++] = lists[at + 1];
      } else lists[places[neighbour]] += lists[at + 1];
    }
    lists[head] = (kept - head - 1) / 2;
    for (let link = head + 1; link < kept; link += 2) places[lists[link]] = 0;
  }
  return kept;
}

/** Adds up one vertex's edge weights by the cluster or partition at their other end. */
export class Tally {
  /** The first `count` are the groups with any weight. */
  readonly groups: Int32Array;
  readonly weights: Float64Array;
  count = 0;

  constructor(groupCount: number) {
    this.groups = new Int32Array(groupCount);
    this.weights = new Float64Array(groupCount);
  }

  /** Neighbours in a negative group are left out. */
  take(groupOf: Int32Array, links: Int32Array, start: number, end: number): void {
    const { groups, weights } = this;
    for (let index = 0; index < this.count; index++) weights[groups[index]] = 0;
    let count = 0;
    for (let at = start; at < end; at += 2) {
      const group = groupOf[links[at]];
      if (group < 0) continue;
      if (weights[group] === 0) groups[count++] = group;
      weights[group] += links[at + 1];
    }
    this.count = count;
  }
}
