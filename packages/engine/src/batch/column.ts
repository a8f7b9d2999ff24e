import { NO_VERTEX, type Value, VertexRef } from '@shardwalk/core';

/** Undefined stands for "no value": an unbound label, or a child traversal without a result. */
export type Cell = Value | undefined;

/** A Float64Array holds vertex handles, with NO_VERTEX for "no value". Anything else is a list of cells. */
export type Column = Float64Array | readonly Cell[];

export function cellAt(column: Column, row: number): Cell {
  if (!(column instanceof Float64Array)) return column[row];
  return column[row] === NO_VERTEX ? undefined : new VertexRef(column[row]);
}

export function cellsOf(column: Column): readonly Cell[] {
  if (!(column instanceof Float64Array)) return column;
  const cells = new Array<Cell>(column.length);
  for (let row = 0; row < column.length; row++) cells[row] = cellAt(column, row);
  return cells;
}

/** The handles of a column in which every cell is a vertex. */
export function handlesOf(column: Column): Float64Array | undefined {
  if (column instanceof Float64Array) return column;
  if (column.length > 0 && !(column[0] instanceof VertexRef)) return undefined;
  const handles = new Float64Array(column.length);
  for (let row = 0; row < column.length; row++) {
    const cell = column[row];
    if (!(cell instanceof VertexRef)) return undefined;
    handles[row] = cell.handle;
  }
  return handles;
}

export function pickNumbers(numbers: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = numbers[rows[i]];
  return picked;
}

export function pickIndexes(indexes: Int32Array, rows: Int32Array): Int32Array {
  const picked = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = indexes[rows[i]];
  return picked;
}

export function pickItems<Item>(items: readonly Item[], rows: Int32Array): Item[] {
  const picked = new Array<Item>(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = items[rows[i]];
  return picked;
}

export function pickCells(column: Column, rows: Int32Array): Column {
  return column instanceof Float64Array ? pickNumbers(column, rows) : pickItems(column, rows);
}

export function sliceCells(column: Column, start: number, end: number): Column {
  return column instanceof Float64Array ? column.subarray(start, end) : column.slice(start, end);
}

/** Joins columns of the given sizes. An absent one counts as that many cells without a value. */
export function concatCells(columns: readonly (Column | undefined)[], sizes: readonly number[], total: number): Column {
  let offset = 0;
  if (columns.every((column) => column === undefined || column instanceof Float64Array)) {
    const handles = new Float64Array(total);
    for (const [index, column] of columns.entries()) {
      if (column !== undefined) handles.set(column, offset);
      offset += sizes[index];
    }
    return handles;
  }
  const cells = new Array<Cell>(total);
  for (const [index, column] of columns.entries()) {
    if (column !== undefined) for (let row = 0; row < column.length; row++) cells[offset + row] = cellAt(column, row);
    offset += sizes[index];
  }
  return cells;
}

/** The numbers from 0 to `count` - 1. */
export function allRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

export function rowsWhere(count: number, passes: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(count);
  let kept = 0;
  for (let row = 0; row < count; row++) if (passes(row)) rows[kept++] = row;
  return kept === count ? rows : rows.subarray(0, kept);
}

export function rowsFlagged(flags: Uint8Array, wanted: number): Int32Array {
  let count = 0;
  for (let row = 0; row < flags.length; row++) if (flags[row] === wanted) count++;
  const rows = new Int32Array(count);
  for (let row = 0, kept = 0; kept < count; row++) if (flags[row] === wanted) rows[kept++] = row;
  return rows;
}
