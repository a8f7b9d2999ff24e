import type { Value } from '@shardwalk/core';
import {
  allRows,
  type Cell,
  type Column,
  cellAt,
  cellsOf,
  concatCells,
  handlesOf,
  pickCells,
  pickIndexes,
  pickItems,
  pickNumbers,
  rowsFlagged,
  rowsWhere,
  sliceCells,
} from './column.ts';
import { Trail } from './trail.ts';

export type Slots = readonly (Column | undefined)[];
export type Trails = readonly (Trail | undefined)[];

/**
 * Paths whose last stop is the row's current value, and has no object yet: row i extends `before[sources[i]]`.
 * Most rows of a wide hop are filtered out before anything looks at their paths.
 */
class UnmadeTrails {
  constructor(
    readonly before: Trails,
    readonly sources: Int32Array,
  ) {}

  pick(rows: Int32Array): UnmadeTrails {
    return new UnmadeTrails(this.before, pickIndexes(this.sources, rows));
  }

  slice(start: number, end: number): UnmadeTrails {
    return new UnmadeTrails(this.before, this.sources.subarray(start, end));
  }
}

const NO_SLOTS: Slots = [];

/** Rows in columns. A batch and its arrays are immutable, so batches share them freely. */
export class Batch {
  readonly size: number;

  constructor(
    /** What each row stands on. Every cell has a value. */
    readonly current: Column,
    /** How many equal rows each one stands for. Absent when all stand for one. */
    readonly bulks: Float64Array | undefined = undefined,
    /** In a child plan, the row of the parent's batch that each row came from. Absent when all came from row 0. */
    readonly parents: Int32Array | undefined = undefined,
    /** Whatever else the plan carries, by a number that the compiler chose: labels, variables, sacks, loop counts. */
    readonly slots: Slots = NO_SLOTS,
    private paths: Trails | UnmadeTrails | undefined = undefined,
  ) {
    this.size = current.length;
  }

  get hasTrails(): boolean {
    return this.paths !== undefined;
  }

  /** Present only where a later step needs paths. */
  get trails(): Trails | undefined {
    if (this.paths instanceof UnmadeTrails) {
      const { before, sources } = this.paths;
      const trails = new Array<Trail>(this.size);
      for (let row = 0; row < this.size; row++) trails[row] = new Trail(before[sources[row]], this.valueAt(row));
      this.paths = trails;
    }
    return this.paths;
  }

  valueAt(row: number): Value {
    return cellAt(this.current, row) as Value;
  }

  values(): readonly Value[] {
    return cellsOf(this.current) as readonly Value[];
  }

  bulkAt(row: number): number {
    return this.bulks === undefined ? 1 : this.bulks[row];
  }

  parentAt(row: number): number {
    return this.parents === undefined ? 0 : this.parents[row];
  }

  slotAt(slot: number, row: number): Cell {
    const column = this.slots[slot];
    return column === undefined ? undefined : cellAt(column, row);
  }

  totalBulk(): number {
    const { bulks } = this;
    if (bulks === undefined) return this.size;
    let total = 0;
    for (let row = 0; row < bulks.length; row++) total += bulks[row];
    return total;
  }

  /** The given rows, which may repeat and come in any order. */
  pick(rows: Int32Array): Batch {
    const { paths } = this;
    const picked = paths instanceof UnmadeTrails ? paths.pick(rows) : paths && pickItems(paths, rows);
    return this.pickWith(rows, pickCells(this.current, rows), picked);
  }

  filter(passes: (row: number) => boolean): Batch {
    const rows = rowsWhere(this.size, passes);
    return rows.length === this.size ? this : this.pick(rows);
  }

  /** The rows whose flag is `wanted`. */
  where(flags: Uint8Array, wanted: number): Batch {
    const rows = rowsFlagged(flags, wanted);
    return rows.length === this.size ? this : this.pick(rows);
  }

  slice(start: number, end: number): Batch {
    if (start === 0 && end >= this.size) return this;
    return new Batch(
      sliceCells(this.current, start, end),
      this.bulks?.subarray(start, end),
      this.parents?.subarray(start, end),
      this.slots.length === 0 ? NO_SLOTS : this.slots.map((column) => column && sliceCells(column, start, end)),
      this.paths?.slice(start, end),
    );
  }

