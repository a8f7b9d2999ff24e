import {
  EMPTY_PARTITION_MAP,
  entriesOf,
  hasErrorCode,
  messageOf,
  type PartitionMap,
  type PartitionSource,
  partitionMapEntries,
  partitionMapOf,
  replicasOf,
  ShardwalkError,
  SYSTEM_OWNER,
  SystemFamily,
} from '@shardwalk/core';
import { SILENCE_MS } from '../rows/nodes/remote-node.ts';
import type { Member } from '../rows/nodes/storage-nodes.ts';
import type { RowStoreOptions } from '../rows/options.ts';
import type { RowStore, RowTransaction } from '../rows/row-store.ts';
import { pause } from '../rows/waiting.ts';
import { withFinishedMoves } from './moves.ts';

const RETRY_PAUSE_MS = 200;

export function mapAt(transaction: RowTransaction, depend = false): PartitionMap {
  return partitionMapOf(entriesOf(transaction.systemRow(SystemFamily.partitionMap, depend)));
}

/**
 * The storage nodes, for administration. It also ends each move once its targets have their copies. Every router does
 * that, so a move needs neither the command nor the router that began it.
 */
export class StorageCluster {
  /** The newest map that was read. */
  knownMap = EMPTY_PARTITION_MAP;
  private isMapStale = true;
  private finishing: Promise<void> | undefined;
  private readonly connections = new Map<string, PartitionSource & { close(): unknown }>();
  private readonly closing = new AbortController();
  private readonly stops: (() => void)[] = [];

  constructor(
    readonly rows: RowStore,
    private readonly options: Pick<RowStoreOptions, 'storage' | 'warn'>,
  ) {
    const { storage } = options;
    if (!('presence' in storage)) return;
    this.stops.push(
      rows.onSystemChange(({ family }) => {
        if (family === SystemFamily.partitionMap) this.isMapStale = true;
      }),
      storage.presence.onHeartbeat(({ role }) => {
        if (role !== 'storage' || this.finishing !== undefined) return;
        this.finishing = this.finishMoves().finally(() => {
          this.finishing = undefined;
        });
      }),
    );
  }

  /** Every storage node and router that has been heard from. */
  members(): readonly Member[] {
    const { storage } = this.options;
    return 'presence' in storage ? storage.presence.members() : [{ ...storage.heartbeat(), silentForMs: 0 }];
  }

  /** By id. */
  liveNodes(): Map<string, Member> {
    const live = this.members().filter(({ role, silentForMs }) => role === 'storage' && silentForMs < SILENCE_MS);
    return new Map(live.map((member) => [member.id, member]));
  }

  /** Runs `work` in a read-only transaction, whose position the nodes keep readable until it ends. */
  async atOnePosition<T>(signal: AbortSignal, work: (transaction: RowTransaction) => Promise<T>): Promise<T> {
    const settings = this.rows.settings.with({ 'tx.max-staleness-ms': 0 });
    const transaction = await this.rows.begin({ settings, readOnly: true, signal });
    try {
      return await work(transaction);
    } finally {
      transaction.rollback();
    }
  }

  currentMap(signal: AbortSignal): Promise<PartitionMap> {
    return this.atOnePosition(signal, async (transaction) => {
      this.knownMap = mapAt(transaction);
      return this.knownMap;
    });
  }

  /** Commits what `change` makes of the newest map. It may be called again after a conflict. */
  changeMap(signal: AbortSignal, change: (map: PartitionMap, position: number) => PartitionMap): Promise<PartitionMap> {
    return this.rows.transact({ settings: this.rows.settings, signal }, async (transaction) => {
      const before = mapAt(transaction, true);
      const after = change(before, transaction.position);
      if (after === before) return before;
      for (const entry of partitionMapEntries(after, before))
        transaction.put(SystemFamily.partitionMap, SYSTEM_OWNER, entry);
      return after;
    });
  }

  /** Asks one node, for as long as it sends heartbeats. */
  async ask<T>(
    id: string,
    signal: AbortSignal,
    request: (node: PartitionSource, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const { storage } = this.options;
    if (!('presence' in storage)) return request(storage.source, signal);
    const down = new ShardwalkError('UNAVAILABLE', `The storage node '${id}' is down.`);
    const member = this.liveNodes().get(id);
    if (member === undefined) throw down;
    const node = this.connections.get(member.address) ?? storage.connect(member);
    this.connections.set(member.address, node);
    const watched = new AbortController();
    const forward = (): void => watched.abort(signal.reason);
    const watch = setInterval(() => this.liveNodes().has(id) || watched.abort(down), SILENCE_MS / 4);
    signal.addEventListener('abort', forward);
    try {
      signal.throwIfAborted();
      return await request(node, watched.signal);
    } finally {
      clearInterval(watch);
      signal.removeEventListener('abort', forward);
    }
  }

  /** Asks a partition's replicas in turn until one answers, and waits a while for one to come back. */
  async askAnyReplica<T>(
    map: PartitionMap,
    partition: number,
    signal: AbortSignal,
    request: (node: PartitionSource, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const replicas = replicasOf(map, partition);
    const deadlineMs = performance.now() + this.rows.settings.get('tx.unavailable-timeout-ms');
    for (;;) {
      const errors: ShardwalkError[] = [];
      for (const index of replicas.keys()) {
        try {
          return await this.ask(replicas[(index + partition) % replicas.length], signal, request);
        } catch (error) {
          if (!hasErrorCode(error, 'UNAVAILABLE', 'SNAPSHOT_TOO_OLD', 'IO', 'CORRUPT')) throw error;
          errors.push(error);
        }
      }
      if (performance.now() > deadlineMs || errors.every(({ code }) => code !== 'UNAVAILABLE')) {
        const [{ code, message }] = errors;
        throw new ShardwalkError(
          code,
          `No replica of partition ${partition} answers (${replicas.join(', ')}). ${message}`,
        );
      }
      await pause(RETRY_PAUSE_MS, signal);
    }
  }

  async close(): Promise<void> {
    for (const stop of this.stops) stop();
    this.closing.abort();
    await this.finishing;
    for (const node of this.connections.values()) node.close();
  }

  private async finishMoves(): Promise<void> {
    const { signal } = this.closing;
    try {
      if (this.isMapStale) {
        this.isMapStale = false;
        await this.currentMap(signal);
      }
      if (withFinishedMoves(this.knownMap, this.liveNodes()) === this.knownMap) return;
      this.knownMap = await this.changeMap(signal, (map) => withFinishedMoves(map, this.liveNodes()));
    } catch (error) {
      this.isMapStale = true;
      if (!signal.aborted) this.options.warn?.(`Could not look after the partition moves. ${messageOf(error)}`);
    }
  }
}
