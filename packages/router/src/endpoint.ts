import type { NetworkAddress } from '@shardwalk/core';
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
