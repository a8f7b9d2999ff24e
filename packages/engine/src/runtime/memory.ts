import { ShardwalkError } from '@shardwalk/core';

/** Operators that can spill stop growing at this share of the budget, which leaves the rest to those that cannot. */
const SPILLABLE_SHARE = 0.5;
/** An operator that can spill may always hold this share, so that its runs on disk are not tiny. */
const LEAST_SHARE = 1 / 16;

export class MemoryBudget {
  usedBytes = 0;
  peakBytes = 0;
  spilledBytes = 0;

  constructor(readonly limitBytes: number) {}
}

/** One holder's part of a query's budget. Sizes are estimates: see `sizeOfValue` and `sizeOfBatch`. */
export class MemoryAccount {
  heldBytes = 0;

  constructor(
    private readonly budget: MemoryBudget,
    private readonly holder: () => string,
  ) {}

  /** For what cannot spill: fails the query when the budget is spent. */
  charge(bytes: number): void {
    this.requireRoom(bytes);
    this.add(bytes);
  }

  /** For what is handed on at once, and so is not charged: fails the query if it would not fit. */
  requireRoom(bytes: number): void {
    const { usedBytes, limitBytes } = this.budget;
    if (usedBytes + bytes <= limitBytes) return;
    throw new ShardwalkError(
      'LIMIT',
      `The query needs more than its memory budget of ${limitBytes} bytes, at ${this.holder()}. ` +
        'Narrow the query, or raise query.memory-budget.',
    );
  }

  /** For what can spill: charges nothing, and returns false, when it is time to. */
  tryCharge(bytes: number): boolean {
    const { usedBytes, limitBytes } = this.budget;
    const isSmall = this.heldBytes + bytes <= limitBytes * LEAST_SHARE;
    if (usedBytes + bytes > limitBytes * (isSmall ? 1 : SPILLABLE_SHARE)) return false;
    this.add(bytes);
    return true;
  }

  release(bytes: number = this.heldBytes): void {
    this.add(-Math.min(bytes, this.heldBytes));
  }

  private add(bytes: number): void {
    this.heldBytes += bytes;
    this.budget.usedBytes += bytes;
    if (this.budget.usedBytes > this.budget.peakBytes) this.budget.peakBytes = this.budget.usedBytes;
  }
}
