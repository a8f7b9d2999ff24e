import type { Batch } from '../batch/batch.ts';
import { rowsWhere } from '../batch/column.ts';
import type { Operator } from '../plan/operator.ts';
import { HASH_ENTRY_BYTES, sizeOfValue } from '../runtime/sizes.ts';
import type { Stage } from '../runtime/stage.ts';
import { type Datum, type DatumKey, hashOfKey, keyOf, keyOfAll } from './datum.ts';
import {
  argumentsOf,
  carry,
  columnFor,
  columnsOf,
  describeRowStep,
  type Evaluator,
  newBatch,
  outputRows,
  RowRecords,
  type RowStep,
  type Slot,
} from './rows.ts';
import { Partitions } from './usage.ts';

export interface Accumulator {
  /** Returns the bytes that it now holds more. */
  add(datum: Datum, times: number): number;
  result(): Datum;
}

interface KeyedStep extends RowStep {
  /** The slots that its expressions read or that go on, which is what a spilled row must hold. */
  readonly inputs: readonly Slot[];
}

const FAN_OUT = 16;
const ACCUMULATOR_BYTES = 64;

/** The rows whose keys found no room in memory. Each partition holds all the rows of its keys. */
class Overflow {
  private readonly partitions: Partitions;
  private readonly records: RowRecords;
  private pending: Datum[][][] | undefined;

  constructor(
    stage: Stage,
    step: KeyedStep,
    private readonly depth: number,
  ) {
    this.partitions = new Partitions(stage, step);
    this.records = new RowRecords(step.inputs, 0);
  }

  /** Once one key has overflowed, every new key must, or its rows would be split between memory and disk. */
  get isUsed(): boolean {
    return this.pending !== undefined;
  }

  add(key: DatumKey, batch: Batch, row: number): void {
    this.pending ??= Array.from({ length: FAN_OUT }, () => []);
    const partition = hashOfKey(key, this.depth) % FAN_OUT;
    if (this.pending[partition].push(this.records.recordOf(batch, row, [])) === 128) this.flush(partition);
  }

  async *drain(process: (batches: Iterable<Batch>, depth: number) => AsyncIterable<Batch>): AsyncIterable<Batch> {
    for (const partition of this.pending?.keys() ?? []) this.flush(partition);
    for (const partition of this.partitions.numbers()) yield* process(this.batches(partition), this.depth + 1);
    this.partitions.close();
  }

  private flush(partition: number): void {
    this.partitions.append(partition, this.pending?.[partition].splice(0) ?? []);
  }

  private *batches(partition: number): Iterable<Batch> {
    for (const records of this.partitions.read(partition)) yield this.records.batchOf(records);
  }
}

function keyReader(keys: readonly Evaluator[], stage: Stage): (batch: Batch, row: number) => DatumKey {
  const [only] = keys;
  if (keys.length === 0) return (batch, row) => batch.parentAt(row);
  if (keys.length === 1 && stage.scope.parentCount === 1) return (batch, row) => keyOf(only(batch.slots, row));
  const data = new Array<Datum>(keys.length + (stage.scope.parentCount === 1 ? 0 : 1));
  return (batch, row) => {
    for (let index = 0; index < keys.length; index++) data[index] = keys[index](batch.slots, row);
    if (data.length > keys.length) data[keys.length] = batch.parentAt(row);
    return keyOfAll(data);
  };
}

/** Whether there is room for one more key. The first always has room, so that every pass makes progress. */
function admits(stage: Stage, bytes: number, heldKeys: number, overflow: Overflow): boolean {
  if (heldKeys === 0) stage.memory.charge(bytes);
  return heldKeys === 0 || (!overflow.isUsed && stage.memory.tryCharge(bytes));
}

/** Lets the first row of each value through. */
export interface DistinctStep extends KeyedStep {
  readonly kind: 'rowDistinct';
  readonly values: readonly Evaluator[];
}

