import { allocateBytes, copyBytes } from './allocate.ts';

const floatBytes = new Uint8Array(8);
const floatView = new DataView(floatBytes.buffer);
const utf8 = new TextEncoder();
const LONGEST_LOOPED_TEXT = 64;

/** Writes a varint where there is known to be room, and returns where it ends. */
export function putUint(buffer: Uint8Array, start: number, value: number): number {
  let at = start;
  let rest = value;
  while (rest > 0x7fffffff) {
    buffer[at++] = (rest & 0x7f) | 0x80;
    rest = Math.floor(rest / 128);
  }
  let low = rest | 0;
  while (low > 0x7f) {
    buffer[at++] = (low & 0x7f) | 0x80;
    low >>= 7;
  }
  buffer[at++] = low;
  return at;
}

/** Appends to a buffer that grows. Integers are varints: seven bits a byte, lowest first. */
export class ByteWriter {
  /** The first `length` bytes are the ones written. Any write may replace the array. */
  buffer: Uint8Array;
  length = 0;

  constructor(capacityBytes = 256) {
    this.buffer = new Uint8Array(capacityBytes);
  }

  reserve(moreBytes: number): void {
    if (this.length + moreBytes <= this.buffer.length) return;
    const grown = new Uint8Array(Math.max(this.buffer.length * 2, this.length + moreBytes));
    copyBytes(this.buffer, 0, this.length, grown, 0);
    this.buffer = grown;
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  /** An integer from 0 to 2^53 - 1. */
  uint(value: number): void {
    this.reserve(8);
    this.length = putUint(this.buffer, this.length, value);
  }

  /** An integer of either sign, below 2^52 in size. */
  int(value: number): void {
    this.uint(value < 0 ? -2 * value - 1 : 2 * value);
  }

  /** Big-endian. */
  float64(value: number): void {
    floatView.setFloat64(0, value);
    this.raw(floatBytes);
  }

  raw(bytes: Uint8Array, start = 0, end: number = bytes.length): void {
    this.reserve(end - start);
    copyBytes(bytes, start, end, this.buffer, this.length);
    this.length += end - start;
  }

  /** The length, then the bytes. */
  sized(bytes: Uint8Array, start = 0, end: number = bytes.length): void {
    this.uint(end - start);
    this.raw(bytes, start, end);
  }

  /** The length, then one byte for each character, all of which are below 256. */
  latin1(text: string): void {
    this.uint(text.length);
    this.reserve(text.length);
    for (let index = 0; index < text.length; index++) this.buffer[this.length++] = text.charCodeAt(index);
  }

  /** The length in bytes, then UTF-8. */
  text(text: string): void {
    if (text.length <= LONGEST_LOOPED_TEXT && isAscii(text)) {
      this.latin1(text);
      return;
    }
    const lengthBytes = Buffer.byteLength(text);
    this.uint(lengthBytes);
    this.reserve(lengthBytes);
    utf8.encodeInto(text, this.buffer.subarray(this.length));
    this.length += lengthBytes;
  }

  /** Returns a copy of what was written (see `allocateBytes`), and starts again. */
  finish(): Uint8Array {
    const bytes = allocateBytes(this.length);
    copyBytes(this.buffer, 0, this.length, bytes, 0);
    this.length = 0;
    return bytes;
  }
}

export function isAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false;
  return true;
}
