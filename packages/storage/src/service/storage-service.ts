import { type handleUnaryCall, type Metadata, Server, ServerCredentials } from '@grpc/grpc-js';
import { type NetworkAddress, ShardwalkError } from '@shardwalk/core';
import {
  apiStatusOf,
  bindServer,
  placeMessage,
  placeOf,
  STORAGE_LINK_OPTIONS,
  STORAGE_SERVICE,
  type StorageCredentials,
  serviceDefinition,
  stopServer,
} from '@shardwalk/protocol';
import type { StorageHandlers } from '@shardwalk/protocol/generated/shardwalk/storage/v1/Storage';
import type { StorageNode } from '../storage-node.ts';
import { carriesSecret } from './secret.ts';
import { serveSlices } from './serve-slices.ts';

export interface Listener {
  /** With the port that was bound. */
  readonly address: NetworkAddress;
  close(): Promise<void>;
}

const LARGEST_CHUNK_BYTES = 16 * 1024 * 1024;
const LARGEST_READ_BYTES = 256 * 1024 * 1024;
const SHUTDOWN_GRACE_MS = 2000;

function handlersOf(node: StorageNode, secret: string, streamEnders: Set<() => void>): StorageHandlers {
  const refusal = (metadata: Metadata): ShardwalkError | undefined =>
    secret === '' || carriesSecret(metadata.get('authorization')[0], secret)
      ? undefined
      : new ShardwalkError('UNAUTHENTICATED', "The caller's 'storage.secret' is missing or differs from the node's.");

  const unary =
    <Request, Reply>(
      answer: (request: Request, signal: AbortSignal) => Promise<Reply>,
    ): handleUnaryCall<Request, Reply> =>
    (call, done) => {
      const refused = refusal(call.metadata);
      const cancellation = new AbortController();
      call.on('cancelled', () => cancellation.abort(new ShardwalkError('CANCELLED', 'The caller went away.')));
      (refused ? Promise.reject(refused) : answer(call.request, cancellation.signal)).then(
        (reply) => done(null, reply),
        (error) => done(apiStatusOf(error)),
      );
    };

  return {
    Slices(stream) {
      const refused = refusal(stream.metadata);
      if (refused !== undefined) {
        stream.emit('error', apiStatusOf(refused));
        return;
      }
      const end = serveSlices(node, stream);
      streamEnders.add(end);
      stream.on('close', () => streamEnders.delete(end));
    },
    SystemRows: unary(async (_request, signal) => {
      const { position, rows } = await node.systemRows(signal);
      return { position, rows: Object.fromEntries(rows) };
    }),
    Lease: unary(async ({ holder, positions, ttlMs }) => {
      await node.lease(holder, positions, ttlMs);
      return {};
    }),
    ReadChunk: unary(async (request, signal) => {
      const targetBytes = Math.min(request.targetBytes, LARGEST_CHUNK_BYTES);
      const chunk = await node.readChunk({ ...request, targetBytes, from: placeOf(request.from) }, signal);
      return { ...chunk, next: placeMessage(chunk.next) };
    }),
    Survey: unary(async (request, signal) => {
      const { families, largestRows, digest, localEdges } = await node.survey(request, signal);
      return { families: [...families], largestRows: [...largestRows], digest, localEdges };
    }),
    Status: unary(async () => {
      const status = await node.status();
      return { ...status, partitions: [...status.partitions], copies: [...status.copies] };
    }),
  };
}

/** Serves the node to routers and other nodes. Closing lets the reads under way finish, for a short while. */
export async function listenStorage(
  node: StorageNode,
  address: NetworkAddress,
  { secret, tls }: StorageCredentials,
): Promise<Listener> {
  const server = new Server({ ...STORAGE_LINK_OPTIONS, 'grpc.max_receive_message_length': LARGEST_READ_BYTES });
  const streamEnders = new Set<() => void>();
  server.addService(serviceDefinition(STORAGE_SERVICE), handlersOf(node, secret, streamEnders));
  const credentials = tls
    ? ServerCredentials.createSsl(tls.ca, [{ cert_chain: tls.cert, private_key: tls.key }], true)
    : ServerCredentials.createInsecure();
  const port = await bindServer(server, address, credentials);
  return {
    address: { host: address.host, port },
    async close() {
      for (const end of streamEnders) end();
      await stopServer(server, SHUTDOWN_GRACE_MS);
    },
  };
}
