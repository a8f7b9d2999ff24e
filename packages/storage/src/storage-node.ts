import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import {
  type ChunkRequest,
  messageOf,
  type NodeRead,
  type NodeReply,
  type NodeStatus,
  type PartitionChunk,
  type PartitionSource,
  type PartitionSurvey,
  partitionOf,
  type Settings,
  ShardwalkError,
  type SurveyRequest,
  toShardwalkError,
} from '@shardwalk/core';
import type { CommitLog, Heartbeat } from '@shardwalk/log';
import { partitionSpan } from './disk/keys.ts';
import { announceNode } from './node/announce.ts';
import { Copier } from './node/copier.ts';
import { Follower, type NodeContext } from './node/follower.ts';
import { type ClusterLink, Peers } from './node/peers.ts';
import type { Snapshot } from './node/snapshots.ts';
import { Store } from './node/store.ts';
import { Upkeep } from './node/upkeep.ts';
import { readNextHop } from './read/next-hop.ts';
import { PageReader } from './read/page-reader.ts';
import { readChunk } from './read/read-chunk.ts';
import { readSlices } from './read/read-slices.ts';
import { surveyPartition } from './read/survey.ts';
import { readSystemRows } from './read/system-rows.ts';
import { DEFAULT_SHAPE, type TreeShape } from './tree/row-editor.ts';

export interface StorageNodeOptions {
  /** Made on first use. */
  readonly directory: string;
  /** The caller closes the log, after the node. */
  readonly log: CommitLog;
  readonly settings: Settings;
  /** Names a new node. A directory keeps the id that it was made with. */
  readonly id?: string;
  /** Absent in an embedded node. */
  readonly cluster?: ClusterLink;
  /** Hears of trouble that the node rides out. */
  readonly warn?: (message: string) => void;
  /** Hears why the node has stopped following the log for good, as at a gap. */
  readonly onFailure?: (error: ShardwalkError) => void;
  /** Lets tests reach deep trees with few entries. */
  readonly shape?: TreeShape;
}

/** Follows the log into RocksDB, and serves its partitions at any recent position. */
export class StorageNode implements PartitionSource {
  readonly id: string;
  private readonly closing = new AbortController();
  private readonly follower: Follower;
  private readonly copier: Copier | undefined;
  private readonly peers: Peers | undefined;
  private readonly running: Promise<unknown>;
  private readonly upkeep: Upkeep;
  private readonly replyBytes: number;
  private lastWarning = '';
  private failure: ShardwalkError | undefined;
  private closed: Promise<void> | undefined;
  private address = '';
  private announcement: { beat(): void; stop(): void } | undefined;

  private constructor(
    private readonly store: Store,
    private readonly options: StorageNodeOptions,
  ) {
    const { log, settings, cluster } = options;
    this.id = store.state.id;
    this.replyBytes = Math.max(1, settings.get('storage.reply-size'));
    this.peers = cluster && new Peers(cluster, this.id);
    const context: NodeContext = {
      store,
      log,
      peers: this.peers,
      signal: this.closing.signal,
      warn: (message) => this.warn(message),
      onChange: () => {
        this.announcement?.beat();
        this.copier?.wake();
      },
    };
    this.follower = new Follower(context);
    this.copier = this.peers && new Copier(context, this.peers, this.follower, settings);
    const tasks = [this.follower.run(), this.copier?.run()];
    this.running = Promise.all(tasks.map((task) => task?.catch((error) => this.fail(toShardwalkError(error)))));
    this.upkeep = new Upkeep(context, settings.get('storage.flush-interval-ms'));
  }

  /** Returns before the node has caught up with the log. Reads wait for that. */
  static async open(options: StorageNodeOptions): Promise<StorageNode> {
    const { directory, id, shape = DEFAULT_SHAPE, settings } = options;
    try {
      mkdirSync(directory, { recursive: true });
    } catch (error) {
      throw new ShardwalkError('IO', `Cannot make the directory ${directory}: ${messageOf(error)}`, { cause: error });
    }
    const newId = id ?? (options.cluster ? `node-${randomBytes(4).toString('hex')}` : 'embedded');
    const store = await Store.open(directory, newId, shape, settings);
    if (id === undefined || id === store.state.id) return new StorageNode(store, options);
    await store.close();
    throw new ShardwalkError('INVALID', `${directory} belongs to the storage node '${store.state.id}', not '${id}'.`);
  }

  /** Whether the node has caught up with the log and still follows it. */
  get isReady(): boolean {
    return this.follower.caughtUp && this.follower.trouble === undefined && !this.closing.signal.aborted;
  }

  /** Starts the heartbeats that tell the cluster to reach this node at `address`. */
  announce(address: string): void {
    this.address = address;
    const { cluster } = this.options;
    this.announcement =
      cluster &&
      announceNode(cluster.presence, () => this.heartbeat(), {
        warn: (message) => this.warn(message),
        fail: (error) => this.fail(error),
      });
  }

