import {
  NO_BYTES,
  type NodeReply,
  type NodeSliceResult,
  partitionOf,
  type ReadStats,
  type RowReader,
  type Settings,
  type SliceRequest,
  type SliceResult,
  SYSTEM_OWNER,
  UNPLACED_PARTITION,
} from '@shardwalk/core';
import type { StoreContext } from '../context.ts';
import type { Snapshot } from '../follow/timeline.ts';
import { selectRows } from '../requests.ts';
import type { CacheCounts } from '../row-store.ts';
import type { DatabaseCache } from './database-cache.ts';
import { Piece } from './piece.ts';
import { RequestLookup } from './request-lookup.ts';
import { isVertexFamily, TransactionCache } from './transaction-cache.ts';

export interface Caches {
  readonly database: DatabaseCache;
  readonly vertexCounts: CacheCounts;
  readonly indexCounts: CacheCounts;
}

export interface Caller {
  readonly stats: ReadStats;
  readonly signal: AbortSignal | undefined;
}

/** A longer row is kept as slices, since finding one key in a whole row means decoding it from the start. */
const LONGEST_WHOLE_ROW_BYTES = 8 * 1024;
const MOST_FILLED_SHARE = 0.5;

/** Reads one snapshot: from the transaction's cache, then the shared one, then storage. */
export class SnapshotReader implements RowReader {
  private readonly shared: DatabaseCache | undefined;
  private readonly ownSize: number;
  private own: TransactionCache | undefined;
  /** What it may still add to the shared cache. Past that, a scan would only push out its own rows, and everyone else's. */
  private fillableBytes: number;

  constructor(
    private readonly context: StoreContext,
    private readonly caches: Caches,
    private readonly snapshot: Snapshot,
    settings: Settings,
    private readonly caller: Caller,
  ) {
    this.shared = settings.get('cache.db-cache') ? caches.database : undefined;
    this.fillableBytes = (this.shared?.options.budgetBytes ?? 0) * MOST_FILLED_SHARE;
    this.ownSize = settings.get('cache.tx-cache-size');
  }

  async read(requests: readonly SliceRequest[]): Promise<SliceResult[]> {
    const lookups = requests.map((request) => this.lookUp(request));
    const unfinished = lookups.filter(({ missing }) => missing.length > 0);
    if (unfinished.length > 0) this.takeReply(unfinished, await this.fetch(unfinished));
    return lookups.map(({ result }) => result);
  }

  refresh(owners?: readonly number[]): void {
    if (owners === undefined) this.own = undefined;
    else for (const owner of owners) this.own?.forget(owner);
  }

  private lookUp(request: SliceRequest): RequestLookup {
    const { family, owners } = request;
    const { position } = this.snapshot;
    const lookup = new RequestLookup(request);
    this.own?.prepareFor(lookup);
    const ownRows = this.own?.index.wholeRows.families.get(family);
    const ownSlices = this.own?.index.slices.families.get(family);
    const sharedRows = this.shared?.index.wholeRows.families.get(family);
    const sharedSlices = this.shared?.index.slices.families.get(family);
    const freshFromMs = this.shared?.freshFromMs() ?? 0;
    let ownHits = 0;
    let sharedHits = 0;
    for (let row = 0; row < owners.length; row++) {
      const owner = owners[row];
      let piece = ownRows?.get(owner) ?? findSlice(ownSlices?.get(owner), lookup, row);
      if (piece !== undefined) ownHits++;
      else {
        piece = sharedRows?.get(owner) ?? findSlice(sharedSlices?.get(owner), lookup, row);
        if (piece === undefined || piece.position > position || piece.filledAtMs <= freshFromMs) {
          if (partitionOf(owner) < UNPLACED_PARTITION) lookup.missing.push(row);
          else lookup.takeRow(row, owner === SYSTEM_OWNER ? this.snapshot.system.row(family) : NO_BYTES);
          continue;
        }
        piece.used = true;
        sharedHits++;
      }
      if (piece.key === undefined) lookup.takeWhole(row, piece);
      else lookup.takeSlice(row, piece);
    }
    this.count(family, ownHits, sharedHits, lookup.missing.length);
    return lookup;
  }

  private count(family: number, ownHits: number, sharedHits: number, misses: number): void {
    this.caller.stats.cacheHits += ownHits + sharedHits;
    if (this.ownSize > 0) {
      const counts = isVertexFamily(family) ? this.caches.vertexCounts : this.caches.indexCounts;
      counts.hits += ownHits;
      counts.misses += sharedHits + misses;
    }
    if (this.shared !== undefined) {
      this.shared.counts.hits += sharedHits;
      this.shared.counts.misses += misses;
    }
  }

