import type { Batch } from '../../batch/batch.ts';
import type { Operator } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import type { Stage } from '../../runtime/stage.ts';
import { type Datum, type DatumKey, isUnknown, keyOf } from '../datum.ts';
import {
  carry,
  columnsOf,
  describeRowStep,
  type Evaluator,
  evaluateAll,
  type RowStep,
  runAlone,
  type Slot,
} from '../rows.ts';
import { type BroadcastChannel, MOST_BROADCAST_KEYS, publishKeys } from './broadcast.ts';
import { HybridPass, JoinRun } from './hybrid.ts';
import { bulksAt, type KeyedRows, keyedRows, type Matches } from './table.ts';

/** `index` has no step of its own: it is a step that reads for each row of its input, such as `rowExpand`. */
export type JoinAlgorithm = 'index' | 'hash' | 'broadcast';

/** Joins its input to the rows of a child that stands alone. Without keys it is a cross product. */
export interface HashJoinStep extends RowStep {
  readonly kind: 'rowHashJoin';
  readonly children: readonly [Plan];
  readonly childSlots: readonly Slot[];
  readonly inputKeys: readonly Evaluator[];
  readonly childKeys: readonly Evaluator[];
  readonly builds: 'input' | 'child';
  /** Makes it a broadcast join, which hands the build side's values of one key to the probe side's reads. */
  readonly broadcast: { readonly channel: BroadcastChannel; readonly keyIndex: number } | undefined;
  /** The step runs many times, so a table of the child that fits in memory is kept for the whole query. */
  readonly reusesTable: boolean;
}

interface Built {
  readonly run: JoinRun;
  readonly pass: HybridPass;
  readonly sent: Datum[];
}

interface Side {
  open(): AsyncIterable<Batch>;
  readonly keys: readonly Evaluator[];
  readonly slots: readonly Slot[];
}

async function* rowsOf({ open, keys, slots }: Side, see?: (batch: Batch) => void): AsyncIterable<KeyedRows> {
  for await (const batch of open()) {
    see?.(batch);
    yield keyedRows(batch, keys, slots);
  }
}

async function buildFrom(side: Side, run: JoinRun, { broadcast }: HashJoinStep): Promise<Built> {
  const sent = new Map<DatumKey, Datum>();
  const gather = (batch: Batch): void => {
    if (broadcast === undefined || sent.size > MOST_BROADCAST_KEYS) return;
    for (const datum of evaluateAll(side.keys[broadcast.keyIndex], batch))
      if (!isUnknown(datum)) sent.set(keyOf(datum), datum);
  };
  return { run, pass: await new HybridPass(run).build(rowsOf(side, gather)), sent: [...sent.values()] };
}

function joined({ probe, probeRows, build, buildRows }: Matches, { builds, keep, childSlots }: HashJoinStep): Batch {
  const [own, ownRows, child, childRows] =
    builds === 'child' ? [probe, probeRows, build, buildRows] : [build, buildRows, probe, probeRows];
  return carry(own, keep, ownRows, columnsOf(child, childSlots, childRows), bulksAt(child, childRows));
}

function sidesOf(step: HashJoinStep, input: AsyncIterable<Batch>, stage: Stage): [build: Side, probe: Side] {
  const own = { open: () => input, keys: step.inputKeys, slots: step.keep };
  const child = { open: () => runAlone(stage, step.children[0]), keys: step.childKeys, slots: step.childSlots };
  return step.builds === 'child' ? [child, own] : [own, child];
}

export const rowHashJoin: Operator<HashJoinStep> = {
  async *run(step, input, stage) {
    const [build, probe] = sidesOf(step, input, stage);
    const kept = stage.query.state(step, (): { built?: Built } => ({}));
    const built = kept.built ?? (await buildFrom(build, new JoinRun(stage, step, build.slots, probe.slots), step));
    if (step.reusesTable && built.pass.fitsInMemory) kept.built = built;
    try {
      if (built.pass.isEmpty) return;
      if (step.broadcast !== undefined) publishKeys(stage.query, step.broadcast.channel, built.sent);
      for await (const matches of built.pass.probe(rowsOf(probe))) yield joined(matches, step);
    } finally {
      if (kept.built === undefined) built.run.memory.release();
    }
  },
  describe: describeRowStep,
  traits: ({ builds }) => ({ shape: 'expand', blocking: builds === 'input', childUse: 'rows' }),
};
