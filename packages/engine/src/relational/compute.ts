import { isList, ShardwalkError, type Value, ValueSet } from '@shardwalk/core';
import { Batch } from '../batch/batch.ts';
import { rowsWhere } from '../batch/column.ts';
import type { Operator } from '../plan/operator.ts';
import type { Datum } from './datum.ts';
import {
  carry,
  columnFor,
  describeRowStep,
  type Evaluator,
  evaluateAll,
  outputRows,
  type RowStep,
  type Slot,
} from './rows.ts';

export interface AssignStep extends RowStep {
  readonly kind: 'rowAssign';
  readonly values: readonly (readonly [Slot, Evaluator])[];
}

export const rowAssign: Operator<AssignStep> = {
  async *run({ keep, values }, input) {
    for await (const batch of input) {
      const filled = values.map(([slot, value]) => [slot, columnFor(slot, evaluateAll(value, batch))] as const);
      yield carry(batch, keep, undefined, filled);
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'keep' }),
};

export interface FilterStep extends RowStep {
  readonly kind: 'rowFilter';
  readonly test: Evaluator;
}

export const rowFilter: Operator<FilterStep> = {
  async *run({ keep, test }, input) {
    for await (const batch of input) {
      const { slots, size } = batch;
      const rows = rowsWhere(size, (row) => test(slots, row) === true);
      yield carry(batch, keep, rows.length === size ? undefined : rows);
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'filter' }),
};

/** A value that is no collection gives no rows. Positions count from 1. */
export interface UnnestStep extends RowStep {
  readonly kind: 'rowUnnest';
  readonly source: Evaluator;
  readonly slot: Slot;
  readonly position: Slot | undefined;
}

export const rowUnnest: Operator<UnnestStep> = {
  async *run({ keep, source, slot, position }, input, stage) {
    const most = outputRows(stage);
    for await (const batch of input) {
      let [rows, items, positions]: [number[], Value[], number[]] = [[], [], []];
      const flush = (): Batch => {
        const made = carry(batch, keep, Int32Array.from(rows), [
          [slot, items],
          [position, positions],
        ]);
        [rows, items, positions] = [[], [], []];
        return made;
      };
      for (let row = 0; row < batch.size; row++) {
        const collection = source(batch.slots, row);
        if (!isList(collection) && !(collection instanceof ValueSet)) continue;
        let count = 0;
        for (const item of collection) {
          rows.push(row);
          positions.push(++count);
          if (items.push(item) === most) yield flush();
        }
      }
      yield flush();
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'expand' }),
};

/** The last step of a query. It puts each row's result, which may be MISSING, in `current`. */
export interface ResultStep extends RowStep {
  readonly kind: 'rowResult';
  readonly value: Evaluator;
}

export const rowResult: Operator<ResultStep> = {
  async *run({ value }, input) {
    for await (const batch of input) yield new Batch(evaluateAll(value, batch), undefined, batch.parents);
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'map' }),
};

/** Both bounds are the same for all the rows of a parent. */
export interface LimitStep extends RowStep {
  readonly kind: 'rowLimit';
  readonly offset: Evaluator | undefined;
  readonly limit: Evaluator | undefined;
}

function countOf(bound: Datum): number {
  if ((typeof bound === 'bigint' || Number.isInteger(bound)) && Number(bound) >= 0) return Number(bound);
  throw new ShardwalkError('EVALUATION', 'LIMIT and OFFSET take an integer from 0');
}

export const rowLimit: Operator<LimitStep> = {
  async *run({ keep, offset, limit }, input, stage) {
    const counts = new Float64Array(stage.scope.parentCount);
    let open = counts.length;
    for await (const batch of input) {
      const rows = rowsWhere(batch.size, (row) => {
        const parent = batch.parentAt(row);
        const first = offset === undefined ? 0 : countOf(offset(batch.slots, row));
        const end = limit === undefined ? Infinity : first + countOf(limit(batch.slots, row));
        const index = counts[parent]++;
        if (index === Math.max(0, end - 1) && --open > 0) input.dismiss(parent);
        return index >= first && index < end;
      });
      yield carry(batch, keep, rows);
      if (open === 0) return;
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'filter', stateful: true }),
};
