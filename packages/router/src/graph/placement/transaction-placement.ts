import type { PlacementContext, PlacementStrategy } from '@shardwalk/core';
import {
  hashText,
  messageOf,
  orderedKey,
  ownerOf,
  partitionOf,
  ShardwalkError,
  slotOf,
  UNPLACED_PARTITION,
  type Value,
} from '@shardwalk/core';
import { type PartitionLoads, TRANSACTION_RUN_LENGTH } from './partition-loads.ts';

export interface VertexOutline {
  readonly id: Value | undefined;
  readonly label: string;
  readonly properties: Map<string, Value>;
}

/** Only a hint for the strategy, so it need not be undone when a statement is. */
interface Unplaced extends VertexOutline {
  readonly strategy: PlacementStrategy;
  readonly neighbours: number[];
  partition?: number;
}

export function partitionOfValue(value: Value, partitionCount: number): number {
  return hashText(orderedKey(value)) % partitionCount;
}

export function isUnplaced(handle: number): boolean {
  return partitionOf(handle) === UNPLACED_PARTITION;
}

/**
 * Chooses partitions for one transaction's new vertices. A vertex whose choice is put off works under a handle in
 * UNPLACED_PARTITION. The choice is made when its id is first asked for or at the commit, which then moves its rows.
 */
export class TransactionPlacement implements PlacementContext {
  readonly partitionCount: number;
  private readonly unplaced = new Map<number, Unplaced>();
  private runPartition = 0;
  private leftInRun = 0;

  constructor(private readonly loads: PartitionLoads) {
    this.partitionCount = loads.partitionCount;
  }

  get hasUnplaced(): boolean {
    return this.unplaced.size > 0;
  }

  transactionPartition(): number {
    if (this.leftInRun === 0) {
      this.runPartition = this.loads.lightest();
      this.leftInRun = TRANSACTION_RUN_LENGTH;
    }
    this.leftInRun--;
    return this.runPartition;
  }

  partitionOfValue(value: Value): number {
    return partitionOfValue(value, this.partitionCount);
  }

  isCrowded(partition: number): boolean {
    return this.loads.isCrowded(partition);
  }

  /** The handle of a new vertex. */
  admit(slot: number, vertex: VertexOutline, strategy: PlacementStrategy, atOnce: boolean): number {
    if (atOnce) return ownerOf(slot, this.choose(slot, vertex, strategy, []));
    const handle = ownerOf(slot, UNPLACED_PARTITION);
    this.unplaced.set(handle, { ...vertex, strategy, neighbours: [] });
    return handle;
  }

  noteProperty(handle: number, key: string, value: Value): void {
    const properties = this.unplaced.get(handle)?.properties;
    if (value === null) properties?.delete(key);
    else properties?.set(key, value);
  }

  noteEdge(outHandle: number, inHandle: number): void {
    this.unplaced.get(outHandle)?.neighbours.push(inHandle);
    this.unplaced.get(inHandle)?.neighbours.push(outHandle);
  }

  placedHandle(handle: number): number {
    const vertex = isUnplaced(handle) ? this.unplaced.get(handle) : undefined;
    if (vertex === undefined) return handle;
    vertex.partition ??= this.choose(slotOf(handle), vertex, vertex.strategy, this.neighbourPartitions(vertex));
    return ownerOf(slotOf(handle), vertex.partition);
  }

  workingHandle(placed: number): number {
    const handle = ownerOf(slotOf(placed), UNPLACED_PARTITION);
    return this.unplaced.get(handle)?.partition === partitionOf(placed) ? handle : placed;
  }

  /** Places every vertex, outwards from those beside a placed one, and returns their working handles. */
  placeAll(): Float64Array {
    const anchored = [...this.unplaced].filter(([, vertex]) => this.neighbourPartitions(vertex).length > 0);
    const seen = new Set<number>();
    const spreadFrom = (starts: number[]): void => {
      const queue = new Set(starts.filter((handle) => !seen.has(handle)));
      for (const handle of queue) {
        seen.add(handle);
        this.placedHandle(handle);
        for (const next of this.unplaced.get(handle)?.neighbours ?? [])
          if (isUnplaced(next) && !seen.has(next)) queue.add(next);
      }
    };
    spreadFrom(anchored.map(([handle]) => handle));
    for (const handle of this.unplaced.keys()) spreadFrom([handle]);
    return new Float64Array([...this.unplaced.keys()]);
  }

  private neighbourPartitions({ neighbours }: Unplaced): number[] {
    return neighbours.flatMap((handle) =>
      isUnplaced(handle) ? (this.unplaced.get(handle)?.partition ?? []) : partitionOf(handle),
    );
  }

  private choose(
    slot: number,
    { id, label, properties }: VertexOutline,
    strategy: PlacementStrategy,
    neighbourPartitions: number[],
  ): number {
    let chosen: number | undefined;
    try {
      chosen = strategy.place({ id, label, properties, neighbourPartitions }, this);
    } catch (error) {
      throw new ShardwalkError('EVALUATION', `The placement strategy failed: ${messageOf(error)}`, { cause: error });
    }
    const partition = chosen ?? hashText(String(slot)) % this.partitionCount;
    if (!Number.isInteger(partition) || partition < 0 || partition >= this.partitionCount) {
      throw new ShardwalkError(
        'EVALUATION',
        `The placement strategy chose '${partition}', but the partitions are 0 to ${this.partitionCount - 1}.`,
      );
    }
    this.loads.add(partition);
    return partition;
  }
}
