import { type Level, Tally } from './level.ts';

const MOST_PASSES = 6;
const UNASSIGNED = -1;

/** The loads, in vertices, that partitions should stay between. Only the upper bound is a promise. */
export interface Balance {
  readonly partitionCount: number;
  readonly leastLoad: number;
  readonly mostLoad: number;
}

/** A partition for each vertex of one level. Vertex p, below the number of partitions, is fixed in partition p. */
export class Assignment {
  private readonly loads: Float64Array;
  private readonly tally: Tally;

  constructor(
    private readonly level: Level,
    private readonly sizes: Int32Array,
    private readonly balance: Balance,
    readonly partitions: Int32Array = sizes.map((_, vertex) => (vertex < balance.partitionCount ? vertex : UNASSIGNED)),
  ) {
    this.loads = new Float64Array(balance.partitionCount);
    this.tally = new Tally(balance.partitionCount);
    for (const [vertex, partition] of partitions.entries()) if (partition >= 0) this.loads[partition] += sizes[vertex];
  }

  /** The vertices that the partitions hold beyond their bound. */
  get excess(): number {
    return this.loads.reduce((sum, load) => sum + Math.max(0, load - this.balance.mostLoad), 0);
  }

  /** Places large vertices first, each where it has the most edges and there is the most room. */
  async fill(noise: () => number): Promise<void> {
    const { partitions, sizes, loads, tally } = this;
    const { mostLoad, partitionCount } = this.balance;
    // Filling only to the mean at first leaves the slack for the last vertices, and for refinement.
    const meanLoad = sizes.reduce((sum, size) => sum + size, 0) / partitionCount;
    for (let leastSize = mostLoad; partitions.includes(UNASSIGNED); leastSize = Math.floor(leastSize / 2)) {
      await this.level.forEachVertex((vertex, links, start, end) => {
        if (partitions[vertex] !== UNASSIGNED || sizes[vertex] < leastSize) return;
        tally.take(partitions, links, start, end);
        let best = this.lightest();
        let bestScore = 0;
        for (let index = 0; index < tally.count; index++) {
          const partition = tally.groups[index];
          const score = tally.weights[partition] * (meanLoad - loads[partition] - sizes[vertex] / 2) * noise();
          if (score > bestScore && loads[partition] + sizes[vertex] <= mostLoad) [best, bestScore] = [partition, score];
        }
        partitions[vertex] = best;
        loads[best] += sizes[vertex];
      });
    }
  }

  /** Restores the balance as far as this level's sizes allow, then moves vertices while that cuts fewer edges. */
  async improve(): Promise<void> {
    for (let before = Infinity; this.excess > 0 && this.excess < before; ) {
      before = this.excess;
      await this.shed();
    }
    for (let pass = 0; pass < MOST_PASSES; pass++) if ((await this.refine()) === 0) break;
  }

  async cutWeight(): Promise<number> {
    const { partitions } = this;
    let cut = 0;
    await this.level.forEachVertex((vertex, links, start, end) => {
      for (let at = start; at < end; at += 2) if (partitions[links[at]] !== partitions[vertex]) cut += links[at + 1];
    });
    return cut / 2;
  }

  private async refine(): Promise<number> {
    const { partitions, sizes, loads, tally } = this;
    let moves = 0;
    await this.level.forEachVertex((vertex, links, start, end) => {
      const own = partitions[vertex];
      if (vertex < loads.length || loads[own] - sizes[vertex] < this.balance.leastLoad) return;
      tally.take(partitions, links, start, end);
      const target = this.bestTarget(vertex);
      if (target === undefined) return;
      const gain = tally.weights[target] - tally.weights[own];
      if (gain < 0 || (gain === 0 && loads[target] + sizes[vertex] >= loads[own])) return;
      this.move(vertex, target);
      moves++;
    });
    return moves;
  }

  /** Moves vertices out of overfull partitions, first those that lose the fewest edges for their size. */
  private async shed(): Promise<void> {
    const { partitions, sizes, loads, tally } = this;
    const { mostLoad } = this.balance;
    const targets = new Int32Array(sizes.length);
    const losses = new Float32Array(sizes.length);
    const movable = new Int32Array(sizes.length);
    let movableCount = 0;
    await this.level.forEachVertex((vertex, links, start, end) => {
      const own = partitions[vertex];
      if (vertex < loads.length || loads[own] <= mostLoad) return;
      tally.take(partitions, links, start, end);
      targets[vertex] = this.bestTarget(vertex) ?? this.lightest();
      losses[vertex] = (tally.weights[own] - tally.weights[targets[vertex]]) / sizes[vertex];
      movable[movableCount++] = vertex;
    });
    for (const vertex of movable.subarray(0, movableCount).sort((a, b) => losses[a] - losses[b])) {
      if (loads[partitions[vertex]] <= mostLoad) continue;
      const target = [targets[vertex], this.lightest()].find((to) => loads[to] + sizes[vertex] <= mostLoad);
      if (target !== undefined) this.move(vertex, target);
    }
  }

  /** Of the other partitions with room, the one that the tallied vertex has the most edges to. */
  private bestTarget(vertex: number): number | undefined {
    const { groups, weights, count } = this.tally;
    const room = this.balance.mostLoad - this.sizes[vertex];
    let best: number | undefined;
    for (let index = 0; index < count; index++) {
      const partition = groups[index];
      if (partition === this.partitions[vertex] || this.loads[partition] > room) continue;
      if (best === undefined || weights[partition] > weights[best]) best = partition;
    }
    return best;
  }

  private lightest(): number {
    const { loads } = this;
    let lightest = 0;
    for (let partition = 1; partition < loads.length; partition++)
      if (loads[partition] < loads[lightest]) lightest = partition;
    return lightest;
  }

  private move(vertex: number, target: number): void {
    this.loads[this.partitions[vertex]] -= this.sizes[vertex];
    this.loads[target] += this.sizes[vertex];
    this.partitions[vertex] = target;
  }
}
