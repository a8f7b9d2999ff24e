import { RAFT_STATE_SUBJECT, RAFT_STATE_SYSTEM_SUBJECT } from './raft-state.ts';

export interface NatsServerPlan {
  readonly name: string;
  readonly storeDirectory: string;
  readonly clientPort: number;
  /** Absent on a lone server. Routes are the `host:port` of the others' cluster ports. */
  readonly cluster?: { readonly port: number; readonly advertise: string; readonly routes: readonly string[] };
}

/** The configuration of a server on loopback. deploy/nats.conf is the same, with credentials and TLS. */
export function natsConfig({ name, storeDirectory, clientPort, cluster }: NatsServerPlan): string {
  const config = {
    server_name: name,
    listen: `127.0.0.1:${clientPort}`,
    max_payload: 8 * 1024 * 1024,
    // Without this, JetStream acknowledges before it has synced.
    jetstream: { store_dir: storeDirectory, sync_interval: 'always' },
    cluster: cluster && {
      name: 'shardwalk',
      listen: `127.0.0.1:${cluster.port}`,
      routes: cluster.routes.map((route) => `nats://${route}`),
      advertise: cluster.advertise,
      no_advertise: true,
      ping_interval: '1s',
      ping_max: 4,
    },
    accounts: {
      SHARDWALK: {
        jetstream: 'enabled',
        users: [{ user: 'shardwalk' }],
        imports: [{ service: { account: 'SYS', subject: RAFT_STATE_SYSTEM_SUBJECT }, to: RAFT_STATE_SUBJECT }],
      },
      SYS: { exports: [{ service: RAFT_STATE_SYSTEM_SUBJECT, response_type: 'stream', response_threshold: '5s' }] },
    },
    system_account: 'SYS',
    no_auth_user: 'shardwalk',
  };
  return JSON.stringify(config, undefined, 2);
}
