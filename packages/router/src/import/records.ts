import { ByteReader, type ByteWriter, ID_KEY, NO_BYTES, readValue, type Value, writeValue } from '@shardwalk/core';

/*
 * What was read from the files waits on disk as these records. Vertices are indexes from the id table. Labels and keys
 * have the import's own numbers, so that files that turn out to be faulty leave no names in the graph.
 */

/** A vertex's body is its properties: for each, the key, the value, and its attributes after their length. */
export function writeVertexRecord(
  out: ByteWriter,
  place: number,
  index: number,
  label: number,
  id: Value,
  body: ByteWriter | undefined,
): void {
  out.uint(place);
  out.uint(index);
  out.uint(label);
  writeValue(out, id);
  out.sized(body?.buffer ?? NO_BYTES, 0, body?.length ?? 0);
}

export class VertexCursor {
  place = 0;
  index = 0;
  label = 0;
  /** Null for a vertex whose id is to be generated. */
  id: Value = null;
  readonly body = new ByteReader();

  constructor(private readonly piece: ByteReader) {}

  next(): boolean {
    const { piece } = this;
    if (piece.atEnd) return false;
    this.place = piece.uint();
    this.index = piece.uint();
    this.label = piece.uint();
    this.id = readValue(piece);
    this.body.reset(piece.bytes, piece.skip(piece.uint()), piece.offset);
    return true;
  }
}

/** An edge's body is its attributes, with the id first if it has one. */
export function writeEdgeRecord(
  out: ByteWriter,
  place: number,
  from: number,
  to: number,
  label: number,
  body: ByteWriter,
): void {
  out.uint(place);
  out.uint(from);
  out.uint(to);
  out.uint(label);
  out.sized(body.buffer, 0, body.length);
}

const idReader = new ByteReader();

export class EdgeCursor {
  place = 0;
  from = 0;
  to = 0;
  label = 0;
  readonly body = new ByteReader();
  private readonly piece: ByteReader;

  constructor(piece: ByteReader) {
    this.piece = new ByteReader(piece.bytes, piece.offset, piece.end);
  }

  next(): boolean {
    const { piece } = this;
    if (piece.atEnd) return false;
    this.place = piece.uint();
    this.from = piece.uint();
    this.to = piece.uint();
    this.label = piece.uint();
    this.body.reset(piece.bytes, piece.skip(piece.uint()), piece.offset);
    return true;
  }

  /** Null for an edge whose id is to be generated. */
  id(): Value {
    const { bytes, offset, end } = this.body;
    return offset < end && bytes[offset] === ID_KEY ? readValue(idReader.reset(bytes, offset + 1, end)) : null;
  }
}
