import type { Query } from './query.ts';

export interface Random {
  /** From 0 up to 1. */
  fraction(): number;
  /** A whole number from 0 up to `bound`. */
  below(bound: number): number;
}

const UNSEEDED: Random = { fraction: Math.random, below: (bound) => Math.floor(Math.random() * bound) };

const MULTIPLIER = 0x5deece66dn;

/** The generator that Java specifies for `java.util.Random`, so that a seed picks what it picks on other Gremlin servers. */
class SeededRandom implements Random {
  private state: bigint;

  constructor(seed: bigint) {
    this.state = BigInt.asUintN(48, seed ^ MULTIPLIER);
  }

  fraction(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  below(bound: number): number {
    if ((bound & -bound) === bound) return Math.floor((bound * this.bits(31)) / 2 ** 31);
    for (;;) {
      const drawn = this.bits(31);
      if (drawn - (drawn % bound) + bound <= 2 ** 31) return drawn % bound;
    }
  }

  private bits(count: number): number {
    this.state = BigInt.asUintN(48, this.state * MULTIPLIER + 11n);
    return Number(this.state >> BigInt(48 - count));
  }
}

/** Each seeded step draws from a sequence of its own, which goes on across its runs. */
export function randomFor(step: { readonly seed?: bigint }, query: Query): Random {
  const { seed } = step;
  return seed === undefined ? UNSEEDED : query.state(step, () => new SeededRandom(seed));
}

export function shuffle<Items extends { length: number; [index: number]: unknown }>(
  items: Items,
  random: Random,
): Items {
  for (let left = items.length; left > 1; left--) {
    const other = random.below(left);
    [items[left - 1], items[other]] = [items[other], items[left - 1]];
  }
  return items;
}
