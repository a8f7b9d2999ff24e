import type { Value } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import type { Cell } from '../../batch/column.ts';
import { newRows, RowIndex } from '../../batch/row-index.ts';
import { splitByParent, Tallies } from '../../batch/tallies.ts';
import type { Input, Operator, StepBase } from '../../plan/operator.ts';
import { GROWTH_FACTOR } from '../../runtime/regroup.ts';
import { sizeOfBatch } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { BatchQueue } from '../../spill/batch-queue.ts';

/** Joins equal rows into one with their total bulk. The planner adds it to save work; no answer depends on it. */
export interface MergeStep extends StepBase {
  readonly kind: 'merge';
}

export interface SackRules {
  readonly slot: number;
  readonly initial: Value;
  /** Joins the sacks of rows that are otherwise equal. Without it, only equal sacks are joined. */
  readonly merge?: (a: Value, b: Value) => Value;
  /** Gives the new sacks of all of one parent's rows. */
  readonly rescale?: (sacks: readonly Value[], bulks: readonly number[]) => Value[];
}

/** A barrier that the query asked for: gathers `size` distinct rows, or all of them, and merges as it does. */
export interface BarrierStep extends StepBase {
  readonly kind: 'barrier';
  readonly size?: number;
  readonly sack?: SackRules;
  /** A merged row counts as one. */
  readonly oneBulk?: boolean;
}

/** Windows are counted in input rows and not in batches, so that the order of results is the same at any batch size. */
const WINDOW_ROWS = 2 ** 24;
const LEAST_FIRST_WINDOW_ROWS = 16;

class Window {
  private readonly index = new RowIndex();
  private readonly parts: Batch[] = [];
  private readonly bulks = new Tallies();
  private readonly sacks: Value[] = [];
  private partBytes = 0;
  /** Distinct rows. */
  size = 0;

  constructor(private readonly sack?: SackRules) {}

  get bytes(): number {
    return this.index.bytes + this.partBytes + 8 * this.size;
  }

  add(batch: Batch): void {
    const { sack } = this;
    const slots = sack?.merge === undefined ? batch.slots : batch.withSlot(sack.slot, undefined).slots;
    const paths = batch.trails?.map((trail): Cell => trail?.toPath());
    const columns = paths === undefined ? [batch.current, ...slots] : [batch.current, paths, ...slots];
    const numbers = this.index.assign(batch.size, batch.parents, columns);
    const fresh = newRows(numbers, this.size);
    this.size = this.index.size;
    this.bulks.add(batch, numbers, this.size);
    if (fresh.length > 0) {
      const part = batch.withBulks(undefined).pick(fresh);
      this.parts.push(part);
      this.partBytes += sizeOfBatch(part);
    }
    if (sack?.merge === undefined) return;
    for (const [row, number] of numbers.entries()) {
      const own = batch.slotAt(sack.slot, row) ?? sack.initial;
      this.sacks[number] = number < this.sacks.length ? sack.merge(this.sacks[number], own) : own;
    }
  }

  merged(): Batch {
    const batch = Batch.concat(this.parts).withBulks(this.bulks.upTo(this.size).subarray(0, this.size));
    return this.sack?.merge === undefined ? batch : batch.withSlot(this.sack.slot, this.sacks);
  }
}

export function mergeRows(batch: Batch): Batch {
  const window = new Window();
  window.add(batch);
  return window.merged();
}

/** `room` says how many more input rows the open window takes. A window also closes when memory runs short. */
async function* windows(
  input: Input,
  stage: Stage,
  room: (window: Window, rowsTaken: number, windowsClosed: number) => number,
  sack?: SackRules,
): AsyncIterable<Batch> {
  const memory = stage.newAccount();
  let window = new Window(sack);
  let taken = 0;
  let closed = 0;
  try {
    for await (const batch of input) {
      for (let start = 0; start < batch.size; ) {
        const part = batch.slice(start, Math.min(batch.size, start + room(window, taken, closed)));
        window.add(part);
        start += part.size;
        taken += part.size;
        // Merging sacks changes answers, so it cannot be cut short.
        if (sack !== undefined) memory.charge(window.bytes - memory.heldBytes);
        const fits = sack !== undefined || memory.tryCharge(window.bytes - memory.heldBytes);
        if (fits && room(window, taken, closed) > 0) continue;
        const merged = window.merged();
        window = new Window(sack);
        memory.release();
        taken = 0;
        closed++;
        yield merged;
      }
    }
    if (window.size === 0) return;
    const merged = window.merged();
    window = new Window(sack);
    memory.release();
    yield merged;
  } finally {
    memory.release();
  }
}

export const merge: Operator<MergeStep> = {
  run(_step, input, stage) {
    const first = Math.max(LEAST_FIRST_WINDOW_ROWS, stage.expectedRows ?? WINDOW_ROWS);
    return windows(input, stage, (_, taken, closed) => Math.min(WINDOW_ROWS, first * GROWTH_FACTOR ** closed) - taken);
  },
  describe: () => 'merge()',
  traits: () => ({ shape: 'keep' }),
};

function* rescaled(batch: Batch, { slot, initial, rescale }: SackRules): Iterable<Batch> {
  for (const rows of splitByParent(batch)) {
    const sacks = Array.from({ length: rows.size }, (_, row) => rows.slotAt(slot, row) ?? initial);
    yield rows.withSlot(
      slot,
      rescale?.(
        sacks,
        sacks.map((_, row) => rows.bulkAt(row)),
      ),
    );
  }
}

export const barrier: Operator<BarrierStep> = {
  async *run({ size, sack, oneBulk }, input, stage) {
    const merged = windows(input, stage, (window) => (size ?? Number.POSITIVE_INFINITY) - window.size, sack);
    for await (const batch of size === undefined ? (await new BatchQueue(stage).pushAll(merged)).drain() : merged) {
      const counted = oneBulk ? batch.withBulks(undefined) : batch;
      yield* sack?.rescale === undefined ? [counted] : rescaled(counted, sack);
    }
  },
  describe: ({ size, sack }) => `barrier(${sack?.rescale ? 'normSack' : (size ?? '')})`,
  traits: ({ size, sack }) => ({
    shape: 'keep',
    stateful: true,
    blocking: size === undefined,
    slots: sack && [sack.slot],
  }),
};
