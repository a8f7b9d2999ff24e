import { Batch } from '../batch/batch.ts';
import type { Input } from '../plan/operator.ts';
import { sizeOfBatch } from './sizes.ts';
import type { Stage } from './stage.ts';

export const GROWTH_FACTOR = 4;
/** Batches up to this size are working space, and are not charged. */
const UNCHARGED_ROWS = 16_384;

export interface BatchSizing {
  readonly size: number;
  /** Batches start at this size, and grow. */
  readonly firstSize?: number;
  readonly neverWaits?: boolean;
}

/** Cuts and joins batches into ones of a given size. */
export class Regrouped implements Input, AsyncIterator<Batch> {
  private readonly source: AsyncIterator<Batch>;
  private readonly size: number;
  private readonly waits: boolean;
  private nextSize: number;
  private held: Batch | undefined;
  private offset = 0;
  private ended = false;
  private chargedBytes = 0;

  constructor(
    private readonly input: Input,
    { size, firstSize, neverWaits }: BatchSizing,
    private readonly holder: Pick<Stage, 'memory' | 'wanted'>,
  ) {
    this.source = input[Symbol.asyncIterator]();
    this.size = size;
    this.waits = neverWaits !== true;
    this.nextSize = Math.min(size, firstSize ?? size);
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
    while (rows < this.nextSize && !this.ended && (this.waits || rows === 0)) {
      if (this.held === undefined) {
        const pulled = await this.source.next();
        this.ended = pulled.done === true;
        if (pulled.done) break;
        this.held = pulled.value;
        this.offset = 0;
      }
      const end = Math.min(this.held.size, this.offset + this.nextSize - rows);
      const part = this.holder.wanted(this.held.slice(this.offset, end));
      this.offset = end;
      if (end === this.held.size) this.held = undefined;
      if (part.size === 0) continue;
      parts.push(part);
      rows += part.size;
      if (rows > UNCHARGED_ROWS) this.charge(part);
    }
    this.nextSize = Math.min(this.size, this.nextSize * GROWTH_FACTOR);
    return rows === 0 ? { done: true, value: undefined } : { done: false, value: Batch.concat(parts) };
  }

  async return(): Promise<IteratorResult<Batch>> {
    await this.source.return?.();
    return { done: true, value: undefined };
  }

  private charge(part: Batch): void {
    const bytes = sizeOfBatch(part);
    this.holder.memory.charge(bytes);
    this.chargedBytes += bytes;
  }
}
