import type { SettingOverrides } from '@shardwalk/core';
import { createLogger } from '@shardwalk/router/logger';
import { prepareServer } from '@shardwalk/router/server';
import { openTestGraph } from './embedded.ts';

export type ServedGraph = Awaited<ReturnType<typeof serveTestGraph>>;

/** An embedded graph that this process also serves, on free loopback ports. */
export async function serveTestGraph(overrides: SettingOverrides = {}) {
  const graph = await openTestGraph({ 'logging.level': 'error', ...overrides });
  const { settings } = graph.router;
  const anyPort = { host: '127.0.0.1', port: 0 };
  const logger = createLogger('router', settings);
  const listen = await prepareServer({ settings, grpc: anyPort, http: anyPort, logger, pages: new Map() });
  const server = await listen(graph.router);
  return {
    ...graph,
    grpc: server.grpc,
    httpUrl: `http://${server.http}/gremlin`,
    webSocketUrl: `ws://${server.http}/gremlin`,
    async close() {
      await server.close();
      await graph.close();
    },
  };
}
