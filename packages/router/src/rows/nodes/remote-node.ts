import type { NodeRead, NodeReply, SliceSource } from '@shardwalk/core';
import type { Heartbeat } from '@shardwalk/log';
import type { ClusterStorage } from '../options.ts';

/** A process that has been silent for this long is taken to be down. */
export const SILENCE_MS = 3000;
const FIRST_SUSPICION_MS = 1000;
const LONGEST_SUSPICION_MS = 30_000;

/** A storage node in another process: the connection, and what this router has seen of its health. */
export class RemoteNode {
  readonly id: string;
  /** Rows that it has been asked for and has not yet answered. */
  rowsInFlight = 0;
  private heartbeat: Heartbeat;
  private partitions: ReadonlySet<number>;
  private heardAtMs: number;
  private connection: ReturnType<ClusterStorage['connect']> | undefined;
  /** It has not applied what this router had read a heartbeat earlier, so a read would wait for it. */
  private lagging = false;
  private positionAtLastHeartbeat = 0;
  private suspectUntilMs = 0;
  private suspicionMs = FIRST_SUSPICION_MS;

  constructor(
    private readonly storage: ClusterStorage,
    heartbeat: Heartbeat,
    silentForMs: number,
  ) {
    this.id = heartbeat.id;
    this.heartbeat = heartbeat;
    this.partitions = new Set(heartbeat.partitions);
    this.heardAtMs = performance.now() - silentForMs;
  }

  get source(): SliceSource {
    this.connection ??= this.storage.connect(this.heartbeat);
    return this.connection;
  }

  get silentForMs(): number {
    return performance.now() - this.heardAtMs;
  }

  /** `position` is as far as this router has read. */
  hear(heartbeat: Heartbeat, position: number): void {
    this.lagging = heartbeat.applied < this.positionAtLastHeartbeat;
    this.positionAtLastHeartbeat = position;
    if (heartbeat.address !== this.heartbeat.address) void this.disconnect();
    this.heartbeat = heartbeat;
    this.partitions = new Set(heartbeat.partitions);
    this.heardAtMs = performance.now();
  }

  /** 0 if the node should answer at once for the partition. The higher, the less likely it is to answer. */
  doubtAbout(partition: number, nowMs: number): number {
    return (
      (this.lagging ? 1 : 0) +
      (nowMs < this.suspectUntilMs ? 2 : 0) +
      (nowMs - this.heardAtMs > SILENCE_MS ? 4 : 0) +
      (this.partitions.has(partition) ? 0 : 4)
    );
  }

  /** Steers reads away, for longer each time. True unless it was under suspicion already. */
  suspect(): boolean {
    const nowMs = performance.now();
    if (nowMs < this.suspectUntilMs) return false;
    this.suspectUntilMs = nowMs + this.suspicionMs;
    this.suspicionMs = Math.min(2 * this.suspicionMs, LONGEST_SUSPICION_MS);
    return true;
  }

  async read(read: NodeRead, signal: AbortSignal | undefined): Promise<NodeReply> {
    const rows = read.requests.reduce((sum, { owners }) => sum + owners.length, 0);
    this.rowsInFlight += rows;
    try {
      const reply = await this.source.read(read, signal);
      this.suspectUntilMs = 0;
      this.suspicionMs = FIRST_SUSPICION_MS;
      return reply;
    } finally {
      this.rowsInFlight -= rows;
    }
  }

  async disconnect(): Promise<void> {
    const { connection } = this;
    this.connection = undefined;
    await connection?.close();
  }
}
