import { ByteReader, ByteWriter, hashText, requireIdText, ShardwalkError, type Value } from '@shardwalk/core';
import { grown } from './grown.ts';

const MOST_IDS = 2 ** 29;
const MOST_TEXT_BYTES = 2 ** 31 - 2 ** 16;
/** Most files number their vertices from 0 or 1, and a plain array of those stays in the processor's cache. */
const MOST_DIRECT_IDS = 2 ** 24;
const SMALL_INTEGER = /^(?:0|-?[1-9]\d{0,9})$/;

/** Open addressing. Each slot is a 32-bit key beside its index plus one, so a look-up is one cache miss. */
class Slots {
  pairs = new Int32Array(2048);
  private count = 0;

  start(key: number): number {
    const mixed = Math.imul(key ^ (key >>> 16), 0x45d9f3b);
    return ((mixed ^ (mixed >>> 15)) << 1) & (this.pairs.length - 1);
  }

  after(at: number): number {
    return (at + 2) & (this.pairs.length - 1);
  }

  fill(at: number, key: number, index: number): void {
    const old = this.pairs;
    old[at] = key;
    old[at + 1] = index + 1;
    if (++this.count * 3 < old.length) return;
    this.pairs = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let to = this.start(old[from]);
      while (this.pairs[to + 1] !== 0) to = this.after(to);
      this.pairs[to] = old[from];
      this.pairs[to + 1] = old[from + 1];
    }
  }
}

/** Numbers vertex ids from 0 in order of first mention, outside the JavaScript heap. */
export class IdTable {
  size = 0;
  /** The index plus one, by id. */
  private direct = new Int32Array(1024);
  private readonly integers = new Slots();
  private readonly hashes = new Slots();
  private readonly texts = new ByteWriter();
  private readonly reader = new ByteReader();
  private textStarts = new Uint32Array(0);

  /** A new id gets the index `size`, which then grows. */
  indexOf(id: Value): number {
    if (typeof id === 'number' && (id | 0) === id) return this.indexOfInteger(id);
    const text = requireIdText(id);
    const integer = text.charCodeAt(0) <= 57 && SMALL_INTEGER.test(text) ? Number(text) : Number.NaN;
    return (integer | 0) === integer ? this.indexOfInteger(integer) : this.indexOfText(text);
  }

  /** An index for a vertex that has no id. */
  nextIndex(): number {
    if (this.size === MOST_IDS || this.texts.length > MOST_TEXT_BYTES) {
      throw new ShardwalkError('LIMIT', 'the import names too many vertices. Split it into several.');
    }
    return this.size++;
  }

  private indexOfInteger(id: number): number {
    if (id < 0 || id >= MOST_DIRECT_IDS) return this.indexOfSparseInteger(id);
    if (id >= this.direct.length) this.direct = grown(this.direct, 2 ** (32 - Math.clz32(id)));
    if (this.direct[id] === 0) this.direct[id] = this.nextIndex() + 1;
    return this.direct[id] - 1;
  }

  private indexOfSparseInteger(id: number): number {
    const { integers } = this;
    const { pairs } = integers;
    let at = integers.start(id);
    for (; pairs[at + 1] !== 0; at = integers.after(at)) if (pairs[at] === id) return pairs[at + 1] - 1;
    const index = this.nextIndex();
    integers.fill(at, id, index);
    return index;
  }

  private indexOfText(text: string): number {
    const { hashes, texts } = this;
    const { pairs } = hashes;
    const hash = hashText(text) | 0;
    let at = hashes.start(hash);
    for (; pairs[at + 1] !== 0; at = hashes.after(at)) {
      if (pairs[at] === hash && this.isText(pairs[at + 1] - 1, text)) return pairs[at + 1] - 1;
    }
    const index = this.nextIndex();
    if (index >= this.textStarts.length) this.textStarts = grown(this.textStarts, 2 * index + 1024);
    this.textStarts[index] = texts.length;
    texts.uint(text.length);
    for (let unit = 0; unit < text.length; unit++) texts.uint(text.charCodeAt(unit));
    hashes.fill(at, hash, index);
    return index;
  }

  private isText(index: number, text: string): boolean {
    const reader = this.reader.reset(this.texts.buffer, this.textStarts[index]);
    if (reader.uint() !== text.length) return false;
    for (let unit = 0; unit < text.length; unit++) if (reader.uint() !== text.charCodeAt(unit)) return false;
    return true;
  }
}
