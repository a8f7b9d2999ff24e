import { createHash } from 'node:crypto';
import {
  ByteWriter,
  countEntries,
  Family,
  majorsOf,
  PageCursor,
  type PartitionSurvey,
  partitionOf,
  type SurveyRequest,
  writeKey,
} from '@shardwalk/core';
import type { RowAddress } from '../disk/keys.ts';
import { childFor, Directory } from '../tree/directory.ts';
import type { PageReader } from './page-reader.ts';
import { leavesBelow, rowsOf } from './walk-partition.ts';

const LARGEST_ROWS_KEPT = 10;
const HASH_BLOCK_BYTES = 256 * 1024;

/** Hashes entries, not pages: replicas that were filled in different ways cut their pages differently. */
class EntryHasher {
  private readonly hash = createHash('sha256');
  private readonly block = new ByteWriter(2 * HASH_BLOCK_BYTES);
  private readonly cursor = new PageCursor();

  add({ family, owner }: RowAddress, leaf: Uint8Array): void {
    const { block, cursor } = this;
    for (cursor.reset(leaf); cursor.next(); ) {
      block.uint(family);
      block.uint(owner);
      writeKey(block, cursor);
      block.sized(leaf, cursor.payloadStart, cursor.payloadEnd);
    }
    if (block.length >= HASH_BLOCK_BYTES) this.drain();
  }

  digest(): string {
    this.drain();
    return this.hash.digest('hex');
  }

  private drain(): void {
    this.hash.update(this.block.buffer.subarray(0, this.block.length));
    this.block.length = 0;
  }
}

export async function surveyPartition(
  reader: PageReader,
  request: SurveyRequest,
  signal?: AbortSignal,
): Promise<PartitionSurvey> {
  const families: { family: number; rows: number; entries: number; bytes: number }[] = [];
  const largestRows: { family: number; owner: number; entries: number }[] = [];
  const hasher = request.digest ? new EntryHasher() : undefined;
  const neighbours: number[] = [];
  const countsNeighbours = ({ family }: RowAddress): boolean =>
    request.neighbours === true && family === Family.outEdges;
  const readLeaf = (row: RowAddress, leaf: Uint8Array): void => {
    hasher?.add(row, leaf);
    if (!countsNeighbours(row)) return;
    for (const neighbour of majorsOf(leaf)) {
      const partition = partitionOf(neighbour);
      while (neighbours.length <= partition) neighbours.push(0);
      neighbours[partition]++;
    }
  };

  for await (const rows of rowsOf(reader, request.partition)) {
    signal?.throwIfAborted();
    for (const row of rows) {
      const { family, owner, root } = row;
      const { count, bytes } =
        root instanceof Directory ? childFor(0, root) : { count: countEntries(root), bytes: root.length };
      if (families.at(-1)?.family !== family) families.push({ family, rows: 0, entries: 0, bytes: 0 });
      const size = families[families.length - 1];
      size.rows++;
      size.entries += count;
      size.bytes += bytes;
      const isAdjacency = family === Family.outEdges || family === Family.inEdges;
      if (isAdjacency && count > (largestRows[LARGEST_ROWS_KEPT - 1]?.entries ?? 0)) {
        largestRows.push({ family, owner, entries: count });
        largestRows.sort((left, right) => right.entries - left.entries).splice(LARGEST_ROWS_KEPT);
      }
      if (!(root instanceof Directory)) readLeaf(row, root);
      else if (hasher !== undefined || countsNeighbours(row)) {
        for await (const leaves of leavesBelow(reader, row, root)) for (const leaf of leaves) readLeaf(row, leaf);
      }
    }
  }
  return { families, largestRows, digest: hasher?.digest(), neighbours: request.neighbours ? neighbours : undefined };
}
