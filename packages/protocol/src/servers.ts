import type { Server, ServerCredentials } from '@grpc/grpc-js';
import { addressText, cannotListen, type NetworkAddress } from '@shardwalk/core';

/** Gives the port that was bound. */
export function bindServer(server: Server, address: NetworkAddress, credentials: ServerCredentials): Promise<number> {
  return new Promise((resolve, reject) =>
    server.bindAsync(addressText(address), credentials, (error, port) =>
      error ? reject(cannotListen(address, error.message)) : resolve(port),
    ),
  );
}

/** Gives the calls under way `graceMs` to end. */
export async function stopServer(server: Server, graceMs: number): Promise<void> {
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, graceMs);
    server.tryShutdown(() => resolve(clearTimeout(timer)));
  });
  server.forceShutdown();
}
