import { isLoopback, type NetworkAddress, type Settings } from '@shardwalk/core';
import { listenGrpc } from './grpc/grpc-endpoint.ts';
import { type HttpOptions, listenHttp } from './http/http-endpoint.ts';
import type { Logger } from './monitoring/logger.ts';
import { Monitor } from './monitoring/monitor.ts';
import type { Router } from './router.ts';
import { Authenticator } from './security/authenticator.ts';
import { readTls, requireSafeToListen } from './security/exposure.ts';

export interface ServerOptions {
  readonly settings: Settings;
  readonly grpc: NetworkAddress;
  readonly http: NetworkAddress;
  readonly pages: HttpOptions['pages'];
  readonly logger: Logger;
}

export interface RouterServer {
  readonly grpc: string;
  readonly http: string;
  readonly secure: boolean;
  /** Lets running queries end, for up to `server.shutdown-grace-ms`, and then stops listening. */
  close(): Promise<void>;
}

/** Checks the security settings at once, before the slow work of opening a router, and gives the step that listens. */
export async function prepareServer(options: ServerOptions): Promise<(router: Router) => Promise<RouterServer>> {
  const { settings, logger, pages } = options;
  const authenticator = await Authenticator.open(settings, (message) => logger.warn(message));
  const tls = await readTls(settings);
  const addresses = [options.grpc, options.http];
  for (const address of addresses) requireSafeToListen(address, authenticator.required, settings);
  if (!addresses.every(({ host }) => isLoopback(host))) {
    if (!authenticator.required) logger.warn('Anyone who can reach this router is its admin.');
    else if (!tls)
      logger.warn("Passwords cross the network unencrypted. Set 'security.tls.cert' and 'security.tls.key'.");
  }

  return async (router) => {
    const monitor = new Monitor(router, logger);
    router.observer = monitor;
    const common = { router, authenticator, tls };
    const grpc = await listenGrpc({ ...common, address: options.grpc });
    const http = await listenHttp({ ...common, address: options.http, metrics: monitor.registry, pages }).catch(
      async (error) => {
        await grpc.close();
        throw error;
      },
    );
    return {
      grpc: grpc.address,
      http: http.address,
      secure: tls !== undefined,
      async close() {
        await router.drain();
        await Promise.all([grpc.close(), http.close()]);
      },
    };
  };
}