  heartbeat(): Heartbeat {
    const { state, durable, unflushedCopies } = this.store;
    // A copied partition is offered only once it is durable, since its old node lets it go on this word.
    const isDurable = (partition: number): boolean => !unflushedCopies.has(partition);
    return {
      role: 'storage',
      id: this.id,
      address: this.address,
      applied: state.applied,
      released: Math.min(durable.applied, ...Object.values(durable.copies).map(({ replayed }) => replayed)),
      partitions: this.isReady ? state.held.filter(isDurable) : [],
    };
  }

  /** With `compact`, the reply leaves out the columns that were not asked for. That pays only on a network. */
  read(read: NodeRead, signal?: AbortSignal, compact = false): Promise<NodeReply> {
    const { store, replyBytes } = this;
    return this.serve(read.position, signal, async (snapshot) => {
      for (const { owners } of read.requests) {
        for (let index = 0; index < owners.length; index++) {
          const partition = partitionOf(owners[index]);
          this.requireHeld(snapshot, partition);
          store.rowsRead[partition]++;
        }
      }
      const reader = new PageReader(snapshot.reader, read.position, store.cache);
      const results = await readSlices(reader, read, { replyBytes, compact, signal });
      const nextHop = read.nextHopFamilies?.length
        ? await readNextHop(reader, read, results, snapshot.held)
        : undefined;
      return { results, nextHop, pagesRead: reader.pagesRead };
    });
  }

  async systemRows(signal?: AbortSignal): Promise<{ position: number; rows: ReadonlyMap<number, Uint8Array> }> {
    this.requireOpen();
    const position = this.follower.caughtUp ? 0 : await this.options.log.tail(signal);
    return this.store.readNewest(position, signal, readSystemRows);
  }

  async lease(holder: string, positions: readonly number[], ttlMs: number): Promise<void> {
    this.store.snapshots.lease(holder, positions, ttlMs);
  }

  async readChunk(request: ChunkRequest, signal?: AbortSignal): Promise<PartitionChunk> {
    const { partition, orLater } = request;
    const position = orLater ? Math.max(request.position, this.store.snapshots.newestPosition) : request.position;
    return this.serve(position, signal, (snapshot) => {
      this.requireHeld(snapshot, partition);
      return readChunk(new PageReader(snapshot.reader, position), request);
    });
  }

  survey(request: SurveyRequest, signal?: AbortSignal): Promise<PartitionSurvey> {
    return this.serve(request.position, signal, (snapshot) => {
      this.requireHeld(snapshot, request.partition);
      return surveyPartition(new PageReader(snapshot.reader, request.position), request, signal);
    });
  }

  async status(): Promise<NodeStatus> {
    this.requireOpen();
    const { state, rocks, rowsRead, rowsWritten, cache, snapshots } = this.store;
    const partitions = state.held.map(async (partition) => ({
      partition,
      diskBytes: await rocks.approximateBytes(partitionSpan(partition)),
      rowsRead: rowsRead[partition],
      rowsWritten: rowsWritten[partition],
    }));
    return {
      id: this.id,
      applied: state.applied,
      trouble: this.follower.trouble?.message,
      partitions: await Promise.all(partitions),
      copies: this.copier?.progress() ?? [],
      pageCache: cache.status(),
      snapshots: snapshots.count,
    };
  }

  /** Applies the log up to its tail and makes that durable, so that all of the log may be trimmed. */
  async settle(signal?: AbortSignal): Promise<void> {
    this.requireOpen();
    await this.store.readNewest(await this.options.log.tail(signal), signal, async () => {});
    await this.store.flush();
  }

  /** Stops between two steps of whatever it is applying. The next start goes on from there. */
  close(): Promise<void> {
    this.closed ??= this.shutDown();
    return this.closed;
  }

  private async shutDown(): Promise<void> {
    this.stop(new ShardwalkError('UNAVAILABLE', `The storage node '${this.id}' is shutting down.`));
    await this.running;
    await this.upkeep.finish();
    this.announcement?.beat();
    this.announcement?.stop();
    this.peers?.close();
    await this.store.close();
  }

  private stop(reason: ShardwalkError): void {
    this.failure ??= reason;
    this.closing.abort(this.failure);
    this.store.waiters.fail(this.failure);
  }

  private fail(error: ShardwalkError): void {
    this.stop(error);
    this.announcement?.beat();
    this.options.onFailure?.(error);
  }

  private async serve<T>(
    position: number,
    signal: AbortSignal | undefined,
    work: (snapshot: Snapshot) => Promise<T>,
  ): Promise<T> {
    this.requireOpen();
    try {
      return await this.store.readAt(position, signal, work);
    } catch (error) {
      throw this.failure ?? error;
    }
  }

  private requireOpen(): void {
    if (this.failure !== undefined) throw this.failure;
  }

  private requireHeld({ held }: Snapshot, partition: number): void {
    if (held.has(partition)) return;
    throw new ShardwalkError('UNAVAILABLE', `The storage node '${this.id}' does not hold partition ${partition}.`);
  }

  private warn(message: string): void {
    if (message !== this.lastWarning) this.options.warn?.(message);
    this.lastWarning = message;
  }
}