  /** Takes a step: row `sources[i]` (by default, row i) moves on to `next[i]`, and its path grows. */
  moveTo(next: Column, sources?: Int32Array): Batch {
    const { trails } = this;
    const paths = trails && new UnmadeTrails(trails, sources ?? allRows(this.size));
    if (sources !== undefined) return this.pickWith(sources, next, paths);
    return new Batch(next, this.bulks, this.parents, this.slots, paths);
  }

  /** Moves the batch's only row on to each of `next`. */
  moveToAll(next: Column): Batch {
    const isBare = !this.bulks && !this.parents && !this.paths && this.slots.length === 0;
    return isBare ? new Batch(next) : this.moveTo(next, new Int32Array(next.length));
  }

  /** Moves each row on to every value of its list. */
  moveToEach(lists: readonly (readonly Value[])[]): Batch {
    let total = 0;
    for (const list of lists) total += list.length;
    const sources = new Int32Array(total);
    const next = new Array<Value>(total);
    let at = 0;
    for (let row = 0; row < lists.length; row++) {
      for (const value of lists[row]) {
        sources[at] = row;
        next[at++] = value;
      }
    }
    return this.moveTo(handlesOf(next) ?? next, sources);
  }

  /** Like `moveTo`, but drops the rows for which `next` has no value. */
  moveToPresent(next: Column): Batch {
    const isHandles = next instanceof Float64Array;
    if (isHandles ? !next.includes(0) : !next.includes(undefined)) return this.moveTo(next);
    const rows = rowsWhere(this.size, (row) => (isHandles ? next[row] !== 0 : next[row] !== undefined));
    return this.moveTo(pickCells(next, rows), rows);
  }

  withCurrent(current: Column): Batch {
    return new Batch(current, this.bulks, this.parents, this.slots, this.trails);
  }

  withBulks(bulks: Float64Array | undefined): Batch {
    return new Batch(this.current, bulks, this.parents, this.slots, this.paths);
  }

  withParents(parents: Int32Array | undefined): Batch {
    return new Batch(this.current, this.bulks, parents, this.slots, this.paths);
  }

  withSlots(slots: Slots): Batch {
    return new Batch(this.current, this.bulks, this.parents, slots, this.paths);
  }

  withSlot(slot: number, column: Column | undefined): Batch {
    const slots = [...this.slots];
    while (slots.length < slot) slots.push(undefined);
    slots[slot] = column;
    return this.withSlots(slots);
  }

  withTrails(trails: Trails | undefined): Batch {
    return new Batch(this.current, this.bulks, this.parents, this.slots, trails);
  }

  private pickWith(rows: Int32Array, current: Column, paths: Trails | UnmadeTrails | undefined): Batch {
    return new Batch(
      current,
      this.bulks && pickNumbers(this.bulks, rows),
      this.parents && pickIndexes(this.parents, rows),
      this.slots.length === 0 ? NO_SLOTS : this.slots.map((column) => column && pickCells(column, rows)),
      paths,
    );
  }

  static concat(batches: readonly Batch[]): Batch {
    if (batches.length === 1) return batches[0];
    const sizes = batches.map((batch) => batch.size);
    const total = sizes.reduce((sum, size) => sum + size, 0);
    const join = (columns: Slots) => concatCells(columns, sizes, total);
    const bulks = batches.some((batch) => batch.bulks) ? new Float64Array(total).fill(1) : undefined;
    const parents = batches.some((batch) => batch.parents) ? new Int32Array(total) : undefined;
    const trails = batches.some((batch) => batch.hasTrails) ? new Array<Trail | undefined>(total) : undefined;
    let offset = 0;
    let slotCount = 0;
    for (const batch of batches) {
      if (batch.bulks) bulks?.set(batch.bulks, offset);
      if (batch.parents) parents?.set(batch.parents, offset);
      if (trails) for (let row = 0; row < batch.size; row++) trails[offset + row] = batch.trails?.[row];
      offset += batch.size;
      slotCount = Math.max(slotCount, batch.slots.length);
    }
    const slots = Array.from({ length: slotCount }, (_, slot) => {
      const columns = batches.map((batch) => batch.slots[slot]);
      return columns.some((column) => column) ? join(columns) : undefined;
    });
    return new Batch(join(batches.map((batch) => batch.current)), bulks, parents, slots, trails);
  }
}
