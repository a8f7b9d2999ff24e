import type { Bench } from '../harness/bench.ts';
import type { Contender } from './contender.ts';
import type { Dataset } from './dataset.ts';

function countAtHops({ starts, targets }: Dataset, start: number, hops: number): number {
  let frontier = [start];
  for (let hop = 0; hop < hops; hop++) {
    const seen = new Uint8Array(starts.length);
    const next: number[] = [];
    for (const vertex of frontier) {
      for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
        const target = targets[edge];
        if (seen[target] === 1) continue;
        seen[target] = 1;
        next.push(target);
      }
    }
    frontier = next;
  }
  return frontier.length;
}

/** The limit for k-hop counts: no query, no storage, no transaction. */
export async function startArrayLoop(_bench: Bench, dataset: Dataset): Promise<Contender> {
  return {
    async prepare({ hops, inputs }) {
      if (hops === undefined) return undefined;
      const starts = inputs.map(({ a }) => dataset.keys.indexOf(a));
      return (input) => [countAtHops(dataset, starts[input], hops)];
    },
  };
}
