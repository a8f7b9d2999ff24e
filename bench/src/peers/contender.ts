import type { Bench } from '../harness/bench.ts';
import type { Dataset } from './dataset.ts';
import type { Workload } from './workloads.ts';

/** Runs a workload on one of its inputs, by number, and gives the results. */
export type Runner = (input: number) => Promise<readonly unknown[]> | readonly unknown[];

/** A database that holds one dataset. */
export interface Contender {
  /** Undefined where the import is not compared. */
  readonly importMs?: number;
  /** Each runner has a connection of its own. Undefined for a workload that this contender leaves out. */
  prepare(workload: Workload): Promise<Runner | undefined>;
  /** Of its server processes together. Undefined in this process, where the two sides cannot be told apart. */
  peakMemoryMiB?(): number;
}

/** Loads the dataset, and leaves the stopping to the bench. */
export type StartContender = (bench: Bench, dataset: Dataset) => Promise<Contender>;

type Query = (text: string, bindings: Record<string, unknown>) => Promise<readonly unknown[]>;

/** Binds each input as the workload's Gremlin text expects. Ids are looked up beforehand. */
export async function gremlinRunner(dataset: Dataset, { gremlin, inputs }: Workload, query: Query): Promise<Runner> {
  const uses = (name: string): boolean => new RegExp(`[(,]${name}[),]`).test(gremlin);
  const bindings: Record<string, unknown>[] = [];
  for (const input of inputs) {
    const bound: Record<string, unknown> = {};
    for (const [name, key] of Object.entries(input)) {
      if (uses(name)) bound[name] = key;
      if (uses(`${name}Id`)) [bound[`${name}Id`]] = await query(`g.V().has('${dataset.key}',a).id()`, { a: key });
    }
    bindings.push(bound);
  }
  let added = 0;
  if (uses('fresh')) return () => query(gremlin, { fresh: `new-${added++}` });
  return (input) => query(gremlin, bindings[input]);
}
