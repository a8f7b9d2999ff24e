import {
  type CopyProgress,
  entriesOf,
  hasErrorCode,
  messageOf,
  NO_BYTES,
  partitionMapOf,
  type Settings,
  SystemFamily,
} from '@shardwalk/core';
import { Wakeup } from '@shardwalk/log';
import { readSystemRows } from '../read/system-rows.ts';
import { type Follower, type NodeContext, RETRY_DELAY_MS } from './follower.ts';
import { PartitionCopy } from './partition-copy.ts';
import type { Peers } from './peers.ts';

/** Copies, one at a time, the partitions that the map gives this node and that it lacks: for moves and rebuilds alike. */
export class Copier {
  private readonly wakeup = new Wakeup();
  readonly wake = this.wakeup.wake;

  constructor(
    private readonly context: NodeContext,
    private readonly peers: Peers,
    private readonly follower: Follower,
    private readonly settings: Settings,
  ) {}

  progress(): CopyProgress[] {
    return this.missing().map((partition) => {
      const copy = this.context.store.state.copies[partition];
      if (copy === undefined) return { partition, phase: 'waiting', copiedBytes: 0 };
      return { partition, phase: copy.hasAllChunks ? 'catching-up' : 'copying', copiedBytes: copy.copiedBytes };
    });
  }

  /** Resolves when the node closes. */
  async run(): Promise<void> {
    const { signal } = this.context;
    signal.addEventListener('abort', this.wake);
    while (!signal.aborted) {
      // An old map, met while catching up, may ask for partitions that have moved on since.
      const wanted = this.follower.caughtUp ? this.missing() : [];
      let failure: string | undefined;
      for (const partition of wanted) {
        try {
          await this.copy(partition);
        } catch (error) {
          if (signal.aborted) return;
          if (hasErrorCode(error, 'CORRUPT', 'NEWER_FORMAT')) throw error;
          failure ??= `The copy of partition ${partition} has to wait: ${messageOf(error)}`;
        }
      }
      if (signal.aborted) return;
      if (failure !== undefined) {
        this.context.warn(failure);
        await this.wakeup.sleep(RETRY_DELAY_MS);
      } else if (wanted.length === 0) await this.wakeup.sleep();
    }
  }

  /** Copies that are under way come first, since they hold the log back. */
  private missing(): number[] {
    const { assigned = [], held, copies } = this.context.store.state;
    return assigned
      .filter((partition) => !held.includes(partition))
      .sort((left, right) => Number(right in copies) - Number(left in copies));
  }

  private async copy(partition: number): Promise<void> {
    const { store, signal } = this.context;
    let fromLogAlone = false;
    if (!(partition in store.state.copies) && this.peers.serving(partition).length === 0) {
      const { rows } = await store.readNewest(0, signal, readSystemRows);
      const map = partitionMapOf(entriesOf(rows.get(SystemFamily.partitionMap) ?? NO_BYTES));
      fromLogAlone = map.assignments[partition].replicas.every((node) => node === store.state.id);
      if (!fromLogAlone) throw new Error('No other live node has it.');
    }
    await new PartitionCopy(this.context, this.peers, partition, this.settings).run(fromLogAlone);
    await store.flush();
    this.context.onChange();
  }
}
