import { Batch } from '../batch/batch.ts';
import { type Cell, cellAt, handlesOf } from '../batch/column.ts';
import type { Trail } from '../batch/trail.ts';
import type { Field, SpillRecord } from './record-codec.ts';

const FIXED_FIELDS = 4;

/** One row of a batch as a record, after some leading fields such as sort keys. */
export function recordOf(batch: Batch, row: number, leading: readonly Field[] = []): SpillRecord {
  const { slots } = batch;
  // An array that is pushed to takes room for 16 more fields, which would double the size of a sort.
  const record = new Array<Field>(leading.length + FIXED_FIELDS + slots.length);
  let at = 0;
  for (const field of leading) record[at++] = field;
  record[at++] = batch.valueAt(row);
  record[at++] = batch.bulkAt(row);
  record[at++] = batch.parentAt(row);
  record[at++] = batch.trails?.[row];
  for (const column of slots) record[at++] = column && cellAt(column, row);
  return record;
}

/** The batch of records that `recordOf` made, each with `skipped` leading fields. */
export function batchOf(records: readonly SpillRecord[], skipped = 0): Batch {
  const fields = (index: number) => records.map((record) => record[skipped + index]);
  const column = (cells: Field[]) => handlesOf(cells as Cell[]) ?? (cells as Cell[]);
  const width = records.reduce((widest, record) => Math.max(widest, record.length), 0) - skipped;
  const slots = Array.from({ length: width - FIXED_FIELDS }, (_, slot) => {
    const cells = fields(FIXED_FIELDS + slot);
    return cells.some((cell) => cell !== undefined) ? column(cells) : undefined;
  });
  const bulks = fields(1) as number[];
  const parents = fields(2) as number[];
  const trails = fields(3) as (Trail | undefined)[];
  return new Batch(
    column(fields(0)),
    bulks.some((bulk) => bulk !== 1) ? Float64Array.from(bulks) : undefined,
    parents.some((parent) => parent !== 0) ? Int32Array.from(parents) : undefined,
    slots,
    trails.some((trail) => trail !== undefined) ? trails : undefined,
  );
}
