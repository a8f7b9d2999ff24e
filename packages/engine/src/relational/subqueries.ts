import type { Value } from '@shardwalk/core';
import type { Batch } from '../batch/batch.ts';
import { rowsWhere } from '../batch/column.ts';
import type { Operator } from '../plan/operator.ts';
import type { Plan } from '../plan/step.ts';
import { sourcesOf } from '../runtime/children.ts';
import type { MemoryAccount } from '../runtime/memory.ts';
import { sizeOfColumn } from '../runtime/sizes.ts';
import type { Stage } from '../runtime/stage.ts';
import type { Datum } from './datum.ts';
import { carry, columnFor, columnsOf, describeRowStep, type RowStep, runAlone, runFor, type Slot } from './rows.ts';

/** Puts a subquery's outcome in a slot. The child ends in `rowResult`. */
export interface SubqueryStep extends RowStep {
  readonly kind: 'rowSubquery';
  readonly children: readonly [Plan];
  /** The slots that the child reads. Without them it reads no row, and runs once for the whole query. */
  readonly inputs: readonly Slot[] | undefined;
  readonly take: 'array' | 'first' | 'exists';
  readonly slot: Slot;
}

async function outcomesOf(
  child: Stage,
  count: number,
  { take }: SubqueryStep,
  memory: MemoryAccount,
): Promise<Datum[]> {
  if (take === 'array') {
    const arrays = Array.from({ length: count }, (): Value[] => []);
    for await (const results of child) {
      memory.charge(sizeOfColumn(results.current));
      for (let row = 0; row < results.size; row++) arrays[results.parentAt(row)].push(results.valueAt(row) ?? null);
    }
    return arrays;
  }
  const outcomes = new Array<Datum>(count).fill(take === 'exists' ? false : undefined);
  const found = new Uint8Array(count);
  let open = count;
  for await (const results of child) {
    for (let row = 0; row < results.size; row++) {
      const parent = results.parentAt(row);
      if (found[parent] === 1) continue;
      found[parent] = 1;
      outcomes[parent] = take === 'exists' || results.valueAt(row);
      if (--open === 0) return outcomes;
      child.dismiss(parent);
    }
  }
  return outcomes;
}

export const rowSubquery: Operator<SubqueryStep> = {
  async *run(step, input, stage) {
    const { keep, slot, inputs, children } = step;
    for await (const batch of input) {
      let outcomes: Datum[];
      if (inputs === undefined) {
        const runOnce = (): Promise<Datum[]> => outcomesOf(runAlone(stage, children[0]), 1, step, stage.newAccount());
        outcomes = new Array(batch.size).fill((await stage.query.state(children[0], runOnce))[0]);
      } else {
        stage.memory.release();
        outcomes = await outcomesOf(runFor(stage, children[0], batch, inputs), batch.size, step, stage.memory);
      }
      yield carry(batch, keep, undefined, [[slot, outcomes]]);
    }
  },
  describe: describeRowStep,
  traits: ({ inputs }) => ({ shape: 'keep', batched: inputs !== undefined, childUse: 'values' }),
};

/** Joins each row to the rows that the children make of it: a union, a lateral join or a left join. */
export interface LateralStep extends RowStep {
  readonly kind: 'rowLateral';
  readonly children: readonly Plan[];
  readonly inputs: readonly Slot[];
  readonly outputs: readonly Slot[];
  /** A row for which the children make nothing goes on, with its outputs MISSING. */
  readonly optional: boolean;
}

function padded(batch: Batch, matched: Uint8Array, { keep, outputs }: LateralStep): Batch {
  const rows = rowsWhere(batch.size, (row) => matched[row] === 0);
  const missing = new Array<Datum>(rows.length).fill(undefined);
  const filled = outputs.map((slot) => [slot, columnFor(slot, missing)] as const);
  return carry(batch, keep, rows, filled);
}

export const rowLateral: Operator<LateralStep> = {
  async *run(step, input, stage) {
    for await (const batch of input) {
      const matched = new Uint8Array(batch.size);
      for (const child of step.children) {
        for await (const results of runFor(stage, child, batch, step.inputs)) {
          const sources = sourcesOf(results);
          if (step.optional) for (const source of sources) matched[source] = 1;
          yield carry(batch, step.keep, sources, columnsOf(results, step.outputs), results.bulks);
        }
      }
      if (step.optional) yield padded(batch, matched, step);
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'expand', batched: true, childUse: 'rows' }),
};
