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
};
