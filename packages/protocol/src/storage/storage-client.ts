import { isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import {
  type ClientUnaryCall,
  credentials,
  Metadata,
  type requestCallback,
  type StatusObject,
  type VerifyOptions,
} from '@grpc/grpc-js';
import {
  type ChunkRequest,
  type CopyProgress,
  type NodeRead,
  type NodeReply,
  type NodeStatus,
  type PartitionChunk,
  type PartitionSource,
  type PartitionSurvey,
  parseNetworkAddress,
  ShardwalkError,
  type SurveyRequest,
} from '@shardwalk/core';
import { apiErrorOf } from '../api/errors.ts';
import type { ChunkReply__Output } from '../generated/shardwalk/storage/v1/ChunkReply.ts';
import type { StatusReply__Output } from '../generated/shardwalk/storage/v1/StatusReply.ts';
import type { StorageClient } from '../generated/shardwalk/storage/v1/Storage.ts';
import type { SurveyReply__Output } from '../generated/shardwalk/storage/v1/SurveyReply.ts';
import type { SystemRowsReply__Output } from '../generated/shardwalk/storage/v1/SystemRowsReply.ts';
import { serviceClient } from '../services.ts';
import { placeMessage, placeOf, STORAGE_LINK_OPTIONS, STORAGE_SERVICE, type StorageCredentials } from './link.ts';
import { encodeNodeRead } from './read-codec.ts';
import { decodeNodeReply } from './reply-codec.ts';
import { SliceStream } from './slice-stream.ts';

const CLIENT_OPTIONS = {
  ...STORAGE_LINK_OPTIONS,
  // A node that restarts should be in use again within a heartbeat or two.
  'grpc.initial_reconnect_backoff_ms': 100,
  'grpc.max_reconnect_backoff_ms': 500,
  'grpc.use_local_subchannel_pool': 1,
  'grpc.enable_retries': 0,
  'grpc.enable_http_proxy': 0,
  'grpc.service_config_disable_resolution': 1,
  'grpc.dns_min_time_between_resolutions_ms': 1000,
};

const NO_CACHE = { hits: 0, misses: 0, bytes: 0, budgetBytes: 0 };

/** A storage node in another process. It connects when first used, and again after any break. */
export class StorageConnection implements PartitionSource {
  private readonly client: StorageClient;
  private readonly metadata = new Metadata();
  private slices: SliceStream | undefined;
  private isClosed = false;

  constructor(
    private readonly address: string,
    { secret, tls }: StorageCredentials,
  ) {
    const { host } = parseNetworkAddress(address);
    const verify: VerifyOptions = {
      checkServerIdentity: (_name, certificate) => checkServerIdentity(host, certificate),
    };
    const channel = tls ? credentials.createSsl(tls.ca, tls.key, tls.cert, verify) : credentials.createInsecure();
    // TLS forbids sending an IP address as the server's name. The certificate is still checked against the address.
    const serverName = tls && isIP(host) ? { 'grpc.ssl_target_name_override': 'storage.invalid' } : {};
    this.client = serviceClient<StorageClient>(STORAGE_SERVICE, address, channel, { ...CLIENT_OPTIONS, ...serverName });
    if (secret !== '') this.metadata.set('authorization', `Bearer ${secret}`);
  }

  async read(read: NodeRead, signal?: AbortSignal): Promise<NodeReply> {
    this.requireUsable(signal);
    if (this.slices === undefined || this.slices.isBroken) {
      this.slices = new SliceStream(this.client.slices(this.metadata), (failure) => this.errorOf(failure));
    }
    return decodeNodeReply(await this.slices.call(encodeNodeRead(read), signal));
  }

  async systemRows(signal?: AbortSignal): Promise<{ position: number; rows: ReadonlyMap<number, Uint8Array> }> {
    const { position, rows } = await this.call<SystemRowsReply__Output>(signal, (done) =>
      this.client.systemRows({}, this.metadata, done),
    );
    return { position, rows: new Map(Object.entries(rows).map(([family, row]) => [Number(family), row])) };
  }

  async lease(holder: string, positions: readonly number[], ttlMs: number): Promise<void> {
    const request = { holder, positions: [...positions], ttlMs };
    // A lease that arrives after it would have ended is of no use.
    const deadline = Date.now() + Math.max(ttlMs, 1000);
    await this.call(undefined, (done) => this.client.lease(request, this.metadata, { deadline }, done));
  }

  async readChunk(request: ChunkRequest, signal?: AbortSignal): Promise<PartitionChunk> {
    const { changes, position, next } = await this.call<ChunkReply__Output>(signal, (done) =>
      this.client.readChunk({ ...request, from: placeMessage(request.from) }, this.metadata, done),
    );
    return { changes, position, next: placeOf(next) };
  }

  async survey(request: SurveyRequest, signal?: AbortSignal): Promise<PartitionSurvey> {
    const reply = await this.call<SurveyReply__Output>(signal, (done) =>
      this.client.survey(request, this.metadata, done),
    );
    return {
      ...reply,
      digest: reply.digest || undefined,
      localEdges: request.localEdges ? reply.localEdges : undefined,
    };
  }

  async status(signal?: AbortSignal): Promise<NodeStatus> {
    const reply = await this.call<StatusReply__Output>(signal, (done) => this.client.status({}, this.metadata, done));
    const copies = reply.copies as CopyProgress[];
    return { ...reply, copies, trouble: reply.trouble || undefined, pageCache: reply.pageCache ?? NO_CACHE };
  }

  close(): void {
    this.isClosed = true;
    this.slices?.close();
    this.client.close();
  }

  private call<Reply>(
    signal: AbortSignal | undefined,
    start: (done: requestCallback<Reply>) => ClientUnaryCall,
  ): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.requireUsable(signal);
      const cancel = (): void => call.cancel();
      const call = start((error, reply) => {
        signal?.removeEventListener('abort', cancel);
        if (error === null) resolve(reply as Reply);
        else reject(signal?.aborted ? signal.reason : this.errorOf(error));
      });
      signal?.addEventListener('abort', cancel);
    });
  }

  private requireUsable(signal: AbortSignal | undefined): void {
    signal?.throwIfAborted();
    if (this.isClosed) throw new ShardwalkError('UNAVAILABLE', `The connection to ${this.address} is closed.`);
  }

  private errorOf(failure: Pick<StatusObject, 'code' | 'details'>): ShardwalkError {
    const own = apiErrorOf(failure as StatusObject);
    // A refused secret is the cluster's fault. As UNAUTHENTICATED, it would tell a user that their own login is wrong.
    if (own !== undefined && own.code !== 'UNAUTHENTICATED') return own;
    return new ShardwalkError('UNAVAILABLE', `The storage node at ${this.address} cannot be used: ${failure.details}`);
  }
}
