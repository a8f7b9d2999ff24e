import { requireDataset, requireGraph } from '../bind/names.ts';
import { bindElementBody } from '../bind/view-graph.ts';
import type { Expr } from '../bound/tree.ts';
import { nestedRelations, visitDeep } from '../bound/walk.ts';
import { type DatasetEntry, DEFAULT_DATAVERSE, STORED_GRAPH_NAME } from '../catalog/entries.ts';
import type { Statistics } from '../plan/estimates.ts';
import { StatisticsCache } from '../statistics/cache.ts';
import { FULL_SAMPLE, sampleDataset, sampleGraph } from '../statistics/sampling.ts';
import type { CollectionStatistics } from '../statistics/summary.ts';
import type { Analyze } from '../syntax/ast.ts';
import type { Session } from './context.ts';

/** What a statement needs statistics of. */
export interface Sources {
  readonly datasets: readonly DatasetEntry[];
  readonly graph: boolean;
}

/** A statement that leaves the optimizer no choice needs none, unless its estimates are to be shown. */
export function sourcesOf(statement: Expr, usesCosts: boolean, isExplained: boolean): Sources {
  const datasets = new Set<DatasetEntry>();
  let graph = false;
  let choices = 0;
  visitDeep([statement], (part) => {
    for (const relation of part.kind === 'subquery' ? nestedRelations(part.query.block) : []) {
      if (relation.kind === 'dataset') datasets.add(relation.dataset);
      else if (relation.kind === 'vertices' || relation.kind === 'edges') graph = true;
      else if (relation.kind !== 'unnest') continue;
      choices += 1 + (relation.kind === 'dataset' ? relation.dataset.layout.indexes.length : 0);
    }
    return true;
  });
  return isExplained || (usesCosts && choices > 1)
    ? { datasets: [...datasets], graph }
    : { datasets: [], graph: false };
}

export async function loadStatistics({ context, catalog, hasWritten }: Session, sources: Sources): Promise<Statistics> {
  // Only the request's own transaction sees what it has just written.
  const cache = hasWritten ? new StatisticsCache() : context.caches.statistics;
  const sampler: typeof context.sampler = hasWritten ? { position: 0, read: (work) => work(context) } : context.sampler;
  const datasets = new Map<number, CollectionStatistics>();
  for (const { layout, statistics } of sources.datasets)
    datasets.set(layout.family, statistics ?? (await cache.ofDataset(layout, sampler)));
  if (!sources.graph) return { datasets, graph: undefined };
  const analyzed = catalog.find('statistics', DEFAULT_DATAVERSE, STORED_GRAPH_NAME)?.statistics;
  return { datasets, graph: analyzed ?? (await context.caches.statistics.ofGraph(context.sampler)) };
}

export function areSame(left: Statistics, right: Statistics): boolean {
  return left.graph === right.graph && [...left.datasets].every(([family, own]) => right.datasets.get(family) === own);
}

/** Analyzing a graph that is a view analyzes the datasets under it. */
export async function analyze(session: Session, { what, name, forget, at }: Analyze): Promise<void> {
  const { catalog, context, scope } = session;
  const binder = session.newBinder();
  const graph = what === 'graph' ? requireGraph(binder, name, scope) : undefined;
  if (graph === 'stored') {
    const named = { kind: 'statistics', dataverse: DEFAULT_DATAVERSE, name: STORED_GRAPH_NAME, uses: [] } as const;
    if (forget) catalog.remove({ ...named, statistics: { vertices: [], edges: [] } });
    else
      catalog.put({
        ...named,
        statistics: await context.sampler.read((apart) => sampleGraph(apart.graph, FULL_SAMPLE)),
      });
    return;
  }
  if (graph === undefined) requireDataset(binder, name, scope);
  else
    for (const element of [...graph.schema.vertices, ...graph.schema.edges])
      bindElementBody(binder, graph, element, at);
  for (const key of binder.reaches) {
    const entry = catalog.get(key);
    if (entry?.kind !== 'dataset') continue;
    catalog.put({
      ...entry,
      statistics: forget ? undefined : await sampleDataset(context.documents, entry.layout, FULL_SAMPLE),
    });
  }
}
