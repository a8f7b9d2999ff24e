import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openEmbedded } from '@shardwalk/cli/wiring/embedded';
import type { QueryOptions } from '@shardwalk/client';
import { type SettingOverrides, Settings, valueJson } from '@shardwalk/core';

export type TestGraph = Awaited<ReturnType<typeof openTestGraph>>;

/** An embedded graph in a new temporary directory, which `close` removes. A given directory is kept. */
export async function openTestGraph(settings: SettingOverrides = {}, given?: string) {
  const directory = given ?? mkdtempSync(join(tmpdir(), 'shardwalk-test-'));
  const { router, database } = await openEmbedded(directory, { settings: Settings.defaults.with(settings) });
  return {
    directory,
    router,
    database,
    /** The results as exact values. */
    query: (text: string, options?: QueryOptions) => database.query(text, options).toArray(),
    /** The results as plain JSON data, as `query --format json` prints them. */
    json: async (text: string, options?: QueryOptions) => JSON.parse(valueJson(await database.query(text, options))),
    async close() {
      await database.close();
      if (given === undefined) rmSync(directory, { recursive: true, force: true });
    },
  };
}
