import { isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import { Client, credentials, Metadata, type ServiceDefinition, type StatusObject } from '@grpc/grpc-js';
import { addressText, type NetworkAddress, ShardwalkError } from '@shardwalk/core';
import { apiErrorOf, routerService } from '@shardwalk/protocol';
import type { ConnectOptions } from './connect.ts';
import type { Sequence } from './sequence.ts';

const CONNECT_TIMEOUT_MS = 10_000;

const CHANNEL_OPTIONS = {
  'grpc.max_receive_message_length': -1,
  'grpc.initial_reconnect_backoff_ms': 100,
  'grpc.max_reconnect_backoff_ms': 1000,
  'grpc.keepalive_time_ms': 10_000,
  'grpc.keepalive_timeout_ms': 30_000,
  'grpc.use_local_subchannel_pool': 1,
  'grpc.enable_retries': 0,
  'grpc.enable_channelz': 0,
  'grpc.enable_http_proxy': 0,
  'grpc.service_config_disable_resolution': 1,
  'grpc-node.max_session_memory': 4096,
};

function clientFor(address: NetworkAddress, tls: ConnectOptions['tls']): Client {
  if (!tls) return new Client(addressText(address), credentials.createInsecure(), CHANNEL_OPTIONS);
  const secure = credentials.createSsl(tls === true ? null : Buffer.from(tls.ca), null, null, {
    checkServerIdentity: (_sentName, certificate) => checkServerIdentity(address.host, certificate),
  });
  // TLS forbids an IP address as the name that a client sends. The certificate is still checked against the address.
  const sentName = isIP(address.host) ? { 'grpc.ssl_target_name_override': 'shardwalk' } : {};
  return new Client(addressText(address), secure, { ...CHANNEL_OPTIONS, ...sentName });
}

export function reasonOf(signal: AbortSignal): ShardwalkError {
  if (signal.reason instanceof ShardwalkError) return signal.reason;
  if (signal.reason?.name === 'TimeoutError') return new ShardwalkError('TIMEOUT', 'The request ran out of time.');
  return new ShardwalkError('CANCELLED', 'The request was cancelled.');
}

/** The connection to one router. */
export class RouterLink {
  readonly address: string;
  readonly idleSequences: Sequence[] = [];
  private readonly client: Client;
  private readonly service: ServiceDefinition = routerService();
  private readonly metadata = new Metadata();

  constructor(address: NetworkAddress, tls: ConnectOptions['tls'], authorization: string | undefined) {
    this.address = addressText(address);
    this.client = clientFor(address, tls);
    if (authorization !== undefined) this.metadata.set('authorization', authorization);
  }

  stream<Request, Response>(method: 'QuerySequence' | 'Administer') {
    const { path, requestSerialize, responseDeserialize } = this.service[method];
    return this.client.makeBidiStreamRequest<Request, Response>(
      path,
      requestSerialize,
      responseDeserialize,
      this.metadata,
    );
  }

  call<Request, Response>(method: 'Begin' | 'Commit' | 'Rollback', request: Request): Promise<Response> {
    const { path, requestSerialize, responseDeserialize } = this.service[method];
    const options = method === 'Rollback' ? { deadline: Date.now() + CONNECT_TIMEOUT_MS } : {};
    return new Promise((resolve, reject) =>
      this.client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        this.metadata,
        options,
        (error, response) => (error ? reject(this.errorOf(error, method === 'Commit')) : resolve(response)),
      ),
    );
  }

  /** A lost connection is retryable only if it cannot have cut off the answer to a commit. */
  errorOf(status: StatusObject, mayHaveCommitted: boolean): ShardwalkError {
    const own = apiErrorOf(status);
    if (own !== undefined) return own;
    const cause = status.details.replace(/\.? ?Resolution note: ?$/, '');
    if (!mayHaveCommitted)
      return new ShardwalkError('UNAVAILABLE', `Cannot reach the router at ${this.address}: ${cause}`);
    const message = `The connection to ${this.address} was lost, so a write may or may not have committed: ${cause}`;
    return new ShardwalkError('COMMIT_UNKNOWN', message);
  }

  close(): void {
    for (const sequence of [...this.idleSequences]) sequence.close();
    this.client.close();
  }
}

/** The routers that a client may use. It stays with one for as long as that one answers. */
export class Routers {
  private current = 0;
  private closed = false;

  constructor(private readonly links: readonly RouterLink[]) {}

  get preferred(): RouterLink {
    if (this.closed) throw new ShardwalkError('INVALID', 'The database has been closed.');
    return this.links[this.current];
  }

  /** Tries each router once, for as long as `attempt` fails with one of the given codes. */
  async any<T>(attempt: (link: RouterLink) => Promise<T>, codes: readonly string[] = ['UNAVAILABLE']): Promise<T> {
    for (let tried = 1; ; tried++) {
      const link = this.preferred;
      try {
        return await attempt(link);
      } catch (error) {
        if (!(error instanceof ShardwalkError && codes.includes(error.code))) throw error;
        if (link === this.links[this.current]) this.current = (this.current + 1) % this.links.length;
        if (tried >= this.links.length) throw error;
      }
    }
  }

  close(): void {
    this.closed = true;
    for (const link of this.links) link.close();
  }
}
