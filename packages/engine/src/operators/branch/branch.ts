import type { Batch } from '../../batch/batch.ts';
import { type Cell, cellsOf } from '../../batch/column.ts';
import { isStateful } from '../../plan/effects.ts';
import type { Input, Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { childResults, firstResults, inRowOrder, rejoin } from '../../runtime/children.ts';
import type { Stage } from '../../runtime/stage.ts';
import { BatchQueue } from '../../spill/batch-queue.ts';
import { perTraverser } from './coalesce.ts';

/** Sends each row into every child. */
export interface UnionStep extends StepBase {
  readonly kind: 'union';
  readonly children: readonly Plan[];
}

/** Sends each row into the options that `route` names, counting from 0, for the first child's first result. */
export interface BranchStep extends StepBase {
  readonly kind: 'branch';
  readonly name: 'choose' | 'branch';
  readonly children: readonly [choice: Plan, ...options: Plan[]];
  readonly route: (choice: Cell) => readonly number[];
}

/** The rows for each option. Undefined stands for all of them. */
type Split = (batch: Batch) => Promise<readonly (Int32Array | undefined)[]>;

async function* batchByBatch(step: StepBase, options: readonly Plan[], split: Split, input: Input, stage: Stage) {
  async function* allResults(batch: Batch): AsyncIterable<Batch> {
    const shares = await split(batch);
    for (const [index, option] of options.entries()) yield* childResults(option, batch, stage, shares[index]);
  }
  for await (const given of input) {
    for (const batch of perTraverser(options, given, step)) {
      for await (const results of inRowOrder(allResults(batch), batch, step, stage)) yield rejoin(results, batch);
    }
  }
}

/** An option that counts, sorts or limits does so over all the rows that it is sent, so it runs once, on all of them. */
async function* allAtOnce(options: readonly Plan[], split: Split, input: Input, stage: Stage): AsyncIterable<Batch> {
  const queues = options.map(() => new BatchQueue(stage));
  const parentsSent = options.map(() => new Set<number>());
  for await (const batch of input) {
    const shares = await split(batch);
    for (const [index, queue] of queues.entries()) {
      const rows = shares[index];
      const share = rows === undefined ? batch : batch.pick(rows);
      await queue.add(share);
      if (share.size > 0) for (const parent of share.parents ?? [0]) parentsSent[index].add(parent);
    }
  }
  for (const [index, option] of options.entries()) {
    if (queues[index].size === 0) continue;
    for await (const results of stage.runInline(option, queues[index].drain())) {
      // A count has a result for every parent, but an option that was sent nothing does not run.
      yield results.filter((row) => parentsSent[index].has(results.parentAt(row)));
    }
  }
}

function runOptions(step: StepBase, options: readonly Plan[], split: Split, input: Input, stage: Stage) {
  if (options.some(isStateful)) return allAtOnce(options, split, input, stage);
  return batchByBatch(step, options, split, input, stage);
}

export const union: Operator<UnionStep> = {
  run: (step, input, stage) => runOptions(step, step.children, async () => [], input, stage),
  describe: () => 'union()',
  traits({ children }) {
    const stateful = children.some(isStateful);
    return { shape: 'expand', batched: true, stateful, blocking: stateful, childUses: ['rows'] };
  },
};

export const branch: Operator<BranchStep> = {
  run(step, input, stage) {
    const [choice, ...options] = step.children;
    const split: Split = async (batch) => {
      const shares = options.map((): number[] => []);
      for (const [row, chosen] of cellsOf(await firstResults(choice, batch, stage)).entries()) {
        for (const option of step.route(chosen)) shares[option].push(row);
      }
      return shares.map((rows) => new Int32Array(rows));
    };
    return runOptions(step, options, split, input, stage);
  },
  describe: ({ name }) => `${name}()`,
  traits({ children }) {
    const stateful = children.slice(1).some(isStateful);
    return { shape: 'expand', batched: true, stateful, blocking: stateful, childUses: ['first', 'rows'] };
  },
};
