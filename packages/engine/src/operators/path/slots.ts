import type { Value } from '@shardwalk/core';
import { type Cell, cellAt } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { keyedRows } from '../../runtime/keys.ts';

/** Moves to what a slot holds, such as the sack or a loop's count. */
export interface RecallStep extends StepBase {
  readonly kind: 'recall';
  readonly name: string;
  readonly slot: number;
  /** For rows in which nothing has filled the slot. Without it, they are dropped. */
  readonly initial?: Value;
}

export const recall: Operator<RecallStep> = {
  async *run({ slot, initial }, input) {
    for await (const batch of input) {
      const held = (row: number): Cell => batch.slotAt(slot, row);
      const values = Array.from({ length: batch.size }, (_, row) => (held(row) === undefined ? initial : held(row)));
      yield batch.moveToPresent(values);
    }
  },
  describe: ({ name }) => name,
  traits: ({ slot }) => ({ shape: 'map', slots: [slot] }),
};

/** Fills a slot with the child's first result, or with what `update` makes of it. A row without a result is dropped. */
export interface AssignStep extends StepBase {
  readonly kind: 'assign';
  readonly name: string;
  readonly slot: number;
  readonly children: readonly [Plan];
  readonly update?: (held: Cell, operand: Value) => Value;
}

export const assign: Operator<AssignStep> = {
  async *run({ slot, children, update }, input, stage) {
    for await (const given of input) {
      const { batch, keys } = await keyedRows(children, given, stage);
      const updated = (_: unknown, row: number) => update?.(batch.slotAt(slot, row), cellAt(keys[0], row) as Value);
      yield batch.withSlot(slot, update === undefined ? keys[0] : Array.from({ length: batch.size }, updated));
    }
  },
  describe: ({ name }) => name,
  traits: ({ slot, update }) => ({ shape: 'filter', batched: true, slots: update && [slot], fills: [slot] }),
};

/** Forgets what no later step reads, so that rows get cheaper and can merge. */
export interface RetainStep extends StepBase {
  readonly kind: 'retain';
  readonly slots: readonly number[];
  readonly keepsPath: boolean;
}

export const retain: Operator<RetainStep> = {
  async *run({ slots, keepsPath }, input) {
    const width = Math.max(-1, ...slots) + 1;
    for await (const batch of input) {
      const kept = batch.slots.slice(0, width).map((column, slot) => (slots.includes(slot) ? column : undefined));
      yield (keepsPath ? batch : batch.withTrails(undefined)).withSlots(kept);
    }
  },
  describe: ({ slots, keepsPath }) => `retain(${slots.length} held${keepsPath ? ', path' : ''})`,
  traits: () => ({ shape: 'keep' }),
};
