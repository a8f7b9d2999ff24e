import { randomUUID } from 'node:crypto';
import { hasErrorCode, type OperationChannel, parseNetworkAddress, ShardwalkError } from '@shardwalk/core';
import { settingTexts } from '@shardwalk/protocol';
import type { BeginRequest } from '@shardwalk/protocol/generated/shardwalk/v1/BeginRequest';
import type { BeginResponse__Output } from '@shardwalk/protocol/generated/shardwalk/v1/BeginResponse';
import { Database } from '../database.ts';
import type {
  ResultStream,
  TransactionOptions,
  Transport,
  TransportQuery,
  TransportTransaction,
} from '../transport.ts';
import { runRemoteOperation } from './remote-operation.ts';
import { RemoteQuery } from './remote-query.ts';
import { RouterLink, Routers } from './routers.ts';
import { Sequence } from './sequence.ts';

const DEFAULT_PORT = 8180;

export interface ConnectOptions {
  readonly user?: string;
  readonly password?: string;
  /** `true` trusts the usual certificate authorities. `ca` is the PEM text of the one to trust instead. */
  readonly tls?: boolean | { readonly ca: string | Uint8Array };
}

class GrpcTransport implements Transport {
  constructor(private readonly routers: Routers) {}

  query(request: TransportQuery): ResultStream {
    return new RemoteQuery(this.routers, undefined, request);
  }

  async begin({
    settings,
    readOnly,
    token = readOnly ? undefined : randomUUID(),
  }: TransactionOptions): Promise<TransportTransaction> {
    const { routers } = this;
    const request = { settings: settingTexts(settings), readOnly, token };
    const { home, transaction } = await routers.any(async (link) => ({
      home: link,
      ...(await link.call<BeginRequest, BeginResponse__Output>('Begin', request)),
    }));
    const commitOn = (link: RouterLink) => link.call<object, unknown>('Commit', { transaction, token });
    return {
      query: (query) => new RemoteQuery(routers, home, { transaction, ...query }),
      async commit() {
        await commitOn(home).catch((error) => {
          if (token === undefined || !hasErrorCode(error, 'COMMIT_UNKNOWN')) throw error;
          return routers.any(commitOn, ['COMMIT_UNKNOWN']);
        });
      },
      async rollback() {
        // A router that cannot be told rolls the transaction back by itself, once it has been idle.
        await home.call('Rollback', { transaction }).catch(() => undefined);
      },
    };
  }

  async administer(name: string, input: unknown, channel: OperationChannel): Promise<unknown> {
    return runRemoteOperation(await this.reach(), name, input, channel);
  }

  /** Finds a router that answers and takes the credentials. */
  async reach(): Promise<RouterLink> {
    const sequence = await this.routers.any(async (link) => Sequence.takeIdle(link) ?? Sequence.open(link, undefined));
    sequence.release();
    return sequence.link;
  }

  async close(): Promise<void> {
    this.routers.close();
  }
}

/** Connects to a router's gRPC address. Given several, it moves on to the next whenever one cannot be reached. */
export async function connect(addresses: string | readonly string[], options: ConnectOptions = {}): Promise<Database> {
  const { user, password = '', tls } = options;
  const authorization =
    user === undefined ? undefined : `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
  const listed = typeof addresses === 'string' ? addresses.split(',') : addresses;
  if (listed.length === 0) throw new ShardwalkError('INVALID', 'Name at least one router.');
  const links = listed
    .map((text) => parseNetworkAddress(text.trim(), DEFAULT_PORT))
    .map((address) => new RouterLink(address, tls, authorization));
  const transport = new GrpcTransport(new Routers(links));
  try {
    await transport.reach();
  } catch (error) {
    await transport.close();
    throw error;
  }
  return new Database(transport);
}
