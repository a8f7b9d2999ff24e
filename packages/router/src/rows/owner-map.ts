const FIRST_BITS = 2;

/**
 * A hash table keyed by owner, with open addressing. A Map boxes every key above 2^31, which the owners of a large graph
 * are, and is several times slower on them. It must not change while it is being iterated.
 */
export class OwnerMap<T> {
  size = 0;
  private shift = 32 - FIRST_BITS;
  /** Half a unit in every empty slot keeps this an array of unboxed doubles from the start. */
  private owners = [0.5, 0.5, 0.5, 0.5];
  private slots: (T | undefined)[] = [undefined, undefined, undefined, undefined];

  get(owner: number): T | undefined {
    return this.slots[this.slotOf(owner)];
  }

  has(owner: number): boolean {
    return this.get(owner) !== undefined;
  }

  set(owner: number, value: T): void {
    const slot = this.slotOf(owner);
    const added = this.slots[slot] === undefined;
    this.owners[slot] = owner;
    this.slots[slot] = value;
    if (added && 2 * ++this.size > this.slots.length) this.grow();
  }

  delete(owner: number): boolean {
    const { owners, slots } = this;
    const mask = slots.length - 1;
    let gap = this.slotOf(owner);
    if (slots[gap] === undefined) return false;
    // Entries that probed past the gap move back into it, so no marker is left to slow later look-ups.
    for (let slot = (gap + 1) & mask; slots[slot] !== undefined; slot = (slot + 1) & mask) {
      if (((slot - this.homeOf(owners[slot])) & mask) < ((slot - gap) & mask)) continue;
      owners[gap] = owners[slot];
      slots[gap] = slots[slot];
      gap = slot;
    }
    slots[gap] = undefined;
    this.size--;
    return true;
  }

  forEach(visit: (value: T, owner: number) => void): void {
    const { owners, slots } = this;
    for (let slot = 0; slot < slots.length; slot++) {
      const value = slots[slot];
      if (value !== undefined) visit(value, owners[slot]);
    }
  }

  /** The multiplier depends on the size, or copying one table into a smaller one in order would pile up in one place. */
  private homeOf(owner: number): number {
    const mixed = Math.imul((owner | 0) ^ Math.imul((owner * 2 ** -32) | 0, 0x85ebca6b), 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d + (this.shift << 20)) >>> this.shift;
  }

  /** Where the owner is, or else where it would go. */
  private slotOf(owner: number): number {
    const { owners, slots } = this;
    const mask = slots.length - 1;
    let slot = this.homeOf(owner);
    while (slots[slot] !== undefined && owners[slot] !== owner) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const { owners, slots } = this;
    this.shift--;
    this.owners = new Array(2 * slots.length).fill(0.5);
    this.slots = new Array(2 * slots.length).fill(undefined);
    for (let from = 0; from < slots.length; from++) {
      if (slots[from] === undefined) continue;
      const to = this.slotOf(owners[from]);
      this.owners[to] = owners[from];
      this.slots[to] = slots[from];
    }
  }
}
