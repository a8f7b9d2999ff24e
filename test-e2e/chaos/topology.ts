import { setTimeout as delay } from 'node:timers/promises';
import type { Database } from '@shardwalk/client';
import { hasErrorCode, messageOf } from '@shardwalk/core';
import type { OperationName, OperationResult } from '@shardwalk/router';
import type { TestCluster } from '../support/cluster.ts';
import { shardwalk } from '../support/command.ts';
import type { Anomaly } from './history.ts';

const PATIENCE_MS = 180_000;
const POLL_MS = 250;
/** What a killed router or node may do to an administrator's command. A drained node that is down is NOT_FOUND. */
const INTERRUPTIONS = [
  'NOT_FOUND',
  'UNAVAILABLE',
  'COMMIT_UNKNOWN',
  'TIMEOUT',
  'CONFLICT',
  'SNAPSHOT_TOO_OLD',
] as const;

/** Runs the operation, through each router in turn, until its result will do. */
async function insist<Name extends OperationName>(
  databases: readonly Database[],
  name: Name,
  input: object,
  objection: (result: OperationResult<Name>) => string | undefined = () => undefined,
): Promise<OperationResult<Name>> {
  const untilMs = performance.now() + PATIENCE_MS;
  for (let tries = 0; ; tries++, await delay(POLL_MS)) {
    let obstacle: string | undefined;
    try {
      const result = await databases[tries % databases.length].administer<OperationResult<Name>>(name, input);
      obstacle = objection(result);
      if (obstacle === undefined) return result;
    } catch (error) {
      if (!hasErrorCode(error, ...INTERRUPTIONS)) throw new Error(`${name} failed: ${messageOf(error)}`);
      obstacle = error.message;
    }
    if (performance.now() > untilMs) throw new Error(`Gave up on ${name}: ${obstacle}`);
  }
}

/** Waits until every storage node serves all that it should. */
export async function untilWhole(databases: readonly Database[]): Promise<void> {
  await insist(databases, 'cluster.status', {}, ({ storage }) => {
    const unwell = storage.find(({ state }) => ['down', 'troubled', 'catching-up'].includes(state));
    return unwell && `${unwell.id} is still ${unwell.state} (${unwell.trouble})`;
  });
}

/** Spreads the partitions over all the nodes, and then moves them off the newcomer again. */
export async function growAndDrain(
  databases: readonly Database[],
  newcomer: string,
  report: (line: string) => void,
): Promise<void> {
  const held = async (): Promise<number> =>
    (await insist(databases, 'partitions.list', {})).filter(({ nodes }) => nodes.includes(newcomer)).length;
  // A rebalance passes over a node that is down just then.
  for (let tries = 0; (await held()) === 0; tries++) {
    if (tries === 20) throw new Error(`Rebalancing gave ${newcomer} nothing.`);
    await untilWhole(databases);
    await insist(databases, 'partitions.rebalance', { include: [newcomer] });
  }
  report(`grew: ${newcomer} holds ${await held()} partitions`);
  await untilWhole(databases);
  await insist(databases, 'partitions.drain', { nodes: [newcomer] });
  if ((await held()) > 0) throw new Error(`Draining left partitions on ${newcomer}.`);
  report(`drained ${newcomer}`);
}

export async function checkIntegrity(cluster: TestCluster): Promise<Anomaly[]> {
  const { code, stdout, stderr } = await shardwalk(['check', '--router', cluster.grpc()]);
  return code === 0 ? [] : [{ kind: 'half-applied', message: `shardwalk check failed: ${stdout}${stderr}` }];
}
