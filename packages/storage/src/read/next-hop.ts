import {
  concatPages,
  Family,
  majorsOf,
  type NodeRead,
  type NodeSliceResult,
  partitionOf,
  type SliceRequest,
  Slicer,
  type WholeRows,
} from '@shardwalk/core';
import { ROOT_PAGE } from '../disk/keys.ts';
import { Directory, type TreePage } from '../tree/directory.ts';
import type { PageReader } from './page-reader.ts';
import { LARGEST_WHOLE_ROW_BYTES } from './read-slices.ts';

/** The rows are a guess at what the router will want, so they may not cost much. */
const MOST_NEIGHBOURS = 2500;
const MOST_BYTES = 1024 * 1024;
/** A router wants a small part of each vertex row, so beyond this many a round for their slices costs less. */
const MOST_VERTEX_ROWS = 256;
/** A look-up that finds more than this is no start of a short walk. */
const MOST_LOOKED_UP = 16;
/** The neighbours of more vertices than this are seldom all on one node, so no round would be saved. */
const MOST_ROWS_BEFORE_SECOND_HOP = 4;

function isAdjacency(family: number): boolean {
  return family === Family.outEdges || family === Family.inEdges;
}

/** The vertices that a node holds itself, among those that a hop leads to. */
class HeldVertices extends Set<number> {
  constructor(private readonly held: ReadonlySet<number>) {
    super();
  }

  take(vertices: Float64Array): void {
    for (let index = 0; index < vertices.length && this.size < MOST_NEIGHBOURS; index++) {
      if (this.held.has(partitionOf(vertices[index]))) this.add(vertices[index]);
    }
  }
}

function verticesFound(read: NodeRead, results: readonly NodeSliceResult[], held: ReadonlySet<number>): number[] {
  const vertices = new HeldVertices(held);
  for (const [index, { family, owners, spec, rowRanges }] of read.requests.entries()) {
    if (spec.output === 'count') continue;
    if (family === Family.vertex) {
      if (owners.length <= MOST_LOOKED_UP) vertices.take(owners);
      continue;
    }
    const { pages, whole } = results[index];
    const slices =
      whole === undefined
        ? pages
        : slicesOf(pages, whole, new Slicer({ ranges: spec.ranges, output: 'majors' }), rowRanges);
    const found = majorsOf(concatPages(slices));
    if (isAdjacency(family) || found.length <= MOST_LOOKED_UP) vertices.take(found);
  }
  return [...vertices];
}

function slicesOf(
  pages: readonly Uint8Array[],
  whole: Uint8Array,
  slicer: Slicer,
  rowRanges: SliceRequest['rowRanges'],
): Uint8Array[] {
  return pages.map((page, row) => (whole[row] === 1 ? slicer.sliceRow(page, rowRanges?.[row]) : page));
}

class HopReader {
  private leftBytes = MOST_BYTES;

  constructor(private readonly reader: PageReader) {}

  async read(vertices: readonly number[], families: readonly number[]): Promise<WholeRows[]> {
    const wanted = families
      .filter((family) => family !== Family.vertex || vertices.length <= MOST_VERTEX_ROWS)
      .map((family) => {
        const roots: TreePage[] = new Array(vertices.length);
        for (const [index, owner] of vertices.entries()) this.reader.want(family, owner, ROOT_PAGE, roots, index);
        return { family, roots };
      });
    if (this.reader.mustFetch) await this.reader.fetch();
    return wanted.map(({ family, roots }) => {
      const owners: number[] = [];
      const pages: Uint8Array[] = [];
      for (const [index, root] of roots.entries()) {
        if (root instanceof Directory || root.length > Math.min(this.leftBytes, LARGEST_WHOLE_ROW_BYTES)) continue;
        owners.push(vertices[index]);
        pages.push(root);
        this.leftBytes -= root.length;
      }
      return { family, owners: new Float64Array(owners), pages };
    });
  }
}

/** The single-page rows of those vertices in `results` whose partitions are `held`, and then of their neighbours. */
export async function readNextHop(
  reader: PageReader,
  read: NodeRead,
  results: readonly NodeSliceResult[],
  held: ReadonlySet<number>,
): Promise<WholeRows[]> {
  const { nextHopFamilies = [], secondHop } = read;
  const hops = new HopReader(reader);
  const vertices = verticesFound(read, results, held);
  const first = await hops.read(vertices, nextHopFamilies);
  if (secondHop === undefined || vertices.length > MOST_ROWS_BEFORE_SECOND_HOP) return first;
  const slicer = new Slicer({ ranges: secondHop.ranges, output: 'majors' });
  const neighbours = new HeldVertices(held);
  for (const { family, pages } of first) {
    if (isAdjacency(family)) for (const page of pages) neighbours.take(majorsOf(slicer.sliceRow(page)));
  }
  return [...first, ...(await hops.read([...neighbours], secondHop.families))];
}
