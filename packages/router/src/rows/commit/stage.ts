import { randomUUID } from 'node:crypto';
import {
  ChangeWriter,
  NO_BYTES,
  partitionOf,
  type RowChange,
  ShardwalkError,
  type StagedChanges,
  splitPage,
} from '@shardwalk/core';
import type { CommitLog } from '@shardwalk/log';
import type { Caller } from '../cache/snapshot-reader.ts';
import type { RowStage } from '../row-store.ts';
import { throwIfAborted } from '../waiting.ts';
import type { ClaimKeeper } from './claim-keeper.ts';

const CHANGE_HEADER_BYTES = 24;
const TARGET_CHUNK_BYTES = 1024 * 1024;

export function sizeOfChange({ deletes, puts }: RowChange): number {
  return CHANGE_HEADER_BYTES + deletes.length + puts.length;
}

/** The same change, in parts of about `targetBytes` that apply in order. */
function splitChange(change: RowChange, targetBytes: number): RowChange[] {
  if (sizeOfChange(change) <= targetBytes) return [change];
  const empty = { ...change, clear: false, deletes: NO_BYTES, puts: NO_BYTES };
  return [
    ...(change.clear ? [{ ...empty, clear: true }] : []),
    ...splitPage(change.deletes, targetBytes).map((deletes) => ({ ...empty, deletes })),
    ...splitPage(change.puts, targetBytes).map((puts) => ({ ...empty, puts })),
  ];
}

/** A transaction's changes in the log's stage store. A claim protects them from before the first chunk is written. */
export class Stage implements RowStage {
  readonly id = randomUUID();
  readonly maxChunkBytes: number;
  chunks = 0;
  private readonly chunkCounts = new Map<number, number>();
  private readonly families = new Set<number>();
  private readonly writing = new Set<Promise<void>>();
  private claimed: Promise<void> | undefined;
  private failure: unknown;
  private ended = false;

  constructor(
    private readonly log: CommitLog,
    private readonly keeper: ClaimKeeper,
    private readonly partitionCount: number,
    private readonly caller: Caller,
  ) {
    this.maxChunkBytes = log.maxPayloadBytes;
  }

  async write(partition: number, families: readonly number[], chunk: Uint8Array): Promise<void> {
    if (this.ended) throw new ShardwalkError('INVALID', 'The transaction has ended.');
    if (!(partition >= 0 && partition < this.partitionCount)) {
      throw new ShardwalkError('INVALID', `Changes to partition ${partition} cannot be staged.`);
    }
    throwIfAborted(this.caller.signal);
    const index = this.chunkCounts.get(partition) ?? 0;
    this.chunkCounts.set(partition, index + 1);
    this.chunks++;
    for (const family of families) this.families.add(family);
    this.claimed ??= this.keeper.claimStage(this.id, this.caller.signal);
    const written = this.claimed.then(() => this.log.stages.put(this.id, partition, index, chunk));
    this.writing.add(written);
    try {
      await written;
    } catch (error) {
      this.spoil(error);
      throw error;
    } finally {
      this.writing.delete(written);
    }
  }

  async writeChanges(changes: readonly RowChange[]): Promise<void> {
    const targetBytes = Math.min(TARGET_CHUNK_BYTES, this.maxChunkBytes / 4);
    const families = [...new Set(changes.map(({ family }) => family))];
    const writer = new ChangeWriter();
    let partition = 0;
    for (const change of changes.toSorted((left, right) => partitionOf(left.owner) - partitionOf(right.owner))) {
      for (const part of splitChange(change, targetBytes)) {
        const full = writer.byteLength + sizeOfChange(part) > targetBytes;
        if (!writer.isEmpty && (full || partitionOf(part.owner) !== partition)) {
          await this.write(partition, families, writer.finish());
        }
        partition = partitionOf(part.owner);
        writer.add(part);
      }
    }
    if (!writer.isEmpty) await this.write(partition, families, writer.finish());
  }

  /** The transaction can no longer commit. */
  spoil(error: unknown): void {
    this.failure ??= error;
  }

  /** Makes the chunks durable. */
  async seal(): Promise<StagedChanges> {
    this.ended = true;
    await Promise.allSettled(this.writing);
    if (this.failure !== undefined) throw this.failure;
    await this.log.stages.seal(this.id);
    return { stage: this.id, chunkCounts: this.chunkCounts, families: [...this.families] };
  }

  committed(): void {
    this.keeper.stopRenewing(this.id);
  }

  /** Removes the chunks, unless they turn out to have been committed. What this misses is collected later. */
  async abandon(): Promise<void> {
    this.ended = true;
    if (this.claimed === undefined) return;
    await Promise.allSettled(this.writing);
    if (await this.keeper.release(this.id)) await this.log.stages.remove(this.id);
  }
}
