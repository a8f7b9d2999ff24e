// The rules of moves, as functions from one partition map to the next.
import {
  type Assignment,
  destinationOf,
  movedTo,
  nodesOf,
  type PartitionMap,
  partitionsAssignedTo,
  rebalanced,
  ShardwalkError,
} from '@shardwalk/core';
import type { Heartbeat } from '@shardwalk/log';

/** The storage nodes that send heartbeats, by id. */
export type LiveNodes = ReadonlyMap<string, Pick<Heartbeat, 'applied' | 'partitions'>>;

export interface MoveSummary {
  readonly partition: number;
  /** The nodes that give the partition up, and those that take it. */
  readonly from: readonly string[];
  readonly to: readonly string[];
}

export function movesOf(map: PartitionMap): MoveSummary[] {
  return map.assignments.flatMap(({ replicas, move }, partition) =>
    move === undefined
      ? []
      : {
          partition,
          from: replicas.filter((node) => !move.target.includes(node)),
          to: move.target.filter((node) => !replicas.includes(node)),
        },
  );
}

function isReadyToSwitch({ replicas, move }: Assignment, partition: number, live: LiveNodes): boolean {
  if (move === undefined) return false;
  const hasIt = (id: string): boolean => {
    const node = live.get(id);
    return node !== undefined && node.applied >= move.plannedAt && node.partitions.includes(partition);
  };
  // A move that only drops a replica brings no new node, and must not drop the last one that works.
  return move.target.every((id) => replicas.includes(id) || hasIt(id)) && move.target.some(hasIt);
}

/** The same map object if no move can end yet. */
export function withFinishedMoves(map: PartitionMap, live: LiveNodes): PartitionMap {
  const assignments = map.assignments.map((assignment, partition) =>
    isReadyToSwitch(assignment, partition, live) ? { replicas: destinationOf(assignment) } : assignment,
  );
  return assignments.every((assignment, partition) => assignment === map.assignments[partition])
    ? map
    : { ...map, assignments };
}

/** Why a move cannot go on as the cluster stands. */
export function obstacleTo({ partition, to }: MoveSummary, map: PartitionMap, live: LiveNodes): string | undefined {
  const down = to.find((id) => !live.has(id));
  if (down !== undefined) return `its target '${down}' is down`;
  const { replicas } = map.assignments[partition];
  const holders = to.length === 0 ? destinationOf(map.assignments[partition]) : [...replicas, ...to];
  if (holders.some((id) => live.get(id)?.partitions.includes(partition))) return undefined;
  return `no live node has it (its replicas are ${replicas.join(', ')})`;
}

function invalid(message: string): ShardwalkError {
  return new ShardwalkError('INVALID', message);
}

function requireKnown(id: string, map: PartitionMap, live: LiveNodes): void {
  const known = [...new Set([...nodesOf(map), ...map.drained, ...live.keys()])].sort();
  if (known.includes(id)) return;
  throw new ShardwalkError('NOT_FOUND', `There is no storage node '${id}'. The nodes are ${known.join(', ')}.`);
}

function requireLive(id: string, live: LiveNodes): void {
  if (!live.has(id)) throw new ShardwalkError('UNAVAILABLE', `The storage node '${id}' is down.`);
}

function assignmentOf(map: PartitionMap, partition: number): Assignment {
  const assignment = map.assignments[partition];
  if (assignment !== undefined) return assignment;
  throw invalid(`There is no partition ${partition}. They are numbered from 0 to ${map.assignments.length - 1}.`);
}

function withTarget(map: PartitionMap, partition: number, target: readonly string[], position: number): PartitionMap {
  const assignment = movedTo(map.assignments[partition], target, position);
  return assignment === map.assignments[partition]
    ? map
    : { ...map, assignments: map.assignments.with(partition, assignment) };
}

/** Without `from`, a replica that is down gives way, or else the one with the most partitions. */
export function planMove(
  map: PartitionMap,
  live: LiveNodes,
  position: number,
  { partition, from, to }: { partition: number; from?: string; to: string },
): PartitionMap {
  const destination = destinationOf(assignmentOf(map, partition));
  for (const id of [to, from ?? to]) requireKnown(id, map, live);
  // Repeating a command, as after a crash, finds its work under way or done.
  if (destination.includes(to) && !destination.includes(from ?? '')) return map;
  if (destination.includes(to)) throw invalid(`Partition ${partition} already has a replica on '${to}'.`);
  if (map.drained.includes(to))
    throw invalid(`'${to}' is drained. Take it back with 'partition rebalance --include ${to}'.`);
  requireLive(to, live);
  if (from !== undefined && !destination.includes(from)) {
    throw invalid(`Partition ${partition} is on ${destination.join(', ')}, not on '${from}'.`);
  }
  const burden = (id: string): number =>
    live.has(id) ? partitionsAssignedTo(map, id).length : map.assignments.length + 1;
  const leaving = from ?? destination.toSorted((left, right) => burden(right) - burden(left))[0];
  return withTarget(
    map,
    partition,
    destination.map((id) => (id === leaving ? to : id)),
    position,
  );
}

export function planCancel(map: PartitionMap, position: number, partition: number): PartitionMap {
  return withTarget(map, partition, assignmentOf(map, partition).replicas, position);
}

export interface Rebalancing {
  readonly drain?: readonly string[];
  /** Drained nodes to use again. */
  readonly include?: readonly string[];
  readonly replicas?: number;
}

/** Replaces every move under way, so an earlier plan that cannot finish never blocks this one. */
export function planRebalance(map: PartitionMap, live: LiveNodes, position: number, wanted: Rebalancing): PartitionMap {
  const { drain = [], include = [], replicas: replication = map.replication } = wanted;
  for (const id of [...drain, ...include]) requireKnown(id, map, live);
  for (const id of include) requireLive(id, live);
  const drained = [...new Set([...map.drained, ...drain])].filter((id) => !include.includes(id)).sort();
  // A node that is down may only be restarting, and giving its partitions away would make it delete them.
  const down = [...new Set(map.assignments.flatMap(({ replicas }) => replicas))].filter(
    (id) => !live.has(id) && !drained.includes(id),
  );
  if (down.length > 0) {
    throw new ShardwalkError(
      'UNAVAILABLE',
      `Partitions are held by ${down.join(', ')}, which ${down.length > 1 ? 'are' : 'is'} down. ` +
        `Start it again, or give it up with 'partition drain ${[...drain, ...down].join(' ')}'.`,
    );
  }
  const nodes = [...live.keys()].filter((id) => !drained.includes(id));
  if (nodes.length === 0) throw invalid('That would leave no storage node to hold the partitions.');
  return rebalanced({ ...map, replication, drained }, nodes, position);
}
