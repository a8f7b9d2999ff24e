import { type CopyProgress, messageOf, type NodeStatus, nodesOf, type PartitionMap } from '@shardwalk/core';
import { SILENCE_MS } from '../rows/nodes/remote-node.ts';
import { throwIfAborted, withTimeout } from '../rows/waiting.ts';
import { type MoveSummary, movesOf, obstacleTo } from './moves.ts';
import type { StorageCluster } from './storage-cluster.ts';

/** A status must come back even when part of the cluster does not answer. */
const ANSWER_WITHIN_MS = 2000;
/** Routers take a new name at each start, so those long silent are of no interest. */
const FORGET_ROUTER_AFTER_MS = 30_000;

export interface NodeReport {
  readonly id: string;
  readonly address: string | null;
  readonly state: 'up' | 'catching-up' | 'draining' | 'drained' | 'troubled' | 'down';
  readonly trouble: string | null;
  readonly partitions: number;
  /** Log records that it has yet to apply. */
  readonly lag: number | null;
  readonly diskBytes: number | null;
  readonly pageCacheHitRate: number | null;
}

export interface MoveReport extends MoveSummary {
  readonly phase: CopyProgress['phase'] | 'switching' | 'blocked';
  readonly copiedBytes: number;
  /** An estimate. */
  readonly totalBytes: number;
  readonly obstacle: string | null;
}

export interface PartitionReport {
  readonly partition: number;
  readonly nodes: readonly string[];
  /** `degraded`: some replica is down or still copying. `unavailable`: all are. */
  readonly state: 'ok' | 'moving' | 'degraded' | 'unavailable';
  readonly movingTo: readonly string[];
  readonly diskBytes: number | null;
  /** Since the nodes started. Reads add up over the replicas. */
  readonly rowsRead: number;
  readonly rowsWritten: number;
}

export interface ClusterStatus {
  readonly health: 'healthy' | 'degraded' | 'unavailable';
  readonly log: { readonly position: number; readonly trouble: string | null };
  /** What the least replicated partition has, and what each would have with enough nodes. */
  readonly replicas: number;
  readonly replicasWanted: number;
  readonly storage: readonly NodeReport[];
  readonly routers: readonly { id: string; address: string; state: 'up' | 'down'; lag: number }[];
  readonly partitions: readonly PartitionReport[];
  readonly moves: readonly MoveReport[];
}

/** Each live node's status, or why it gave none. */
type Answers = ReadonlyMap<string, NodeStatus | string>;

function statusIn(answers: Answers, id: string): NodeStatus | undefined {
  const answer = answers.get(id);
  return typeof answer === 'string' ? undefined : answer;
}

function nodeReports(cluster: StorageCluster, map: PartitionMap, answers: Answers, position: number): NodeReport[] {
  const members = new Map(
    cluster.members().flatMap((member) => (member.role === 'storage' ? [[member.id, member]] : [])),
  );
  return [...new Set([...nodesOf(map), ...answers.keys()])].sort().map((id) => {
    const [member, answer, status] = [members.get(id), answers.get(id), statusIn(answers, id)];
    const served = map.assignments.flatMap(({ replicas }, partition) => (replicas.includes(id) ? partition : []));
    const trouble = (typeof answer === 'string' ? answer : answer?.trouble) ?? null;
    const stateOf = (): NodeReport['state'] => {
      if (answer === undefined) return 'down';
      if (trouble !== null) return 'troubled';
      if (map.drained.includes(id)) return served.length > 0 ? 'draining' : 'drained';
      return served.every((partition) => member?.partitions.includes(partition)) ? 'up' : 'catching-up';
    };
    const { hits = 0, misses = 0 } = status?.pageCache ?? {};
    const applied = status?.applied ?? member?.applied;
    return {
      id,
      address: member?.address || null,
      state: stateOf(),
      trouble,
      partitions: served.length,
      lag: applied === undefined ? null : Math.max(0, position - applied),
      diskBytes: status?.partitions.reduce((total, { diskBytes }) => total + diskBytes, 0) ?? null,
      pageCacheHitRate: hits + misses === 0 ? null : hits / (hits + misses),
    };
  });
}

