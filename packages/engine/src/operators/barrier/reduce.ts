import { ShardwalkError, type Value } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import { allRows, type Cell } from '../../batch/column.ts';
import { Tallies } from '../../batch/tallies.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Query } from '../../runtime/query.ts';

export interface Reducer {
  /** Returns about how many bytes it will hold for the value, in the end. */
  add(value: Value, bulk: number): number;
  /** It may be asked more than once, and later calls of `add` must leave an earlier result as it was. */
  result(): Cell;
}

/** Replaces each parent's rows with one that holds the reducer's result, if it has one. */
export interface ReduceStep extends StepBase {
  readonly kind: 'reduce';
  readonly name: string;
  readonly start: () => Reducer;
  /** Its state does not grow with its input. */
  readonly bounded?: boolean;
}

export interface CountStep extends StepBase {
  readonly kind: 'count';
}

/** One new row for each parent that has a result. */
export function rowPerParent(results: readonly Cell[]): Batch {
  return new Batch(results, undefined, results.length > 1 ? allRows(results.length) : undefined).moveToPresent(results);
}

export const reduce: Operator<ReduceStep> = {
  async *run({ start }, input, { scope, memory }) {
    const reducers: Reducer[] = [];
    const startAll = () => {
      while (reducers.length < scope.parentCount) reducers.push(start());
    };
    for await (const batch of input) {
      startAll();
      let bytes = 0;
      for (let row = 0; row < batch.size; row++) {
        bytes += reducers[batch.parentAt(row)].add(batch.valueAt(row), batch.bulkAt(row));
      }
      memory.charge(bytes);
    }
    startAll();
    yield rowPerParent(reducers.map((reducer) => reducer.result()));
  },
  describe: ({ name }) => `${name}()`,
  traits: () => ({ shape: 'reduce', stateful: true, blocking: true }),
};

/** Bulks are doubles, so they are exact only up to 2^53, and can outgrow a long. */
function countOf(total: number, query: Query): bigint {
  if (total >= 2 ** 63) throw new ShardwalkError('EVALUATION', 'The count is too large for a long.');
  if (total > 2 ** 53) query.state(count, () => query.context.warn('A count above 2^53 is exact only to 15 digits.'));
  return BigInt(total);
}

export const count: Operator<CountStep> = {
  async *run(_step, input, { scope, query }) {
    const tallies = new Tallies();
    for await (const batch of input) tallies.add(batch, batch.parents, scope.parentCount);
    const totals = tallies.upTo(scope.parentCount);
    const counts = new Array<Cell>(scope.parentCount);
    for (let parent = 0; parent < counts.length; parent++) counts[parent] = countOf(totals[parent], query);
    yield rowPerParent(counts);
  },
  describe: () => 'count()',
  traits: () => ({ shape: 'reduce', stateful: true, blocking: true }),
};
