import type { Child } from '@shardwalk/log';
import type { TestCluster } from '../support/cluster.ts';
import type { Random } from './random.ts';

export interface Fault {
  readonly victim: Child;
  heal(): unknown;
}

type Injector = (cluster: TestCluster, random: Random) => Promise<Fault>;
type Choice = (cluster: TestCluster, random: Random) => Child | Promise<Child>;

const router: Choice = (cluster, random) => random.pick(cluster.routers);
const storageNode: Choice = (cluster, random) => random.pick(cluster.storage);
const natsLeader: Choice = (cluster) => cluster.natsLeader();
const natsFollower: Choice = async (cluster, random) => {
  const leader = await cluster.natsLeader();
  return random.pick(cluster.nats.filter((server) => server !== leader));
};

/** `harm` returns what heals it. */
function fault(choose: Choice, harm: (victim: Child, cluster: TestCluster) => Promise<() => unknown>): Injector {
  return async (cluster, random) => {
    const victim = await choose(cluster, random);
    return { victim, heal: await harm(victim, cluster) };
  };
}

const kill = (choose: Choice): Injector =>
  fault(choose, async (victim) => {
    await victim.kill();
    return () => victim.start();
  });

const pause = (choose: Choice): Injector =>
  fault(choose, async (victim) => {
    victim.pause();
    return () => victim.resume();
  });

const cutOff = (choose: Choice, from?: string): Injector =>
  fault(choose, async (victim, { network }) => {
    network.cutOff(victim.plan.name, from);
    return () => network.heal();
  });

export const FAULTS = {
  'kill-router': kill(router),
  'pause-router': pause(router),
  'cut-router': cutOff(router),
  'kill-storage': kill(storageNode),
  'pause-storage': pause(storageNode),
  'cut-storage': cutOff(storageNode),
  /** It still answers routers, from a copy that falls behind. */
  'cut-storage-from-nats': cutOff(storageNode, 'nats'),
  'wipe-storage': fault(storageNode, async (victim, cluster) => {
    await cluster.wipe(victim);
    return () => victim.start();
  }),
  'kill-nats-leader': kill(natsLeader),
  'pause-nats-leader': pause(natsLeader),
  'cut-nats-leader': cutOff(natsLeader),
  /** Its clients still reach it, and it goes on believing that it leads. */
  'cut-nats-leader-from-peers': cutOff(natsLeader, 'nats'),
  'kill-nats-follower': kill(natsFollower),
  'pause-nats-follower': pause(natsFollower),
} satisfies Record<string, Injector>;

export type FaultName = keyof typeof FAULTS;

export const FAULT_NAMES = Object.keys(FAULTS) as FaultName[];

/** Every kind comes once before any comes twice. */
export function faultSchedule(kinds: readonly FaultName[], count: number, random: Random): FaultName[] {
  const schedule: FaultName[] = [];
  while (schedule.length < count) schedule.push(...random.shuffled(kinds));
  return schedule.slice(0, count);
}
