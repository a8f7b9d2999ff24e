import { type PartitionPlace, requireKnownFormat } from '@shardwalk/core';
import { STATE_KEY } from '../disk/keys.ts';
import type { KeyValue, Rocks } from '../disk/rocks.ts';

/** Covers the keys, the directories and this state. */
export const STORE_FORMAT = 1;

/** The first step of a record that may not be stored yet. Repeating a step is harmless. */
export interface RecordProgress {
  readonly commit: number;
  /** Counts through the commit's staged partitions. */
  readonly stagedPartition: number;
  readonly chunk: number;
}

export const RECORD_START: RecordProgress = { commit: 0, stagedPartition: 0, chunk: 0 };

/** A partition that is being copied here. Each chunk comes from some position between `replayed` and `newest`. */
export interface CopyState {
  /** The records after this one are still to be applied over the chunks. */
  readonly replayed: number;
  readonly newest: number;
  readonly copiedBytes: number;
  readonly next?: PartitionPlace;
  readonly hasAllChunks: boolean;
}

/** Stored in the same batch as every write, so it always describes the pages beside it. */
export interface NodeState {
  readonly format: number;
  readonly id: string;
  /** The last record that is stored whole. */
  readonly applied: number;
  /** The CRC-32 of that record, by which a restart tells whether the log is still the same one. */
  readonly checksum?: number;
  /** Present when part of the next record is stored too, so that the pages match no position. */
  readonly partial?: RecordProgress;
  /** The partitions that the map gives this node. Absent until there is a map. */
  readonly assigned?: readonly number[];
  /** The partitions that are complete at `applied`, beside the system partition. */
  readonly held: readonly number[];
  readonly copies: Readonly<Record<number, CopyState>>;
}

export function newState(id: string): NodeState {
  return { format: STORE_FORMAT, id, applied: 0, held: [], copies: {} };
}

export function encodeState(state: NodeState): KeyValue {
  return { key: STATE_KEY, value: Buffer.from(JSON.stringify(state)) };
}

export async function readState(rocks: Rocks): Promise<NodeState | undefined> {
  const [stored] = await rocks.getMany([STATE_KEY]);
  if (stored === null) return undefined;
  const state: NodeState = JSON.parse(Buffer.from(stored).toString());
  requireKnownFormat(`The store in ${rocks.directory}`, state.format, STORE_FORMAT);
  return state;
}
