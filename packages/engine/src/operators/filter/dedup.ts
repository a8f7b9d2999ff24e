import { PARTITION_SPAN } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import { type Column, cellAt, handlesOf, rowsWhere } from '../../batch/column.ts';
import { NOT_INDEXED, newRows, RowIndex, spellingOf } from '../../batch/row-index.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { keyedRows } from '../../runtime/keys.ts';
import type { MemoryAccount } from '../../runtime/memory.ts';
import type { Stage } from '../../runtime/stage.ts';
import type { SpillRecord } from '../../spill/record-codec.ts';
import { batchOf, recordOf } from '../../spill/row-records.ts';
import { byLeadingText, Sorter } from '../../spill/sorter.ts';

/** Keeps the first of each parent's rows that agree in what the children give, or in their value if there are none. */
export interface DedupStep extends StepBase {
  readonly kind: 'dedup';
  readonly children: readonly Plan[];
}

/** A bitset for vertices up to this slot takes at most 2 MiB. Later vertices are hashed. */
const BITSET_SLOTS = 2 ** 24;

/** A hop gives mostly repeats, so a new array as long as each batch would be cleared only to stay almost empty. */
const SCRATCH_ROWS = new Int32Array(2 ** 18);

class Seen {
  readonly index = new RowIndex();
  private bits = new Int32Array(8);

  constructor(
    private readonly memory: MemoryAccount,
    private readonly canSpill: boolean,
  ) {}

  /** Marks the vertices in the bitset. Returns the new rows, valid until the next call, and how many it cannot hold. */
  markVertices(handles: Float64Array): { fresh: Int32Array; hashed: number } {
    const rows = handles.length <= SCRATCH_ROWS.length ? SCRATCH_ROWS : new Int32Array(handles.length);
    let count = 0;
    let hashed = 0;
    let { bits } = this;
    for (let row = 0; row < handles.length; row++) {
      const exactSlot = handles[row] / PARTITION_SPAN;
      if (exactSlot >= BITSET_SLOTS) {
        rows[count++] = row;
        hashed++;
        continue;
      }
      const slot = exactSlot | 0;
      const word = slot >> 5;
      if (word >= bits.length) bits = this.growBits(word);
      const before = bits[word];
      bits[word] = before | (1 << slot);
      rows[count] = row;
      count += ((before >>> slot) & 1) ^ 1;
    }
    return { fresh: rows.subarray(0, count), hashed };
  }

  /** Freezes the index when its memory runs out. */
  account(): void {
    const bytes = this.index.bytes - this.memory.heldBytes;
    if (!this.canSpill) this.memory.charge(bytes);
    else if (!this.index.frozen && !this.memory.tryCharge(bytes)) this.index.frozen = true;
  }

  private growBits(word: number): Int32Array<ArrayBuffer> {
    const bits = new Int32Array(Math.min(BITSET_SLOTS / 32, Math.max(2 * word, 128)));
    bits.set(this.bits);
    this.bits = bits;
    return bits;
  }
}

/** Drops the repeated vertices that the bitset can tell. `settled` says that no row is left to be hashed. */
function throughBitset(batch: Batch, seen: Seen): { rows: Batch; settled: boolean } {
  const handles = handlesOf(batch.current);
  if (handles !== undefined) {
    const { fresh, hashed } = seen.markVertices(handles);
    return { rows: fresh.length === batch.size ? batch : batch.pick(fresh), settled: hashed === 0 };
  }
  const isFresh = (row: number) => {
    const vertex = handlesOf([batch.valueAt(row)]);
    return vertex === undefined || seen.markVertices(vertex).fresh.length === 1;
  };
  return {
    rows: batch.values().some((value) => typeof value === 'object') ? batch.filter(isFresh) : batch,
    settled: false,
  };
}

/** The rows that came after memory ran out: sorted by key to find each first one, and then put back in order. */
class Overflow {
  private readonly byKey: Sorter;
  private count = 0;

  constructor(private readonly stage: Stage) {
    this.byKey = new Sorter(stage, byLeadingText);
  }

  add(batch: Batch, keys: readonly Column[], rows: Int32Array): Promise<void> {
    const spell = (row: number) =>
      JSON.stringify([batch.parentAt(row), ...keys.map((key) => spellingOf(cellAt(key, row)))]);
    return this.byKey.add(Array.from(rows, (row) => recordOf(batch, row, [spell(row), this.count++])));
  }

  async *firsts(): AsyncIterable<Batch> {
    const byArrival = new Sorter(this.stage, (a, b) => (a[1] as number) - (b[1] as number));
    let previous: SpillRecord[0];
    const isFirst = ([key]: SpillRecord) => {
      const differs = key !== previous;
      previous = key;
      return differs;
    };
    for await (const records of this.byKey.sorted()) await byArrival.add(records.filter(isFirst));
    for await (const records of byArrival.sorted()) yield batchOf(records, 2);
  }
}

export const dedup: Operator<DedupStep> = {
  async *run(step, input, stage) {
    const { scope } = stage;
    const seen = scope.state(step.children, () => new Seen(scope.adopt(stage.newAccount()), !stage.repeats));
    const usesBitset = step.children.length === 0 && scope.parentCount === 1 && !scope.grows;
    let overflow: Overflow | undefined;
    for await (const given of input) {
      let candidates = given.bulks === undefined ? given : given.withBulks(undefined);
      if (usesBitset) {
        const { rows, settled } = throughBitset(candidates, seen);
        candidates = rows;
        if (settled && !seen.index.frozen) {
          yield rows;
          continue;
        }
      }
      const { batch, keys } = await keyedRows(step.children.length === 0 ? [[]] : step.children, candidates, stage);
      const known = seen.index.size;
      const numbers = seen.index.assign(batch.size, batch.parents, keys);
      if (seen.index.frozen) {
        overflow ??= new Overflow(stage);
        await overflow.add(
          batch,
          keys,
          rowsWhere(batch.size, (row) => numbers[row] === NOT_INDEXED),
        );
      } else {
        seen.account();
        yield batch.pick(newRows(numbers, known));
      }
    }
    if (overflow !== undefined) yield* overflow.firsts();
  },
  describe: () => 'dedup()',
  traits: ({ children }) => ({ shape: 'filter', stateful: true, batched: children.length > 0 }),
};
