import type { NodeRead, NodeReply, Settings } from '@shardwalk/core';
import type { Heartbeat } from '@shardwalk/log';
import type { ClusterStorage } from '../options.ts';
import { RemoteNode, SILENCE_MS } from './remote-node.ts';
import { Round, type RoundHost } from './round.ts';
import type { Member, ReadContext, StorageNodes } from './storage-nodes.ts';

/** The storage nodes that have been heard from. */
export class ClusterNodes implements StorageNodes, RoundHost {
  readonly exclusive = false;
  readonly nodes = new Map<string, RemoteNode>();
  readonly failoverMs: number;
  readonly unavailableMs: number;
  failovers = 0;
  private rounds = 0;
  private readonly stopListening: () => void;

  constructor(
    private readonly storage: ClusterStorage,
    settings: Settings,
    private readonly timeline: { readonly position: number },
    readonly closed: AbortSignal,
    private readonly warn: (message: string) => void,
  ) {
    this.failoverMs = settings.get('tx.failover-ms');
    this.unavailableMs = settings.get('tx.unavailable-timeout-ms');
    for (const member of storage.presence.members()) this.hear(member, member.silentForMs);
    this.stopListening = storage.presence.onHeartbeat((heartbeat) => this.hear(heartbeat, 0));
  }

  read(read: NodeRead, context: ReadContext): Promise<NodeReply> {
    return new Round(this, context, this.rounds++).run(read);
  }

  members(): readonly Member[] {
    return this.storage.presence.members();
  }

  liveNodes(): readonly RemoteNode[] {
    return [...this.nodes.values()].filter(({ silentForMs }) => silentForMs < SILENCE_MS);
  }

  noteFailover(node: RemoteNode, reason: string): void {
    this.failovers++;
    if (node.suspect()) this.warn(`Reading from other replicas than storage node ${node.id}. ${reason}`);
  }

  async close(): Promise<void> {
    this.stopListening();
    await Promise.all([...this.nodes.values()].map((node) => node.disconnect()));
  }

  private hear(heartbeat: Heartbeat, silentForMs: number): void {
    if (heartbeat.role !== 'storage') return;
    const known = this.nodes.get(heartbeat.id);
    if (known === undefined) this.nodes.set(heartbeat.id, new RemoteNode(this.storage, heartbeat, silentForMs));
    else known.hear(heartbeat, this.timeline.position);
  }
}
