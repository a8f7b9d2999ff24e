import {
  hasErrorCode,
  type NodeRead,
  type NodeReply,
  type PartitionMap,
  replicasOf,
  ShardwalkError,
} from '@shardwalk/core';
import { pause, STILL_PENDING, throwIfAborted, within } from '../waiting.ts';
import type { RemoteNode } from './remote-node.ts';
import { ReplicaChoice } from './replica-choice.ts';
import { joinReplies, rowsByPartition, splitRead } from './shares.ts';
import type { ReadContext } from './storage-nodes.ts';

export interface RoundHost {
  readonly nodes: ReadonlyMap<string, RemoteNode>;
  readonly failoverMs: number;
  readonly unavailableMs: number;
  readonly closed: AbortSignal;
  noteFailover(node: RemoteNode, reason: string): void;
}

/** The nodes not to ask, with the error that each gave, or SLOW while its answer is still awaited. */
type Avoided = ReadonlyMap<RemoteNode, ShardwalkError | typeof SLOW>;

const SLOW = Symbol('slow');
const RETRY_PAUSE_MS = 50;
/** A node that still sends heartbeats is given this long, since it may be applying an import. */
const LONGEST_READ_MS = 600_000;

/**
 * One storage round: a request to each node, all at once. A share that fails or is slow goes to other replicas. They
 * read the same position and rows continue by key, so it does not matter which one answers.
 */
export class Round {
  private readonly startedAtMs = performance.now();
  private firstFailureAtMs: number | undefined;
  private over = false;

  constructor(
    private readonly host: RoundHost,
    private readonly context: ReadContext,
    private readonly rotation: number,
  ) {}

  async run(read: NodeRead): Promise<NodeReply> {
    try {
      return await this.gather(read, new Map());
    } finally {
      this.over = true;
    }
  }

  private async gather(read: NodeRead, avoided: Avoided): Promise<NodeReply> {
    if (this.over) throw new ShardwalkError('CANCELLED', 'The storage round is over.');
    const chosen = this.choose(read, avoided);
    if (typeof chosen === 'number') return this.gatherLater(read, avoided, chosen);
    const nodes = new Set(chosen.values());
    if (nodes.size === 1) return this.ask([...nodes][0], read, avoided);
    const shares = splitRead(read, chosen);
    const replies = await Promise.all(shares.map((share) => this.ask(share.node, share.read, avoided)));
    return joinReplies(read, shares, replies);
  }

  /** The node for each partition, or else a partition that has none. */
  private choose(read: NodeRead, avoided: Avoided): Map<number, RemoteNode> | number {
    const choice = new ReplicaChoice<RemoteNode>(this.rotation, performance.now());
    const chosen = new Map<number, RemoteNode>();
    for (const [partition, rows] of rowsByPartition(read)) {
      const node =
        choice.pick(partition, rows, this.candidates(this.context.map, partition, avoided)) ??
        choice.pick(partition, rows, this.candidates(this.context.newestMap(), partition, avoided));
      if (node === undefined) return partition;
      chosen.set(partition, node);
    }
    return chosen;
  }

  private candidates(map: PartitionMap, partition: number, avoided: Avoided): RemoteNode[] {
    const candidates: RemoteNode[] = [];
    for (const id of replicasOf(map, partition)) {
      const node = this.host.nodes.get(id);
      if (node !== undefined && !avoided.has(node)) candidates.push(node);
    }
    return candidates;
  }

  private async gatherLater(read: NodeRead, avoided: Avoided, partition: number): Promise<NodeReply> {
    const maps = [this.context.map, this.context.newestMap()];
    const replicas = [...new Set(maps.flatMap((map) => replicasOf(map, partition)))];
    if (replicas.length === 0) throw new ShardwalkError('INVALID', `The graph has no partition ${partition}.`);
    const outcomes = [...avoided].filter(([{ id }]) => replicas.includes(id)).map(([, outcome]) => outcome);
    const errors = outcomes.filter((outcome) => outcome !== SLOW);
    // Waiting may bring a node back, but it brings back no old snapshot and mends no disk.
    if (errors.length === replicas.length && errors.every(({ code }) => code !== 'UNAVAILABLE')) throw errors[0];
    this.firstFailureAtMs ??= performance.now();
    if (performance.now() - this.firstFailureAtMs > this.host.unavailableMs) {
      throw (
        errors.find(({ code }) => code === 'SNAPSHOT_TOO_OLD') ??
        new ShardwalkError(
          'UNAVAILABLE',
          `No replica of partition ${partition} answers (${replicas.join(', ')}). ${errors[0]?.message ?? ''}`.trim(),
        )
      );
    }
    await pause(RETRY_PAUSE_MS, this.context.signal);
    throwIfAborted(this.host.closed);
    return this.gather(read, new Map([...avoided].filter(([, outcome]) => outcome === SLOW)));
  }

  private async ask(node: RemoteNode, read: NodeRead, avoided: Avoided): Promise<NodeReply> {
    const { stats, signal } = this.context;
    stats.storageRequests++;
    stats.nodes.add(node.id);
    const answer = node.read(read, signal);
    try {
      const reply = await within(answer, this.host.failoverMs, signal);
      return reply === STILL_PENDING ? await this.awaitSlow(node, answer, read, avoided) : reply;
    } catch (error) {
      throwIfAborted(signal);
      if (!hasErrorCode(error, 'UNAVAILABLE', 'SNAPSHOT_TOO_OLD', 'IO', 'CORRUPT')) throw error;
      if (error.code !== 'SNAPSHOT_TOO_OLD') this.host.noteFailover(node, error.message);
      return this.gather(read, new Map(avoided).set(node, error));
    }
  }

  /** Takes the first answer, from the slow node or from the other replicas. Fails as the slow node does. */
  private async awaitSlow(
    node: RemoteNode,
    answer: Promise<NodeReply>,
    read: NodeRead,
    avoided: Avoided,
  ): Promise<NodeReply> {
    const { failoverMs, unavailableMs, closed } = this.host;
    this.host.noteFailover(node, `It did not answer within ${failoverMs} ms.`);
    const elsewhere = this.gather(read, new Map(avoided).set(node, SLOW));
    const first = Promise.race([answer, elsewhere.catch(() => answer)]);
    for (;;) {
      const reply = await within(first, failoverMs, this.context.signal);
      if (reply !== STILL_PENDING) return reply;
      throwIfAborted(closed);
      const waitedMs = performance.now() - this.startedAtMs;
      if (this.over || waitedMs > LONGEST_READ_MS || Math.min(waitedMs, node.silentForMs) > unavailableMs) {
        this.firstFailureAtMs = this.startedAtMs;
        throw new ShardwalkError(
          'UNAVAILABLE',
          `Storage node ${node.id} did not answer in ${Math.round(waitedMs)} ms.`,
        );
      }
    }
  }
}
