import { connectNats } from '@shardwalk/log';
import { readStorageCredentials, StorageConnection } from '@shardwalk/protocol';
import type { Router, RowStoreOptions } from '@shardwalk/router';
import type { Parts } from './parts.ts';
import { openRouter } from './router.ts';

/** A router on the NATS log, which finds the storage nodes by their heartbeats. */
export async function openClusterRouter(
  parts: Parts,
  options: Omit<RowStoreOptions, 'log' | 'storage'>,
  ownAddress: () => string,
): Promise<Router> {
  const credentials = readStorageCredentials(options.settings);
  const { log, presence } = parts.add(await connectNats(options.settings, options.signal));
  return openRouter(parts, {
    ...options,
    log,
    storage: {
      presence,
      get address() {
        return ownAddress();
      },
      connect: (node) => new StorageConnection(node.address, credentials),
    },
  });
}
