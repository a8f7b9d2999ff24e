import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { cannotListen, messageOf, type NetworkAddress } from '@shardwalk/core';
import type { StorageNode } from '../storage-node.ts';
import { storageMetrics } from './metrics.ts';
import { carriesSecret } from './secret.ts';
import type { Listener } from './storage-service.ts';

export interface MetricsAccess {
  readonly secret: string;
  /** Without a secret, whether anyone who can connect may read the metrics. */
  readonly isOpen: boolean;
}

/** Serves `/healthz` and `/readyz` to anyone, and `/metrics` as `access` allows. */
export async function listenMonitoring(
  node: StorageNode,
  address: NetworkAddress,
  access: MetricsAccess,
): Promise<Listener> {
  const metrics = storageMetrics(node);
  const answer = async ({ url = '', headers }: IncomingMessage): Promise<[status: number, text: string]> => {
    const [path] = url.split('?');
    if (path === '/healthz') return [200, 'alive\n'];
    if (path === '/readyz') return node.isReady ? [200, 'ready\n'] : [503, 'not caught up with the log\n'];
    if (path !== '/metrics') return [404, 'There are /healthz, /readyz and /metrics.\n'];
    const isAllowed = access.secret === '' ? access.isOpen : carriesSecret(headers.authorization, access.secret);
    return isAllowed ? [200, await metrics()] : [401, "Send 'storage.secret' as a bearer token.\n"];
  };
  const server = createServer(async (request, response) => {
    const [status, text] = await answer(request).catch((error) => [503, `${messageOf(error)}\n`] as const);
    response.writeHead(status, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' }).end(text);
  });
  await once(server.listen(address.port, address.host), 'listening').catch((error) => {
    throw cannotListen(address, messageOf(error));
  });
  return {
    address: { host: address.host, port: (server.address() as AddressInfo).port },
    async close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
