/**
 * Each chunk is one message, on the subject `STAGE.PARTITION.INDEX`: version(1) checksum(4, little-endian) bytes.
 * An empty message on `STAGE.touched` lists the stage and dates it.
 */
import { crc32 } from 'node:zlib';
import { requireKnownFormat, ShardwalkError } from '@shardwalk/core';
import type { StreamInfo } from 'nats';
import { logClosed, missingChunk, requireFits, stageKey, stageOfKey } from '../checks.ts';
import type { StageStore } from '../commit-log.ts';
import type { JetStreamReply, NatsLink } from './link.ts';
import { Patience } from './patience.ts';
import { insist } from './retries.ts';
import { accepted, directGetApi, type NatsNames, streamApi } from './streams.ts';

const FORMAT_VERSION = 1;
const CHUNK_OFFSET = 5;
const TOUCH_INTERVAL_MS = 5000;
const DIRECT_GET_TIMEOUT_MS = 500;
/** NATS goes on sending reads to a server that hangs, until its pings give it away. */
const AVOID_REPLICAS_MS = 6000;
const NOT_FOUND_STATUS = 404;

interface StoredMessage {
  readonly message: { readonly data?: string; readonly time: string };
}

export class JetStreamStageStore implements StageStore {
  private readonly touches = new Map<string, { atMs: number; done: Promise<void> }>();
  private avoidReplicasUntilMs = 0;
  private bulkLink: Promise<NatsLink | undefined> | undefined;

  /** Chunks travel on a second connection, from `openBulkLink`, so that commits do not queue behind them. */
  constructor(
    private readonly link: NatsLink,
    private readonly openBulkLink: () => Promise<NatsLink>,
    private readonly names: NatsNames,
    private readonly maxChunkBytes: number,
    private readonly timeoutMs: number,
  ) {
    // The main connection finds a server with a quorum, and the second follows it there.
    link.onReconnect(() => void this.close());
  }

  async put(stage: string, partition: number, index: number, chunk: Uint8Array): Promise<void> {
    requireFits(chunk, this.maxChunkBytes);
    const message = Buffer.allocUnsafe(CHUNK_OFFSET + chunk.length);
    message[0] = FORMAT_VERSION;
    message.writeUInt32LE(crc32(chunk), 1);
    message.set(chunk, CHUNK_OFFSET);
    await this.touch(stage);
    await this.store(this.subjectOf(stage, `${partition}.${index}`), message);
  }

  /** Every put has been acknowledged by a quorum already. */
  async seal(stage: string): Promise<void> {
    await this.touch(stage);
    this.touches.delete(stage);
  }

  async *read(stage: string, partition: number, from: number, count: number): AsyncIterable<Uint8Array> {
    for (let index = from; index < count; index++) {
      const subject = this.subjectOf(stage, `${partition}.${index}`);
      const message = (await this.readFromReplica(subject)) ?? (await this.readFromLeader(subject))?.data;
      if (message === undefined) throw missingChunk(stage, partition, index);
      requireKnownFormat(`Stage '${stage}'`, message[0], FORMAT_VERSION);
      const chunk = new Uint8Array(message.buffer, message.byteOffset, message.length).subarray(CHUNK_OFFSET);
      if (message.length < CHUNK_OFFSET || crc32(chunk) !== message.readUInt32LE(1)) {
        throw new ShardwalkError('CORRUPT', `Chunk ${index} of partition ${partition} in stage '${stage}' is damaged.`);
      }
      yield chunk;
    }
  }

  async list(): Promise<{ stage: string; lastWrittenAtMs: number }[]> {
    const action = 'list the stages';
    const filter = { subjects_filter: `${this.names.stages}.*.touched` };
    const { state } = accepted(action, await this.call<StreamInfo>(action, 'INFO', filter));
    const stages = [];
    for (const subject of Object.keys(state.subjects ?? {})) {
      const touch = await this.readFromLeader(subject);
      if (touch) stages.push({ stage: stageOfKey(subject.split('.')[2]), lastWrittenAtMs: touch.storedAtMs });
    }
    return stages;
  }

  async remove(stage: string): Promise<void> {
    this.touches.delete(stage);
    const action = 'remove a stage';
    accepted(action, await this.call(action, 'PURGE', { filter: this.subjectOf(stage, '>') }));
  }

  async close(): Promise<void> {
    const opening = this.bulkLink;
    this.bulkLink = undefined;
    await (await opening)?.close();
  }

  private subjectOf(stage: string, rest: string): string {
    return `${this.names.stages}.${stageKey(stage)}.${rest}`;
  }

  private readonly bulk = async (): Promise<NatsLink | undefined> => {
    if (this.link.closed) throw logClosed();
    this.bulkLink ??= this.openBulkLink().catch(() => undefined);
    const opening = this.bulkLink;
    const link = await opening;
    if (link && !link.closed) return link;
    if (this.bulkLink === opening) this.bulkLink = undefined;
    return undefined;
  };

  private touch(stage: string): Promise<void> {
    const last = this.touches.get(stage);
    if (last && performance.now() - last.atMs < TOUCH_INTERVAL_MS) return last.done;
    const done = this.store(this.subjectOf(stage, 'touched'));
    this.touches.set(stage, { atMs: performance.now(), done });
    return done;
  }

  private async store(subject: string, message?: Uint8Array): Promise<void> {
    const action = 'write to a stage';
    accepted(action, await insist(this.bulk, action, new Patience(this.timeoutMs), subject, message));
  }

  private call<T>(action: string, verb: 'INFO' | 'PURGE' | 'MSG.GET', body: object): Promise<T & JetStreamReply> {
    const subject = streamApi(verb, this.names.stageStream);
    return insist<T>(this.bulk, action, new Patience(this.timeoutMs), subject, JSON.stringify(body));
  }

  /** The quick way, without JSON or base64. A replica that is behind has nothing. */
  private async readFromReplica(subject: string): Promise<Buffer | undefined> {
    if (performance.now() < this.avoidReplicasUntilMs) return undefined;
    const request = { subject: `${directGetApi(this.names.stageStream)}.${subject}`, timeoutMs: DIRECT_GET_TIMEOUT_MS };
    const reply = await (await this.bulk())?.gather(request, (message) => message);
    if (reply === 'unanswered') this.avoidReplicasUntilMs = performance.now() + AVOID_REPLICAS_MS;
    if (typeof reply !== 'object' || reply.headers?.code) return undefined;
    return Buffer.from(reply.data.buffer, reply.data.byteOffset, reply.data.length);
  }

  private async readFromLeader(subject: string): Promise<{ data: Buffer; storedAtMs: number } | undefined> {
    const action = 'read from a stage';
    const reply = await this.call<StoredMessage>(action, 'MSG.GET', { last_by_subj: subject });
    if (reply.error?.code === NOT_FOUND_STATUS) return undefined;
    const { data = '', time } = accepted(action, reply).message;
    return { data: Buffer.from(data, 'base64'), storedAtMs: Date.parse(time) };
  }
}
