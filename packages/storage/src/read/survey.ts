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
import { ROOT_PAGE, type RowAddress } from '../disk/keys.ts';
import { childFor, Directory } from '../tree/directory.ts';
import type { PageReader } from './page-reader.ts';
import { leavesBelow, rowsOf, type StoredRow } from './walk-partition.ts';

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

/** Takes a partition's rows in order, and then the leaves of those that it `wantsLeavesOf`. */
class Survey {
  private readonly families: { family: number; rows: number; entries: number; bytes: number }[] = [];
  private readonly largestRows: { family: number; owner: number; entries: number }[] = [];
  private readonly hasher: EntryHasher | undefined;
  private localEdges = 0;
  /** Ascending. Vertex rows come before adjacency rows. */
  private readonly vertices: number[] = [];
  private nextVertex = 0;

  constructor(private readonly request: SurveyRequest) {
    this.hasher = request.digest ? new EntryHasher() : undefined;
  }

  addRow({ family, owner, root }: StoredRow): void {
    const { count, bytes } =
      root instanceof Directory ? childFor(ROOT_PAGE, root) : { count: countEntries(root), bytes: root.length };
    if (this.families.at(-1)?.family !== family) {
      this.families.push({ family, rows: 0, entries: 0, bytes: 0 });
      this.nextVertex = 0;
    }
    const size = this.families[this.families.length - 1];
    size.rows++;
    size.entries += count;
    size.bytes += bytes;
    if (family === Family.vertex) this.vertices.push(owner);
    if (family !== Family.outEdges && family !== Family.inEdges) return;

    while (this.vertices[this.nextVertex] < owner) this.nextVertex++;
    if (this.vertices[this.nextVertex] !== owner) {
      // A piece of a cut vertex. Its edges' out halves are here too, though they name a vertex whose home is not.
      if (family === Family.inEdges) this.localEdges += count;
    } else if (count > (this.largestRows[LARGEST_ROWS_KEPT - 1]?.entries ?? 0)) {
      this.largestRows.push({ family, owner, entries: count });
      this.largestRows.sort((left, right) => right.entries - left.entries).splice(LARGEST_ROWS_KEPT);
    }
  }

  wantsLeavesOf(row: RowAddress): boolean {
    return this.hasher !== undefined || this.countsEdgesOf(row);
  }

  addLeaf(row: RowAddress, leaf: Uint8Array): void {
    this.hasher?.add(row, leaf);
    if (!this.countsEdgesOf(row)) return;
    for (const neighbour of majorsOf(leaf)) if (partitionOf(neighbour) === this.request.partition) this.localEdges++;
  }

  result(): PartitionSurvey {
    const { families, largestRows, hasher, request } = this;
    return {
      families,
      largestRows,
      digest: hasher?.digest(),
      localEdges: request.localEdges ? this.localEdges : undefined,
    };
  }

  private countsEdgesOf({ family }: RowAddress): boolean {
    return this.request.localEdges === true && family === Family.outEdges;
  }
}

export async function surveyPartition(
  reader: PageReader,
  request: SurveyRequest,
  signal?: AbortSignal,
): Promise<PartitionSurvey> {
  const survey = new Survey(request);
  for await (const rows of rowsOf(reader, request.partition)) {
    signal?.throwIfAborted();
    for (const row of rows) {
      survey.addRow(row);
      if (!(row.root instanceof Directory)) survey.addLeaf(row, row.root);
      else if (survey.wantsLeavesOf(row)) {
        for await (const leaves of leavesBelow(reader, row, row.root))
          for (const leaf of leaves) survey.addLeaf(row, leaf);
      }
    }
  }
  return survey.result();
}
