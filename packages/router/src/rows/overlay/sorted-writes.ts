import { compareKeys, type EntryKey } from '@shardwalk/core';

/** A put, or without a payload a delete. */
export interface Write extends EntryKey {
  readonly payload: Uint8Array | undefined;
}

const MAX_CHUNK = 256;

/** The index of the first item whose key is at or after `key`. */
function lowerBound<Item>(items: readonly Item[], key: EntryKey, keyOf: (item: Item) => EntryKey): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(keyOf(items[middle]), key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

const itself = (write: Write): Write => write;
const lastOf = (chunk: readonly Write[]): Write => chunk[chunk.length - 1];

/** One row's writes in key order, in chunks, so that an insert stays cheap on a hub with a million of them. */
export class SortedWrites {
  /** No chunk is empty. */
  private readonly chunks: Write[][] = [];

  /** Returns the write that it replaced. */
  set(write: Write): Write | undefined {
    const { chunks } = this;
    if (chunks.length === 0) {
      chunks.push([write]);
      return undefined;
    }
    const appends = compareKeys(lastOf(chunks[chunks.length - 1]), write) < 0;
    const at = appends ? chunks.length - 1 : lowerBound(chunks, write, lastOf);
    const chunk = chunks[at];
    const index = appends ? chunk.length : lowerBound(chunk, write, itself);
    if (appends) chunk.push(write);
    else if (compareKeys(chunk[index], write) !== 0) chunk.splice(index, 0, write);
    else return chunk.splice(index, 1, write)[0];
    if (chunk.length > MAX_CHUNK) chunks.splice(at + 1, 0, chunk.splice(MAX_CHUNK / 2));
    return undefined;
  }

  /** The key must be present. */
  remove(key: EntryKey): void {
    const at = lowerBound(this.chunks, key, lastOf);
    const chunk = this.chunks[at];
    chunk.splice(lowerBound(chunk, key, itself), 1);
    if (chunk.length === 0) this.chunks.splice(at, 1);
  }

  /** Visits the writes from `from` up to `to`, until `visit` returns false. Returns whether it came to the end. */
  ascend(from: EntryKey, to: EntryKey | undefined, visit: (write: Write) => boolean): boolean {
    const { chunks } = this;
    const first = lowerBound(chunks, from, lastOf);
    for (let at = first; at < chunks.length; at++) {
      const chunk = chunks[at];
      for (let index = at === first ? lowerBound(chunk, from, itself) : 0; index < chunk.length; index++) {
        if (to !== undefined && compareKeys(chunk[index], to) >= 0) return true;
        if (!visit(chunk[index])) return false;
      }
    }
    return true;
  }

  /** The same, from the last write backwards. */
  descend(from: EntryKey, to: EntryKey | undefined, visit: (write: Write) => boolean): boolean {
    const { chunks } = this;
    const last = to === undefined ? chunks.length : lowerBound(chunks, to, lastOf);
    for (let at = Math.min(last, chunks.length - 1); at >= 0; at--) {
      const chunk = chunks[at];
      const end = to !== undefined && at === last ? lowerBound(chunk, to, itself) : chunk.length;
      for (let index = end - 1; index >= 0; index--) {
        if (compareKeys(chunk[index], from) < 0) return true;
        if (!visit(chunk[index])) return false;
      }
    }
    return true;
  }
}
