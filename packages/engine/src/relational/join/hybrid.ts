import type { StepBase } from '../../plan/operator.ts';
import type { MemoryAccount } from '../../runtime/memory.ts';
import type { Stage } from '../../runtime/stage.ts';
import { type DatumKey, hashOfKey } from '../datum.ts';
import { outputRows, RowRecords, type Slot } from '../rows.ts';
import { Partitions, usageOf } from '../usage.ts';
import { JoinTable, type KeyedRows, type Matches, pickKeyed, tableBytes } from './table.ts';

type Source = AsyncIterable<KeyedRows> | Iterable<KeyedRows>;

const FAN_OUT = 16;

/** What the passes of one join share. */
export class JoinRun {
  readonly memory: MemoryAccount;
  private readonly budgetBytes: number;

  constructor(
    readonly stage: Stage,
    readonly step: StepBase,
    readonly buildSlots: readonly Slot[],
    readonly probeSlots: readonly Slot[],
  ) {
    this.memory = stage.newAccount();
    this.budgetBytes = stage.query.settings.get('compiler.joinmemory');
  }

  /** With `evenIfOver`, only the budget of the whole query can refuse. */
  reserve(bytes: number, evenIfOver = false): boolean {
    if (evenIfOver) this.memory.charge(bytes);
    else if (this.memory.heldBytes + bytes > this.budgetBytes || !this.memory.tryCharge(bytes)) return false;
    const usage = usageOf(this.stage.query, this.step);
    usage.peakBytes = Math.max(usage.peakBytes, this.memory.heldBytes);
    return true;
  }
}

class SpilledSide {
  readonly partitions: Partitions;
  readonly rowCounts = new Array<number>(FAN_OUT).fill(0);
  private readonly records: RowRecords;

  constructor(run: JoinRun, slots: readonly Slot[]) {
    this.partitions = new Partitions(run.stage, run.step);
    this.records = new RowRecords(slots, 1);
  }

  write(partition: number, { batch, keys }: KeyedRows): void {
    this.rowCounts[partition] += keys.length;
    const records = keys.map((key, row) => this.records.recordOf(batch, row, [key]));
    this.partitions.append(partition, records);
  }

  *read(partition: number): Iterable<KeyedRows> {
    for (const records of this.partitions.read(partition)) {
      yield { batch: this.records.batchOf(records), keys: records.map(([key]) => key as DatumKey) };
    }
  }
}

/**
 * One pass of a hybrid hash join. While the build side fits it is one table. After that it is split by hash: the first
 * partitions stay in memory, and the others go to disk with their probe rows, for a further pass each.
 */
export class HybridPass {
  private held: KeyedRows[][] = [[]];
  private table: JoinTable | undefined;
  private spilled: { readonly build: SpilledSide; readonly probe: SpilledSide } | undefined;
  private rowCount = 0;

  constructor(
    private readonly run: JoinRun,
    private readonly depth = 0,
  ) {}

  get fitsInMemory(): boolean {
    return this.spilled === undefined;
  }

  get isEmpty(): boolean {
    return this.rowCount === 0;
  }

  async build(source: Source): Promise<this> {
    for await (const rows of source) {
      await this.run.stage.query.breathe();
      if (rows.keys.length === 0) continue;
      this.rowCount += rows.keys.length;
      if (this.spilled === undefined && this.run.reserve(tableBytes(rows))) this.held[0].push(rows);
      else for (const part of [...this.startSpilling(), rows]) this.distribute(part);
    }
    const parts = this.held.flat();
    this.table = parts.length === 0 ? undefined : new JoinTable(parts);
    this.held = this.held.map(() => []);
    return this;
  }

  async *probe(source: Source): AsyncIterable<Matches> {
    const { run, spilled } = this;
    const mostRows = outputRows(run.stage);
    try {
      for await (const rows of source) {
        await run.stage.query.breathe();
        if (this.table !== undefined) yield* this.table.matches(rows, mostRows);
        if (spilled === undefined) continue;
        for (const [partition, part] of this.split(rows)) {
          if (spilled.build.rowCounts[partition] > 0) spilled.probe.write(partition, part);
        }
      }
      if (spilled === undefined) return;
      this.table = undefined;
      run.memory.release();
      for (const partition of spilled.probe.partitions.numbers()) {
        const [build, probe] = [spilled.build.read(partition), () => spilled.probe.read(partition)];
        // Hashing again cannot split rows that all have one key.
        if (spilled.build.rowCounts[partition] === this.rowCount) yield* this.inChunks(build, probe);
        else yield* (await new HybridPass(run, this.depth + 1).build(build)).probe(probe());
        run.memory.release();
      }
    } finally {
      spilled?.build.partitions.close();
      spilled?.probe.partitions.close();
    }
  }

  /** Returns the rows that were held whole, which must now be split. */
  private startSpilling(): KeyedRows[] {
    if (this.spilled !== undefined) return [];
    const { run } = this;
    const [whole] = this.held;
    this.spilled = { build: new SpilledSide(run, run.buildSlots), probe: new SpilledSide(run, run.probeSlots) };
    this.held = Array.from({ length: FAN_OUT }, () => []);
    run.memory.release();
    return whole;
  }

  private distribute(rows: KeyedRows): void {
    const side = this.spilled?.build as SpilledSide;
    for (const [partition, part] of this.split(rows)) {
      while (partition < this.held.length && !this.run.reserve(tableBytes(part))) {
        for (const evicted of this.held.pop() ?? []) {
          side.write(this.held.length, evicted);
          this.run.memory.release(tableBytes(evicted));
        }
      }
      if (partition < this.held.length) this.held[partition].push(part);
      else side.write(partition, part);
    }
  }

  private split(rows: KeyedRows): [partition: number, rows: KeyedRows][] {
    const members = Array.from({ length: FAN_OUT }, (): number[] => []);
    for (const [row, key] of rows.keys.entries()) members[hashOfKey(key, this.depth) % FAN_OUT].push(row);
    return members.flatMap((own, partition) =>
      own.length === 0 ? [] : [[partition, pickKeyed(rows, Int32Array.from(own))]],
    );
  }

  /** Reads the probe side once for each part of the build side that fits. */
  private async *inChunks(build: Iterable<KeyedRows>, probe: () => Iterable<KeyedRows>): AsyncIterable<Matches> {
    const { run } = this;
    const chunk: KeyedRows[] = [];
    function* joinChunk(): Iterable<Matches> {
      const table = new JoinTable(chunk.splice(0));
      for (const rows of probe()) yield* table.matches(rows, outputRows(run.stage));
      run.memory.release();
    }
    for (const { batch, keys } of build) {
      for (let start = 0; start < keys.length; start += 16) {
        const part = {
          batch: batch.slice(start, Math.min(keys.length, start + 16)),
          keys: keys.slice(start, start + 16),
        };
        while (!run.reserve(tableBytes(part), chunk.length === 0)) {
          yield* joinChunk();
          await run.stage.query.breathe();
        }
        chunk.push(part);
      }
    }
    yield* joinChunk();
  }
}
