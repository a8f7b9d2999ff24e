import type { Batch } from './batch.ts';

/** A running total for each parent or group, whose number is not known ahead. */
export class Tallies {
  private totals = new Float64Array(1);

  /** The totals, with room for at least `count`. */
  upTo(count: number): Float64Array {
    if (count > this.totals.length) {
      const grown = new Float64Array(Math.max(count, 2 * this.totals.length));
      grown.set(this.totals);
      this.totals = grown;
    }
    return this.totals;
  }

  /** Adds each row's bulk to the total that `owners` names for it, or else to the first. */
  add(batch: Batch, owners: Int32Array | undefined, count: number): void {
    const totals = this.upTo(count);
    const { bulks } = batch;
    if (owners === undefined) totals[0] += batch.totalBulk();
    else if (bulks === undefined) for (let row = 0; row < owners.length; row++) totals[owners[row]]++;
    else for (let row = 0; row < owners.length; row++) totals[owners[row]] += bulks[row];
  }
}

/**
 * Keeps the traversers of each parent from position `low` up to `high`, given in `seen` how many came before, which it
 * updates. A row whose bulk straddles a bound is cut.
 */
export function keepRange(batch: Batch, seen: Float64Array, low: number, high: number): Batch {
  const rows = new Int32Array(batch.size);
  const bulks = batch.bulks && new Float64Array(batch.size);
  let kept = 0;
  for (let row = 0; row < batch.size; row++) {
    const parent = batch.parentAt(row);
    const before = seen[parent];
    if (before >= high) continue;
    const bulk = batch.bulkAt(row);
    seen[parent] = before + bulk;
    const share = Math.min(before + bulk, high) - Math.max(before, low);
    if (share <= 0) continue;
    if (bulks !== undefined) bulks[kept] = share;
    rows[kept++] = row;
  }
  return (kept === batch.size ? batch : batch.pick(rows.subarray(0, kept))).withBulks(bulks?.subarray(0, kept));
}

/** Repeats each row as often as its bulk says, in batches of at most `most` rows. */
export function* splitBulks(batch: Batch, most = 4096): Iterable<Batch> {
  const { bulks } = batch;
  if (bulks === undefined) {
    yield batch;
    return;
  }
  const single = batch.withBulks(undefined);
  let rows: number[] = [];
  for (let row = 0; row < batch.size; row++) {
    for (let left = bulks[row]; left > 0; left--) {
      if (rows.push(row) < most) continue;
      yield single.pick(Int32Array.from(rows));
      rows = [];
    }
  }
  if (rows.length > 0) yield single.pick(Int32Array.from(rows));
}

/** The rows in order of parent, and otherwise as they were. */
export function sortByParent(batch: Batch): Batch {
  const { parents } = batch;
  if (parents === undefined) return batch;
  let highest = 0;
  let sorted = true;
  for (let row = 0; row < parents.length; row++) {
    if (parents[row] < highest) sorted = false;
    else highest = parents[row];
  }
  if (sorted) return batch;
  const starts = new Int32Array(highest + 2);
  for (let row = 0; row < parents.length; row++) starts[parents[row] + 1]++;
  for (let parent = 1; parent <= highest; parent++) starts[parent] += starts[parent - 1];
  const rows = new Int32Array(parents.length);
  for (let row = 0; row < parents.length; row++) rows[starts[parents[row]]++] = row;
  return batch.pick(rows);
}

/** One batch for each parent that has rows. */
export function* splitByParent(batch: Batch): Iterable<Batch> {
  const sorted = sortByParent(batch);
  let start = 0;
  for (let row = 1; row <= sorted.size; row++) {
    if (row < sorted.size && sorted.parentAt(row) === sorted.parentAt(start)) continue;
    yield sorted.slice(start, row);
    start = row;
  }
}
