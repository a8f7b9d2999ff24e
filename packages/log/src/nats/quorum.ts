import { ShardwalkError } from '@shardwalk/core';
import { headers, type Msg, type StreamInfo } from 'nats';
import { RAFT_STATE_SUBJECT, RAFT_STATE_SYSTEM_SUBJECT } from '../server/raft-state.ts';
import type { NatsLink } from './link.ts';
import { NO_LEADER, obstacleOf } from './retries.ts';
import { streamApi } from './streams.ts';

const ROUND_TIMEOUT_MS = 5000;
const NEVER_MET = headers();
NEVER_MET.set('Nats-Expected-Last-Sequence', String(Number.MAX_SAFE_INTEGER));

export interface LogBounds {
  readonly first: number;
  readonly last: number;
}

interface RaftState {
  readonly state: string;
  readonly term: number;
  readonly pindex: number;
  readonly applied: number;
}

interface RaftStateReply {
  readonly server: { readonly name: string };
  readonly data?: Record<string, Record<string, RaftState>>;
}

interface Leadership {
  readonly term: number;
  readonly leader: string;
  /** Once the leader has applied this much of its Raft log, it has applied all that earlier leaders acknowledged. */
  readonly inheritedIndex: number;
}

/**
 * Reads the log's bounds as Raft reads without writing. The leader states them, and a majority of the servers state
 * that its term is still the latest. A deposed leader goes on answering for ten seconds or more, but finds no majority.
 */
export class QuorumReader {
  /** Rounds begun since a majority of the servers last answered through this connection. */
  roundsWithoutMajority = 0;
  private readonly infoSubject: string;
  private readonly appendSubject: string;
  private readonly majority: number;
  private readonly raftQuery: { account: string; group?: string };
  /** Of three servers, the follower that confirmed the last round. Asking it alone halves the servers' work. */
  private witness: string | undefined;
  private elected: Leadership | undefined;
  private established: Leadership | undefined;

  constructor(
    private readonly link: NatsLink,
    info: StreamInfo,
    account: string,
  ) {
    this.infoSubject = streamApi('INFO', info.config.name);
    this.appendSubject = info.config.subjects[0];
    this.majority = (info.config.num_replicas >> 1) + 1;
    this.raftQuery = { account, group: raftGroupOf(info) };
  }

  async requireRaftState(): Promise<void> {
    if (this.majority === 1) return;
    const reply = await this.link.ask({ subject: RAFT_STATE_SUBJECT, body: '{}', timeoutMs: ROUND_TIMEOUT_MS });
    if (reply === 'undelivered' && this.link.connected) {
      throw new ShardwalkError(
        'INVALID',
        `The NATS account '${this.raftQuery.account}' must import the service ${RAFT_STATE_SYSTEM_SUBJECT} as ${RAFT_STATE_SUBJECT}, so that reads can be confirmed by a quorum. See deploy/nats.conf.`,
      );
    }
  }

  /**
   * Like `read`, but `first` may be 0. A stream with no other replica names its tail when it refuses an append, which
   * is quicker than describing itself.
   */
  async readTail(onNewLeader: () => void): Promise<LogBounds | string> {
    if (this.majority > 1) return this.read(onNewLeader);
    const reply = await this.link.ask({ subject: this.appendSubject, headers: NEVER_MET, timeoutMs: ROUND_TIMEOUT_MS });
    if (typeof reply === 'string') return obstacleOf(reply);
    const last = /^wrong last sequence: (\d+)$/.exec(reply.error?.description ?? '')?.[1];
    return last === undefined ? this.read(onNewLeader) : { first: 0, last: Number(last) };
  }

  /** One try. A string says what stood in the way. `onNewLeader` tells that another try is now worth making. */
  async read(onNewLeader: () => void): Promise<LogBounds | string> {
    const leadership = this.established;
    const confirming = this.majority > 1 && this.confirm(leadership, onNewLeader);
    const info = await this.link.gather({ subject: this.infoSubject, timeoutMs: ROUND_TIMEOUT_MS }, (reply) => {
      const candidate = reply.json<StreamInfo & { error?: never }>();
      return candidate.error || this.majority === 1 || isFrom(candidate, leadership) ? candidate : undefined;
    });
    if (typeof info === 'string' || info.error) return obstacleOf(info);
    if (confirming) {
      const witness = await confirming;
      if (witness === undefined) return NO_LEADER;
      this.roundsWithoutMajority = 0;
      if (this.majority === 2) this.witness = witness;
    }
    return { first: info.state.first_seq, last: info.state.last_seq };
  }

  /**
   * Resolves as soon as enough followers are seen to have gone no further than the leadership's term, to the last
   * one's name. The leader, by answering as leader, completes the majority.
   */
  private confirm(leadership: Leadership | undefined, onNewLeader: () => void): Promise<string | undefined> {
    // It is taken for this round alone, so that a round that is slow or fails is followed by one that asks everyone.
    const { witness } = this;
    this.witness = undefined;
    this.roundsWithoutMajority++;
    const answered = new Set<string>();
    const agreed = new Set<string>();
    const body = JSON.stringify({ ...this.raftQuery, server_name: witness, exact_match: true });
    return new Promise((resolve) => {
      const take = (reply: Msg): true | undefined => {
        const { server, data } = reply.json<RaftStateReply>();
        const raft = data?.[this.raftQuery.account]?.[this.raftQuery.group ?? ''];
        if (raft === undefined) return undefined;
        if (answered.add(server.name).size >= this.majority) this.roundsWithoutMajority = 0;
        if (this.learn(server.name, raft)) onNewLeader();
        if (raft.term === leadership?.term && server.name !== leadership.leader) agreed.add(server.name);
        if (agreed.size < this.majority - 1 || this.elected !== leadership) return undefined;
        resolve(server.name);
        // The other answers still tell whether this connection reaches a majority.
        return witness !== undefined || answered.size >= this.majority ? true : undefined;
      };
      const unconfirmed = (): void => resolve(undefined);
      this.link
        .gather({ subject: RAFT_STATE_SUBJECT, body, timeoutMs: ROUND_TIMEOUT_MS }, take)
        .then(unconfirmed, unconfirmed);
    });
  }

  /** Returns whether a new leader can be trusted from now on. */
  private learn(server: string, raft: RaftState): boolean {
    if (raft.state !== 'LEADER' || raft.term < (this.elected?.term ?? 0)) return false;
    if (raft.term !== this.elected?.term)
      this.elected = { term: raft.term, leader: server, inheritedIndex: raft.pindex };
    if (this.established === this.elected || raft.applied < this.elected.inheritedIndex) return false;
    this.established = this.elected;
    return true;
  }
}

function raftGroupOf({ cluster }: StreamInfo): string | undefined {
  return (cluster as { raft_group?: string } | undefined)?.raft_group;
}

/** Around elections a follower may answer too. It lists the leader among the other replicas. */
function isFrom({ cluster }: StreamInfo, leadership: Leadership | undefined): boolean {
  const leader = leadership?.leader;
  return leader !== undefined && cluster?.leader === leader && !cluster.replicas?.some(({ name }) => name === leader);
}
