import { Server, ServerCredentials } from '@grpc/grpc-js';
import { ReflectionService } from '@grpc/reflection';
import { addressText } from '@shardwalk/core';
import { bindServer, packageDefinition, ROUTER_SERVICE, routerService, stopServer } from '@shardwalk/protocol';
import { HealthImplementation } from 'grpc-health-check';
import type { Endpoint, EndpointOptions } from '../endpoint.ts';
import { RouterService } from './router-service.ts';

const HEALTH_INTERVAL_MS = 500;
const LAST_WORDS_MS = 1000;

/** Serves the public API, with the standard health and reflection services. */
export async function listenGrpc({ router, authenticator, address, tls }: EndpointOptions): Promise<Endpoint> {
  const service = new RouterService(router, authenticator);
  const server = new Server({
    interceptors: authenticator.required ? [service.guard] : [],
    'grpc.max_receive_message_length': Math.min(router.settings.get('limits.request-bytes'), 2 ** 31 - 1),
    'grpc.max_concurrent_streams': 4 * router.settings.get('limits.concurrent-queries'),
    'grpc.keepalive_time_ms': 30_000,
    'grpc.keepalive_timeout_ms': 60_000,
    'grpc-node.max_session_memory': 4096,
    'grpc.enable_channelz': 0,
  });
  server.addService(routerService(), service.handlers());

  const publicTypes = Object.entries(packageDefinition()).filter(([name]) => name.startsWith('shardwalk.v1.'));
  new ReflectionService(Object.fromEntries(publicTypes), { services: [ROUTER_SERVICE] }).addToServer(server);

  const health = new HealthImplementation();
  health.addToServer(server);
  let wasReady: boolean | undefined;
  const reportHealth = () => {
    const ready = router.whyNotReady() === undefined;
    if (ready === wasReady) return;
    wasReady = ready;
    for (const name of ['', ROUTER_SERVICE]) health.setStatus(name, ready ? 'SERVING' : 'NOT_SERVING');
  };
  reportHealth();

  const credentials = tls
    ? ServerCredentials.createSsl(null, [{ cert_chain: tls.cert, private_key: tls.key }])
    : ServerCredentials.createInsecure();
  const port = await bindServer(server, address, credentials);
  const healthTimer = setInterval(reportHealth, HEALTH_INTERVAL_MS).unref();

  return {
    address: addressText({ host: address.host, port }),
    async close() {
      clearInterval(healthTimer);
      reportHealth();
      service.endIdleSequences();
      await stopServer(server, LAST_WORDS_MS);
    },
  };
}
