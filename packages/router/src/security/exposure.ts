import { readFile } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import {
  addressText,
  isLoopback,
  messageOf,
  type NetworkAddress,
  type Settings,
  ShardwalkError,
} from '@shardwalk/core';
import type { EndpointOptions } from '../endpoint.ts';

export function requireSafeToListen(address: NetworkAddress, needsCredentials: boolean, settings: Settings): void {
  if (isLoopback(address.host) || needsCredentials || settings.get('security.insecure')) return;
  throw new ShardwalkError(
    'INVALID',
    `Anyone who can reach ${addressText(address)} could read and change the graph. Add users with 'shardwalk user add' ` +
      "and set 'security.users-file', or pass --insecure.",
  );
}

export async function readTls(settings: Settings): Promise<EndpointOptions['tls']> {
  const paths = [settings.get('security.tls.cert'), settings.get('security.tls.key')];
  if (!paths.some(Boolean)) return undefined;
  if (!paths.every(Boolean))
    throw new ShardwalkError('INVALID', "TLS needs both 'security.tls.cert' and 'security.tls.key'.");
  try {
    const [cert, key] = await Promise.all(paths.map((path) => readFile(path)));
    createSecureContext({ cert, key });
    return { cert, key };
  } catch (error) {
    throw new ShardwalkError('INVALID', `Cannot use ${paths.join(' and ')} for TLS: ${messageOf(error)}`);
  }
}
