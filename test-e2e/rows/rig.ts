import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeValue, encodeValue, entriesOf, Family, keyRange, ReadStats, Settings } from '@shardwalk/core';
import { connectNats, LocalPresence, openFileLog, startLocalNats } from '@shardwalk/log';
import { openRowStore } from '@shardwalk/router';
import { StorageNode } from '@shardwalk/storage';
import { onTestFinished, vi } from 'vitest';

/** A promise that the test resolves, to hold something back until then. */
export function gate() {
  let open: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open: () => open(), opened };
}

export const never = () => new Promise<never>(() => {});

/** One router's way to the log, with hooks to delay or fail each kind of call. */
function tapLog(log, hooks) {
  return {
    maxPayloadBytes: hooks.maxPayloadBytes ?? log.maxPayloadBytes,
    stages: log.stages,
    trim: (position) => log.trim(position),
    tail: (signal) => hooks.tail(() => log.tail(signal), signal),
    append: (payload, after, signal) => hooks.append(() => log.append(payload, after, signal), signal),
    async *follow(after, signal) {
      for await (const records of log.follow(after, signal)) {
        await hooks.beforeRecords(signal);
        yield records;
      }
    },
  };
}

const pass = (call) => call();

/** Row stores and RocksDB storage nodes in this process, on a real log. It is taken down when the test ends. */
export async function startRig({ nodes: nodeCount = 1, log: logKind = 'file', settings: overrides = {} } = {}) {
  const directory = await mkdtemp(join(tmpdir(), 'shardwalk-rows-'));
  const closers = [() => rm(directory, { recursive: true, force: true })];
  onTestFinished(async () => {
    for (const close of closers.reverse()) await close();
  });
  const settings = Settings.defaults.with({
    'cluster.max-partitions': 4,
    'cluster.storage-nodes': nodeCount,
    ...overrides,
  });

  const nats =
    logKind === 'nats' ? await startLocalNats({ directory: join(directory, 'nats'), servers: 1 }) : undefined;
  const log = nats ? undefined : await openFileLog(join(directory, 'log'));
  closers.push(() => (nats ? nats.stop() : log.close()));
  const presence = new LocalPresence(20);
  closers.push(async () => presence.close());
  const joinLog = async () => {
    if (!nats) return log;
    const session = await connectNats(settings.with({ 'nats.servers': nats.urls }));
    closers.push(() => session.close());
    return session.log;
  };

  const nodes = new Map();
  const connectPeer = (id) => ({
    readChunk: (request, signal) => nodes.get(id).readChunk(request, signal),
    systemRows: (signal) => nodes.get(id).systemRows(signal),
    lease: (holder, positions, ttlMs) => nodes.get(id).lease(holder, positions, ttlMs),
    close() {},
  });
  for (let number = 1; number <= nodeCount; number++) {
    const id = `node-${number}`;
    const cluster = nodeCount > 1 ? { presence, connect: connectPeer } : undefined;
    const node = await StorageNode.open({
      directory: join(directory, id),
      log: await joinLog(),
      settings,
      id,
      cluster,
    });
    const announcement = presence.announce(() => ({ ...node.heartbeat(), address: id }));
    closers.push(async () => {
      announcement.stop();
      await node.close();
    });
    nodes.set(id, Object.assign(node, { beat: announcement.beat, silence: announcement.stop }));
  }

  async function router(routerSettings = {}, { embedded = false, unsafe, maxPayloadBytes } = {}) {
    const hooks = {
      maxPayloadBytes,
      tail: pass,
      append: pass,
      beforeRecords: async () => {},
      read: (_node, _read, forward) => forward(),
      lease: (_node, _positions) => {},
    };
    const connect = ({ id }) => ({
      read: async (read, signal) => hooks.read(id, read, (changed = read) => nodes.get(id).read(changed, signal)),
      systemRows: (signal) => nodes.get(id).systemRows(signal),
      async lease(holder, positions, ttlMs) {
        await nodes.get(id).lease(holder, positions, ttlMs);
        hooks.lease(id, positions);
      },
      close() {},
    });
    const warnings = [];
    const ownLog = await joinLog();
    const store = await openRowStore({
      log: tapLog(ownLog, hooks),
      settings: settings.with(routerSettings),
      storage: embedded
        ? { source: connect({ id: 'node-1' }), heartbeat: () => nodes.get('node-1').heartbeat() }
        : { presence, address: 'router', connect },
      warn: (message) => warnings.push(message),
      unsafe,
    });
    closers.push(() => store.close());
    const optionsOf = ({ set = {}, ...rest } = {}) => ({ settings: store.settings.with(set), ...rest });
    return {
      store,
      hooks,
      warnings,
      log: ownLog,
      optionsOf,
      begin: (options) => store.begin(optionsOf(options)),
      transact: (work, options) => store.transact(optionsOf(options), async (transaction) => work(transaction)),
      /** Reads one value in a transaction of its own, and tells what that cost. */
      async peek(owner, options) {
        const stats = new ReadStats();
        const value = await store.transact(optionsOf({ readOnly: true, stats, ...options }), (t) => get(t, owner));
        return { value, requests: stats.storageRequests };
      },
    };
  }

  const hasServingNodes = () => [...nodes.values()].every((node) => node.heartbeat().partitions.length > 0);
  const serving = async () => {
    await vi.waitUntil(hasServingNodes, { timeout: 60_000, interval: 5 });
    for (const node of nodes.values()) node.beat();
  };
  return { router, nodes, serving };
}

export const keyOf = (major, group = '') => ({ group, major, minor: 0 });

export function set(transaction, owner, value, major = 2, family = Family.vertex) {
  transaction.put(family, owner, { ...keyOf(major), payload: encodeValue(value) });
}

export async function slice(transaction, family, owner, spec) {
  const [result] = await transaction.read([{ family, owners: Float64Array.of(owner), spec }]);
  return spec.output === 'count' ? result.counts[0] : entriesOf(result.pages[0]);
}

export async function get(transaction, owner, major = 2, family = Family.vertex) {
  const [entry] = await slice(transaction, family, owner, { ranges: [keyRange(keyOf(major))], output: 'entries' });
  return entry && decodeValue(entry.payload);
}

export const withCode = (code) => ({ code });
