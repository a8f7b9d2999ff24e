import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { messageOf, type Settings, ShardwalkError } from '@shardwalk/core';
import { type ConnectionOptions, connect, type NatsConnection } from 'nats';
import { isSupportedNatsVersion, OLDEST_NATS_VERSION } from '../server/version.ts';
import { REDIAL_MS } from './link.ts';
import type { Patience } from './patience.ts';

const DEFAULT_PORT = 4222;
const DIAL_TIMEOUT_MS = 2000;
const REFUSAL_CODES: ReadonlySet<unknown> = new Set(['AUTHORIZATION_VIOLATION', 'BAD_AUTHENTICATION']);
const TLS_FAULT = /CERT|TLS|SSL|SELF_SIGNED|UNABLE_TO_VERIFY|SERVER_OPT_NA/;

type FileSetting = 'nats.password-file' | 'nats.tls.ca-file' | 'nats.tls.cert-file' | 'nats.tls.key-file';

type DialOptions = ConnectionOptions & { servers: string[] };

export function connectionOptions(settings: Settings): DialOptions {
  const servers = settings
    .get('nats.servers')
    .split(/[\s,]+/)
    .filter(Boolean);
  if (servers.length === 0) {
    throw new ShardwalkError('INVALID', "Name the NATS servers with --nats HOST:PORT, or the setting 'nats.servers'.");
  }
  for (const server of servers) {
    if (server.includes('@')) {
      throw new ShardwalkError(
        'INVALID',
        "Give NATS credentials in 'nats.user' and 'nats.password', not in an address.",
      );
    }
    if (
      !/^((nats|tls):\/\/)?([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i.test(server) ||
      !URL.canParse(`nats://${bare(server)}`)
    ) {
      throw new ShardwalkError('INVALID', `A NATS server's address must be host:port, not '${server}'.`);
    }
  }
  const read = (name: FileSetting): string | undefined => {
    try {
      return settings.get(name) === '' ? undefined : readFileSync(settings.get(name), 'utf8');
    } catch (cause) {
      throw new ShardwalkError('INVALID', `Cannot read the file in setting '${name}': ${messageOf(cause)}`, { cause });
    }
  };
  const tls = { ca: read('nats.tls.ca-file'), cert: read('nats.tls.cert-file'), key: read('nats.tls.key-file') };
  const wantsTls = tls.ca !== undefined || tls.cert !== undefined || servers.some((url) => url.startsWith('tls://'));
  return {
    servers: servers.map((server) => bare(server).replace(/(?<!:\d+)$/, `:${DEFAULT_PORT}`)),
    name: 'shardwalk',
    user: settings.get('nats.user') || undefined,
    pass: read('nats.password-file')?.trim() ?? (settings.get('nats.password') || undefined),
    ...(wantsTls ? { tls } : {}),
    // Addresses that the servers gossip may not be reachable from here, or match their certificates.
    ignoreClusterUpdates: true,
    timeout: DIAL_TIMEOUT_MS,
    reconnect: false,
    pingInterval: 2000,
    maxPingOut: 4,
  };
}

function bare(server: string): string {
  return server.replace(/^\w+:\/\//, '');
}

/** Tries all the servers at once, so that a dead one costs no time. Fails with the most telling of their errors. */
export async function dialAny(options: DialOptions, avoid?: string): Promise<NatsConnection> {
  const servers = options.servers.filter((server) => server !== avoid);
  // The first to be asked usually wins, so a random one goes first, which spreads the processes over the servers.
  servers.push(...servers.splice(0, Math.floor(Math.random() * servers.length)));
  const tries = servers.map((server) => connect({ ...options, servers: server }));
  const first = await Promise.any(tries).catch((all: AggregateError) => {
    throw all.errors.find(({ code }) => REFUSAL_CODES.has(code) || TLS_FAULT.test(code)) ?? all.errors[0] ?? all;
  });
  for (const other of tries)
    other.then((connection) => (connection === first ? undefined : connection.close())).catch(() => {});
  return first;
}

/** Waits for a server to come up, but fails at once on what waiting will not cure. */
export async function dial(options: DialOptions, patience: Patience): Promise<NatsConnection> {
  const action = `connect to NATS at ${options.servers}`;
  for (; !patience.exhausted; await delay(REDIAL_MS)) {
    let connection: NatsConnection;
    try {
      connection = await dialAny(options);
    } catch (cause) {
      const { code = '' } = cause as { code?: string };
      if (REFUSAL_CODES.has(code)) {
        const advice = "it refused the credentials. Check 'nats.user' and 'nats.password'.";
        throw new ShardwalkError('UNAUTHENTICATED', `Cannot ${action}: ${advice}`, { cause });
      }
      if (TLS_FAULT.test(code)) {
        const advice = `TLS failed (${messageOf(cause)}). Check the 'nats.tls.*' settings and the server's.`;
        throw new ShardwalkError('INVALID', `Cannot ${action}: ${advice}`, { cause });
      }
      patience.obstacle = messageOf(cause).toLowerCase().replaceAll('_', ' ');
      if (code === 'TIMEOUT' && options.tls) {
        patience.obstacle += " (a server that refuses the TLS certificate in 'nats.tls.cert-file' also falls silent)";
      }
      continue;
    }
    const { version = '', jetstream } = connection.info ?? {};
    if (isSupportedNatsVersion(version) && jetstream) return connection;
    await connection.close();
    const lack = jetstream
      ? `it is version ${version}, and ${OLDEST_NATS_VERSION} or later is needed`
      : 'JetStream is off';
    throw new ShardwalkError('UNSUPPORTED', `Cannot use NATS at ${connection.getServer()}: ${lack}.`);
  }
  throw patience.giveUp(action);
}
