import { ShardwalkError } from './errors.ts';

export interface NetworkAddress {
  /** An IPv6 address has no brackets here. */
  readonly host: string;
  readonly port: number;
}

/** Takes `HOST:PORT`, `[IPV6]:PORT`, or a port alone, which means loopback. A host alone needs `defaultPort`. */
export function parseNetworkAddress(text: string, defaultPort?: number): NetworkAddress {
  const parts = /^(?:\[([\da-f:.]+)\]|([\w.-]*))(?::(\d+))?$/i.exec(/^\d+$/.test(text) ? `:${text}` : text);
  const port = Number(parts?.[3] ?? defaultPort);
  if (!parts || text === '' || !(port <= 65_535)) {
    throw new ShardwalkError('INVALID', `'${text.slice(0, 100)}' is not an address such as 127.0.0.1:8180.`);
  }
  return { host: parts[1] || parts[2] || '127.0.0.1', port };
}

export function addressText({ host, port }: NetworkAddress): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1)$/i.test(host);
}

export function cannotListen(address: NetworkAddress, reason: string): ShardwalkError {
  const cause = reason.includes('EADDRINUSE') ? 'the port is in use. Choose another, or 0 for any free one' : reason;
  return new ShardwalkError('INVALID', `Cannot listen on ${addressText(address)}: ${cause}.`);
}
