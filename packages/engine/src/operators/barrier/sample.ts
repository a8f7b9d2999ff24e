import { isNumeric, toDouble, type Value } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import { allRows, cellsOf } from '../../batch/column.ts';
import { keepRange, splitByParent, Tallies } from '../../batch/tallies.ts';
import type { Input, Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { keyedRows } from '../../runtime/keys.ts';
import { type Random, randomFor, shuffle } from '../../runtime/random.ts';
import { sizeOfBatch } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { wrongType } from '../../values/elements.ts';
import { mergeRows } from './merge.ts';
import { RowSorter } from './row-sorter.ts';

/** Keeps some of each parent's traversers, drawn by weight. Without a count it keeps all, shuffled. */
export interface SampleStep extends StepBase {
  readonly kind: 'sample';
  readonly count?: number;
  readonly children: readonly [] | readonly [weight: Plan];
  readonly seed?: bigint;
}

/** Yields rows that have their weight in a slot of their own, the first. */
async function* weighed({ children }: SampleStep, input: Input, stage: Stage): AsyncIterable<Batch> {
  for await (const given of input) {
    const { batch, keys } = await keyedRows(children, given, stage);
    const weights = keys.length === 0 ? new Array<Value>(batch.size).fill(1) : (cellsOf(keys[0]) as Value[]);
    const numbers = weights.map((weight) => {
      if (!isNumeric(weight)) throw wrongType('sample', 'numbers as weights', weight);
      return toDouble(weight);
    });
    yield batch.withSlots([numbers, ...batch.slots]);
  }
}

function unweighed(batch: Batch): Batch {
  return batch.withSlots(batch.slots.slice(1));
}

/** Gives each traverser a random arrival time at the rate of its weight, and keeps the earliest. Memory is bounded. */
async function* race(step: SampleStep, rows: AsyncIterable<Batch>, stage: Stage): AsyncIterable<Batch> {
  const count = step.count ?? Number.POSITIVE_INFINITY;
  const sorter = new RowSorter(stage, [1], step.count);
  for await (const batch of rows) {
    const entrants: number[] = [];
    const times: number[] = [];
    for (let row = 0; row < batch.size; row++) {
      const bulk = batch.bulkAt(row);
      let time = 0;
      for (let drawn = 0; drawn < bulk && drawn < count; drawn++) {
        time -= Math.log(1 - Math.random()) / (Math.max(0, batch.slotAt(0, row) as number) * (bulk - drawn));
        entrants.push(row);
        times.push(time);
        if (entrants.length % 2 ** 16 > 0) continue;
        await sorter.add(
          unweighed(batch)
            .withBulks(undefined)
            .pick(new Int32Array(entrants.splice(0))),
          [times.splice(0)],
        );
      }
    }
    await sorter.add(unweighed(batch).withBulks(undefined).pick(new Int32Array(entrants)), [times]);
  }
  const seen = new Tallies();
  for await (const batch of sorter.sorted()) yield keepRange(batch, seen.upTo(stage.scope.parentCount), 0, count);
}

/** Draws in the way that TinkerPop does, so that a seed gives the same sample here as there. */
async function draw(batch: Batch, count: number, random: Random, stage: Stage): Promise<Batch> {
  if (batch.totalBulk() <= count) return batch;
  const weights = batch.slots[0] as number[];
  const left = Float64Array.from(weights, (_, row) => batch.bulkAt(row));
  const total = weights.reduce((sum, weight, row) => sum + weight * left[row], 0);
  const drawn: number[] = [];
  const drawOne = (): number | undefined => {
    let rest = total;
    for (let row = 0; row < batch.size; row++) {
      for (let copy = 0; copy < left[row]; copy++) {
        if (random.fraction() <= weights[row] / rest) return row;
        rest -= weights[row];
      }
    }
    return undefined;
  };
  while (drawn.length < count) {
    const hasWeight = left.some((copies, row) => copies > 0 && weights[row] > 0);
    const row = hasWeight ? drawOne() : left.findIndex((copies) => copies > 0);
    if (row !== undefined) left[drawn[drawn.push(row) - 1]]--;
    await stage.query.breathe();
  }
  return batch.withBulks(undefined).pick(new Int32Array(drawn));
}

export const sample: Operator<SampleStep> = {
  async *run(step, input, stage) {
    const rows = weighed(step, input, stage);
    if (step.seed === undefined) return yield* race(step, rows, stage);
    const held: Batch[] = [];
    for await (const batch of rows) {
      stage.memory.charge(sizeOfBatch(batch));
      held.push(batch);
    }
    if (held.length === 0) return;
    const random = randomFor(step, stage.query);
    for (const batch of splitByParent(mergeRows(Batch.concat(held)))) {
      if (step.count !== undefined) yield unweighed(await draw(batch, step.count, random, stage));
      else yield unweighed(batch.pick(shuffle(allRows(batch.size), random)));
    }
  },
  describe: ({ count }) => (count === undefined ? 'shuffle()' : `sample(${count})`),
  traits: () => ({ shape: 'filter', batched: true, stateful: true, blocking: true, reads: ['random'] }),
};
