import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GraphStore, Router, TRUSTED_CALLER } from '@shardwalk/router';
import { expect, it, onTestFinished, vi } from 'vitest';
import { gate, startRig, withCode } from './rig.ts';

async function graphRouter(rig, settings = {}) {
  const { store, hooks } = await rig.router(settings);
  const graphs = await GraphStore.start(store);
  onTestFinished(() => graphs.close());
  const router = new Router({ rows: store, graphs });
  const ask = async (query) => {
    const run = router.query({ caller: TRUSTED_CALLER, query });
    const results = [];
    for await (const batch of run) results.push(...batch);
    return { results, retries: run.summary().stats.retries };
  };
  return { store, hooks, ask };
}

/** A second router that has yet to hear of `change`, and hears of it only once a query has read from its old position. */
async function behindBy(change) {
  const rig = await startRig();
  const writer = await graphRouter(rig);
  await writer.ask("g.addV('thing').property(id,'a').property('n',1)");
  const reader = await graphRouter(rig);
  await vi.waitUntil(() => reader.store.follower.seemsCurrent);
  const hasRead = gate();
  reader.hooks.beforeRecords = () => hasRead.opened;
  await writer.ask(change);
  reader.hooks.read = (_node, _read, forward) => forward().finally(() => setImmediate(hasRead.open));
  return { writer, reader };
}

it.for([
  ['a value', "g.V('a').values('n')", [2]],
  ['no result', "g.V('a').has('n',2).id()", ['a']],
  ['an error', "g.V('a').choose(has('n',1),fail('stale'),constant('fresh'))", ['fresh']],
  ['no write', "g.V('a').has('n',2).property('seen',true).id()", ['a']],
  ['a write', "g.V('a').as('a').property('copy',select('a').values('n')).values('copy')", [2]],
  ['an error in a write', "g.V('a').choose(has('n',1),fail('stale'),property('n',3)).values('n')", [3]],
])(
  'a query that began on an old snapshot, which gave it %s, runs again and counts no retry',
  async ([, text, results]) => {
    const { reader } = await behindBy("g.V('a').property('n',2)");
    expect(await reader.ask(text)).toEqual({ results, retries: 0 });
  },
);

it('a query reads while the tail is being confirmed, and gives nothing if that fails', async () => {
  const router = await graphRouter(await startRig(), { 'cache.db-cache': false, 'tx.unavailable-timeout-ms': 300 });
  await router.ask("g.addV('thing').property(id,'a')");
  const [hasRead, healed] = [gate(), gate()];
  router.hooks.read = (_node, _read, forward) => forward().finally(hasRead.open);
  router.hooks.tail = (forward) => hasRead.opened.then(forward);
  expect((await router.ask("g.V('a').label()")).results).toEqual(['thing']);

  router.hooks.tail = (forward) => healed.opened.then(forward);
  await expect(router.ask("g.V('a').label()")).rejects.toMatchObject(withCode('UNAVAILABLE'));
  await expect(router.ask("g.V('a').drop()")).rejects.toMatchObject(withCode('UNAVAILABLE'));
  healed.open();
  expect((await router.ask("g.V('a').label()")).results).toEqual(['thing']);
});

it.for(["g.io('out.json').write()", "x = 1; g.io('out.json').write()"])(
  '%s writes no file from an unconfirmed snapshot',
  async (text) => {
    const directory = await mkdtemp(join(tmpdir(), 'shardwalk-io-'));
    onTestFinished(() => rm(directory, { recursive: true }));
    const router = await graphRouter(await startRig(), { 'io.directory': directory, 'tx.unavailable-timeout-ms': 300 });
    const healed = gate();
    router.hooks.tail = (forward) => healed.opened.then(forward);
    await expect(router.ask(text)).rejects.toMatchObject(withCode('UNAVAILABLE'));
    expect(await readdir(directory)).toEqual([]);
    healed.open();
    await router.ask(text);
    expect(await readdir(directory)).toEqual(['out.json']);
  },
);