export const rowDistinct: Operator<DistinctStep> = {
  run(step, input, stage) {
    const keyAt = keyReader(step.values, stage);
    async function* pass(batches: AsyncIterable<Batch> | Iterable<Batch>, depth: number): AsyncIterable<Batch> {
      const seen = new Set<DatumKey>();
      const overflow = new Overflow(stage, step, depth);
      for await (const batch of batches) {
        const rows = rowsWhere(batch.size, (row) => {
          const key = keyAt(batch, row);
          if (seen.has(key)) return false;
          const fits = admits(stage, HASH_ENTRY_BYTES + sizeOfValue(key), seen.size, overflow);
          if (fits) seen.add(key);
          else overflow.add(key, batch, row);
          return fits;
        });
        yield carry(batch.withBulks(undefined), step.keep, rows);
      }
      seen.clear();
      stage.memory.release();
      yield* overflow.drain(pass);
    }
    return pass(input, 0);
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'filter', stateful: true }),
};

/** Without keys, every parent gets a row. `keep` names slots of the rows that the plan was run for. */
export interface GroupStep extends KeyedStep {
  readonly kind: 'rowGroup';
  readonly keys: readonly (readonly [Slot, Evaluator])[];
  /** Without an operand, it counts rows. */
  readonly aggregates: readonly { readonly slot: Slot; readonly operand?: Evaluator; make(): Accumulator }[];
}

interface Group {
  readonly parent: number;
  readonly keys: readonly Datum[];
  readonly accumulators: readonly Accumulator[];
}

function batchOfGroups(groups: readonly Group[], { keep, keys, aggregates }: GroupStep, stage: Stage): Batch {
  const parents = Int32Array.from(groups, ({ parent }) => parent);
  const column = (slot: Slot, read: (group: Group) => Datum) => [slot, columnFor(slot, groups.map(read))] as const;
  const filled = [
    ...columnsOf(argumentsOf(stage), keep, parents),
    ...keys.map(([slot], index) => column(slot, (group) => group.keys[index])),
    ...aggregates.map(({ slot }, index) => column(slot, (group) => group.accumulators[index].result())),
  ];
  return newBatch(groups.length, filled, undefined, stage.scope.parentCount === 1 ? undefined : parents);
}

export const rowGroup: Operator<GroupStep> = {
  run(step, input, stage) {
    const { aggregates } = step;
    const keys = step.keys.map(([, key]) => key);
    const keyAt = keyReader(keys, stage);
    const newGroup = (parent: number, values: Datum[]): Group => ({
      parent,
      keys: values,
      accumulators: aggregates.map(({ make }) => make()),
    });
    const onlyCounts = keys.length === 0 && aggregates.every(({ operand }) => operand === undefined);

    async function* pass(batches: AsyncIterable<Batch> | Iterable<Batch>, depth: number): AsyncIterable<Batch> {
      const groups = new Map<DatumKey, Group>();
      const overflow = new Overflow(stage, step, depth);
      if (keys.length === 0)
        for (let parent = 0; parent < stage.scope.parentCount; parent++) groups.set(parent, newGroup(parent, []));
      for await (const batch of batches) {
        await stage.query.breathe();
        if (onlyCounts && batch.parents === undefined) {
          for (const accumulator of groups.get(0)?.accumulators ?? []) accumulator.add(true, batch.totalBulk());
          continue;
        }
        let grownBytes = 0;
        for (let row = 0; row < batch.size; row++) {
          const key = keyAt(batch, row);
          let group = groups.get(key);
          if (group === undefined) {
            const values = keys.map((each) => each(batch.slots, row));
            const bytes = 2 * HASH_ENTRY_BYTES + sizeOfValue(key) + aggregates.length * ACCUMULATOR_BYTES;
            if (
              !admits(
                stage,
                values.reduce((sum: number, value) => sum + sizeOfValue(value), bytes),
                groups.size,
                overflow,
              )
            ) {
              overflow.add(key, batch, row);
              continue;
            }
            group = newGroup(batch.parentAt(row), values);
            groups.set(key, group);
          }
          for (let index = 0; index < aggregates.length; index++) {
            const { operand } = aggregates[index];
            grownBytes += group.accumulators[index].add(!operand || operand(batch.slots, row), batch.bulkAt(row));
          }
        }
        stage.memory.charge(grownBytes);
      }
      const done = [...groups.values()];
      groups.clear();
      while (done.length > 0) yield batchOfGroups(done.splice(0, outputRows(stage)), step, stage);
      stage.memory.release();
      yield* overflow.drain(pass);
    }
    return pass(input, 0);
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'reduce', stateful: true, blocking: true }),
};
