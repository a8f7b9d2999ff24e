import { afterAll, beforeAll, expect, test } from 'vitest';
import type { TestGraph } from '../support/embedded.ts';
import { graphOf, numbers } from './support.ts';

let graph: TestGraph;
beforeAll(async () => {
  const ids = numbers(6000);
  graph = await graphOf(
    ['~id,~label,n:int', ...ids.map((id) => `${id},node,${id}`)],
    ['~from,~to,~label', ...ids.slice(1, 1500).map((id) => `0,${id},k`)],
  );
});
afterAll(() => graph.close());

test('batches that are read ahead keep their order', async () => {
  expect(await graph.database.query("g.V().barrier().has('n',gte(0)).values('n')")).toEqual(numbers(6000));
  expect(await graph.database.query("g.V().values('n')")).toEqual(numbers(6000));
});

test('a large batch is not held back while a side effect that it depends on goes on', async () => {
  const text = "g.V(0,1).local(aggregate('x')).out().has('n').where(without('x')).count()";
  expect(await graph.database.query(text)).toEqual([1499n]);
});
