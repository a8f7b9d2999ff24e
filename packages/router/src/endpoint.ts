import { addressText, type NetworkAddress, ShardwalkError } from '@shardwalk/core';
import type { Router } from './router.ts';
import type { Authenticator } from './security/authenticator.ts';

export interface EndpointOptions {
  readonly router: Router;
  readonly authenticator: Authenticator;
  readonly address: NetworkAddress;
  readonly tls: { readonly cert: Buffer; readonly key: Buffer } | undefined;
}

export interface Endpoint {
  /** With the port that was bound. */
  readonly address: string;
  close(): Promise<void>;
}

export function cannotListen(address: NetworkAddress, reason: string): ShardwalkError {
  const cause = reason.includes('EADDRINUSE') ? 'the port is in use. Choose another, or 0 for any free one' : reason;
  return new ShardwalkError('INVALID', `Cannot listen on ${addressText(address)}: ${cause}.`);
}
