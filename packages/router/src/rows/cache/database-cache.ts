import { type Commit, NO_BYTES } from '@shardwalk/core';
import { wholeFamiliesOf } from '../follow/history.ts';
import { CleanWait } from './clean-wait.ts';
import { type Piece, PieceIndex } from './piece.ts';

export interface DatabaseCacheOptions {
  readonly budgetBytes: number;
  /** 0 for no limit. */
  readonly lifeMs: number;
  readonly cleanWaitMs: number;
  readonly nowMs: () => number;
}

/** Pieces that came at about the same time, and the buffer that holds their pages. */
interface Generation {
  readonly slab: ArrayBuffer;
  readonly pieces: Piece[];
  slabUsedBytes: number;
  chargedBytes: number;
}

/** The heap that a piece takes beyond its page: the object, two views, and its places in the index. */
const PIECE_OVERHEAD_BYTES = 416;
/** For a slice, also its row's map and a key to resume from. For a page outside a slab, its own buffer. */
const EXTRA_OVERHEAD_BYTES = 256;
const LARGEST_SLAB_BYTES = 64 * 1024;
/** Bounds the copying that one fill can cause when everything in the cache is in use. */
const MOST_RENEWALS_PER_FILL = 8;
const TOLERATED_GARBAGE_BYTES = 4 * 1024 * 1024;

/**
 * The cache that all of a router's transactions share.
 *
 * A piece is valid from the position that it was read at up to the newest, because a commit removes its rows before
 * any transaction can begin at that commit, and nothing is added that has changed since it was read.
 *
 * Pages are copied into slabs, so the size counts all that is held. The oldest generation goes first, and its pieces
 * that were read since they came move to the newest. A hit therefore only sets a flag. Slabs are never reused, so a
 * page stays good for as long as a reader has it.
 */
export class DatabaseCache {
  index = new PieceIndex();
  readonly counts = { hits: 0, misses: 0, evictions: 0 };
  bytes = 0;
  /** The part of `bytes` that belongs to pieces that have been removed. */
  private garbageBytes = 0;
  /** Oldest first. */
  private readonly generations = new Set<Generation>();
  private newest: Generation | undefined;
  private readonly slabBytes: number;
  private readonly cleanWait: CleanWait | undefined;

  constructor(readonly options: DatabaseCacheOptions) {
    this.slabBytes = Math.min(LARGEST_SLAB_BYTES, Math.floor(options.budgetBytes / 64));
    this.cleanWait = options.cleanWaitMs > 0 ? new CleanWait(options.cleanWaitMs, options.nowMs) : undefined;
  }

  /** Pieces filled before this time have expired. */
  freshFromMs(): number {
    const { lifeMs, nowMs } = this.options;
    return lifeMs === 0 ? -Infinity : nowMs() - lifeMs;
  }

  /** The row must not have changed since the piece was read. */
  add(piece: Piece, nowMs: number): void {
    const { family, owner, key } = piece;
    if (this.weightOf(piece) > this.options.budgetBytes / 8 || this.cleanWait?.excludes(family, owner)) return;
    const replaced = this.index.find(family, owner, key);
    if (replaced !== undefined) this.forget(replaced);
    piece.shared = true;
    piece.filledAtMs = nowMs;
    this.index.add(piece);
    this.store(piece);
    this.makeRoom();
  }

  invalidate(commit: Commit): void {
    for (const { family, owner } of commit.changes) this.index.removeRow(family, owner, this.forget);
    for (const family of wholeFamiliesOf(commit)) this.index.removeFamily(family, this.forget);
    this.cleanWait?.note(commit);
  }

  clear(): void {
    this.index = new PieceIndex();
    this.generations.clear();
    this.newest = undefined;
    this.bytes = 0;
    this.garbageBytes = 0;
  }

  private readonly forget = (piece: Piece): void => {
    piece.shared = false;
    this.garbageBytes += this.weightOf(piece);
  };

  private fitsSlab(page: Uint8Array): boolean {
    return page.length <= this.slabBytes / 8;
  }

  weightOf({ page, key }: Piece): number {
    const sliceBytes = key === undefined ? 0 : key.length + EXTRA_OVERHEAD_BYTES;
    return PIECE_OVERHEAD_BYTES + page.length + sliceBytes + (this.fitsSlab(page) ? 0 : EXTRA_OVERHEAD_BYTES);
  }

  private store(piece: Piece): void {
    const { page } = piece;
    const slabBytes = this.fitsSlab(page) ? page.length : 0;
    const generation = this.generationWithRoom(slabBytes);
    if (page.length === 0) piece.page = NO_BYTES;
    else if (slabBytes === 0) piece.page = new Uint8Array(page);
    else {
      piece.page = new Uint8Array(generation.slab, generation.slabUsedBytes, slabBytes);
      piece.page.set(page);
      generation.slabUsedBytes += slabBytes;
    }
    piece.lastSpecId = 0;
    piece.lastSlice = NO_BYTES;
    generation.pieces.push(piece);
    this.charge(generation, this.weightOf(piece) - slabBytes);
  }

  private generationWithRoom(pageBytes: number): Generation {
    const { newest, slabBytes } = this;
    if (newest !== undefined && newest.slabUsedBytes + pageBytes <= slabBytes && newest.chargedBytes < 12 * slabBytes) {
      return newest;
    }
    this.newest = { slab: new ArrayBuffer(slabBytes), pieces: [], slabUsedBytes: 0, chargedBytes: 0 };
    this.generations.add(this.newest);
    this.charge(this.newest, slabBytes + EXTRA_OVERHEAD_BYTES);
    return this.newest;
  }

  private charge(generation: Generation, bytes: number): void {
    generation.chargedBytes += bytes;
    this.bytes += bytes;
  }

  private makeRoom(): void {
    for (let renewals = 0; ; renewals++) {
      const mayRenew = renewals < MOST_RENEWALS_PER_FILL;
      if (this.bytes > this.options.budgetBytes) this.retireOldest((piece) => mayRenew && piece.used);
      else if (mayRenew && this.garbageBytes > this.bytes / 2 + TOLERATED_GARBAGE_BYTES) this.retireOldest(() => true);
      else return;
    }
  }

  private retireOldest(keeps: (piece: Piece) => boolean): void {
    const [oldest] = this.generations;
    this.generations.delete(oldest);
    if (oldest === this.newest) this.newest = undefined;
    this.bytes -= oldest.chargedBytes;
    for (const piece of oldest.pieces) {
      if (!piece.shared) this.garbageBytes -= this.weightOf(piece);
      else if (keeps(piece)) {
        piece.used = false;
        this.store(piece);
      } else {
        piece.shared = false;
        this.index.remove(piece);
        this.counts.evictions++;
      }
    }
  }
}
