import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { AIR_ROUTES_ANSWERS, AIR_ROUTES_FILES, airRoutesAnswers, hasAirRoutes } from '../support/air-routes.ts';
import { SHARDWALK } from '../support/cluster.ts';
import type { Engine } from './engine.ts';

export interface ClientTarget {
  readonly address: string;
  readonly caFile: string;
  readonly password: string;
}

/** The `shardwalk` command, outside the containers but in the engine's network, as admin over TLS. */
export function clientOf(engine: Engine, { address, caFile, password }: ClientTarget) {
  const target = ['--router', address, '--user', 'admin', '--tls-ca', caFile, '--format', 'json'];
  const run = async (...args: string[]) =>
    JSON.parse(
      await engine.runInNetwork(process.execPath, [SHARDWALK, ...args, ...target], { SHARDWALK_PASSWORD: password }),
    );
  // With the router's cache off, every answer comes from the storage nodes.
  return { run, ask: (query: string) => run('query', '--set', 'cache.db-cache=false', query) };
}

type Client = ReturnType<typeof clientOf>;

/** air-routes, or where the corpus is absent a ring, which is written into `scratch`. */
export function sampleGraph(scratch: string) {
  if (hasAirRoutes) {
    const expectAnswers = async ({ ask }: Client) => expect(await airRoutesAnswers(ask)).toEqual(AIR_ROUTES_ANSWERS);
    return { name: 'air-routes', files: AIR_ROUTES_FILES, expectAnswers };
  }
  const ring = join(scratch, 'ring.txt');
  writeFileSync(ring, Array.from({ length: 1000 }, (_, from) => `${from} ${(from + 1) % 1000}\n`).join(''));
  const expectAnswers = async ({ ask }: Client) =>
    expect(await ask('g.V().out().out().dedup().count()')).toEqual([1000]);
  return { name: 'a ring (the corpus is absent)', files: [ring], expectAnswers };
}
