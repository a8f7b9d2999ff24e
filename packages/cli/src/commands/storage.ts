import { hostname } from 'node:os';
import { addressText, isLoopback, type NetworkAddress, parseNetworkAddress, ShardwalkError } from '@shardwalk/core';
import { connectNats, lockDirectory } from '@shardwalk/log';
import { readStorageCredentials, StorageConnection } from '@shardwalk/protocol';
import { createLogger } from '@shardwalk/router/logger';
import { StorageNode } from '@shardwalk/storage';
import { listenMonitoring, listenStorage } from '@shardwalk/storage/service';
import { defineCommand, UsageError } from '../frame/command.ts';
import { runServer } from '../wiring/run-server.ts';

const GRPC_PORT = 8190;
const HTTP_PORT = 8192;

function advertisedAddress(given: string | undefined, bound: NetworkAddress): string {
  if (given !== undefined) return addressText(parseNetworkAddress(given, bound.port));
  return addressText(bound.host === '0.0.0.0' || bound.host === '::' ? { host: hostname(), port: bound.port } : bound);
}

export default defineCommand({
  usage: '--data DIR --nats URLS',
  details:
    "A node that joins a graph holds no partitions until 'partition rebalance' gives it some. To replace a lost disk, " +
    'start the node with its old --id and an empty directory.',
  options: {
    data: { value: 'DIR', required: true, help: "The node's directory, made on first use" },
    nats: { value: 'URLS', help: "The NATS servers, separated by commas; the same as the setting 'nats.servers'" },
    id: { value: 'NAME', help: 'Names a new node (default: a random name, kept in the directory)' },
    listen: {
      value: 'HOST:PORT',
      default: `127.0.0.1:${GRPC_PORT}`,
      help: 'Where to serve routers; port 0 takes a free one',
    },
    advertise: { value: 'HOST:PORT', help: 'Where the others reach this node (default: where it listens)' },
    http: { value: 'HOST:PORT', help: 'Where to serve /healthz, /readyz and /metrics (default: nowhere)' },
    insecure: { help: 'Allow listening beyond loopback without credentials' },
  },
  examples: [
    'shardwalk storage --data node1 --nats nats://127.0.0.1:4222',
    'shardwalk storage --data /var/lib/shardwalk --id storage-1 --config cluster.yaml --listen 0.0.0.0:8190',
  ],
  async run({ options, output, signal, settings: given }) {
    const { data: directory, id, nats } = options;
    if (directory === '') throw new UsageError('--data is empty.');
    if (id !== undefined && !/^[\w.-]{1,64}$/.test(id)) {
      throw new UsageError('--id takes up to 64 letters, digits, dots, dashes and underscores.');
    }
    const settings = given.with(nats === undefined ? {} : { 'nats.servers': nats });
    const logger = createLogger('storage', settings);
    const credentials = readStorageCredentials(settings);
    const listen = parseNetworkAddress(options.listen, GRPC_PORT);
    const http = options.http === undefined ? undefined : parseNetworkAddress(options.http, HTTP_PORT);
    const isOpen = ({ host }: NetworkAddress) =>
      isLoopback(host) || options.insecure || settings.get('security.insecure');
    if (!isOpen(listen) && credentials.secret === '' && credentials.tls === undefined) {
      throw new ShardwalkError(
        'INVALID',
        `Anyone who can reach ${options.listen} could read the graph. Set 'storage.secret' or 'storage.tls.*', or pass --insecure.`,
      );
    }

    await runServer(signal, logger, async (parts, onFailure) => {
      parts.onClose(lockDirectory(directory).release);
      const { log, presence } = parts.add(await connectNats(settings, signal));
      const node = parts.add(
        await StorageNode.open({
          directory,
          id,
          log,
          settings,
          cluster: { presence, connect: (address) => new StorageConnection(address, credentials) },
          warn: (message) => logger.warn(message),
          onFailure,
        }),
      );
      const monitoring =
        http && parts.add(await listenMonitoring(node, http, { ...credentials, isOpen: isOpen(http) }));
      const service = parts.add(await listenStorage(node, listen, credentials));
      const address = advertisedAddress(options.advertise, service.address);
      node.announce(address);
      const started = { id: node.id, address, http: monitoring && addressText(monitoring.address) };
      logger.info(started, 'ready');
      output.report(started, () => `Storage node ${node.id} serves at ${address}.`);
    });
  },
});