function partitionReports(cluster: StorageCluster, map: PartitionMap, answers: Answers): PartitionReport[] {
  const live = cluster.liveNodes();
  return map.assignments.map(({ replicas, move }, partition) => {
    const serving = replicas.filter((id) => statusIn(answers, id) && live.get(id)?.partitions.includes(partition));
    const activity = serving.flatMap(
      (id) => statusIn(answers, id)?.partitions.find((held) => held.partition === partition) ?? [],
    );
    const whole = move === undefined ? 'ok' : 'moving';
    return {
      partition,
      nodes: replicas,
      state: serving.length === 0 ? 'unavailable' : serving.length < replicas.length ? 'degraded' : whole,
      movingTo: move?.target ?? [],
      diskBytes: activity[0]?.diskBytes ?? null,
      rowsRead: activity.reduce((total, { rowsRead }) => total + rowsRead, 0),
      rowsWritten: Math.max(0, ...activity.map(({ rowsWritten }) => rowsWritten)),
    };
  });
}

function moveReports(
  cluster: StorageCluster,
  map: PartitionMap,
  answers: Answers,
  sizes: readonly PartitionReport[],
): MoveReport[] {
  const live = cluster.liveNodes();
  return movesOf(map).map((move) => {
    const targets = move.to.map((id) => statusIn(answers, id));
    const copies = targets.flatMap(
      (status) => status?.copies.find(({ partition }) => partition === move.partition) ?? [],
    );
    const trouble = targets.find((status) => status?.trouble !== undefined);
    const obstacle = obstacleTo(move, map, live) ?? (trouble && `'${trouble.id}' says: ${trouble.trouble}`) ?? null;
    const isCopied = targets.every((status) =>
      status?.partitions.some(({ partition }) => partition === move.partition),
    );
    return {
      ...move,
      phase: obstacle === null ? (copies[0]?.phase ?? (isCopied ? 'switching' : 'waiting')) : 'blocked',
      copiedBytes: copies.reduce((total, { copiedBytes }) => total + copiedBytes, 0),
      totalBytes: (sizes[move.partition].diskBytes ?? 0) * move.to.length,
      obstacle,
    };
  });
}

export async function clusterStatus(cluster: StorageCluster, signal: AbortSignal): Promise<ClusterStatus> {
  const inTime = <T>(ask: (signal: AbortSignal) => Promise<T>): Promise<T | string> =>
    withTimeout(ANSWER_WITHIN_MS, signal, ask).catch(messageOf);
  const current = await inTime((bounded) => cluster.currentMap(bounded));
  const map = typeof current === 'string' ? cluster.knownMap : current;
  const { position } = cluster.rows.status();
  const asked = [...cluster.liveNodes().keys()].map(
    async (id) =>
      [id, await inTime((bounded) => cluster.ask(id, bounded, (node, watched) => node.status(watched)))] as const,
  );
  const answers = new Map(await Promise.all(asked));
  throwIfAborted(signal);

  const partitions = partitionReports(cluster, map, answers);
  const trouble = typeof current === 'string' ? `The log cannot be reached. ${current}` : null;
  const isAny = (state: PartitionReport['state']): boolean => partitions.some((partition) => partition.state === state);
  return {
    health: trouble !== null || isAny('unavailable') ? 'unavailable' : isAny('degraded') ? 'degraded' : 'healthy',
    log: { position, trouble },
    replicas: Math.min(map.replication, ...map.assignments.map(({ replicas }) => replicas.length)),
    replicasWanted: map.replication,
    storage: nodeReports(cluster, map, answers, position),
    routers: cluster
      .members()
      .filter(({ role, silentForMs }) => role === 'router' && silentForMs < FORGET_ROUTER_AFTER_MS)
      .map(({ id, address, applied, silentForMs }) => ({
        id,
        address,
        state: silentForMs < SILENCE_MS ? 'up' : 'down',
        lag: Math.max(0, position - applied),
      })),
    partitions,
    moves: moveReports(cluster, map, answers, partitions),
  };
}
