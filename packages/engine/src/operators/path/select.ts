import { ShardwalkError, type Value, ValueMap, valueText } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import { type Cell, type Column, cellsOf } from '../../batch/column.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { firstResults } from '../../runtime/children.ts';
import type { Stage } from '../../runtime/stage.ts';
import { type SideEffect, storeOf } from '../side-effect/store.ts';

/** Which of the values that have one label: `mixed` is the value if it is alone, and else the list. */
export type Pop = 'first' | 'last' | 'all' | 'mixed';

/** Moves to what a key names: an entry of the current map, or else a side effect, or else a label. */
export interface SelectStep extends StepBase {
  readonly kind: 'select';
  readonly key: Value;
  /** If there is a child, it gives each row's key. */
  readonly children?: readonly [key: Plan];
  /** The side effects that the key may name. */
  readonly sideEffects: readonly SideEffect[];
  /** Holds the label's last value. Any other `pop` is read from the path. */
  readonly slot?: number;
  readonly pop: Pop;
  /** A key that names nothing is an error. Otherwise the row is dropped. */
  readonly required?: boolean;
  /** Looks only among the labels. */
  readonly onlyLabels?: boolean;
}

function usesPath({ pop, children }: SelectStep): boolean {
  return pop !== 'last' || children !== undefined;
}

function fromPath(batch: Batch, row: number, key: Value, pop: Pop): Cell {
  const stops = batch.trails?.[row]?.stops() ?? [];
  const values = stops.filter((stop) => stop.labels.includes(key as string)).map((stop) => stop.value);
  if (values.length === 0) return undefined;
  if (pop === 'all' || (pop === 'mixed' && values.length > 1)) return values;
  return pop === 'last' ? values.at(-1) : values[0];
}

async function lookUp(step: SelectStep, batch: Batch, stage: Stage): Promise<Column> {
  const { current } = batch;
  const { slot, pop, children } = step;
  const mayHoldKey =
    !step.onlyLabels && !(current instanceof Float64Array) && current.some((cell) => cell instanceof ValueMap);
  const labelled = slot === undefined ? undefined : batch.slots[slot];
  if (labelled !== undefined && !mayHoldKey && step.sideEffects.length === 0) return labelled;

  const keys = children && cellsOf(await firstResults(children[0], batch, stage));
  const sideEffects = new Map<Value, Cell>();
  for (const sideEffect of step.sideEffects) {
    if (keys?.includes(sideEffect.key) ?? true)
      sideEffects.set(sideEffect.key, await storeOf(sideEffect, stage).read());
  }
  return Array.from({ length: batch.size }, (_, row) => {
    const key = keys === undefined ? step.key : keys[row];
    if (key === undefined) return undefined;
    const value = mayHoldKey ? current[row] : undefined;
    if (value instanceof ValueMap && value.has(key)) return value.get(key);
    if (sideEffects.has(key)) return sideEffects.get(key);
    return usesPath(step) ? fromPath(batch, row, key, pop) : slot === undefined ? undefined : batch.slotAt(slot, row);
  });
}

export const select: Operator<SelectStep> = {
  async *run(step, input, stage) {
    for await (const batch of input) {
      const moved = batch.moveToPresent(await lookUp(step, batch, stage));
      if (step.required && moved.size < batch.size) {
        throw new ShardwalkError(
          'EVALUATION',
          `Neither the map, sideEffects, nor path has a ${valueText(step.key)}-key.`,
        );
      }
      yield moved;
    }
  },
  describe: ({ key, pop, children }) =>
    `select(${pop === 'last' ? '' : `${pop} `}${children ? 'key' : valueText(key)})`,
  traits: (step) => ({
    shape: 'map',
    batched: step.children !== undefined,
    slots: step.slot === undefined ? undefined : [step.slot],
    needsPath: usesPath(step),
    reads: step.sideEffects.map(({ key }) => `sideEffect:${key}` as const),
  }),
};
