import { NO_VERTEX } from '@shardwalk/core';
import { Batch, type Slots } from '../batch/batch.ts';
import { allRows, type Column, pickCells, pickIndexes, pickNumbers } from '../batch/column.ts';
import type { StepBase } from '../plan/operator.ts';
import type { Plan } from '../plan/step.ts';
import { Scope } from '../runtime/scope.ts';
import type { Stage } from '../runtime/stage.ts';
import type { SpillRecord } from '../spill/record-codec.ts';
import type { Datum } from './datum.ts';

/**
 * Relational steps keep every variable in a slot, and leave `current` blank until the last step. An odd slot always
 * holds a Float64Array of vertex handles, which expressions see as plain numbers. An even one holds any data.
 */
export type Slot = number;

export function valueSlot(index: number): Slot {
  return 2 * index;
}

export function handleSlot(index: number): Slot {
  return 2 * index + 1;
}

export function holdsHandles(slot: Slot): boolean {
  return (slot & 1) === 1;
}

export type Evaluator = (slots: Slots, row: number) => Datum;

export interface RowStep extends StepBase {
  /** What the planner chose, for EXPLAIN. */
  readonly text: string;
  /** The slots of the input that go on. Those that the step fills go on too. */
  readonly keep: readonly Slot[];
}

export function describeRowStep(step: RowStep): string {
  return step.text;
}

export function readerOf(slot: Slot): Evaluator {
  return holdsHandles(slot)
    ? (slots, row) => (slots[slot] as Float64Array)[row] || undefined
    : (slots, row) => (slots[slot] as readonly Datum[])[row];
}

export function handlesAt(batch: Batch, slot: Slot): Float64Array {
  return batch.slots[slot] as Float64Array;
}

export function evaluateAll(evaluate: Evaluator, { slots, size }: Batch): Datum[] {
  const data = new Array<Datum>(size);
  for (let row = 0; row < size; row++) data[row] = evaluate(slots, row);
  return data;
}

export function columnFor(slot: Slot, data: readonly Datum[]): Column {
  if (!holdsHandles(slot)) return data;
  const handles = new Float64Array(data.length);
  for (let row = 0; row < data.length; row++) handles[row] = (data[row] as number | undefined) ?? NO_VERTEX;
  return handles;
}

const BLANKS = new Float64Array(1 << 16);

export type Filled = readonly (readonly [Slot | undefined, Column])[];

export function newBatch(size: number, filled: Filled, bulks?: Float64Array, parents?: Int32Array): Batch {
  const slots: (Column | undefined)[] = [];
  for (const [slot, column] of filled) {
    if (slot === undefined) continue;
    while (slots.length < slot) slots.push(undefined);
    slots[slot] = column;
  }
  return new Batch(size <= BLANKS.length ? BLANKS.subarray(0, size) : new Float64Array(size), bulks, parents, slots);
}

/** The kept columns, at the given rows or at all of them. */
export function columnsOf(batch: Batch, keep: readonly Slot[], rows?: Int32Array): Filled {
  return keep.map((slot) => [
    slot,
    rows ? pickCells(batch.slots[slot] as Column, rows) : (batch.slots[slot] as Column),
  ]);
}

/** The given rows (by default, all) with the kept slots and some new ones. `times` multiplies their bulks. */
export function carry(
  batch: Batch,
  keep: readonly Slot[],
  rows?: Int32Array,
  filled: Filled = [],
  times?: Float64Array,
): Batch {
  let bulks = batch.bulks && rows ? pickNumbers(batch.bulks, rows) : batch.bulks;
  if (times !== undefined) bulks = bulks?.map((bulk, row) => bulk * times[row]) ?? times;
  const parents = batch.parents && rows ? pickIndexes(batch.parents, rows) : batch.parents;
  return newBatch(rows?.length ?? batch.size, [...columnsOf(batch, keep, rows), ...filled], bulks, parents);
}

/** Joins each row of the batch to each of `count` new rows. */
export function* crossWith(batch: Batch, keep: readonly Slot[], count: number, filled: Filled): Iterable<Batch> {
  for (let row = 0; row < batch.size; row++) yield carry(batch, keep, new Int32Array(count).fill(row), filled);
}

/** Rows as records for a sort or a spill file: some leading fields, the parent, the bulk, and then the slots. */
export class RowRecords {
  private readonly readers: readonly Evaluator[];

  constructor(
    private readonly slots: readonly Slot[],
    private readonly leadingCount: number,
  ) {
    this.readers = slots.map(readerOf);
  }

  recordOf(batch: Batch, row: number, leading: Datum[]): Datum[] {
    leading.push(batch.parentAt(row), batch.bulkAt(row));
    for (const read of this.readers) leading.push(read(batch.slots, row));
    return leading;
  }

  batchOf(records: readonly SpillRecord[]): Batch {
    const fields = (index: number): Datum[] => records.map((record) => record[this.leadingCount + index] as Datum);
    const [parents, bulks] = [fields(0), fields(1)] as number[][];
    return newBatch(
      records.length,
      this.slots.map((slot, index) => [slot, columnFor(slot, fields(2 + index))]),
      bulks.some((bulk) => bulk !== 1) ? Float64Array.from(bulks) : undefined,
      parents.some((parent) => parent !== 0) ? Int32Array.from(parents) : undefined,
    );
  }
}

const ARGUMENTS = {};
const ONE_ROW = newBatch(1, []);

/** Runs a child once for the whole batch, showing it only `inputs`. Each row's index is its parent. */
export function runFor(stage: Stage, plan: Plan, batch: Batch, inputs: readonly Slot[]): Stage {
  const parents = batch.size === 1 ? undefined : allRows(batch.size);
  const tagged = newBatch(batch.size, columnsOf(batch, inputs), undefined, parents);
  const scope = new Scope(batch.size);
  scope.state(ARGUMENTS, () => tagged);
  return stage.runInScope(plan, tagged, scope);
}

/** Runs a child that reads nothing of the rows around it. */
export function runAlone(stage: Stage, plan: Plan): Stage {
  return runFor(stage, plan, ONE_ROW, []);
}

/** The rows that the plan of this stage was run for. */
export function argumentsOf(stage: Stage): Batch {
  return stage.scope.state(ARGUMENTS, () => ONE_ROW);
}

/** The size of the batches that a step makes where it is free to choose. */
export function outputRows(stage: Stage): number {
  return Math.min(Math.max(stage.query.batchSize, 256), 16_384);
}
