import { Batch } from '../../batch/batch.ts';
import { RowIndex } from '../../batch/row-index.ts';
import type { Operator } from '../../plan/operator.ts';
import { describeRowStep, handlesAt, newBatch, type RowStep, type Slot } from '../rows.ts';

const MERGED_ROW_BYTES = 64;

/** Makes one row, with a bulk, of the rows that stand on one vertex. It keeps only `slot`, and knows only one parent. */
export interface MergeStep extends RowStep {
  readonly kind: 'rowMerge';
  readonly slot: Slot;
  /** Without bulks, it only drops the repeats, and need not wait for all its input. */
  readonly counts: boolean;
}

async function* standingOn(slot: Slot, input: AsyncIterable<Batch>): AsyncIterable<Batch> {
  for await (const batch of input) yield new Batch(handlesAt(batch, slot));
}

export const rowMerge: Operator<MergeStep> = {
  async *run({ slot, counts }, input, stage) {
    if (!counts) {
      const firsts = stage.runInline([{ kind: 'dedup', children: [] }], standingOn(slot, input));
      for await (const { size, current } of firsts) yield newBatch(size, [[slot, current]]);
      return;
    }
    let index = new RowIndex();
    const vertices: number[] = [];
    const totals: number[] = [];
    const flush = (): Batch => {
      index = new RowIndex();
      stage.memory.release();
      return newBatch(
        totals.length,
        [[slot, new Float64Array(vertices.splice(0))]],
        new Float64Array(totals.splice(0)),
      );
    };
    for await (const batch of input) {
      const handles = handlesAt(batch, slot);
      const before = index.size;
      addRows(index.assign(batch.size, undefined, [handles]), handles, batch.bulks, vertices, totals);
      if (!stage.memory.tryCharge((index.size - before) * MERGED_ROW_BYTES)) yield flush();
    }
    yield flush();
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'keep', stateful: true }),
};

/** Apart from the generator, where a hot loop is optimised sooner. */
function addRows(
  numbers: Int32Array,
  handles: Float64Array,
  bulks: Float64Array | undefined,
  vertices: number[],
  totals: number[],
): void {
  for (let row = 0; row < numbers.length; row++) {
    const bulk = bulks === undefined ? 1 : bulks[row];
    if (numbers[row] < totals.length) totals[numbers[row]] += bulk;
    else {
      vertices.push(handles[row]);
      totals.push(bulk);
    }
  }
}
