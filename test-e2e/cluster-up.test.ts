import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { connect } from '@shardwalk/cli';
import { valueJson } from '@shardwalk/core';
import { findNatsServer } from '@shardwalk/log';
import { afterEach, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { AIR_ROUTES_ANSWERS, AIR_ROUTES_FILES, airRoutesAnswers, hasAirRoutes, hops } from './support/air-routes.ts';
import { SHARDWALK } from './support/cluster.ts';
import { shardwalk } from './support/command.ts';

const refusal = (message) => ({ code: 1, stdout: '', stderr: expect.stringMatching(message) });

let directory: string;
beforeAll(() => findNatsServer().then(() => undefined), 900_000);
beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), 'shardwalk-up-'));
});
afterEach(() => rmSync(directory, { recursive: true, maxRetries: 5 }));

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // An orphan stays a zombie where nothing reaps it, as in many containers.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

async function clusterUp(...options) {
  const up = spawn(process.execPath, [SHARDWALK, 'cluster', 'up', '--data', directory, ...options]);
  onTestFinished(() => void up.kill('SIGKILL'));
  const output = { errors: '' };
  up.stderr.on('data', (text) => (output.errors += text));
  const ended = once(up, 'close');
  const [line] = await Promise.race([once(createInterface({ input: up.stdout }), 'line'), ended]);
  if (typeof line !== 'string') throw new Error(`cluster up ended early: ${output.errors}`);
  const addresses = JSON.parse(line);
  const pids = [...addresses.routers, ...addresses.storage, ...addresses.nats].map(({ pid }) => pid);
  return {
    ...addresses,
    output,
    async ask(query, router = 0) {
      const database = await connect(addresses.routers[router].grpc);
      return JSON.parse(
        valueJson(
          await database
            .query(query)
            .toArray()
            .finally(() => database.close()),
        ),
      );
    },
    async end(signal) {
      up.kill(signal);
      const [status] = await ended;
      await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 30_000);
      return status;
    },
  };
}

describe('cluster up', () => {
  it('runs a replicated cluster, outlives a node, and carries on from the same directory after a crash', async () => {
    const first = await clusterUp('--storage', '3', '--routers', '2', '--format', 'json');
    const router = { grpc: expect.any(String), gremlin: expect.any(String), pid: expect.any(Number) };
    expect(first.routers).toEqual([router, router]);
    expect([...first.storage, ...first.nats]).toEqual(Array(6).fill({ pid: expect.any(Number) }));
    await first.ask("g.addV('person').property('name', 'Ada')");
    expect(await first.ask("g.V().values('name')", 1)).toEqual(['Ada']);
    expect(await shardwalk(['cluster', 'up', '--data', directory])).toEqual(refusal(/is in use by process/));

    process.kill(first.storage[0].pid, 'SIGKILL');
    await first.ask("g.addV('person').property('name', 'Bo')");
    await vi.waitFor(() => expect(first.output.errors).toMatch(/storage-1 .* was ended by SIGKILL/), 30_000);
    await first.end('SIGKILL');

    expect(await shardwalk(['cluster', 'up', '--data', directory, '--replicas', '1'])).toEqual(
      refusal(/cannot become 1/),
    );
    const second = await clusterUp();
    expect(second.routers.map(({ grpc }) => grpc)).toEqual(first.routers.map(({ grpc }) => grpc));
    expect(await second.ask("g.V().values('name').order()", 1)).toEqual(['Ada', 'Bo']);
    expect(await second.end('SIGINT')).toBe(0);
  });

  it('refuses more replicas than nodes', async () => {
    const tooMany = await shardwalk(['cluster', 'up', '--data', directory, '--storage', '2', '--replicas', '3']);
    expect(tooMany).toEqual(refusal(/3 replicas need as many storage nodes/));
  });

  it.skipIf(!hasAirRoutes)('answers over air-routes across three storage processes (needs the corpus)', async () => {
    const cluster = await clusterUp('--storage', '3', '--routers', '2', '--replicas', '1');
    expect(await shardwalk(['import', ...AIR_ROUTES_FILES, '--router', cluster.routers[0].grpc])).toMatchObject({
      code: 0,
    });
    const cold = await shardwalk([
      'query',
      '--router',
      cluster.routers[1].grpc,
      '--format',
      'json',
      '--stats',
      hops(3),
    ]);
    const stats = JSON.parse(cold.stderr.trim().split('\n').at(-1));
    expect(JSON.parse(cold.stdout)).toEqual([2781]);
    expect(stats.nodesTouched).toBe(3);
    expect(stats.storageRounds).toBeLessThanOrEqual(8);
    expect(await airRoutesAnswers((query) => cluster.ask(query, 1))).toEqual(AIR_ROUTES_ANSWERS);
    expect(await cluster.end('SIGTERM')).toBe(0);
  });
});
