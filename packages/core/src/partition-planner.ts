import HashRing from 'hashring';
import { ShardwalkError } from './errors.ts';
import { type Assignment, destinationOf, type PartitionMap } from './partition-map.ts';

/** For each partition, every node in the order that the ring prefers them. */
function ringPreferences(partitionCount: number, nodes: readonly string[]): string[][] {
  // The ring reads a server's name as host and port, so it is given a form of the id that has neither.
  const byRingName = new Map(nodes.map((node) => [Buffer.from(node).toString('hex'), node]));
  const ring = new HashRing([...byRingName.keys()], 'md5');
  return Array.from({ length: partitionCount }, (_, partition) => {
    const proposed = ring.range(`partition-${partition}`, nodes.length, true).map((name) => byRingName.get(name));
    return [...new Set([...proposed.filter((node) => node !== undefined), ...nodes])];
  });
}

/**
 * The replicas of each partition, over `nodes`, such that no node holds two more than another. What `current` already
 * has on these nodes stays unless balance needs it moved; the ring proposes the rest.
 */
export function planReplicas(
  current: readonly (readonly string[])[],
  nodes: readonly string[],
  replication: number,
): string[][] {
  if (nodes.length === 0) throw new ShardwalkError('UNAVAILABLE', 'No storage node is left to hold the partitions.');
  const sorted = [...nodes].sort();
  const copies = Math.min(replication, sorted.length);
  const preferences = ringPreferences(current.length, sorted);
  const plan = current.map((replicas, partition) => {
    const kept = replicas.filter((node) => sorted.includes(node));
    return [...new Set([...kept, ...preferences[partition]])].slice(0, copies);
  });

  const load = new Map(sorted.map((node) => [node, plan.filter((replicas) => replicas.includes(node)).length]));
  const loadOf = (node: string): number => load.get(node) ?? 0;
  for (;;) {
    const byLoad = sorted.toSorted((left, right) => loadOf(left) - loadOf(right));
    const [lightest, heaviest] = [byLoad[0], byLoad[byLoad.length - 1]];
    if (loadOf(heaviest) - loadOf(lightest) <= 1) return plan;
    // Handing on a replica that is only planned copies nothing more; the ring settles the rest.
    const cost = (partition: number): number =>
      (current[partition].includes(heaviest) ? sorted.length : 0) + preferences[partition].indexOf(lightest);
    const [partition] = [...plan.keys()]
      .filter((candidate) => plan[candidate].includes(heaviest) && !plan[candidate].includes(lightest))
      .sort((left, right) => cost(left) - cost(right));
    plan[partition] = plan[partition].map((node) => (node === heaviest ? lightest : node));
    load.set(heaviest, loadOf(heaviest) - 1).set(lightest, loadOf(lightest) + 1);
  }
}

/** The map of a new graph. */
export function firstPartitionMap(partitionCount: number, nodes: readonly string[], replication: number): PartitionMap {
  const none = Array.from({ length: partitionCount }, () => []);
  const assignments = planReplicas(none, nodes, replication).map((replicas) => ({ replicas }));
  return { replication, assignments, drained: [] };
}

export function sameNodes(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && left.every((node) => right.includes(node));
}

/** Starts moving a partition to `target`, in place of any move under way. Its own replicas as the target cancel that. */
export function movedTo(assignment: Assignment, target: readonly string[], plannedAt: number): Assignment {
  if (sameNodes(destinationOf(assignment), target)) return assignment;
  const { replicas } = assignment;
  return sameNodes(replicas, target) ? { replicas } : { replicas, move: { target, plannedAt } };
}

/** The map with the moves that spread the partitions evenly over `nodes`. */
export function rebalanced(map: PartitionMap, nodes: readonly string[], plannedAt: number): PartitionMap {
  const plan = planReplicas(map.assignments.map(destinationOf), nodes, map.replication);
  return { ...map, assignments: map.assignments.map((old, partition) => movedTo(old, plan[partition], plannedAt)) };
}
