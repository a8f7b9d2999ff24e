import type { MemoryAccount } from '../../runtime/memory.ts';
import { HASH_ENTRY_BYTES } from '../../runtime/sizes.ts';

/** Remembers what was read about vertices while memory allows, since the rows of a join repeat them. */
export class HandleCache<Item> {
  private readonly items = new Map<number, Item | undefined>();
  private isOverBudget = false;

  constructor(
    private readonly memory: MemoryAccount,
    private readonly read: (handles: Float64Array) => Promise<ArrayLike<Item>>,
    private readonly sizeOf: (item: Item) => number = () => 0,
  ) {}

  /** Reads, in one call, those that it does not hold. `get` then knows them, until the next load. */
  async load(handles: ArrayLike<number>): Promise<void> {
    const { items } = this;
    if (this.isOverBudget) {
      items.clear();
      this.memory.release();
    }
    const missing: number[] = [];
    for (let row = 0; row < handles.length; row++) {
      const handle = handles[row];
      if (handle === 0 || items.has(handle)) continue;
      items.set(handle, undefined);
      missing.push(handle);
    }
    const found = missing.length === 0 ? [] : await this.read(Float64Array.from(missing));
    let bytes = 0;
    for (const [index, handle] of missing.entries()) {
      items.set(handle, found[index]);
      bytes += HASH_ENTRY_BYTES + this.sizeOf(found[index]);
    }
    this.isOverBudget = !this.memory.tryCharge(bytes);
  }

  get(handle: number): Item | undefined {
    return this.items.get(handle);
  }
}
