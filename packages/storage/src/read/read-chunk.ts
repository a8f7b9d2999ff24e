import {
  ChangeWriter,
  type ChunkRequest,
  concatPages,
  FIRST_KEY,
  firstKeyOf,
  NO_BYTES,
  type PartitionChunk,
  type PartitionPlace,
} from '@shardwalk/core';
import type { PageReader } from './page-reader.ts';
import { leavesOf, type StoredLeaf } from './walk-partition.ts';

/** An allowance for a change's family, owner and lengths. */
const CHANGE_HEADER_BYTES = 16;

function encodeLeaves(leaves: readonly StoredLeaf[]): Uint8Array {
  const writer = new ChangeWriter();
  for (let start = 0, end = 1; start < leaves.length; start = end++) {
    const { family, owner, entries } = leaves[start];
    while (end < leaves.length && leaves[end].owner === owner && leaves[end].family === family) end++;
    const puts = end - start === 1 ? entries : concatPages(leaves.slice(start, end).map((leaf) => leaf.entries));
    writer.add({ family, owner, clear: false, deletes: NO_BYTES, puts });
  }
  return writer.finish();
}

/** Part of a partition, as changes that rebuild it. Copies between nodes and backups are both made of these. */
export async function readChunk(reader: PageReader, request: ChunkRequest): Promise<PartitionChunk> {
  const taken: StoredLeaf[] = [];
  const chunk = (next?: PartitionPlace): PartitionChunk => ({
    changes: encodeLeaves(taken),
    position: reader.position,
    next,
  });
  let sizeBytes = 0;
  for await (const leaves of leavesOf(reader, request.partition, request.from)) {
    for (const leaf of leaves) {
      sizeBytes += leaf.entries.length + CHANGE_HEADER_BYTES;
      if (sizeBytes > request.targetBytes && taken.length > 0) {
        return chunk({ family: leaf.family, owner: leaf.owner, key: firstKeyOf(leaf.entries) ?? FIRST_KEY });
      }
      taken.push(leaf);
    }
  }
  return chunk();
}
