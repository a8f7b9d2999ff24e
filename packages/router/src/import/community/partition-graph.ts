import type { ScratchFile } from '../sort/spool.ts';
import { Assignment, type Balance } from './assignment.ts';
import { findClusters, type Masses } from './coarsen.ts';
import { type EdgeSource, Level } from './level.ts';

/** How far above the mean a partition may be, and how far below it refinement may take one. */
const MOST_LOAD = 1.1;
const LEAST_LOAD = 0.75;
/** Coarsening stops when a level keeps more than this share of the vertices. */
const STALLED_SHARE = 0.97;
const MOST_LEVELS = 12;
const MOST_TRIES = 24;
/** Tries at the coarsest level together read about this much. */
const TRY_BUDGET_BYTES = 8 * 2 ** 20;

export interface PartitionJob {
  readonly partitionCount: number;
  /** Vertex p, below `partitionCount`, stands for whatever partition p holds already. The new vertices follow. */
  readonly newVertexCount: number;
  readonly edges: EdgeSource;
  readonly file: ScratchFile;
  readonly budgetBytes: number;
  progress(step: string): void;
}

/**
 * Finds balanced partitions that cut few edges, and returns the partition of each new vertex. It merges vertices into
 * communities level by level, packs the communities into partitions, and refines the borders on the way back. Every
 * step is a pass over edges on disk, so memory grows only with the vertices. The result is the same on every run.
 */
export async function partitionGraph(job: PartitionJob): Promise<Int32Array> {
  const { partitionCount, newVertexCount, file, budgetBytes } = job;
  const meanLoad = newVertexCount / partitionCount;
  const balance: Balance = {
    partitionCount,
    leastLoad: Math.floor(meanLoad * LEAST_LOAD),
    mostLoad: Math.max(Math.ceil(meanLoad), Math.floor(meanLoad * MOST_LOAD)),
  };

  async function assign(level: Level, masses: Masses, depth: number): Promise<Int32Array> {
    job.progress(`merging ${(level.vertexCount - partitionCount).toLocaleString('en')} groups`);
    const clusters = await findClusters(level, masses, partitionCount, balance.mostLoad);
    const clusterCount = clusters.masses.sizes.length;
    if (
      depth === MOST_LEVELS ||
      clusterCount - partitionCount >= STALLED_SHARE * (level.vertexCount - partitionCount)
    ) {
      return bestOfTries(level, masses.sizes, balance);
    }
    const coarser = await Level.of(clusterCount, level.edgesBetween(clusters.clusterOf), file, budgetBytes);
    const coarse = await assign(coarser, clusters.masses, depth + 1);
    const partitions = clusters.clusterOf.map((cluster) => coarse[cluster]);
    job.progress(`refining level ${depth}`);
    await new Assignment(level, masses.sizes, balance, partitions).improve();
    return partitions;
  }

  const vertexCount = partitionCount + newVertexCount;
  const finest = await Level.of(vertexCount, job.edges, file, budgetBytes);
  const masses = { sizes: new Int32Array(vertexCount).fill(1, partitionCount), volumes: new Float64Array(vertexCount) };
  await finest.forEachVertex((vertex, links, start, end) => {
    for (let at = start; at < end; at += 2) masses.volumes[vertex] += links[at + 1];
  });
  return (await assign(finest, masses, 0)).subarray(partitionCount);
}

async function bestOfTries(level: Level, sizes: Int32Array, balance: Balance): Promise<Int32Array> {
  let state = 1;
  const noise = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return 0.5 + state / 2_147_483_647;
  };
  let best: { partitions: Int32Array; cost: number } = { partitions: sizes, cost: Infinity };
  const tries = Math.min(MOST_TRIES, Math.ceil(TRY_BUDGET_BYTES / level.byteLength));
  for (let attempt = 0; attempt < tries; attempt++) {
    const assignment = new Assignment(level, sizes, balance);
    await assignment.fill(noise);
    await assignment.improve();
    // A finer level sheds the excess, at the price of a few edges for each vertex.
    const cost =
      (await assignment.cutWeight()) * (1 + (4 * assignment.excess) / (balance.mostLoad * balance.partitionCount));
    if (cost < best.cost) best = { partitions: assignment.partitions, cost };
  }
  return best.partitions;
}