  private async fetch(lookups: readonly RequestLookup[]): Promise<NodeReply> {
    const { nodes, timeline } = this.context;
    const { stats, signal } = this.caller;
    const { position, system } = this.snapshot;
    const requests = lookups.map(({ request, missing }) => selectRows(request, missing));
    // A round to a node in this process is too cheap to be worth saving.
    const hinted =
      this.caching && !nodes.exclusive ? requests.find(({ nextHopFamilies }) => nextHopFamilies?.length) : undefined;
    stats.storageRounds++;
    const reply = await nodes.read(
      {
        position,
        requests,
        wholeSmallRows: this.fillableBytes > 0,
        nextHopFamilies: hinted?.nextHopFamilies,
        secondHop: hinted?.secondHop,
      },
      { stats, signal, map: system.partitionMap, newestMap: () => timeline.current.system.partitionMap },
    );
    stats.pagesRead += reply.pagesRead;
    return reply;
  }

  private get caching(): boolean {
    return this.fillableBytes > 0 || this.ownSize > 0;
  }

  private takeReply(lookups: readonly RequestLookup[], { results, nextHop = [] }: NodeReply): void {
    const nowMs = Math.floor(this.caches.database.options.nowMs());
    lookups.forEach((lookup, index) => {
      // Whole rows have yet to be sliced, even if the caches have since become full.
      if (this.caching || results[index].whole !== undefined) this.takeAndKeep(lookup, results[index], nowMs);
      else lookup.result.place(lookup.missing, results[index]);
    });
    const { position } = this.snapshot;
    for (const { family, owners, pages } of nextHop) {
      const pieces: Piece[] = [];
      for (let row = 0; row < owners.length; row++) {
        if (this.shared?.index.wholeRows.get(family, owners[row]) !== undefined) continue;
        pieces.push(new Piece(family, owners[row], undefined, position, pages[row], 0, undefined));
      }
      this.keep(pieces, nowMs);
    }
  }

  private takeAndKeep(lookup: RequestLookup, answer: NodeSliceResult, nowMs: number): void {
    const { request, missing, asksWholeRows } = lookup;
    const { family, owners } = request;
    const { position } = this.snapshot;
    const pieces: Piece[] = [];
    for (let index = 0; index < missing.length; index++) {
      const row = missing[index];
      const page = answer.pages[index] ?? NO_BYTES;
      const resume = answer.resume?.get(index);
      if (answer.whole?.[index] || (asksWholeRows && resume === undefined && page.length <= LONGEST_WHOLE_ROW_BYTES)) {
        const piece = new Piece(family, owners[row], undefined, position, page, 0, undefined);
        pieces.push(piece);
        lookup.takeWhole(row, piece);
        continue;
      }
      const key = lookup.keyOf(row);
      const piece = new Piece(family, owners[row], key, position, page, answer.counts?.[index] ?? 0, resume);
      // A slice that was cut before its first entry would never get further.
      if (key !== undefined && (resume === undefined || page.length > 0)) pieces.push(piece);
      lookup.takeSlice(row, piece);
    }
    this.keep(pieces, nowMs);
  }

  private keep(pieces: readonly Piece[], nowMs: number): void {
    const { history } = this.context.timeline;
    if (this.shared !== undefined && this.fillableBytes > 0) {
      for (const piece of pieces) {
        // This check stops a slow read, or one of an old snapshot, from bringing back what a commit has removed.
        if (history.mayHaveChangedSince(piece.position, piece.family, piece.owner)) continue;
        this.shared.add(piece, nowMs);
        this.fillableBytes -= this.shared.weightOf(piece);
      }
    }
    if (this.ownSize === 0) return;
    if (this.context.nodes.exclusive) packTogether(pieces.filter(({ shared }) => !shared));
    this.own ??= new TransactionCache(this.ownSize);
    this.own.addAll(pieces);
  }
}

/** A node in this process gives views into its cache's slabs, and one small page would keep a whole slab alive. */
function packTogether(pieces: readonly Piece[]): void {
  if (pieces.length === 0) return;
  const buffer = new ArrayBuffer(pieces.reduce((sum, { page }) => sum + page.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    const { page } = piece;
    if (page.length === 0) continue;
    piece.page = new Uint8Array(buffer, offset, page.length);
    piece.page.set(page);
    piece.lastSpecId = 0;
    piece.lastSlice = NO_BYTES;
    offset += page.length;
  }
}

function findSlice(slices: Map<string, Piece> | undefined, lookup: RequestLookup, row: number): Piece | undefined {
  if (slices === undefined) return undefined;
  const key = lookup.keyOf(row);
  return key === undefined ? undefined : slices.get(key);
}
