const SLAB_BYTES = 16 * 1024;
const LARGEST_POOLED_BYTES = 2 * 1024;

let slab = new ArrayBuffer(SLAB_BYTES);
let usedBytes = 0;

/**
 * Small arrays share a slab, since an ArrayBuffer each costs several times the work done on them. A cache copies what
 * it keeps, or one small page would hold a whole slab.
 */
export function allocateBytes(length: number): Uint8Array {
  if (length > LARGEST_POOLED_BYTES) return new Uint8Array(length);
  if (usedBytes + length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    usedBytes = 0;
  }
  usedBytes += length;
  return new Uint8Array(slab, usedBytes - length, length);
}

/** Below this length a loop is quicker than making the view that `set` needs. */
const LONGEST_LOOPED_COPY = 48;

export function copyBytes(source: Uint8Array, start: number, end: number, target: Uint8Array, at: number): void {
  if (end - start > LONGEST_LOOPED_COPY) {
    target.set(end - start === source.length ? source : viewOf(source, start, end), at);
    return;
  }
  for (let from = start, to = at; from < end; from++, to++) target[to] = source[from];
}

/** Quicker than `subarray`, and never a Buffer, so callers see one kind of array. */
export function viewOf(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
}

export function bytesEqual(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && Buffer.compare(left, right) === 0;
}
