import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  compareKeys,
  encodeChanges,
  encodeRecord,
  entriesOf,
  firstPartitionMap,
  NO_BYTES,
  pageOf,
  partitionMapEntries,
  partitionOf,
  rangesFrom,
  Settings,
  SYSTEM_OWNER,
  SystemFamily,
  WHOLE_ROW,
} from '@shardwalk/core';
import { LocalPresence, openFileLog } from '@shardwalk/log';
import { expect, onTestFinished } from 'vitest';
import { StorageNode } from '../src/index.ts';

export const TINY_PAGES = { leafBytes: 96, fanOut: 4 };

export function put(family, owner, entries) {
  return { family, owner, clear: false, deletes: NO_BYTES, puts: pageOf(entries) };
}

export function remove(family, owner, keys) {
  return { family, owner, clear: false, deletes: pageOf(keys), puts: NO_BYTES };
}

export function numbered(count, from = 0, group = 'g') {
  return Array.from({ length: count }, (_, index) => ({ group, major: from + index, minor: 0 }));
}

/** A real log and any number of real nodes in one process, written to without a router. */
export async function openBench({ nodes = ['a'], partitions = 4, replication = 1 } = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'shardwalk-storage-'));
  const log = await openFileLog(join(directory, 'log'), { segmentBytes: 512 });
  const presence = new LocalPresence(20);
  const running = new Map();
  const warnings = [];
  const failures = [];
  let stages = 0;
  onTestFinished(async () => {
    await Promise.all([...running.values()].map((node) => node.close()));
    presence.close();
    await log.close();
    rmSync(directory, { recursive: true, force: true });
  });

  const connect = (id) => ({
    systemRows: (signal) => running.get(id).systemRows(signal),
    readChunk: (request, signal) => running.get(id).readChunk(request, signal),
    close() {},
  });

  const bench = {
    log,
    presence,
    warnings,
    failures,
    position: 0,
    map: firstPartitionMap(partitions, nodes, replication),
    directoryOf: (id) => join(directory, id),
    async start(id, { settings = {}, ...options } = {}) {
      const node = await StorageNode.open({
        directory: bench.directoryOf(id),
        id,
        log,
        settings: Settings.defaults.with(settings),
        cluster: { presence, connect },
        warn: (message) => warnings.push(message),
        onFailure: (error) => failures.push(error),
        ...options,
      });
      running.set(id, node);
      node.announce(id);
      return node;
    },
    async append(...commits) {
      await log.append(encodeRecord(commits.map((commit) => ({ token: '', changes: [], ...commit }))), bench.position);
      return ++bench.position;
    },
    commit: (...changes) => bench.append({ changes }),
    /** Each chunk is a list of changes to one partition. */
    async stage(chunks) {
      const stage = `stage-${++stages}`;
      const chunkCounts = new Map();
      for (const changes of chunks) {
        const partition = partitionOf(changes[0].owner);
        const index = chunkCounts.get(partition) ?? 0;
        await log.stages.put(stage, partition, index, encodeChanges(changes));
        chunkCounts.set(partition, index + 1);
      }
      await log.stages.seal(stage);
      return { stage, chunkCounts, families: [] };
    },
    assign(partition, assignment) {
      bench.map = { ...bench.map, assignments: bench.map.assignments.with(partition, assignment) };
      return writeMap();
    },
  };
  const writeMap = () => bench.commit(put(SystemFamily.partitionMap, SYSTEM_OWNER, partitionMapEntries(bench.map)));
  await writeMap();
  return bench;
}

export async function readOne(node, position, family, owner, spec = { output: 'entries' }) {
  const { results, pagesRead } = await node.read({
    position,
    requests: [{ family, owners: Float64Array.of(owner), spec }],
  });
  const [{ pages, counts, resume }] = results;
  return { entries: counts ? [] : entriesOf(pages[0]), count: counts?.[0], resume: resume?.get(0), pagesRead };
}

/** Reads rows together, and goes on by key as a router does, until every slice is whole. */
export async function readAll(node, position, family, owners, spec) {
  const rows = owners.map((owner) => ({ owner, entries: [], count: 0, ranges: spec.ranges ?? WHOLE_ROW }));
  for (let open = rows; open.length > 0; ) {
    const requests = open.map(({ owner, entries, ranges }) => ({
      family,
      owners: Float64Array.of(owner),
      spec: { ...spec, limit: spec.limit === undefined ? undefined : spec.limit - entries.length },
      rowRanges: [ranges],
    }));
    const { results } = await node.read({ position, requests });
    open = open.filter((row, index) => {
      const { pages, counts, resume } = results[index];
      if (counts) row.count = counts[0];
      else row.entries.push(...entriesOf(pages[0]));
      if (resume?.has(0)) row.ranges = rangesFrom(row.ranges, resume.get(0));
      return resume?.has(0);
    });
  }
  return rows.map(({ entries, count }) => (spec.output === 'count' ? count : entries.map(entryText)));
}

export function entryText({ group, major, minor, payload }) {
  return `${group}/${major}/${minor}=${Buffer.from(payload ?? NO_BYTES).toString('hex')}`;
}

/** What a row should hold after a change, worked out on plain lists. */
export function changedEntries(entries, { clear, deletes, puts }) {
  const gone = [...entriesOf(deletes), ...entriesOf(puts)];
  const kept = clear ? [] : entries.filter((entry) => !gone.some((key) => compareKeys(key, entry) === 0));
  return [...kept, ...entriesOf(puts)].sort(compareKeys);
}

/** Waits on a condition, for as long as the test may run. */
export function until(read) {
  return expect.poll(read, { interval: 15, timeout: 100_000 });
}

/** The same log with some of its members replaced. */
export function withLog(log, replaced) {
  return {
    stages: log.stages,
    tail: (signal) => log.tail(signal),
    follow: (...given) => log.follow(...given),
    ...replaced,
  };
}
