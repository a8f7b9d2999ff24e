import { ShardwalkError } from '../errors.ts';
import { NO_BYTES } from '../rows/entry.ts';
import { viewOf } from './allocate.ts';

const floatBytes = new Uint8Array(8);
const floatView = new DataView(floatBytes.buffer);
const LONGEST_LOOPED_TEXT = 12;

function truncated(): ShardwalkError {
  return new ShardwalkError('CORRUPT', 'Encoded data ends in the middle of a value.');
}

/** Reads what ByteWriter wrote. Reading past the end fails with CORRUPT. */
export class ByteReader {
  constructor(
    public bytes: Uint8Array = NO_BYTES,
    public offset = 0,
    public end: number = bytes.length,
  ) {}

  reset(bytes: Uint8Array, offset = 0, end: number = bytes.length): this {
    this.bytes = bytes;
    this.offset = offset;
    this.end = end;
    return this;
  }

  get atEnd(): boolean {
    return this.offset >= this.end;
  }

  /** Moves past `lengthBytes`, and returns where they start. */
  skip(lengthBytes: number): number {
    const start = this.offset;
    if (start + lengthBytes > this.end) throw truncated();
    this.offset = start + lengthBytes;
    return start;
  }

  byte(): number {
    if (this.offset >= this.end) throw truncated();
    return this.bytes[this.offset++];
  }

  uint(): number {
    const first = this.byte();
    return first < 0x80 ? first : this.restOfUint(first & 0x7f);
  }

  private restOfUint(low: number): number {
    let value = low;
    // The first 28 bits stay in integer arithmetic.
    for (let shift = 7; shift < 28; shift += 7) {
      const next = this.byte();
      value |= (next & 0x7f) << shift;
      if (next < 0x80) return value;
    }
    for (let scale = 2 ** 28; scale < 2 ** 53; scale *= 128) {
      const next = this.byte();
      value += (next & 0x7f) * scale;
      if (next < 0x80) return value;
    }
    throw new ShardwalkError('CORRUPT', 'Encoded data holds an integer that is too long.');
  }

  /** The number of items that follow, each of at least one byte. */
  count(): number {
    const count = this.uint();
    if (count > this.end - this.offset) throw truncated();
    return count;
  }

  int(): number {
    const zigzag = this.uint();
    return zigzag & 1 ? -(zigzag + 1) / 2 : zigzag / 2;
  }

  float64(): number {
    const start = this.skip(8);
    for (let index = 0; index < 8; index++) floatBytes[index] = this.bytes[start + index];
    return floatView.getFloat64(0);
  }

  /** A view, not a copy. */
  raw(lengthBytes: number): Uint8Array {
    return lengthBytes === 0 ? NO_BYTES : viewOf(this.bytes, this.skip(lengthBytes), this.offset);
  }

  rest(): Uint8Array {
    return this.raw(this.end - this.offset);
  }

  sized(): Uint8Array {
    return this.raw(this.uint());
  }

  latin1(): string {
    return latin1Of(this.bytes, this.skip(this.uint()), this.offset);
  }

  text(): string {
    const { bytes } = this;
    const start = this.skip(this.uint());
    let plain = this.offset - start <= LONGEST_LOOPED_TEXT;
    for (let at = start; plain && at < this.offset; at++) plain = bytes[at] < 0x80;
    return plain ? latin1Of(bytes, start, this.offset) : bufferOf(bytes, start, this.offset).toString('utf8');
  }
}

export function bufferOf(bytes: Uint8Array, start = 0, end: number = bytes.length): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}

export function latin1Of(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  if (end - start > LONGEST_LOOPED_TEXT) return bufferOf(bytes, start, end).toString('latin1');
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  return text;
}
