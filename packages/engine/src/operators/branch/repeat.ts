import type { Batch } from '../../batch/batch.ts';
import { allRows, pickIndexes, rowsFlagged } from '../../batch/column.ts';
import { isStateful } from '../../plan/effects.ts';
import type { Input, Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { hasResult } from '../../runtime/children.ts';
import { Regrouped } from '../../runtime/regroup.ts';
import type { Stage } from '../../runtime/stage.ts';
import { BatchQueue } from '../../spill/batch-queue.ts';
import { shownCall } from '../../values/describe.ts';

/** `before` tests a row each time that it is about to enter the body, and `after` each time that it leaves it. */
export type TestPlace = 'before' | 'after';

/** Runs the body a level at a time: all the rows that have been round equally often go round together. */
export interface RepeatStep extends StepBase {
  readonly kind: 'repeat';
  /** An empty test passes every row. */
  readonly children: readonly [until: Plan, emit: Plan, body: Plan];
  readonly until?: TestPlace;
  readonly emit?: TestPlace;
  /** In place of the `until` plan: rows leave once they have been round this often. */
  readonly times?: number;
  /** Receives how often each row has been round. */
  readonly loopSlot?: number;
  /** The tests take one row at a time, since they read what other steps write, or write themselves. */
  readonly testsSingly?: boolean;
}

/** Starts that go round together. It is not the batch size, so that the order of results is the same at any. */
const STARTS_AT_ONCE = 2 ** 16;

/** Decides for rows that have been round `loops` times which come out, and which go round again. */
async function gate(step: RepeatStep, given: Batch, loops: number, stage: Stage): Promise<[out: Batch, again: Batch]> {
  const { loopSlot, times } = step;
  const batch = loopSlot === undefined ? given : given.withSlot(loopSlot, new Array(given.size).fill(loops));
  let again = batch;
  let rows = allRows(batch.size);
  const passedRows: Int32Array[] = [];
  for (const place of loops === 0 ? ['before'] : ['after', 'before']) {
    for (const test of ['until', 'emit'] as const) {
      if (step[test] !== place || again.size === 0) continue;
      if (test === 'until' && times !== undefined && loops < times) continue;
      const passed = await hasResult(step.children[test === 'until' ? 0 : 1], again, stage);
      const passing = pickIndexes(rows, rowsFlagged(passed, 1));
      if (passing.length === 0) continue;
      passedRows.push(passing);
      if (test === 'emit') continue;
      rows = pickIndexes(rows, rowsFlagged(passed, 0));
      again = again.where(passed, 0);
    }
  }
  if (passedRows.length === 1) return [passedRows[0].length === batch.size ? batch : batch.pick(passedRows[0]), again];
  return [batch.pick(Int32Array.from(passedRows.flatMap((passing) => [...passing])).sort()), again];
}

async function* goRound(step: RepeatStep, starts: Input, stage: Stage): AsyncIterable<Batch> {
  const [until, emit, body] = step.children;
  const readsToTest = until.length > 0 || emit.length > 0;
  const sizer = stage.newSizer(step.testsSingly ? 1 : stage.query.batchSize);
  let arriving = starts;
  for (let loops = 0; ; loops++) {
    const level = new BatchQueue(stage);
    for await (const batch of readsToTest ? new Regrouped(arriving, sizer, stage) : arriving) {
      const [out, again] = await gate(step, stage.wanted(batch), loops, stage);
      await level.add(again);
      yield out;
    }
    if (level.size === 0) return;
    arriving = stage.runInline(body, stillWanted(level, stage), true);
  }
}

function* stillWanted(level: BatchQueue, stage: Stage): Iterable<Batch> {
  for (const batch of level.drain()) yield stage.wanted(batch);
}

export const repeat: Operator<RepeatStep> = {
  async *run(step, input, stage) {
    // A body that sorts, limits or dedups does so over the whole level.
    if (isStateful(step.children[2])) return yield* goRound(step, input, stage);
    for await (const starts of new Regrouped(input, stage.newSizer(step.batchSize ?? STARTS_AT_ONCE), stage)) {
      yield* goRound(step, stage.runInline([], starts), stage);
    }
  },
  describe: ({ until, emit, times }) =>
    shownCall(
      'repeat',
      until && `${times === undefined ? 'until' : `times ${times}`} ${until}`,
      emit && `emit ${emit}`,
    ),
  traits: ({ children, loopSlot }) => ({
    shape: 'expand',
    stateful: isStateful(children[2]),
    childUses: ['any', 'any', 'rows'],
    fills: loopSlot === undefined ? undefined : [loopSlot],
  }),
};
