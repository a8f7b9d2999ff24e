import type { Batch } from '../batch/batch.ts';
import { type Cell, type Column, pickIndexes } from '../batch/column.ts';
import type { Plan } from '../plan/step.ts';
import type { Stage } from './stage.ts';

/** Shows `take` each row's first result, and stops the child as soon as every row has one. Returns 1 for those rows. */
async function takeFirsts(
  plan: Plan,
  batch: Batch,
  stage: Stage,
  take?: (results: Batch, row: number, parent: number) => void,
): Promise<Uint8Array> {
  const found = new Uint8Array(batch.size);
  let missing = batch.size;
  const child = stage.runChild(plan, batch);
  for await (const results of child) {
    for (let row = 0; row < results.size; row++) {
      const parent = results.parentAt(row);
      if (found[parent] === 1) continue;
      found[parent] = 1;
      missing--;
      take?.(results, row, parent);
      child.dismiss(parent);
    }
    if (missing === 0) break;
  }
  return found;
}

/** 1 for each row for which the child has a result. */
export function hasResult(plan: Plan, batch: Batch, stage: Stage): Promise<Uint8Array> {
  return takeFirsts(plan, batch, stage);
}

/** The child's first result for each row. */
export async function firstResults(plan: Plan, batch: Batch, stage: Stage): Promise<Column> {
  if (plan.length === 0) return batch.current;
  const firsts = new Array<Cell>(batch.size).fill(undefined);
  await takeFirsts(plan, batch, stage, (results, row, parent) => {
    firsts[parent] = results.valueAt(row);
  });
  return firsts;
}

/** The row of the parent's batch that each result came from. */
export function sourcesOf(results: Batch): Int32Array {
  return results.parents ?? new Int32Array(results.size);
}

/** Brings a child's rows back into the scope of the batch that it ran for, each counted by its parent's bulk. */
export function rejoin(results: Batch, batch: Batch): Batch {
  const sources = sourcesOf(results);
  const rejoined = results.withParents(batch.parents && pickIndexes(batch.parents, sources));
  const { bulks } = batch;
  if (bulks === undefined) return rejoined;
  return rejoined.withBulks(Float64Array.from(sources, (source, row) => bulks[source] * results.bulkAt(row)));
}
