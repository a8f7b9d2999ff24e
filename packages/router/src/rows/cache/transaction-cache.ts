import { countEntries, Family } from '@shardwalk/core';
import { type Piece, PieceIndex } from './piece.ts';
import type { RequestLookup } from './request-lookup.ts';

/** The size counts vertices, so this keeps a few hubs from filling the memory. */
const MOST_BYTES = 64 * 1024 * 1024;
const SLICE_OVERHEAD_BYTES = 400;
const FEWEST_PIECES_SET_ASIDE = 32;
const MOST_REPLIES_SET_ASIDE = 64;

export function isVertexFamily(family: number): boolean {
  return family === Family.vertex || family === Family.outEdges || family === Family.inEdges;
}

function bytesOf({ page, key }: Piece): number {
  return page.length + (key === undefined ? 0 : SLICE_OVERHEAD_BYTES);
}

function indexWeightOf({ page }: Piece): number {
  return 2 + countEntries(page);
}

/** A set that gives up its members in the order that they came. */
class Arrivals<T> extends Set<T> {
  // One iterator for life: a new one would step over every deleted member again.
  private readonly order = this.values();

  /** There must be one, and the caller deletes it. */
  oldest(): T {
    return this.order.next().value as T;
  }
}

/** The pieces of one large reply, all of one family, which no read has had a use for yet. */
class Arrival {
  readonly family: number;
  bytes = 0;
  private leastOwner = Number.POSITIVE_INFINITY;
  private greatestOwner = 0;
  /** The slice that every piece is, if they agree on one. */
  private key: string | undefined;

  constructor(readonly pieces: readonly Piece[]) {
    this.family = pieces[0].family;
    this.key = pieces[0].key;
    for (const piece of pieces) {
      this.bytes += bytesOf(piece);
      this.leastOwner = Math.min(this.leastOwner, piece.owner);
      this.greatestOwner = Math.max(this.greatestOwner, piece.owner);
      if (piece.key !== this.key) this.key = undefined;
    }
  }

  mayServe(lookup: RequestLookup): boolean {
    const { family, owners, rowRanges } = lookup.request;
    if (family !== this.family) return false;
    if (this.key !== undefined && rowRanges === undefined && this.key !== lookup.keyOf(0)) return false;
    for (let row = 0; row < owners.length; row++) {
      if (owners[row] >= this.leastOwner && owners[row] <= this.greatestOwner) return true;
    }
    return false;
  }
}

/**
 * What one transaction has read from storage. It never goes stale, since the transaction reads one position, and its
 * changes live in the overlay, where nothing evicts them. The vertex cache holds `size` vertices. The index cache holds
 * every other family, up to a weight of half that, where a result weighs 2 and its entries.
 *
 * Most rows are read once, and indexing one costs more than fetching it. So a large reply is set aside whole, until a
 * read comes that it may serve.
 */
export class TransactionCache {
  readonly index = new PieceIndex();
  private readonly vertices = new Arrivals<number>();
  private readonly indexResults = new Arrivals<Piece>();
  private indexWeight = 0;
  private vertexBytes = 0;
  /** Oldest first. */
  private setAside: Arrival[] = [];

  constructor(private readonly size: number) {}

  add(piece: Piece): void {
    if (this.index.find(piece.family, piece.owner, piece.key) !== undefined) return;
    if (isVertexFamily(piece.family)) this.addVertexPiece(piece);
    else this.addIndexResult(piece);
  }

  /** The pieces are of one family. */
  addAll(pieces: readonly Piece[]): void {
    if (pieces.length < FEWEST_PIECES_SET_ASIDE || !isVertexFamily(pieces[0].family)) {
      for (const piece of pieces) this.add(piece);
      return;
    }
    const arrival = new Arrival(pieces);
    this.setAside.push(arrival);
    let newerPieces = 0;
    let bytes = this.vertexBytes;
    for (const other of this.setAside.toReversed()) {
      // Newer vertices would have pushed all of these out.
      if (other.family === arrival.family && newerPieces >= this.size) {
        this.setAside.splice(this.setAside.indexOf(other), 1);
        continue;
      }
      if (other.family === arrival.family) newerPieces += other.pieces.length;
      bytes += other.bytes;
    }
    if (bytes > MOST_BYTES || this.setAside.length > MOST_REPLIES_SET_ASIDE) this.indexSetAside(() => true);
  }

  /** Call it before looking the request's rows up in `index`. */
  prepareFor(lookup: RequestLookup): void {
    if (this.setAside.length > 0) this.indexSetAside((arrival) => arrival.mayServe(lookup));
  }

  forget(owner: number): void {
    this.indexSetAside(() => true);
    this.forgetVertex(owner);
    for (const family of this.index.families()) this.index.removeRow(family, owner, this.dropIndexResult);
  }

  private indexSetAside(isWanted: (arrival: Arrival) => boolean): void {
    this.setAside = this.setAside.filter((arrival) => {
      if (!isWanted(arrival)) return true;
      for (const piece of arrival.pieces) this.add(piece);
      return false;
    });
  }

  private addVertexPiece(piece: Piece): void {
    this.index.add(piece);
    this.vertices.add(piece.owner);
    this.vertexBytes += bytesOf(piece);
    while (this.vertices.size > this.size || this.vertexBytes > MOST_BYTES) this.forgetVertex(this.vertices.oldest());
  }

  private addIndexResult(piece: Piece): void {
    const weight = indexWeightOf(piece);
    if (weight > this.size / 2) return;
    this.index.add(piece);
    this.indexResults.add(piece);
    this.indexWeight += weight;
    while (this.indexWeight > this.size / 2) {
      const oldest = this.indexResults.oldest();
      this.index.remove(oldest);
      this.dropIndexResult(oldest);
    }
  }

  private forgetVertex(owner: number): void {
    this.vertices.delete(owner);
    this.index.removeRow(Family.vertex, owner, this.dropVertexPiece);
    this.index.removeRow(Family.outEdges, owner, this.dropVertexPiece);
    this.index.removeRow(Family.inEdges, owner, this.dropVertexPiece);
  }

  private readonly dropVertexPiece = (piece: Piece): void => {
    this.vertexBytes -= bytesOf(piece);
  };

  private readonly dropIndexResult = (piece: Piece): void => {
    this.indexResults.delete(piece);
    this.indexWeight -= indexWeightOf(piece);
  };
}
