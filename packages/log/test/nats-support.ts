import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Settings } from '@shardwalk/core';
import { connectNats, type LocalNats, startLocalNats } from '@shardwalk/log';
import { connect } from 'nats';
import { afterAll, beforeAll, onTestFinished } from 'vitest';

/** Runs NATS for the enclosing suite. Each `graph()` is a new namespace on it. */
export function useNats(servers: number, wiring?) {
  const directory = mkdtempSync(join(tmpdir(), 'shardwalk-nats-'));
  let nats: LocalNats;
  let graphCount = 0;
  beforeAll(async () => {
    nats = await startLocalNats({ directory, servers, wiring });
  }, 900_000);
  afterAll(async () => {
    await Promise.all(nats.servers.map((server) => server.kill()));
    rmSync(directory, { recursive: true });
  });
  return {
    get servers() {
      return nats.servers;
    },
    get addresses() {
      return nats.urls.split(',');
    },
    graph() {
      const namespace = `graph${++graphCount}`;
      return {
        namespace,
        async join(overrides = {}) {
          const given = { 'nats.servers': nats.urls, 'nats.namespace': namespace, ...overrides };
          const session = await connectNats(Settings.defaults.with(given));
          onTestFinished(() => session.close());
          return session;
        },
      };
    },
    /** A plain client, to inspect and damage streams with. */
    async plain(urls = nats.urls) {
      const connection = await connect({ servers: urls.split(',') });
      onTestFinished(() => connection.close());
      return { connection, manager: await connection.jetstreamManager() };
    },
  };
}
