import { parseNetworkAddress } from '@shardwalk/core';
import type { Router, RowStoreOptions } from '@shardwalk/router';
import { createLogger } from '@shardwalk/router/logger';
import { prepareServer } from '@shardwalk/router/server';
import type { Invocation, OptionSpecs, OptionValues } from '../frame/command.ts';
import { consolePages } from './console-pages.ts';
import type { Parts } from './parts.ts';
import { runServer } from './run-server.ts';

const GRPC_PORT = 8180;
const HTTP_PORT = 8182;

export const servingOptions = {
  listen: {
    value: 'HOST:PORT',
    default: `127.0.0.1:${GRPC_PORT}`,
    help: 'Where to serve gRPC; port 0 takes a free one',
  },
  gremlin: {
    value: 'HOST:PORT',
    help: `Where to serve Gremlin drivers, the console and metrics (default: that host, port ${HTTP_PORT})`,
  },
  insecure: { help: 'Allow listening beyond loopback without credentials' },
} as const satisfies OptionSpecs;

type OpenRouter = (
  parts: Parts,
  options: Pick<RowStoreOptions, 'settings' | 'signal' | 'warn' | 'onFailure'>,
  ownAddress: () => string,
) => Promise<Router>;

/** Serves a router until the process is told to stop, or its log turns out to be damaged. */
export async function serveRouter(invocation: Invocation<OptionValues<typeof servingOptions>>, open: OpenRouter) {
  const { options, output, signal } = invocation;
  const settings = invocation.settings.with(options.insecure ? { 'security.insecure': true } : {});
  const logger = createLogger('router', settings);
  const grpc = parseNetworkAddress(options.listen, GRPC_PORT);
  const http = options.gremlin
    ? parseNetworkAddress(options.gremlin, HTTP_PORT)
    : { host: grpc.host, port: grpc.port === 0 ? 0 : HTTP_PORT };
  const listen = await prepareServer({ settings, grpc, http, logger, pages: consolePages() });

  let address = options.listen;
  await runServer(signal, logger, async (parts, onFailure) => {
    const warn = (message: string) => logger.warn(message);
    const server = parts.add(await listen(await open(parts, { settings, signal, warn, onFailure }, () => address)));
    address = server.grpc;
    const scheme = server.secure ? 's' : '';
    const addresses = { grpc: server.grpc, gremlin: server.http, console: `http${scheme}://${server.http}/console/` };
    logger.info(addresses, 'ready');
    output.report(addresses, () =>
      [
        `gRPC     ${server.grpc}`,
        `Gremlin  ws${scheme}://${server.http}/gremlin`,
        `Console  ${addresses.console}`,
      ].join('\n'),
    );
  });
}
