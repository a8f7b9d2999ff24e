import type { Batch } from '../batch/batch.ts';
import { type Column, pickCells, rowsWhere } from '../batch/column.ts';
import type { Plan } from '../plan/step.ts';
import { allFirstResults } from './children.ts';
import type { Stage } from './stage.ts';

export interface KeyedRows {
  readonly batch: Batch;
  /** A column for each key, with a value in every cell. */
  readonly keys: readonly Column[];
}

/** Each child's first result for each row. A row for which one of them has none is dropped. */
export async function keyedRows(plans: readonly Plan[], batch: Batch, stage: Stage): Promise<KeyedRows> {
  const keys = await allFirstResults(plans, batch, stage);
  const gappy = keys.filter((key) => !(key instanceof Float64Array) && key.includes(undefined));
  if (gappy.length === 0) return { batch, keys };
  const rows = rowsWhere(batch.size, (row) => gappy.every((key) => key[row] !== undefined));
  return { batch: batch.pick(rows), keys: keys.map((key) => pickCells(key, rows)) };
}
