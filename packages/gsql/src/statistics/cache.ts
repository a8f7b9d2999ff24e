import type { DatasetLayout, DocumentStore, GraphReader } from '@shardwalk/engine';
import { QUICK_SAMPLE, sampleDataset, sampleGraph } from './sampling.ts';
import type { CollectionStatistics, GraphStatistics } from './summary.ts';

export interface Snapshot {
  readonly graph: GraphReader;
  readonly documents: DocumentStore;
}

/** How a statement reads for statistics: apart from its own transaction, where a sample would cause conflicts. */
export interface Sampler {
  /** The log position that the statement reads. */
  readonly position: number;
  read<T>(work: (snapshot: Snapshot) => Promise<T>): Promise<T>;
}

interface Sampled {
  readonly statistics: unknown;
  readonly position: number;
  readonly staleAtMs: number;
}

/** Once the data has changed, a sample still serves for this many times as long as it took. */
const LIFETIME_FACTOR = 100;
const MOST_SAMPLES = 256;
const GRAPH_KEY = 0;

/** One router's samples of whatever has not been analyzed. */
export class StatisticsCache {
  private readonly samples = new Map<number, Sampled>();

  ofGraph(sampler: Sampler): Promise<GraphStatistics> {
    return this.get(GRAPH_KEY, sampler, ({ graph }) => sampleGraph(graph, QUICK_SAMPLE));
  }

  ofDataset(dataset: DatasetLayout, sampler: Sampler): Promise<CollectionStatistics> {
    return this.get(dataset.family, sampler, ({ documents }) => sampleDataset(documents, dataset, QUICK_SAMPLE));
  }

  private async get<T>(key: number, sampler: Sampler, sample: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    const known = this.samples.get(key);
    const startMs = performance.now();
    if (known && (known.position >= sampler.position || startMs < known.staleAtMs)) return known.statistics as T;
    const statistics = await sampler.read(sample);
    const endMs = performance.now();
    if (this.samples.size >= MOST_SAMPLES) this.samples.clear();
    this.samples.set(key, {
      statistics,
      position: sampler.position,
      staleAtMs: endMs + LIFETIME_FACTOR * (endMs - startMs),
    });
    return statistics;
  }
}
