import type { Batch } from '../batch/batch.ts';
import type { Input, StepBase } from '../plan/operator.ts';
import type { Query } from './query.ts';

/** After a batch this large, another is likely, and storage has enough to do to be worth overlapping. */
const LEAST_ROWS = 1024;

function mayOverlap(step: StepBase, query: Query): boolean {
  // These marks come from hazards, barriers and limits. Each forbids pulling early.
  const isMarked = step.neverWaits === true || (step.batchSize ?? step.firstBatchSize) !== undefined;
  return !isMarked && !query.writes && query.profiler === undefined;
}

/** Gives `read` of each batch, in order. Storage works on one large batch while the steps around take the next and the last. */
export async function* readingAhead(
  step: StepBase,
  input: Input,
  query: Query,
  read: (batch: Batch) => Promise<Batch>,
): AsyncIterable<Batch> {
  const overlaps = mayOverlap(step, query);
  let ahead: Promise<Batch> | undefined;
  let aheadEnded: Promise<unknown> | undefined;
  try {
    for await (const batch of input) {
      if (ahead === undefined && !(overlaps && batch.size >= LEAST_ROWS)) {
        yield await read(batch);
        continue;
      }
      const earlier = ahead;
      ahead = read(batch);
      aheadEnded = ahead.catch(() => {});
      if (earlier !== undefined) yield await earlier;
    }
    if (ahead !== undefined) yield await ahead;
  } finally {
    // No read may outlive its query.
    if (aheadEnded !== undefined) await aheadEnded;
  }
}
