import { Family, majorsOf, type NodeRead, type NodeSliceResult, partitionOf, type WholeRows } from '@shardwalk/core';
import { ROOT_PAGE } from '../disk/keys.ts';
import { Directory, type TreePage } from '../tree/directory.ts';
import type { PageReader } from './page-reader.ts';
import { LARGEST_WHOLE_ROW_BYTES } from './read-slices.ts';

/** The rows are a guess at what the router will want, so they may not cost much. */
const MOST_NEIGHBOURS = 2500;
const MOST_BYTES = 1024 * 1024;

function heldNeighbours(read: NodeRead, results: readonly NodeSliceResult[], held: ReadonlySet<number>): number[] {
  const neighbours = new Set<number>();
  for (const [index, { family, spec }] of read.requests.entries()) {
    if ((family !== Family.outEdges && family !== Family.inEdges) || spec.output === 'count') continue;
    for (const page of results[index].pages) {
      for (const neighbour of majorsOf(page)) {
        if (held.has(partitionOf(neighbour)) && neighbours.add(neighbour).size === MOST_NEIGHBOURS) {
          return [...neighbours];
        }
      }
    }
  }
  return [...neighbours];
}

/** The single-page rows of those neighbours in `results` whose partitions are `held`. */
export async function readNextHop(
  reader: PageReader,
  read: NodeRead,
  results: readonly NodeSliceResult[],
  held: ReadonlySet<number>,
): Promise<WholeRows[]> {
  const neighbours = heldNeighbours(read, results, held);
  const wanted = (read.nextHopFamilies ?? []).map((family) => {
    const roots: TreePage[] = new Array(neighbours.length);
    for (const [index, owner] of neighbours.entries()) reader.want(family, owner, ROOT_PAGE, roots, index);
    return { family, roots };
  });
  await reader.fetch();
  let leftBytes = MOST_BYTES;
  return wanted.map(({ family, roots }) => {
    const owners: number[] = [];
    const pages: Uint8Array[] = [];
    for (const [index, root] of roots.entries()) {
      if (root instanceof Directory || root.length > Math.min(leftBytes, LARGEST_WHOLE_ROW_BYTES)) continue;
      owners.push(neighbours[index]);
      pages.push(root);
      leftBytes -= root.length;
    }
    return { family, owners: Float64Array.from(owners), pages };
  });
}
