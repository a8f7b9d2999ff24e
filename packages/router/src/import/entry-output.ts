import {
  type Entry,
  Family,
  groupRange,
  type IndexEntry,
  type IndexRule,
  isList,
  mustBeUnique,
  partitionOf,
  type StoredVertex,
  uniquenessError,
  visitVertexEntries,
} from '@shardwalk/core';
import type { RowStage } from '../rows/row-store.ts';
import { Claims } from './claims.ts';
import { LOOKUP_BATCH, type Load } from './load.ts';
import { PageStager } from './page-stager.ts';
import { EntrySorter } from './sort/entry-sorter.ts';

const LEAST_CHUNK_BYTES = 16 * 1024;

interface UniqueIndex {
  readonly claimKind: number;
  /** Entries that have yet to be looked for in the graph. */
  readonly unchecked: { entry: IndexEntry; place: number }[];
}

/** Where an import's entries go. It holds the entries of unique indexes against each other and against the graph's. */
export class EntryOutput {
  readonly sorter: EntrySorter;
  readonly claims: Claims;
  /** By partition. Vertex rows are made whole, so they need no sorting. */
  private readonly vertexRows: PageStager[];
  private readonly uniqueIndexes = new Map<IndexRule, UniqueIndex>();

  constructor(
    private readonly load: Load,
    private readonly stage: RowStage,
  ) {
    const { partitionCount, budgetBytes } = load;
    const chunkBytes = Math.max(LEAST_CHUNK_BYTES, budgetBytes / 8 / partitionCount);
    this.vertexRows = Array.from({ length: partitionCount }, () => new PageStager(stage, chunkBytes));
    this.sorter = new EntrySorter(load.file, load.budgetBytes);
    this.claims = new Claims(load.file, load.budgetBytes / 2, load.spooled.places);
  }

  add(family: number, owner: number, { group, major, minor, payload }: Entry): void {
    this.sorter.add(family, owner, group, major, minor, payload);
  }

  addVertexRow(handle: number, vertex: StoredVertex): void {
    const stager = this.vertexRows[partitionOf(handle)];
    visitVertexEntries(vertex, (major, minor, { buffer, length }) =>
      stager.add(Family.vertex, handle, '', major, minor, buffer, 0, length),
    );
  }

  addToIndex(entry: IndexEntry | undefined, place: number): void {
    if (entry === undefined) return;
    this.add(entry.index.family, entry.owner, entry);
    if (!mustBeUnique(entry)) return;
    let unique = this.uniqueIndexes.get(entry.index);
    if (unique === undefined) {
      const claimKind = this.claims.declare((values) =>
        uniquenessError({ ...entry, values: isList(values) ? values : [] }),
      );
      unique = { claimKind, unchecked: [] };
      this.uniqueIndexes.set(entry.index, unique);
    }
    const values = entry.values.map((value) => value ?? null);
    this.claims.add(unique.claimKind, entry.owner, entry.group, 0, place, values);
    if (!this.load.graphIsEmpty) unique.unchecked.push({ entry, place });
  }

  /** Await it between batches of entries. */
  async drain(): Promise<void> {
    for (const stager of this.vertexRows) await stager.drain();
    await this.sorter.spill();
    await this.claims.spill();
    for (const [{ family }, { unchecked }] of this.uniqueIndexes) {
      while (unchecked.length > 0) {
        const batch = unchecked.splice(0, LOOKUP_BATCH);
        const owners = Float64Array.from(batch, ({ entry }) => entry.owner);
        const rowRanges = batch.map(({ entry }) => [groupRange(entry.group)]);
        const [{ counts }] = await this.load.scope.rows.read([
          { family, owners, spec: { output: 'count' }, rowRanges },
        ]);
        const taken = batch.find((_, at) => counts?.[at] !== 0);
        if (taken !== undefined) throw this.load.spooled.places.blame(taken.place, uniquenessError(taken.entry));
      }
    }
  }

  /** Fails if two entries claim the same thing, and otherwise stages all that is left. */
  async finish(): Promise<void> {
    const { load, sorter } = this;
    await Promise.all(this.vertexRows.splice(0).map((stager) => stager.finish()));
    load.progress('Checking for repeats');
    await this.claims.check();
    const stager = new PageStager(this.stage);
    const totalBytes = sorter.byteLength;
    let doneBytes = 0;
    await sorter.sortInto(stager, (bytes) => {
      doneBytes += bytes;
      load.progress('Writing pages', doneBytes, totalBytes);
    });
    await stager.finish();
  }
}
