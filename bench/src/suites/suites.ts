import type { Suite } from '../harness/bench.ts';

export interface SuiteEntry {
  readonly about: string;
  /** Takes many minutes, so it runs only when named. */
  readonly long?: boolean;
  load(): Promise<{ default: Suite }>;
}

export const suites: Readonly<Record<string, SuiteEntry>> = {
  batching: { about: 'Three hops across processes, batched and not', load: () => import('./batching.ts') },
  'gsql-hops': { about: 'Counting k hops in gSQL++ and in Gremlin', load: () => import('./gsql-hops.ts') },
  'gsql-optimizer': { about: "The optimizer's plans against hinted ones", load: () => import('./gsql-optimizer.ts') },
  'gsql-spill': { about: 'A hash join of ten times its memory budget', load: () => import('./gsql-spill.ts') },
  import: { about: 'Importing 2 and 20 million edges', long: true, load: () => import('./import.ts') },
  placement: { about: 'Edge cut and two hops under each placement', long: true, load: () => import('./placement.ts') },
  caches: { about: 'A warm query, and the size of the cache under pressure', load: () => import('./caches.ts') },
  commits: { about: 'Group commit, and fairness between routers', load: () => import('./commits.ts') },
  supernode: {
    about: 'Edge checks on a hub of a million edges, whole and cut',
    long: true,
    load: () => import('./supernode.ts'),
  },
  scale: { about: 'Queries on 20 million edges against 2 million', long: true, load: () => import('./scale.ts') },
  nodes: { about: 'Reads and writes on 1, 3 and 8 storage nodes', long: true, load: () => import('./nodes.ts') },
  soak: { about: 'Memory under 30 minutes of mixed load', long: true, load: () => import('./soak.ts') },
};
