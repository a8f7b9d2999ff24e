import { entriesOf, NO_BYTES, pageOf, rangesFrom, WHOLE_ROW } from '@shardwalk/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answerOf, Model, step } from './model.ts';
import { startRig } from './rig.ts';

const SEED = Number(process.env.SEED ?? 1);
const STEPS = Number(process.env.STEPS ?? 1500);
const steps = fc.sample(step, { seed: SEED, numRuns: STEPS, unbiased: true });

/** Reads to the end, as a caller does: rows that were cut short go on from their key, with what is left of the limit. */
async function readFully(transaction, { family, rows, ownRanges, spec }) {
  const owners = Float64Array.from(rows, ([owner]) => owner);
  const rowRanges = ownRanges ? rows.map(([, ranges]) => ranges) : undefined;
  const [first] = await transaction.read([{ family, owners, spec, rowRanges }]);
  if (spec.output === 'count') return [...first.counts];
  const answers = [];
  for (const [row, owner] of owners.entries()) {
    const entries = entriesOf(first.pages[row]);
    for (let from = first.resume?.get(row); from !== undefined; ) {
      const ranges = rangesFrom(rowRanges?.[row] ?? spec.ranges ?? WHOLE_ROW, from);
      const rest = { ...spec, ranges, limit: spec.limit && spec.limit - entries.length };
      const [next] = await transaction.read([{ family, owners: Float64Array.of(owner), spec: rest }]);
      entries.push(...entriesOf(next.pages[0]));
      from = next.resume?.get(0);
    }
    answers.push(answerOf(entries, spec));
  }
  return answers;
}

/** Halves every slice that may be cut, as a node does when its response is full. */
async function cutShort(_node, read, forward) {
  const reply = await forward();
  const results = reply.results.map((result, index) => {
    const { output, fromEnd } = read.requests[index].spec;
    if (output !== 'entries' || fromEnd) return result;
    const resume = new Map(result.resume);
    const pages = result.pages.map((page, row) => {
      const entries = result.whole?.[row] ? [] : entriesOf(page);
      if (entries.length < 2) return page;
      const kept = row > 0 && entries.length % 3 === 0 ? 0 : entries.length >> 1;
      const { group, major, minor } = entries[kept];
      resume.set(row, { group, major, minor });
      return kept === 0 ? NO_BYTES : pageOf(entries.slice(0, kept));
    });
    return { ...result, pages, resume };
  });
  return { ...reply, results };
}

function write(transaction, { kind, family, owner, key, entries }) {
  if (kind === 'clear') transaction.clear(family, owner);
  else if (kind === 'delete') transaction.delete(family, owner, key);
  else for (const [at, payload] of entries) transaction.put(family, owner, { ...at, payload });
}

/**
 * Interleaves four transactions. Each read must match the model at the transaction's snapshot, and a transaction that
 * commits writes must have had the same answers had it run alone at its commit.
 */
async function run(routers) {
  let committed = new Model();
  const open = [];
  const outcomes = { commits: 0, overtaking: 0, conflicts: 0 };
  for (const [index, [slot, action]] of steps.entries()) {
    const where = `seed ${SEED}, step ${index}`;
    open[slot] ??= {
      transaction: await routers[slot % routers.length].begin(),
      began: committed,
      view: committed,
      done: [],
    };
    const session = open[slot];
    const { transaction } = session;
    if (action.kind === 'read') {
      const answers = await readFully(transaction, action);
      expect(answers, `a read differs from its snapshot: ${where}`).toEqual(session.view.read(action));
      session.done.push({ ...action, answers });
    } else if (action.kind === 'savepoint') {
      session.saved = { undo: transaction.savepoint(), view: session.view, done: [...session.done] };
    } else if (action.kind === 'undo') {
      session.saved?.undo();
      if (session.saved) Object.assign(session, { view: session.saved.view, done: [...session.saved.done] });
    } else if (action.kind === 'refresh') transaction.refresh();
    else if (action.kind === 'rollback') {
      transaction.rollback();
      open[slot] = undefined;
    } else if (action.kind === 'commit') {
      open[slot] = undefined;
      const position = await transaction.commit().catch((error) => {
        expect(error.code, where).toBe('CONFLICT');
        expect(committed, `a conflict with nothing: ${where}`).not.toBe(session.began);
        outcomes.conflicts++;
      });
      if (position === undefined || position === transaction.position) continue;
      outcomes.commits++;
      if (committed !== session.began) outcomes.overtaking++;
      for (const done of session.done) {
        if (done.kind !== 'read') committed = committed.after(done);
        else expect(done.answers, `a commit is not serializable: ${where}`).toEqual(committed.read(done));
      }
      committed = committed.withoutUnplaced();
    } else {
      write(transaction, action);
      session.view = session.view.after(action);
      session.done.push(action);
    }
  }
  return outcomes;
}

const NO_CACHES = { 'cache.db-cache': false, 'cache.tx-cache-size': 0 };
const TINY_CACHES = { 'cache.db-cache-size': '24KB', 'cache.tx-cache-size': 3 };

describe('random transactions agree with a model', () => {
  it.each([
    ['embedded', {}, [{}], { embedded: true }],
    ['without caches, with slices cut short', {}, [NO_CACHES], { embedded: true, cut: true }],
    ['with only the transaction cache', {}, [{ 'cache.db-cache': false }], { embedded: true, cut: true }],
    [
      'on two routers and three nodes',
      { nodes: 3, settings: { 'cluster.replicas': 2 } },
      [{}, TINY_CACHES],
      { cut: true },
    ],
    ['with large commits staged', {}, [{}, {}], { maxPayloadBytes: 20_000 }],
    ['on JetStream', { log: 'nats' }, [{}, {}], {}],
  ])('%s', async (_name, shape, routerSettings, { cut, ...options }) => {
    const rig = await startRig(shape);
    const routers = [];
    for (const settings of routerSettings) routers.push(await rig.router(settings, options));
    if (cut) for (const { hooks } of routers) hooks.read = cutShort;
    const { commits, overtaking, conflicts } = await run(routers);
    expect(Math.min(commits, overtaking, conflicts)).toBeGreaterThan(STEPS / 100);
    expect(routers.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  it.each([
    [{ skipConflictChecks: true }, 'a commit is not serializable'],
    [{ skipCacheInvalidation: true }, 'a read differs from its snapshot'],
  ])('and the check fails with %j', async (unsafe, complaint) => {
    const rig = await startRig();
    await expect(run([await rig.router({}, { embedded: true, unsafe })])).rejects.toThrow(complaint);
  });
});
