import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { type Settings, ShardwalkError } from '@shardwalk/core';

function listOf(text: string): string[] {
  return text
    .toLowerCase()
    .split(',')
    .map((item) => item.trim().replace(/\/$/, ''))
    .filter(Boolean);
}

/** Keeps other sites' pages from using a visitor's browser to reach a router. */
export class BrowserGuard {
  private readonly hosts: ReadonlySet<string>;
  private readonly origins: ReadonlySet<string>;
  private readonly insecure: boolean;

  constructor(
    settings: Settings,
    ownHost: string,
    private readonly needsCredentials: boolean,
  ) {
    this.hosts = new Set(listOf(`localhost,${hostname()},${ownHost},${settings.get('security.allowed-hosts')}`));
    this.origins = new Set(listOf(settings.get('security.allowed-origins')));
    this.insecure = settings.get('security.insecure');
  }

  /** The request's origin, if it is another site's and is allowed. */
  foreignOrigin({ headers: { origin } }: IncomingMessage): string | undefined {
    return origin !== undefined && this.origins.has(origin.toLowerCase()) ? origin : undefined;
  }

  /** A page that points its own name at this machine passes the origin check, but its name stays in `Host`. */
  checkHost({ headers, method }: IncomingMessage): void {
    const fromBrowser = headers.origin !== undefined || headers['sec-fetch-site'] !== undefined;
    // Browsers name their origin in every request but a plain GET.
    const surelyProgram = !fromBrowser && (method === 'POST' || headers.upgrade !== undefined);
    if (this.needsCredentials ? !fromBrowser : this.insecure && surelyProgram) return;
    const host = (headers.host ?? '')
      .toLowerCase()
      .replace(/:\d+$/, '')
      .replace(/^\[(.*)\]$/, '$1');
    if (isIP(host) || this.hosts.has(host) || this.hosts.has('*')) return;
    const advice = "Add it to the setting 'security.allowed-hosts'.";
    throw new ShardwalkError('FORBIDDEN', `This router does not answer to the name '${host.slice(0, 100)}'. ${advice}`);
  }

  checkOrigin(request: IncomingMessage): void {
    const { origin, host, 'sec-fetch-site': site } = request.headers;
    const own =
      origin === undefined
        ? site === undefined || site === 'same-origin' || site === 'none'
        : origin.replace(/^(https?|wss?):\/\//, '').toLowerCase() === host?.toLowerCase();
    if (own || this.foreignOrigin(request) !== undefined) return;
    const page = origin === undefined ? 'another site' : `'${origin.slice(0, 100)}'`;
    throw new ShardwalkError('FORBIDDEN', `Pages of ${page} may not call this router. See 'security.allowed-origins'.`);
  }
}
