import { Batch } from '../../batch/batch.ts';
import { pickItems, pickNumbers, rowsWhere } from '../../batch/column.ts';
import { HASH_ENTRY_BYTES, sizeOfBatch, sizeOfColumn } from '../../runtime/sizes.ts';
import { type Datum, type DatumKey, isUnknown, keyOf, keyOfAll } from '../datum.ts';
import { carry, type Evaluator, type Slot } from '../rows.ts';

/** Rows of one side of a join, with the key of each. */
export interface KeyedRows {
  readonly batch: Batch;
  readonly keys: readonly DatumKey[];
}

function joinsNothing(datum: Datum): boolean {
  return isUnknown(datum) || Number.isNaN(datum);
}

/** Leaves out the rows whose key is unknown. */
export function keyedRows(batch: Batch, evaluators: readonly Evaluator[], keep: readonly Slot[]): KeyedRows {
  const keys: DatumKey[] = [];
  const [only] = evaluators;
  const { slots } = batch;
  const rows = rowsWhere(batch.size, (row) => {
    if (evaluators.length === 1) {
      const datum = only(slots, row);
      return !joinsNothing(datum) && keys.push(keyOf(datum)) > 0;
    }
    const data = evaluators.map((evaluate) => evaluate(slots, row));
    return !data.some(joinsNothing) && keys.push(keyOfAll(data)) > 0;
  });
  return { batch: carry(batch, keep, rows.length === batch.size ? undefined : rows), keys };
}

export function pickKeyed({ batch, keys }: KeyedRows, rows: Int32Array): KeyedRows {
  return { batch: batch.pick(rows), keys: pickItems(keys, rows) };
}

/** The memory that the rows take in a table. */
export function tableBytes({ batch, keys }: KeyedRows): number {
  return sizeOfBatch(batch) + sizeOfColumn(keys) + keys.length * HASH_ENTRY_BYTES;
}

export interface Matches {
  readonly probe: Batch;
  readonly probeRows: Int32Array;
  readonly build: Batch;
  readonly buildRows: Int32Array;
}

export function bulksAt({ bulks }: Batch, rows: Int32Array): Float64Array | undefined {
  return bulks && pickNumbers(bulks, rows);
}

export class JoinTable {
  private readonly rows: Batch;
  private readonly firstRows = new Map<DatumKey, number>();
  /** The next row with the same key, or -1. */
  private readonly nextRows: Int32Array;

  /** Takes at least one part. */
  constructor(parts: readonly KeyedRows[]) {
    this.rows = Batch.concat(parts.map(({ batch }) => batch));
    this.nextRows = new Int32Array(this.rows.size);
    let row = this.rows.size;
    for (const { keys } of parts.toReversed()) {
      for (let index = keys.length - 1; index >= 0; index--) {
        this.nextRows[--row] = this.firstRows.get(keys[index]) ?? -1;
        this.firstRows.set(keys[index], row);
      }
    }
  }

  *matches({ batch, keys }: KeyedRows, mostRows: number): Iterable<Matches> {
    const { firstRows, nextRows } = this;
    let [probeRows, buildRows] = [new Int32Array(mostRows), new Int32Array(mostRows)];
    let count = 0;
    for (let row = 0; row < keys.length; row++) {
      for (let match = firstRows.get(keys[row]) ?? -1; match >= 0; match = nextRows[match]) {
        probeRows[count] = row;
        buildRows[count] = match;
        if (++count < mostRows) continue;
        yield { probe: batch, probeRows, build: this.rows, buildRows };
        [probeRows, buildRows, count] = [new Int32Array(mostRows), new Int32Array(mostRows), 0];
      }
    }
    if (count === 0) return;
    yield {
      probe: batch,
      probeRows: probeRows.subarray(0, count),
      build: this.rows,
      buildRows: buildRows.subarray(0, count),
    };
  }
}
