import { expect, onTestFinished, test } from 'vitest';
import { openTestGraph } from '../support/embedded.ts';

test('a write of a shape that was planned before writes its own values, with their types', async () => {
  const { database, close } = await openTestGraph();
  onTestFinished(close);
  const values = ['one', 2, 3n, 4.5, 'five'];
  for (const [at, value] of values.entries()) {
    await database.query(
      "g.addV().property(id,name).property('own',value).property(list,'all',value).addE('loop').to(V(name)).property('own',value)",
      { parameters: { name: `v${at}`, value } },
    );
    await database.query("g.V('v0').property(list,'all',value)", { parameters: { value } });
  }
  expect(await database.query('g.V().id()')).toEqual(values.map((_, at) => `v${at}`));
  expect(await database.query("g.V().values('own')")).toEqual(values);
  expect(await database.query("g.E().values('own')")).toEqual(values);
  expect(await database.query("g.V('v0').values('all')")).toEqual([values[0], ...values]);
});
