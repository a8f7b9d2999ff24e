import gremlin from 'gremlin';
import type { Bench } from '../harness/bench.ts';
import { type Contender, gremlinRunner } from './contender.ts';
import type { Dataset } from './dataset.ts';

/** JanusGraph and Shardwalk are both reached through this: one driver, one text, the same bindings. */
export function throughStockDriver(bench: Bench, dataset: Dataset, address: string): Contender['prepare'] {
  return (workload) => {
    const client = new gremlin.driver.Client(`ws://${address}/gremlin`, { traversalSource: 'g' });
    bench.defer(() => client.close());
    return gremlinRunner(dataset, workload, async (text, bindings) => (await client.submit(text, bindings)).toArray());
  };
}
