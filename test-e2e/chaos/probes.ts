import { setTimeout as delay } from 'node:timers/promises';
import type { Database } from '@shardwalk/client';
import { toShardwalkError } from '@shardwalk/core';
import type { TestCluster } from '../support/cluster.ts';

const GIVE_UP_MS = 90_000;
const RETRY_PAUSE_MS = 100;
const PROBE_COUNT = 64;
const NO_QUORUM_DEADLINE_MS = 2000;
const WAIT_FOR_ERROR_MS = 30_000;

/** It bypasses the caches and visits every partition, so that it needs all of storage. */
const READ = { text: "g.V().hasLabel('probe').values('n').count()", settings: { 'cache.db-cache': false } };
const WRITE = { text: "g.addV('probe-write')", settings: {} };

export async function setUpProbes(database: Database): Promise<void> {
  await database.query(`g${".addV('probe').property('n', 1)".repeat(PROBE_COUNT)}`);
}

/** Resolves to the time until each of these routers has served a read and a write. */
export async function timeToServe(databases: readonly Database[]): Promise<number> {
  const startMs = performance.now();
  const serve = async (database: Database, { text, settings }: typeof WRITE): Promise<void> => {
    for (; ; await delay(RETRY_PAUSE_MS)) {
      try {
        return void (await database.query(text, { settings, timeoutMs: GIVE_UP_MS }));
      } catch (cause) {
        if (performance.now() - startMs > GIVE_UP_MS)
          throw new Error(`The cluster did not recover: ${cause}`, { cause });
      }
    }
  };
  await Promise.all(databases.flatMap((database) => [serve(database, READ), serve(database, WRITE)]));
  return performance.now() - startMs;
}

export interface Refusal {
  readonly deadlineMs: number;
  readonly elapsedMs: number;
  /** The error, or else what happened in place of one. */
  readonly code: string;
  readonly message: string;
}

/** Kills two of the three NATS servers, sends a read and a write through each router, and starts the servers again. */
export async function askWithoutQuorum(cluster: TestCluster, databases: readonly Database[]): Promise<Refusal[]> {
  const leader = await cluster.natsLeader();
  // The survivor is the leader, since it is the one that might still answer.
  const victims = cluster.nats.filter((server) => server !== leader);
  await Promise.all(victims.map((victim) => victim.kill()));
  const ask = async (database: Database, { text }: typeof WRITE): Promise<Refusal> => {
    const startMs = performance.now();
    const options = { timeoutMs: NO_QUORUM_DEADLINE_MS, signal: AbortSignal.timeout(WAIT_FOR_ERROR_MS) };
    const { code, message } = await database
      .query(text, options)
      .then(() => ({ code: 'ANSWERED', message: text }), toShardwalkError);
    return { deadlineMs: NO_QUORUM_DEADLINE_MS, elapsedMs: performance.now() - startMs, code, message };
  };
  const refusals = await Promise.all(databases.flatMap((database) => [ask(database, READ), ask(database, WRITE)]));
  await Promise.all(victims.map((victim) => victim.start()));
  await timeToServe(databases);
  return refusals;
}
