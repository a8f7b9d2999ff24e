import type { Suite } from '../harness/bench.ts';

export interface SuiteEntry {
  readonly about: string;
  /** Takes many minutes, so it runs only when named. */
  readonly long?: boolean;
  load(): Promise<{ default: Suite }>;
}

export const suites: Readonly<Record<string, SuiteEntry>> = {
  batching: { about: 'Three hops across processes, batched and not', load: () => import('./batching.ts') },
};
