import { compareValues, type Value } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import { allRows, pickItems, rowsWhere } from '../../batch/column.ts';
import { keepRange } from '../../batch/tallies.ts';
import { sizeOfBatch, sizeOfColumn } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { batchOf, recordOf } from '../../spill/row-records.ts';
import { Sorter } from '../../spill/sorter.ts';

type Keys = readonly (readonly Value[])[];

interface Part {
  readonly batch: Batch;
  readonly keys: Keys;
}

/** Up to this many rows are sorted as columns, in one go. More go through the sorter, which gives way and spills. */
const MOST_COLUMN_ROWS = 32_768;
/** Under a limit, a first sort of this many rows gives a cut-off that most later rows fail at one comparison. */
const LEAST_ROWS_TO_TRIM = 128;

function pickPart({ batch, keys }: Part, rows: Int32Array): Part {
  return { batch: batch.pick(rows), keys: keys.map((key) => pickItems(key, rows)) };
}

/** A stable sort of rows by their keys. With a limit, it keeps only that many traversers of each parent. */
export class RowSorter {
  private parts: Part[] = [];
  private rows = 0;
  private heldBytes = 0;
  private trimAt = LEAST_ROWS_TO_TRIM;
  /** The keys of the last row that is still within the limit. Only a row that sorts before it matters. */
  private cutOff: readonly Value[] | undefined;
  private sorter: Sorter | undefined;

  constructor(
    private readonly stage: Stage,
    /** For each key, 1 to ascend and -1 to descend. */
    private readonly signs: readonly number[],
    private readonly limit?: number,
  ) {}

  async add(batch: Batch, keys: Keys): Promise<void> {
    const mayCutOff = this.limit !== undefined && this.cutOff === undefined && this.stage.scope.parentCount === 1;
    const cut = mayCutOff ? Math.max(1, this.trimAt - this.rows) : batch.size;
    if (cut >= batch.size) return this.addPart({ batch, keys });
    await this.addPart({ batch: batch.slice(0, cut), keys: keys.map((key) => key.slice(0, cut)) });
    await this.addPart({ batch: batch.slice(cut, batch.size), keys: keys.map((key) => key.slice(cut)) });
  }

  private async addPart(given: Part): Promise<void> {
    const part = this.withinCutOff(given);
    if (part.batch.size === 0) return;
    this.parts.push(part);
    this.rows += part.batch.size;
    let fits = this.sorter === undefined && this.charge(part);
    if (this.limit !== undefined && this.sorter === undefined && (this.rows >= this.trimAt || !fits)) {
      this.parts = [this.sortParts()];
      this.rows = this.parts[0].batch.size;
      this.trimAt = Math.max(this.trimAt, 2 * this.rows);
      fits = this.charge(this.parts[0]);
    }
    if (!fits || this.rows > MOST_COLUMN_ROWS) await this.moveToSorter();
  }

  /** It may yield more than the limit. */
  async *sorted(): AsyncIterable<Batch> {
    if (this.sorter !== undefined)
      for await (const records of this.sorter.sorted()) yield batchOf(records, this.signs.length);
    else if (this.rows > 0) yield this.sortParts().batch;
  }

  private charge({ batch, keys }: Part): boolean {
    const bytes = keys.reduce((sum, key) => sum + sizeOfColumn(key), sizeOfBatch(batch));
    if (!this.stage.memory.tryCharge(bytes)) return false;
    this.heldBytes += bytes;
    return true;
  }

  private takeParts(): Part[] {
    this.stage.memory.release(this.heldBytes);
    this.heldBytes = 0;
    return this.parts.splice(0);
  }

  private withinCutOff(part: Part): Part {
    const { cutOff, signs } = this;
    if (cutOff === undefined) return part;
    const sortsBefore = (row: number) => {
      for (let key = 0; key < signs.length; key++) {
        const order = compareValues(part.keys[key][row], cutOff[key]);
        if (order !== 0) return order * signs[key] < 0;
      }
      return false;
    };
    return pickPart(part, rowsWhere(part.batch.size, sortsBefore));
  }

  private sortParts(): Part {
    const { signs, limit, stage } = this;
    const parts = this.takeParts();
    const batch = Batch.concat(parts.map((part) => part.batch));
    const keys = signs.map((_, key) => ([] as Value[]).concat(...parts.map((part) => part.keys[key])));
    const order = Array.from(allRows(batch.size)).sort((a, b) => {
      for (let key = 0; key < signs.length; key++) {
        const order = compareValues(keys[key][a], keys[key][b]);
        if (order !== 0) return order * signs[key];
      }
      return 0;
    });
    if (limit === undefined) return { batch: batch.pick(new Int32Array(order)), keys: [] };
    // The rows' own numbers go through the range as values, to tell which of them it keeps.
    const seen = new Float64Array(stage.scope.parentCount);
    const numbered = batch.withSlots([]).withTrails(undefined).pick(new Int32Array(order)).withCurrent(order);
    const kept = new Int32Array(keepRange(numbered, seen, 0, limit).current as number[]);
    if (seen.length === 1 && !stage.scope.grows && seen[0] >= limit && kept.length > 0) {
      this.cutOff = keys.map((key) => key[kept[kept.length - 1]]);
    }
    return pickPart({ batch, keys }, kept);
  }

  private async moveToSorter(): Promise<void> {
    const { signs } = this;
    this.sorter ??= new Sorter(this.stage, (a, b) => {
      for (let key = 0; key < signs.length; key++) {
        const order = compareValues(a[key] as Value, b[key] as Value);
        if (order !== 0) return order * signs[key];
      }
      return 0;
    });
    for (const { batch, keys } of this.takeParts()) {
      const leading = (row: number) => keys.map((key) => key[row]);
      await this.sorter.add(Array.from({ length: batch.size }, (_, row) => recordOf(batch, row, leading(row))));
    }
  }
}
