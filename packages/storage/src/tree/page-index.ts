const FIRST_BITS = 6;
/** A slot is the owner, as two words, then these. No family is 0, which marks an empty slot. */
const FAMILY = 2;
const PAGE = 3;
const SLAB = 4;
const OFFSET = 5;
const SLOT_WORDS = 6;

/** The most that the index spends on one page, which is just after it has doubled. */
export const INDEX_BYTES_PER_PAGE = 64;
export const ABSENT = -1;

/**
 * Says where in the slabs each cached page is. It is a hash table with open addressing in one typed array, so millions of
 * pages give the garbage collector nothing to trace. A slot's number holds until the next `add` or `remove`.
 */
export class PageIndex {
  private size = 0;
  private shift = 32 - FIRST_BITS;
  private mask = 2 ** FIRST_BITS - 1;
  private words = new Int32Array(SLOT_WORDS << FIRST_BITS);

  /** The page's slot, or ABSENT. */
  find(family: number, owner: number, page: number): number {
    const slot = this.probe(owner | 0, (owner * 2 ** -32) | 0, family, page | 0);
    return this.words[slot * SLOT_WORDS + FAMILY] === 0 ? ABSENT : slot;
  }

  /** A word from where the page's search would begin. */
  touch(family: number, owner: number, page: number): number {
    return this.words[this.homeOf(owner | 0, (owner * 2 ** -32) | 0, family, page | 0) * SLOT_WORDS + OFFSET];
  }

  slabAt(slot: number): number {
    return this.words[slot * SLOT_WORDS + SLAB];
  }

  offsetAt(slot: number): number {
    return this.words[slot * SLOT_WORDS + OFFSET];
  }

  /** The page must be absent. */
  add(family: number, owner: number, page: number, slab: number, offset: number): void {
    if (4 * ++this.size > 3 * this.mask) this.grow();
    const { words } = this;
    const at = this.probe(owner | 0, (owner * 2 ** -32) | 0, family, page | 0) * SLOT_WORDS;
    words[at] = owner;
    words[at + 1] = owner * 2 ** -32;
    words[at + FAMILY] = family;
    words[at + PAGE] = page;
    words[at + SLAB] = slab;
    words[at + OFFSET] = offset;
  }

  remove(removed: number): void {
    const { words, mask } = this;
    let gap = removed;
    // Entries that probed past the gap move back into it, so no marker is left to slow later look-ups.
    for (let slot = (gap + 1) & mask; words[slot * SLOT_WORDS + FAMILY] !== 0; slot = (slot + 1) & mask) {
      const at = slot * SLOT_WORDS;
      const home = this.homeOf(words[at], words[at + 1], words[at + FAMILY], words[at + PAGE]);
      if (((slot - home) & mask) < ((slot - gap) & mask)) continue;
      words.copyWithin(gap * SLOT_WORDS, at, at + SLOT_WORDS);
      gap = slot;
    }
    words[gap * SLOT_WORDS + FAMILY] = 0;
    this.size--;
  }

  private homeOf(low: number, high: number, family: number, page: number): number {
    const rest = Math.imul(high ^ Math.imul(page, 0x27d4eb2f), 0x85ebca6b) + Math.imul(family, 0x165667b1);
    const mixed = Math.imul(low ^ rest, 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> this.shift;
  }

  /** Where the page is, or else where it would go. */
  private probe(low: number, high: number, family: number, page: number): number {
    const { words, mask } = this;
    for (let slot = this.homeOf(low, high, family, page); ; slot = (slot + 1) & mask) {
      const at = slot * SLOT_WORDS;
      const found = words[at + FAMILY];
      if (found === 0) return slot;
      if (words[at] === low && found === family && words[at + PAGE] === page && words[at + 1] === high) return slot;
    }
  }

  private grow(): void {
    const old = this.words;
    this.shift--;
    this.mask = 2 * this.mask + 1;
    this.words = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += SLOT_WORDS) {
      if (old[from + FAMILY] === 0) continue;
      const to = this.probe(old[from], old[from + 1], old[from + FAMILY], old[from + PAGE]) * SLOT_WORDS;
      for (let word = 0; word < SLOT_WORDS; word++) this.words[to + word] = old[from + word];
    }
  }
}
