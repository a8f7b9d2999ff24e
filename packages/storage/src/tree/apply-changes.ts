import { applyChange, type RowChange } from '@shardwalk/core';
import { ROOT_PAGE } from '../disk/keys.ts';
import { Directory, isEmptyPage } from './directory.ts';
import type { PageBatch } from './page-batch.ts';
import { PageTable } from './page-table.ts';
import { RowEditor, type TreeShape } from './row-editor.ts';
import { allSettled } from './settle.ts';

/** Applies changes to the batch. Those to one row apply in order; different rows share their reads. */
export async function applyChanges(batch: PageBatch, shape: TreeShape, changes: readonly RowChange[]): Promise<void> {
  const queues = new PageTable<RowChange[]>();
  const waiting: RowChange[][] = [];
  for (const change of changes) {
    const { family, owner } = change;
    const preparing = batch.prepare(family, owner);
    if (preparing !== undefined) await preparing;
    const queue = queues.get(family, owner, ROOT_PAGE);
    if (queue !== undefined) queue.push(change);
    else if (!applyAtOnce(batch, shape, change)) {
      waiting.push([change]);
      queues.set(family, owner, ROOT_PAGE, waiting[waiting.length - 1]);
    }
  }
  await allSettled(waiting.map((queue) => applyToRow(batch, shape, queue)));
}

/** The common case, which costs no promise: a new row, or one of a single page that is in memory. */
function applyAtOnce(batch: PageBatch, shape: TreeShape, change: RowChange): boolean {
  const { family, owner } = change;
  const root = batch.peek(family, owner, ROOT_PAGE);
  if (root === undefined || root instanceof Directory) return false;
  const page = applyChange(root, change);
  if (page.length > shape.leafBytes) {
    batch.set(family, owner, ROOT_PAGE, new RowEditor(batch, shape, family, owner).rootFor(page));
  } else if (page.length > 0 || root.length > 0) batch.set(family, owner, ROOT_PAGE, page);
  return true;
}

async function applyToRow(batch: PageBatch, shape: TreeShape, changes: readonly RowChange[]): Promise<void> {
  const [{ family, owner }] = changes;
  const editor = new RowEditor(batch, shape, family, owner);
  const before = await batch.get(family, owner, ROOT_PAGE);
  let root = before;
  for (const change of changes) root = await editor.apply(root, change);
  if (!isEmptyPage(root) || !isEmptyPage(before)) batch.set(family, owner, ROOT_PAGE, root);
}
