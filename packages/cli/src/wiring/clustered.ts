import { ShardwalkError } from '@shardwalk/core';
import { connectNats } from '@shardwalk/log';
import type { Router, RowStoreOptions } from '@shardwalk/router';
import type { Parts } from './parts.ts';
import { openRouter } from './router.ts';

function connectStorage(_address: string, _settings: unknown): never {
  throw new ShardwalkError('UNSUPPORTED', 'The storage client is not wired yet.');
}

/** A router on the NATS log, which finds the storage nodes by their heartbeats. */
export async function openClusterRouter(
  parts: Parts,
  options: Omit<RowStoreOptions, 'log' | 'storage'>,
  ownAddress: () => string,
): Promise<Router> {
  const { log, presence } = parts.add(await connectNats(options.settings, options.signal));
  return openRouter(parts, {
    ...options,
    log,
    storage: {
      presence,
      get address() {
        return ownAddress();
      },
      connect: (node) => connectStorage(node.address, options.settings),
    },
  });
}
