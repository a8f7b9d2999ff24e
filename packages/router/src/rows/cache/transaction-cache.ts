import { countEntries, Family } from '@shardwalk/core';
import { type Piece, PieceIndex } from './piece.ts';

/** The size counts vertices, so this keeps a few hubs from filling the memory. */
const MOST_BYTES = 64 * 1024 * 1024;
const SLICE_OVERHEAD_BYTES = 400;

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

/**
 * What one transaction has read from storage. It never goes stale, since the transaction reads one position, and its
 * changes live in the overlay, where nothing evicts them. The vertex cache holds `size` vertices. The index cache holds
 * every other family, up to a weight of half that, where a result weighs 2 and its entries.
 */
export class TransactionCache {
  readonly index = new PieceIndex();
  private readonly vertices = new Arrivals<number>();
  private readonly indexResults = new Arrivals<Piece>();
  private indexWeight = 0;
  private vertexBytes = 0;

  constructor(private readonly size: number) {}

  add(piece: Piece): void {
    if (this.index.find(piece.family, piece.owner, piece.key) !== undefined) return;
    if (isVertexFamily(piece.family)) this.addVertexPiece(piece);
    else this.addIndexResult(piece);
  }

  forget(owner: number): void {
    this.forgetVertex(owner);
    for (const family of this.index.families()) this.index.removeRow(family, owner, this.dropIndexResult);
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
