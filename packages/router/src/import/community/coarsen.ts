import { type Level, Tally } from './level.ts';

const MOST_PASSES = 8;
/** A pass that moves fewer than this share of the vertices is the last. */
const SETTLED_SHARE = 0.01;

/** What each vertex of a level stands for in the original graph. */
export interface Masses {
  /** Vertices. */
  readonly sizes: Int32Array;
  /** Ends of edges, including the edges inside it. */
  readonly volumes: Float64Array;
}

/**
 * Moves each vertex to the neighbouring cluster that gains the most modularity, as in the Louvain method, but keeps
 * clusters within `mostSize`. The first `anchorCount` vertices stay alone, and keep their numbers.
 */
export async function findClusters(
  level: Level,
  masses: Masses,
  anchorCount: number,
  mostSize: number,
): Promise<{ clusterOf: Int32Array; masses: Masses }> {
  const { vertexCount } = level;
  const clusterOf = new Int32Array(vertexCount).map((_, vertex) => vertex);
  const sizes = masses.sizes.slice();
  const volumes = masses.volumes.slice();
  const totalVolume = volumes.reduce((sum, volume) => sum + volume, 0);
  const tally = new Tally(vertexCount);

  let moves = vertexCount;
  for (let pass = 0; pass < MOST_PASSES && moves > SETTLED_SHARE * vertexCount; pass++) {
    moves = 0;
    await level.forEachVertex((vertex, links, start, end) => {
      if (vertex < anchorCount || start === end) return;
      tally.take(clusterOf, links, start, end);
      const size = masses.sizes[vertex];
      const volume = masses.volumes[vertex];
      const share = volume / totalVolume;
      const own = clusterOf[vertex];
      sizes[own] -= size;
      volumes[own] -= volume;
      let best = own;
      let bestGain = tally.weights[own] - share * volumes[own];
      for (let index = 0; index < tally.count; index++) {
        const cluster = tally.groups[index];
        const gain = tally.weights[cluster] - share * volumes[cluster];
        if (gain > bestGain && cluster >= anchorCount && sizes[cluster] + size <= mostSize) {
          best = cluster;
          bestGain = gain;
        }
      }
      sizes[best] += size;
      volumes[best] += volume;
      clusterOf[vertex] = best;
      if (best !== own) moves++;
    });
  }

  const numbers = tally.groups.fill(-1);
  let clusterCount = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (numbers[clusterOf[vertex]] < 0) numbers[clusterOf[vertex]] = clusterCount++;
    clusterOf[vertex] = numbers[clusterOf[vertex]];
  }
  const coarse = { sizes: new Int32Array(clusterCount), volumes: new Float64Array(clusterCount) };
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    coarse.sizes[clusterOf[vertex]] += masses.sizes[vertex];
    coarse.volumes[clusterOf[vertex]] += masses.volumes[vertex];
  }
  return { clusterOf, masses: coarse };
}
