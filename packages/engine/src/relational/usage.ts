import type { StepBase } from '../plan/operator.ts';
import type { Query } from '../runtime/query.ts';
import type { Stage } from '../runtime/stage.ts';
import type { SpillRecord } from '../spill/record-codec.ts';
import { type Block, SpillFile } from '../spill/spill-file.ts';

/** What a step with a budget of its own used, over all its runs. EXPLAIN ANALYZE shows it. */
export interface Usage {
  peakBytes: number;
  spilledBytes: number;
}

const USAGES = {};

export function usageOf(query: Query, step: StepBase): Usage {
  const usages = query.state(USAGES, () => new Map<StepBase, Usage>());
  const usage = usages.get(step) ?? { peakBytes: 0, spilledBytes: 0 };
  usages.set(step, usage);
  return usage;
}

/** Records on disk, in numbered partitions of one file. */
export class Partitions {
  private readonly blocks = new Map<number, Block[]>();
  private file: SpillFile | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly step: StepBase,
  ) {}

  numbers(): number[] {
    return [...this.blocks.keys()];
  }

  append(partition: number, records: readonly SpillRecord[]): void {
    if (records.length === 0) return;
    this.file ??= new SpillFile(this.stage.query);
    const own = this.blocks.get(partition) ?? [];
    this.blocks.set(partition, own);
    for (const block of this.file.append(records)) {
      own.push(block);
      usageOf(this.stage.query, this.step).spilledBytes += block.length;
    }
  }

  /** Small blocks are joined, so that their readers get batches worth their overhead. */
  *read(partition: number): Iterable<SpillRecord[]> {
    let records: SpillRecord[] = [];
    for (const block of this.blocks.get(partition) ?? []) {
      records = records.concat((this.file as SpillFile).read(block));
      if (records.length < 256) continue;
      yield records;
      records = [];
    }
    if (records.length > 0) yield records;
  }

  close(): void {
    this.file?.close();
    this.file = undefined;
    this.blocks.clear();
  }
}
