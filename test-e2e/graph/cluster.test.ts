import { connect, type Database } from '@shardwalk/cli';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { startCluster, type TestCluster } from '../support/cluster.ts';
import { openTestGraph } from '../support/embedded.ts';

let cluster: TestCluster;
let routers: Database[];
const patiently = { timeout: 60_000, interval: 100 };

beforeAll(async () => {
  cluster = await startCluster({
    storage: 3,
    routers: 2,
    replicas: 1,
    settings: { 'ids.placement': 'property:tenant' },
  });
  routers = await Promise.all([0, 1].map((router) => connect(cluster.grpc(router))));
});
afterAll(async () => {
  await Promise.all(routers.map((router) => router.close()));
  await cluster.stop();
});

const repeated = (count, steps) => `g.inject(numbers).unfold().limit(${count}).as('n').${steps}.iterate()`;
const parameters = { numbers: Array.from({ length: 6000 }, (_, number) => number) };

it('gives the answers of one node on three, with a cut label read in one request to each', async () => {
  const single = await openTestGraph({ 'cluster.max-partitions': 1 });
  await routers[0].administer('schema.apply', { schema: { vertexLabels: { product: { partitioned: true } } } });
  const answers = [];
  for (const database of [single.database, routers[1]]) {
    await database.query("g.addV('product').property(id,'hub')");
    await database.query(
      repeated(200, "addV('buyer').property(id,select('n')).addE('bought').to(V('hub')).property('at',select('n'))"),
      { parameters },
    );
    answers.push([
      await database.query("g.V('hub').in().id()"),
      await database.query("g.V('hub').inE().order().by('at',desc).limit(3).outV().id()"),
    ]);
  }
  await single.close();
  expect(answers).toEqual([0, 1].map(() => [parameters.numbers.slice(0, 200), [199, 198, 197]]));
  const cold = routers[0].query("g.V('hub').inE().values('at').sum()");
  expect(Number((await cold)[0])).toBe(19_900);
  // One for the id, one for the label, and one to each node for the pieces.
  expect(cold.stats).toMatchObject({ storageRequests: 5, nodesTouched: 3 });
});

it("puts one tenant's vertices in one partition, through either router", async () => {
  for (const router of routers) await router.query(repeated(25, "addV().property('tenant','t1')"), { parameters });
  const ids = (await routers[0].query("g.V().has('tenant','t1').id()")).map(String);
  const located = await routers[1].administer('partitions.locate', { ids });
  expect([located.length, new Set(located.map(({ partition }) => partition)).size]).toEqual([50, 1]);
});

it('makes one vertex of twenty concurrent merges', async () => {
  await routers[0].administer('schema.apply', { schema: { indexes: { byEmail: { keys: ['email'], unique: true } } } });
  const merge = (client) => routers[client % 2].query("g.mergeV([(T.label):'user',email:'e']).id()");
  const ids = await Promise.all(Array.from({ length: 20 }, (_, client) => merge(client)));
  expect(new Set(ids.flat()).size).toBe(1);
  expect(await routers[1].query("g.V().hasLabel('user').count()")).toEqual([1n]);
});

it('builds an index under writes, though a node restarts and the router that began it dies', async () => {
  await routers[0].query(repeated(6000, "addV('item').property('n',select('n'))"), { parameters });
  const idle = await routers[0].begin();
  await idle.query('g.V().limit(1)');
  await cluster.storage[0].kill();
  const schema = { indexes: { byN: { label: 'item', keys: ['n'] } } };
  const { jobs } = await routers[1].administer('schema.apply', { schema, wait: false });
  expect(jobs).toMatchObject([{ description: "building index 'byN'", state: 'running' }]);
  await cluster.routers[1].kill();
  await cluster.storage[0].start();

  let changes = 0;
  await vi.waitFor(async () => {
    const n = (changes++ * 97) % 6000;
    await routers[0].query(
      "g.V().has('item','n',n).property('n',-1).addV('item').property('n',n).V().has('item','n',m).drop()",
      { parameters: { n, m: n + 1 } },
    );
    expect((await routers[0].administer('schema.show')).indexes.byN.state).toBe('readable');
  }, patiently);
  const indexed = await routers[0].query("g.V().has('item','n',lt(3000)).id()", {
    settings: { 'query.force-index': true },
  });
  expect(indexed).toEqual(
    await routers[0].query("g.V().hasLabel('item').where(values('n').math('_').is(lt(3000))).id()"),
  );
  expect((await routers[0].administer('check')).faults).toEqual([]);
});

it('reads in one round what follows a look-up, where one node holds it all', async () => {
  const lone = await startCluster({ storage: 1 });
  onTestFinished(() => lone.stop());
  const database = await connect(lone.grpc());
  onTestFinished(() => database.close());
  await database.administer('schema.apply', { schema: { indexes: { byName: { keys: ['name'] } } } });
  const [generated] = await database.query(
    `g.addV().property(id,'a').property('name','A').as('a').addV().property('name','B').as('b').addV().property('name','C').as('c').
       addE('k').from('a').to('b').addE('k').from('b').to('c').addE('other').from('a').to('c').select('b').id()`,
  );
  for (const [text, answer] of [
    ["g.V().has('name','A').label()", ['vertex']],
    ["g.V('a').out('k').values('name')", ['B']],
    ["g.V(generated).in().values('name')", ['A']],
    ["g.V().has('name','A').out('k').out('k').count()", [1n]],
    [
      "g.V('a').out().project('name','degree').by('name').by(both().count()).select(values)",
      [
        ['B', 2n],
        ['C', 2n],
      ],
    ],
  ]) {
    for (const hints of [true, false]) {
      const settings = { 'cache.db-cache': false, 'query.batch.next-hop': hints };
      const results = database.query(text, { parameters: { generated }, settings });
      expect([text, await results, results.stats.storageRounds === 1]).toEqual([text, answer, hints]);
    }
  }
});
