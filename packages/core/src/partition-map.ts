import { SYSTEM_PARTITION } from './rows/address.ts';
import type { Entry, EntryKey } from './rows/entry.ts';

/** A partition on its way to other nodes. Its replicas keep serving it until every target node has a flushed copy. */
export interface Move {
  /** The replicas that it will have. */
  readonly target: readonly string[];
  /** The log position that the move was planned at. What a node said before that position is no evidence for it. */
  readonly plannedAt: number;
}

export interface Assignment {
  /** The ids of the nodes that serve the partition. */
  readonly replicas: readonly string[];
  readonly move?: Move;
}

/** Which nodes hold which partition. Every node also holds the system partition, which is not listed. */
export interface PartitionMap {
  /** The replicas wanted for each partition. It has fewer while the cluster has fewer nodes. */
  readonly replication: number;
  /** By partition. Empty until the graph is made. */
  readonly assignments: readonly Assignment[];
  /** Nodes that are given no partitions. */
  readonly drained: readonly string[];
}

export const EMPTY_PARTITION_MAP: PartitionMap = { replication: 0, assignments: [], drained: [] };

const POLICY_GROUP = 'm';
const ASSIGNMENT_GROUP = 'p';

function jsonEntry(key: EntryKey, value: unknown): Entry {
  return { ...key, payload: Buffer.from(JSON.stringify(value)) };
}

/** The entries to put, in key order, so that the `SystemFamily.partitionMap` row goes from `previous` to `map`. */
export function partitionMapEntries(map: PartitionMap, previous: PartitionMap = EMPTY_PARTITION_MAP): Entry[] {
  const { replication, drained, assignments } = map;
  return [
    jsonEntry({ group: POLICY_GROUP, major: 0, minor: 0 }, { replication, drained }),
    ...assignments.flatMap((assignment, partition) =>
      assignment === previous.assignments[partition]
        ? []
        : [jsonEntry({ group: ASSIGNMENT_GROUP, major: partition, minor: 0 }, assignment)],
    ),
  ];
}

/** Reads the entries of the `SystemFamily.partitionMap` row. */
export function partitionMapOf(entries: Iterable<Entry>): PartitionMap {
  const assignments: Assignment[] = [];
  let map = EMPTY_PARTITION_MAP;
  for (const { group, major, payload } of entries) {
    const value = JSON.parse(Buffer.from(payload).toString());
    if (group === POLICY_GROUP) map = { ...value, assignments };
    else assignments[major] = value;
  }
  return map;
}

/** The replicas that a partition will have once its move, if any, has ended. */
export function destinationOf({ replicas, move }: Assignment): readonly string[] {
  return move?.target ?? replicas;
}

/** Every node that holds a partition or is about to, sorted. */
export function nodesOf(map: PartitionMap): string[] {
  return [...new Set(map.assignments.flatMap(({ replicas, move }) => [...replicas, ...(move?.target ?? [])]))].sort();
}

/** The nodes that serve a partition. */
export function replicasOf(map: PartitionMap, partition: number): readonly string[] {
  return partition === SYSTEM_PARTITION ? nodesOf(map) : (map.assignments[partition]?.replicas ?? []);
}

/** The partitions that a node must keep up to date: those that it serves, and those moving to it. */
export function partitionsAssignedTo(map: PartitionMap, node: string): number[] {
  return map.assignments.flatMap(({ replicas, move }, partition) =>
    replicas.includes(node) || move?.target.includes(node) ? [partition] : [],
  );
}
