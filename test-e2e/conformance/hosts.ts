import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, type Database, open } from '@shardwalk/cli';
import { importFiles } from '@shardwalk/cli/graph-files';
import type { SettingOverrides } from '@shardwalk/core';
import { startCluster } from '../support/cluster.ts';
import { driverSubject } from './driver.ts';
import type { Subject } from './scenario.ts';

/** Where the scenarios' graphs live. */
export interface Host {
  /** Replaces the graph with that of a file, or with an empty one. */
  load(file: string | undefined): Promise<Database>;
  subject(database: Database, settings: SettingOverrides): Subject;
  close(): Promise<void>;
}

export function embeddedHost(processSettings: SettingOverrides): Host {
  const root = mkdtempSync(join(tmpdir(), 'shardwalk-conformance-'));
  let database: Database | undefined;
  return {
    async load(file) {
      await database?.close();
      database = await open(mkdtempSync(join(root, 'graph-')), { settings: processSettings });
      if (file !== undefined) await importFiles(database, [file]);
      return database;
    },
    subject: (opened, settings) => ({
      exactTypes: true,
      query: (text, parameters) => opened.query(text, { parameters, settings }).toArray(),
      close: async () => {},
    }),
    async close() {
      await database?.close();
      rmSync(root, { recursive: true });
    },
  };
}

/** The graphs are loaded over gRPC, and the scenarios run through the stock driver. */
export async function routerHost(grpc: string, gremlin: string, stop?: () => Promise<void>): Promise<Host> {
  const database = await connect(grpc);
  if ((await database.query('g.V().limit(1)')).length > 0) {
    await database.close();
    throw new Error(`The graph at ${grpc} is not empty, and the scenarios would erase it.`);
  }
  return {
    async load(file) {
      await database.query('g.V().drop()');
      if (file !== undefined) await importFiles(database, [file]);
      return database;
    },
    subject: (_, settings) => driverSubject(gremlin.includes('://') ? gremlin : `ws://${gremlin}/gremlin`, settings),
    async close() {
      await (stop === undefined ? database.query('g.V().drop()') : undefined);
      await database.close();
      await stop?.();
    },
  };
}

export async function clusterHost(processSettings: SettingOverrides): Promise<Host> {
  const cluster = await startCluster({ storage: 3, settings: processSettings });
  return routerHost(cluster.grpc(), cluster.gremlin(), () => cluster.stop()).catch(async (error) => {
    await cluster.stop();
    throw error;
  });
}
