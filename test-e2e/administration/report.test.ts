import { importFiles } from '@shardwalk/cli/graph-files';
import { expect, onTestFinished, test } from 'vitest';
import { openTestGraph } from '../support/embedded.ts';

const BUYERS = 1200;
const file = (name, header, line) => ({
  name,
  bytes: [Buffer.from([header, ...Array.from({ length: BUYERS }, (_, at) => line(at + 1))].join('\n'))],
});

test('the report gives the true edge cut, and names a hub until its label is cut', async () => {
  const { database, query, close } = await openTestGraph({ 'cluster.max-partitions': 4 });
  onTestFinished(close);
  await query("g.addV('product').property(T.id,'hot')");
  await importFiles(database, [
    file('v.csv', '~id,~label', (id) => `${id},buyer`),
    file('e.csv', '~from,~to,~label', (id) => (id % 6 === 0 ? `hot,${id},recalled` : `${id},hot,bought`)),
  ]);
  const ids = ['hot', ...Array.from({ length: BUYERS }, (_, at) => at + 1)];
  const [hub, ...buyers] = await database.administer('partitions.locate', { ids });
  const elsewhere = buyers.filter(({ partition }) => partition !== hub.partition).length;

  const whole = await database.administer('partitions.report');
  expect(whole).toMatchObject({ vertices: BUYERS + 1, edges: BUYERS, edgeCut: expect.closeTo(elsewhere / BUYERS, 9) });
  expect(whole.hubs).toEqual([{ id: 'hot', label: 'product', partition: hub.partition, edges: BUYERS }]);
  expect(whole.partitions[hub.partition].vertices).toBe(BUYERS + 1 - elsewhere);

  await database.administer('schema.apply', { schema: { vertexLabels: { product: { partitioned: true } } } });
  expect(await database.administer('partitions.report')).toMatchObject({ edges: BUYERS, edgeCut: 0, hubs: [] });
});

test('a partition that takes most of the reads is reported as hot', async () => {
  const { database, query, close } = await openTestGraph({ 'cluster.max-partitions': 8, 'cache.db-cache': false });
  onTestFinished(close);
  await importFiles(database, [file('v.csv', '~id,~label,tenant', (id) => `${id},user,t1`)], {
    placement: 'property:tenant',
  });
  const [{ partition }] = await database.administer('partitions.locate', { ids: [1] });
  await query("g.V().values('tenant').dedup()");
  expect((await database.administer('partitions.report')).hotPartitions).toEqual([partition]);
});

test('locating an id that no vertex has is an error that names it', async () => {
  const { database, close } = await openTestGraph();
  onTestFinished(close);
  await expect(database.administer('partitions.locate', { ids: ['nobody'] })).rejects.toThrow(
    "No vertex has the id 'nobody'.",
  );
});
