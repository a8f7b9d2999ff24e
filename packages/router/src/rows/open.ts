import { hasErrorCode, ShardwalkError, SystemFamily } from '@shardwalk/core';
import { makeGraph, withGraphSettings } from './new-graph.ts';
import type { RowStoreOptions } from './options.ts';
import type { RowStore } from './row-store.ts';
import { Store } from './store.ts';
import { pause } from './waiting.ts';

const POLL_MS = 20;
const REMINDER_MS = 5000;

/** Resolves once the store can serve. The first router to open a new graph writes its partition map. */
export async function openRowStore(options: RowStoreOptions): Promise<RowStore> {
  const store = new Store(options);
  try {
    await start(store, options);
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

async function start(store: Store, options: RowStoreOptions): Promise<void> {
  const { settings, signal } = options;
  const { nodes, timeline } = store.context;
  await waitFor('a storage node to answer', options, () => store.follower.start());
  await waitFor('the commit log', options, async () => {
    try {
      await store.follower.catchUp(signal);
      return true;
    } catch (error) {
      if (!hasErrorCode(error, 'UNAVAILABLE') || store.follower.failure !== undefined) throw error;
      return false;
    }
  });

  const isMade = (): boolean => timeline.current.system.partitionMap.assignments.length > 0;
  const wanted = nodes.exclusive ? 1 : settings.get('cluster.storage-nodes');
  await waitFor(`${wanted} storage nodes (cluster.storage-nodes) to make the graph on`, options, async () => {
    const ids = nodes.liveNodes().map(({ id }) => id);
    if (!isMade() && ids.length >= wanted) {
      await store.transactOwn(async (transaction) => makeGraph(transaction, settings, ids.sort()), signal);
    }
    return isMade();
  });

  const { system } = timeline.current;
  store.settings = withGraphSettings(settings, system.row(SystemFamily.graphSettings));
  store.partitionCount = system.partitionMap.assignments.length;
  store.chores.start();
}

async function waitFor(what: string, options: RowStoreOptions, arrived: () => Promise<boolean>): Promise<void> {
  const { settings, signal, warn } = options;
  const timeoutMs = settings.get('cluster.start-timeout-ms');
  const startedAtMs = performance.now();
  for (let reminders = 1; !(await arrived()); await pause(POLL_MS, signal)) {
    const waitedMs = performance.now() - startedAtMs;
    if (waitedMs > timeoutMs) throw new ShardwalkError('UNAVAILABLE', `Waited ${timeoutMs} ms for ${what}.`);
    if (waitedMs > reminders * REMINDER_MS) {
      warn?.(`Waiting for ${what}.`);
      reminders *= 2;
    }
  }
}
