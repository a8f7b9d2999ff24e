import type { Value } from '@shardwalk/core';
import { Batch } from '../batch/batch.ts';
import { type Cell, type Column, cellsOf, pickIndexes } from '../batch/column.ts';
import { sortByParent } from '../batch/tallies.ts';
import type { StepBase } from '../plan/operator.ts';
import type { Plan } from '../plan/step.ts';
import { sizeOfBatch } from './sizes.ts';
import type { Stage } from './stage.ts';

/** How many results are held back to be put in order: as a rule, and under a limit, where a child may be endless. */
const MOST_HELD_ROWS = 2 ** 20;
const MOST_HELD_ROWS_UNDER_LIMIT = 2 ** 13;

const ROWS_BETWEEN_BREATHS = 64;

/** The row of the parent's batch that each result came from. */
export function sourcesOf(results: Batch): Int32Array {
  return results.parents ?? new Int32Array(results.size);
}

function isOneForEach(results: Batch, count: number): boolean {
  if (results.size !== count) return false;
  for (let row = 0; row < count; row++) if (results.parentAt(row) !== row) return false;
  return true;
}

/** Shows `take` each row's first result, and stops the child's work on that row. */
async function takeFirsts(
  plan: Plan,
  batch: Batch,
  stage: Stage,
  take?: (results: Batch, row: number, parent: number) => void,
): Promise<{ found: Uint8Array; whole?: Batch }> {
  const found = new Uint8Array(batch.size);
  let missing = batch.size;
  const child = stage.runChild(plan, batch);
  for await (const results of child) {
    if (missing === batch.size && isOneForEach(results, missing)) return { found: found.fill(1), whole: results };
    for (let row = 0; row < results.size; row++) {
      const parent = results.parentAt(row);
      if (found[parent] === 1) continue;
      found[parent] = 1;
      missing--;
      take?.(results, row, parent);
      child.dismiss(parent);
    }
  }
  return { found };
}

/** 1 for each row for which the child has a result. */
export async function hasResult(plan: Plan, batch: Batch, stage: Stage): Promise<Uint8Array> {
  return plan.length === 0 ? new Uint8Array(batch.size).fill(1) : (await takeFirsts(plan, batch, stage)).found;
}

/** The child's first result for each row. */
export async function firstResults(plan: Plan, batch: Batch, stage: Stage): Promise<Column> {
  if (plan.length === 0 || batch.size === 0) return batch.current;
  let firsts: Cell[] | undefined;
  const none = () => new Array<Cell>(batch.size).fill(undefined);
  const { whole } = await takeFirsts(plan, batch, stage, (results, row, parent) => {
    firsts ??= none();
    firsts[parent] = results.valueAt(row);
  });
  return whole?.current ?? firsts ?? none();
}

export async function allFirstResults(plans: readonly Plan[], batch: Batch, stage: Stage): Promise<Column[]> {
  const columns: Column[] = [];
  for (const plan of plans) columns.push(await firstResults(plan, batch, stage));
  return columns;
}

/** Calls `use` for each row, with what the row stands on and each child's first result for it. */
export async function withOperands<Result>(
  plans: readonly Plan[],
  batch: Batch,
  stage: Stage,
  use: (value: Value, operands: readonly Cell[]) => Result,
): Promise<Result[]> {
  const columns = (await allFirstResults(plans, batch, stage)).map(cellsOf);
  const results = new Array<Result>(batch.size);
  for (let row = 0; row < batch.size; row++) {
    const operands = new Array<Cell>(columns.length);
    for (let index = 0; index < columns.length; index++) operands[index] = columns[index][row];
    results[row] = use(batch.valueAt(row), operands);
    const turn = row % ROWS_BETWEEN_BREATHS === ROWS_BETWEEN_BREATHS - 1 ? stage.query.breathe() : undefined;
    if (turn !== undefined) await turn;
  }
  return results;
}

/** All the child's results for the given rows (by default, all). Each result's parent is its row in `batch`. */
export async function* childResults(plan: Plan, batch: Batch, stage: Stage, rows?: Int32Array): AsyncIterable<Batch> {
  if (rows?.length === 0) return;
  const isWhole = rows === undefined || rows.length === batch.size;
  const part = isWhole ? batch : batch.pick(rows);
  const child = stage.runChild(plan, part);
  for await (const results of child) {
    yield isWhole ? results : results.withParents(pickIndexes(rows, sourcesOf(results)));
    if (!stage.hasDismissals) continue;
    for (let row = 0; row < part.size; row++) if (stage.isDismissed(part.parentAt(row))) child.dismiss(row);
  }
}

/** Puts the results of one or more children in the order that taking one row at a time would have given. */
export function inRowOrder(
  results: AsyncIterable<Batch>,
  batch: Batch,
  step: StepBase,
  stage: Stage,
): AsyncIterable<Batch> {
  if (batch.size === 1 || step.anyOrder) return results;
  return sortResults(results, step.firstBatchSize === undefined ? MOST_HELD_ROWS : MOST_HELD_ROWS_UNDER_LIMIT, stage);
}

async function* sortResults(results: AsyncIterable<Batch>, mostRows: number, stage: Stage): AsyncIterable<Batch> {
  const held: Batch[] = [];
  let rows = 0;
  let heldBytes = 0;
  const flush = () => {
    stage.memory.release(heldBytes);
    rows = 0;
    heldBytes = 0;
    return sortByParent(Batch.concat(held.splice(0)));
  };
  for await (const batch of results) {
    held.push(batch);
    rows += batch.size;
    const bytes = sizeOfBatch(batch);
    if (rows < mostRows && stage.memory.tryCharge(bytes)) heldBytes += bytes;
    else yield flush();
  }
  if (held.length > 0) yield flush();
}

/** Brings a child's rows back into the scope of the batch that it ran for, each counted by its parent's bulk. */
export function rejoin(results: Batch, batch: Batch): Batch {
  return countedByParents(results, results, batch).withParents(
    batch.parents && pickIndexes(batch.parents, sourcesOf(results)),
  );
}

/** Moves the rows of `batch` on to what the child's results stand on. The child's own labels and path are left behind. */
export function adoptValues(results: Batch, batch: Batch): Batch {
  return countedByParents(batch.moveTo(results.current, sourcesOf(results)), results, batch);
}

function countedByParents(rows: Batch, results: Batch, batch: Batch): Batch {
  if (batch.bulks === undefined) return rows.withBulks(results.bulks);
  const bulks = new Float64Array(results.size);
  for (let row = 0; row < bulks.length; row++) bulks[row] = batch.bulks[results.parentAt(row)] * results.bulkAt(row);
  return rows.withBulks(bulks);
}

/** Runs steps for their effects alone. */
export async function drain(rows: AsyncIterable<Batch>): Promise<void> {
  for await (const _ of rows);
}
