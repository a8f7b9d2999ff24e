import { EdgeRef, type EquivalenceKey, equivalenceKey, VertexRef } from '@shardwalk/core';
import { HASH_ENTRY_BYTES, sizeOfValue } from '../runtime/sizes.ts';
import type { Slots } from './batch.ts';
import type { Cell, Column } from './column.ts';

export const NOT_INDEXED = -1;

const FIRST_CAPACITY = 8;
const GOLDEN_RATIO = 0x9e3779b1;

function mix(hash: number, code: number, column: number): number {
  return Math.imul(hash ^ ((code | 0) + column) ^ ((code / 2 ** 32) | 0), GOLDEN_RATIO);
}

function grown<Numbers extends Int32Array | Float64Array>(from: Numbers, to: Numbers): Numbers {
  to.set(from);
  return to;
}

/**
 * Numbers the distinct rows that it is shown, from 0, in order of first sight. Rows are equal when their parents are,
 * and their cells are equivalent. Each cell becomes a number, its code, so that the table is all typed arrays:
 * a vertex is its handle, no value is 0, and anything else is negative.
 */
export class RowIndex {
  size = 0;
  /** Once frozen it learns nothing more, and a new row is NOT_INDEXED. */
  frozen = false;
  private table = new Int32Array(2 * FIRST_CAPACITY);
  private hashes = new Int32Array(FIRST_CAPACITY);
  private parents = new Int32Array(FIRST_CAPACITY);
  private readonly codes: Float64Array[] = [];
  private valueCodes: Map<EquivalenceKey, number> | undefined;
  private valueBytes = 0;

  get bytes(): number {
    return this.hashes.length * (16 + 8 * this.codes.length) + this.valueBytes;
  }

  /** The number of each row. A row is new exactly when its number is one above the highest before it. */
  assign(count: number, parents: Int32Array | undefined, columns: Slots): Int32Array {
    while (this.codes.length < columns.length) this.codes.push(new Float64Array(this.hashes.length));
    const given = this.codes.map((_, index) => this.encode(columns[index], count));
    const { codes } = this;
    const width = codes.length;
    const numbers = new Int32Array(count);
    for (let row = 0; row < count; row++) {
      const parent = parents === undefined ? 0 : parents[row];
      let hash = Math.imul(parent, GOLDEN_RATIO);
      for (let column = 0; column < width; column++) {
        if (given[column][row] !== 0) hash = mix(hash, given[column][row], column);
      }
      hash ^= hash >>> 15;
      const { table, hashes } = this;
      const mask = table.length - 1;
      let at = hash & mask;
      let entry = table[at] - 1;
      for (; entry !== NOT_INDEXED; entry = table[at] - 1) {
        if (hashes[entry] === hash && this.parents[entry] === parent) {
          let column = 0;
          while (column < width && codes[column][entry] === given[column][row]) column++;
          if (column === width) break;
        }
        at = (at + 1) & mask;
      }
      if (entry === NOT_INDEXED && !this.frozen) {
        entry = this.size++;
        table[at] = entry + 1;
        hashes[entry] = hash;
        this.parents[entry] = parent;
        for (let column = 0; column < width; column++) codes[column][entry] = given[column][row];
        if (this.size === hashes.length) this.grow(count - row);
      }
      numbers[row] = entry;
    }
    return numbers;
  }

  private encode(column: Column | undefined, count: number): Float64Array {
    if (column instanceof Float64Array) return column;
    const encoded = new Float64Array(count);
    if (column === undefined) return encoded;
    for (let row = 0; row < count; row++) {
      const repeated = row > 0 && Object.is(column[row], column[row - 1]);
      encoded[row] = repeated ? encoded[row - 1] : this.codeOf(column[row]);
    }
    return encoded;
  }

  /** Edges take the odd negative codes, and other values the even ones. */
  private codeOf(cell: Cell): number {
    if (cell === undefined) return 0;
    if (cell instanceof VertexRef) return cell.handle;
    if (cell instanceof EdgeRef) return -1 - 2 * cell.serial;
    this.valueCodes ??= new Map();
    const key = equivalenceKey(cell);
    let code = this.valueCodes.get(key);
    if (code !== undefined) return code;
    if (this.frozen) return Number.NaN;
    code = -2 - 2 * this.valueCodes.size;
    this.valueCodes.set(key, code);
    this.valueBytes += HASH_ENTRY_BYTES + sizeOfValue(key);
    return code;
  }

  private grow(rowsLeft: number): void {
    // Small tables grow faster while much of the batch is still to come, which saves rehashing.
    const capacity = this.size * (this.size < 4096 && rowsLeft > 4 * this.size ? 8 : 2);
    this.hashes = grown(this.hashes, new Int32Array(capacity));
    this.parents = grown(this.parents, new Int32Array(capacity));
    for (const [index, column] of this.codes.entries()) this.codes[index] = grown(column, new Float64Array(capacity));
    const table = new Int32Array(2 * capacity);
    const mask = table.length - 1;
    for (let entry = 0; entry < this.size; entry++) {
      let at = this.hashes[entry] & mask;
      while (table[at] !== 0) at = (at + 1) & mask;
      table[at] = entry + 1;
    }
    this.table = table;
  }
}

/** The rows that were new to an index that held `known` rows before it gave these numbers. */
export function newRows(numbers: Int32Array, known: number): Int32Array {
  const rows = new Int32Array(numbers.length);
  let count = 0;
  for (let row = 0; row < numbers.length; row++) if (numbers[row] === known + count) rows[count++] = row;
  return rows.subarray(0, count);
}

/** A string that is the same for equivalent cells only, so that sorting by it brings them together. */
export function spellingOf(cell: Cell): string {
  const key = cell === undefined ? undefined : equivalenceKey(cell);
  return `${(typeof key).slice(0, 2)}${key}`;
}
