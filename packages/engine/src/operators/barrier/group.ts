import { MapEntry, ValueMap } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import { type Cell, type Column, cellAt } from '../../batch/column.ts';
import { spellingOf } from '../../batch/row-index.ts';
import type { Input, Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { keyedRows } from '../../runtime/keys.ts';
import type { MemoryAccount } from '../../runtime/memory.ts';
import { sizeOfColumn } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { BatchQueue } from '../../spill/batch-queue.ts';
import type { SpillRecord } from '../../spill/record-codec.ts';
import { batchOf, recordOf } from '../../spill/row-records.ts';
import { byLeadingText, Sorter } from '../../spill/sorter.ts';
import { Groups, isGrouped } from './groups.ts';
import { rowPerParent } from './reduce.ts';

/** Groups each parent's rows by key, and gives each group the first result of the value plan over its rows. */
export interface GroupStep extends StepBase {
  readonly kind: 'group';
  readonly children: readonly [key: Plan, value: Plan];
  /**
   * It yields the entries and not a map, so it can spill. With `small`, a group's state does not grow with its rows:
   * groups stay in memory while they fit, and only the rows of later ones go to disk.
   */
  readonly entries?: 'small' | 'large';
}

/** Rows with their key in a slot of their own, the first. */
type Keyed = Batch;

/** After a spill, groups are reduced in rounds of about this many rows. */
const ROUND_ROWS = 1024;

async function* keyed(plan: Plan, input: Input, stage: Stage): AsyncIterable<Keyed> {
  for await (const given of input) {
    const { batch, keys } = await keyedRows([plan], given, stage);
    if (batch.size > 0) yield batch.withSlots([keys[0], ...batch.slots]);
  }
}

interface Grouped {
  readonly groups: Groups;
  readonly values: readonly Cell[];
}

async function groupRows(
  plan: Plan,
  rows: AsyncIterable<Keyed> | Iterable<Keyed>,
  stage: Stage,
  memory: MemoryAccount,
  overflow?: (rows: Keyed) => Promise<void>,
): Promise<Grouped> {
  const groups = new Groups();
  async function* tagAll(): AsyncIterable<Batch> {
    for await (const batch of rows) {
      const tagged = groups.tag(batch.withSlots(batch.slots.slice(1)), batch.slots[0] as Column);
      if (groups.index.frozen) {
        await overflow?.(batch.filter((row) => !isGrouped(tagged, row)));
        yield tagged.filter((row) => isGrouped(tagged, row));
        continue;
      }
      if (overflow === undefined) memory.charge(groups.bytes - memory.heldBytes);
      else groups.index.frozen = !memory.tryCharge(groups.bytes - memory.heldBytes);
      yield tagged;
    }
  }
  const values = await groups.reduce(plan, tagAll(), stage);
  memory.charge(sizeOfColumn(values));
  return { groups, values };
}

function entriesOf({ groups, values }: Grouped): Batch {
  const entries = groups.keys.map((key, group) => {
    const value = values[group];
    return value === undefined ? undefined : new MapEntry(key, value);
  });
  return new Batch(entries, undefined, Int32Array.from(groups.owners)).moveToPresent(entries);
}

function spelled(batch: Keyed): SpillRecord[] {
  const spell = (row: number) => `${batch.parentAt(row)} ${spellingOf(cellAt(batch.slots[0] as Column, row))}`;
  return Array.from({ length: batch.size }, (_, row) => recordOf(batch, row, [spell(row)]));
}

/** Cuts records that are sorted by key into rounds, each of whole groups. A round must be read before the next. */
async function* rounds(sorted: AsyncIterable<SpillRecord[]>): AsyncIterable<AsyncIterable<Keyed>> {
  const chunks = sorted[Symbol.asyncIterator]();
  const pull = async (): Promise<SpillRecord[]> => (await chunks.next()).value ?? [];
  let chunk = await pull();
  async function* round(): AsyncIterable<Keyed> {
    const lastKey = chunk[Math.min(ROUND_ROWS, chunk.length) - 1][0];
    let end = chunk.findLastIndex(([key]) => key === lastKey) + 1;
    while (end > 0) {
      const records = chunk.slice(0, end);
      chunk = end < chunk.length ? chunk.slice(end) : await pull();
      yield batchOf(records, 1);
      end = chunk.findLastIndex(([key]) => key === lastKey) + 1;
    }
  }
  try {
    while (chunk.length > 0) yield round();
  } finally {
    await chunks.return?.();
  }
}

async function* spillingEntries(step: GroupStep, rows: AsyncIterable<Keyed>, stage: Stage): AsyncIterable<Batch> {
  const [, plan] = step.children;
  const sorter = new Sorter(stage, byLeadingText);
  const overflow = (batch: Keyed) => sorter.add(spelled(batch));
  const memory = stage.newAccount();
  try {
    const queue = step.entries === 'large' ? await new BatchQueue(stage).pushAll(rows) : undefined;
    if (queue?.hasSpilled) for (const batch of queue.drain()) await overflow(batch);
    else yield entriesOf(await groupRows(plan, queue?.drain() ?? rows, stage, memory, overflow));
    memory.release();
    for await (const round of rounds(sorter.sorted())) {
      yield entriesOf(await groupRows(plan, round, stage, memory));
      memory.release();
    }
  } finally {
    memory.release();
  }
}

export const group: Operator<GroupStep> = {
  async *run(step, input, stage) {
    const rows = keyed(step.children[0], input, stage);
    if (step.entries !== undefined) return yield* spillingEntries(step, rows, stage);
    const { groups, values } = await groupRows(step.children[1], rows, stage, stage.memory);
    const maps = Array.from({ length: stage.scope.parentCount }, () => new ValueMap());
    for (const [index, value] of values.entries()) {
      if (value !== undefined) maps[groups.owners[index]].set(groups.keys[index], value);
    }
    yield rowPerParent(maps);
  },
  describe: ({ entries }) => (entries === undefined ? 'group()' : 'groupEntries()'),
  traits: () => ({ shape: 'reduce', batched: true, stateful: true, blocking: true, childUses: ['first', 'values'] }),
};
