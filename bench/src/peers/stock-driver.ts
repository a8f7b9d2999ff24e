import gremlin from 'gremlin';
import type { Bench } from '../harness/bench.ts';
import { type Contender, gremlinRunner } from './contender.ts';
import type { Dataset } from './dataset.ts';

/** Numbers are bound only as ids. JanusGraph finds a neighbour by its id only if that is a Long, and else scans. */
function withLongIds(bindings: Record<string, unknown>): Record<string, unknown> {
  const typed = (value: unknown): unknown => (typeof value === 'number' ? gremlin.structure.toLong(value) : value);
  return Object.fromEntries(Object.entries(bindings).map(([name, value]) => [name, typed(value)]));
}

/** JanusGraph and Shardwalk are both reached through this: one driver, one text, the same bindings. */
export function throughStockDriver(bench: Bench, dataset: Dataset, address: string): Contender['prepare'] {
  return (workload) => {
    const client = new gremlin.driver.Client(`ws://${address}/gremlin`, { traversalSource: 'g' });
    bench.defer(() => client.close());
    return gremlinRunner(dataset, workload, async (text, bindings) =>
      (await client.submit(text, withLongIds(bindings))).toArray(),
    );
  };
}
