import { Batch } from '../batch/batch.ts';
import type { Input } from '../plan/operator.ts';
import { sizeOfBatch } from './sizes.ts';
import type { Stage } from './stage.ts';

export const GROWTH_FACTOR = 4;
/** Batches up to this size are working space. A larger one is charged, and is cut short when memory is. */
const UNCHARGED_ROWS = 16_384;

/** The size of a step's next input batch. Under a limit it starts small and grows. */
export class BatchSizer {
  next: number;

  constructor(
    private readonly most: number,
    first: number = most,
  ) {
    this.next = Math.min(most, first);
  }

  grow(): void {
    this.next = Math.min(this.most, this.next * GROWTH_FACTOR);
  }
}

/** Cuts and joins batches into ones of a given size. */
export class Regrouped implements Input, AsyncIterator<Batch> {
  private readonly source: AsyncIterator<Batch>;
  private held: Batch | undefined;
  private offset = 0;
  private ended = false;
  private chargedBytes = 0;

  constructor(
    private readonly input: Input,
    private readonly sizer: BatchSizer,
    private readonly holder: Pick<Stage, 'memory' | 'wanted' | 'waits'>,
  ) {
    this.source = input[Symbol.asyncIterator]();
  }

  [Symbol.asyncIterator](): AsyncIterator<Batch> {
    return this;
  }

  dismiss(parent: number): void {
    this.input.dismiss(parent);
  }

  async next(): Promise<IteratorResult<Batch>> {
    if (this.chargedBytes > 0) this.holder.memory.release(this.chargedBytes);
    this.chargedBytes = 0;
    const parts: Batch[] = [];
    let rows = 0;
    while (rows < this.sizer.next && !this.ended && (this.holder.waits || rows === 0)) {
      if (this.held === undefined) {
        const pulled = await this.source.next();
        this.ended = pulled.done === true;
        if (pulled.done) break;
        this.held = pulled.value;
        this.offset = 0;
      }
      const end = Math.min(this.held.size, this.offset + this.sizer.next - rows);
      const part = this.holder.wanted(this.held.slice(this.offset, end));
      this.offset = end;
      if (end === this.held.size) this.held = undefined;
      if (part.size === 0) continue;
      parts.push(part);
      rows += part.size;
      if (rows > UNCHARGED_ROWS && !this.tryCharge(part)) break;
    }
    if (rows > 0) this.sizer.grow();
    return rows === 0 ? { done: true, value: undefined } : { done: false, value: Batch.concat(parts) };
  }

  async return(): Promise<IteratorResult<Batch>> {
    await this.source.return?.();
    return { done: true, value: undefined };
  }

  private tryCharge(part: Batch): boolean {
    const bytes = sizeOfBatch(part);
    if (!this.holder.memory.tryCharge(bytes)) return false;
    this.chargedBytes += bytes;
    return true;
  }
}
