import { createRequire } from 'node:module';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { type ServedGraph, serveTestGraph } from './support/served.ts';

const require = createRequire(import.meta.url);
type FromDriver = ReturnType<typeof require>;
const PASSWORD = 'only for this test';
const FORMATS = { GraphBinary: 'application/vnd.graphbinary-v1.0', GraphSON: 'application/vnd.gremlin-v3.0+json' };

let graph: ServedGraph;
beforeAll(async () => {
  graph = await serveTestGraph({ 'security.admin-password': PASSWORD });
});
afterAll(() => graph.close());

describe.each(['gremlin', 'gremlin-3.7'].flatMap((name) => Object.keys(FORMATS).map((format) => [name, format])))(
  '%s with %s',
  (name, format) => {
    const { driver, process: api, structure } = require(name);
    const { P, TextP, t, statics: __ } = api;
    const optionsWith = (password) => ({
      mimeType: FORMATS[format],
      authenticator: new driver.auth.PlainTextSaslAuthenticator('admin', password),
    });
    const statusOf = (promise) =>
      promise.then(
        () => 200,
        (error) => error.statusCode,
      );
    let connection: FromDriver;
    let client: FromDriver;
    let g: FromDriver;

    beforeAll(() => {
      connection = new driver.DriverRemoteConnection(graph.webSocketUrl, optionsWith(PASSWORD));
      client = new driver.Client(graph.webSocketUrl, optionsWith(PASSWORD));
      g = api.AnonymousTraversalSource.traversal().withRemote(connection);
    });
    beforeEach(() => graph.query('g.V().drop()'));
    afterAll(() => Promise.all([connection.close(), client.close()]));

    test('reads what it wrote', async () => {
      const born = new Date('1815-12-10T08:00:00.123Z');
      const { value: ada } = await g
        .addV('person')
        .property('name', 'Ada é😀')
        .property('born', born)
        .property('height', 1.65)
        .next();
      const { value: bob } = await g
        .mergeV(
          new Map([
            [t.label, 'person'],
            ['name', 'Bob'],
          ]),
        )
        .next();
      await g.addE('knows').from_(ada).to(bob).property('since', 2020).iterate();

      expect(await g.V(ada).elementMap().toList()).toEqual([
        new Map([
          [t.id, ada.id],
          [t.label, 'person'],
          ['name', 'Ada é😀'],
          ['born', born],
          ['height', 1.65],
        ]),
      ]);
      const path = g.V().has('name', TextP.startingWith('A')).outE().has('since', P.between(2000, 2030)).inV().path();
      expect((await path.by('name').by(t.label).next()).value.objects).toEqual(['Ada é😀', 'knows', 'Bob']);
      expect(
        await g
          .V()
          .has('name', P.within('Bob', 'Eve').and(P.neq('x')))
          .id()
          .toList(),
      ).toEqual([bob.id]);
      expect(await g.V().union(__.label(), __.label()).toList()).toEqual(Array(4).fill('person'));
      expect(await g.V().out().tree().by('name').toList()).toEqual([
        new Map([['Ada é😀', new Map([['Bob', new Map()]])]]),
      ]);
      expect((await g.V().out().profile().next()).value.get('metrics').length).toBeGreaterThan(0);
    });

    test('the ids of vertices on every partition, of edges and of properties work as they come', async () => {
      const vertices = await g
        .inject(Array.from({ length: 600 }, (_, n) => n))
        .unfold()
        .as('n')
        .addV()
        .property('n', __.select('n'))
        .toList();
      const ids = vertices.map(({ id }) => id);
      const partitions = new Set(ids.map((id) => Math.floor(id / 2 ** 42)));
      expect(partitions.size).toBe(graph.router.settings.get('cluster.max-partitions'));
      expect(
        await g
          .V(...ids)
          .values('n')
          .toList(),
      ).toEqual(ids.map((_, n) => n));

      await g.V(ids[0]).addE('to').to(__.V(ids[1])).iterate();
      const { value: edge } = await g.E().next();
      expect([edge.outV.id, edge.inV.id]).toEqual(ids.slice(0, 2));
      expect(await g.E(edge.id).label().toList()).toEqual(['to']);
      const { value: property } = await g.V(ids[7]).properties().next();
      expect(await g.V().properties().hasId(property.id).value().toList()).toEqual([7]);
    });

    test('a long is stored exactly', async () => {
      // The driver writes its Long only as GraphSON.
      if (format === 'GraphSON') await g.addV().property('big', structure.toLong('9007199254740993')).iterate();
      else await client.submit("g.addV().property('big', 9007199254740993L)");
      expect(await graph.query("g.V().values('big')")).toEqual([9007199254740993n]);
    });

    test('a transaction is unseen until it commits, and a rollback leaves nothing', async () => {
      for (const [end, kept] of [
        ['rollback', 0],
        ['commit', 1],
      ]) {
        const tx = g.tx();
        const inside = tx.begin();
        await inside.addV().iterate();
        expect([await inside.V().count().toList(), await g.V().count().toList()]).toEqual([[1], [0]]);
        await tx[end]();
        expect(await g.V().count().toList()).toEqual([kept]);
      }
    });

    test('the loser of a conflict is told that it may try again', async () => {
      await g.addV().property('n', 0).iterate();
      const transactions = [g.tx(), g.tx()];
      for (const tx of transactions) await tx.begin().V().property('n', __.values('n').math('_ + 1')).iterate();
      expect([await statusOf(transactions[0].commit()), await statusOf(transactions[1].commit())]).toEqual([200, 596]);
    });

    test('scripts take bindings, and many run at once', async () => {
      const answers = await Promise.all(
        Array.from({ length: 300 }, (_, x) => client.submit('g.inject(x).next() + 1', { x })),
      );
      expect(answers.map((answer) => answer.first())).toEqual(answers.map((_, x) => x + 1));
    });

    test('a timeout stops its query, while another client is served', async () => {
      await graph.query("g.addV().as('a').addV().addE('to').to('a')");
      let status: number | undefined;
      const endless = statusOf(g.with_('evaluationTimeout', 200).V().repeat(__.both()).until(__.has('nope')).toList());
      endless.then((code) => {
        status = code;
      });
      let served = 0;
      for (; status === undefined; served++) expect((await client.submit('g.V().count()')).first()).toBe(2);
      expect([status, graph.router.running.size]).toEqual([598, 0]);
      expect(served).toBeGreaterThan(1);
    });

    test('errors have their status codes, and the connection goes on', async () => {
      const stranger = new driver.Client(graph.webSocketUrl, optionsWith('wrong'));
      expect(await statusOf(stranger.submit('g.V()'))).toBe(401);
      await stranger.close();
      await expect(
        g
          .V()
          .map(() => 'it.get()')
          .toList(),
      ).rejects.toThrow('Lambdas are not supported');
      await expect(client.submit('g.V(\n]')).rejects.toMatchObject({
        statusCode: 597,
        statusMessage: expect.stringContaining('line 2, column 1'),
      });
      expect(await statusOf(g.inject(1).fail('stop').toList())).toBe(595);
      expect(await g.inject(1).toList()).toEqual([1]);
    });
  },
);
