import { randomInt } from 'node:crypto';
import {
  decodeValue,
  encodeValue,
  FIRST_DYNAMIC_FAMILY,
  findEntry,
  MAX_FAMILY,
  MAX_SLOT,
  ShardwalkError,
  SYSTEM_OWNER,
  SystemFamily,
  type Value,
} from '@shardwalk/core';
import type { RowStore, RowTransaction } from '../rows/row-store.ts';
import { OneAtATime } from './one-at-a-time.ts';

/** Each is a group of the counters row, holding the next free number. */
const COUNTERS = {
  vertex: { first: 1, last: MAX_SLOT },
  edge: { first: 1, last: 2 ** 52 - 1 },
  family: { first: FIRST_DYNAMIC_FAMILY, last: MAX_FAMILY },
};
const TAG_GROUP = 'tag';
/** Blocks grow with use, so a short-lived process wastes few slots and a busy one seldom waits for the log. */
const FIRST_BLOCK_SIZE = 64;
const LARGEST_BLOCK_SIZE = 65_536;

type Counter = keyof typeof COUNTERS;

class Block {
  next = 0;
  end = 0;
  size = FIRST_BLOCK_SIZE;
}

function storedValue(transaction: RowTransaction, group: string, depend: boolean): Value | undefined {
  const entry = findEntry(transaction.systemRow(SystemFamily.counters, depend), { group, major: 0, minor: 0 });
  return entry && decodeValue(entry.payload);
}

function store(transaction: RowTransaction, group: string, value: Value): void {
  transaction.put(SystemFamily.counters, SYSTEM_OWNER, { group, major: 0, minor: 0, payload: encodeValue(value) });
}

/** Hands out numbers that no router has had before. Blocks are taken through the log, by transactions of their own. */
export class Counters {
  private readonly blocks = { vertex: new Block(), edge: new Block() };
  private readonly allocations = new OneAtATime();
  private tag: string | undefined;

  constructor(private readonly rows: RowStore) {}

  /** The first of `count` consecutive vertex slots or edge serials. */
  async reserve(counter: 'vertex' | 'edge', count: number, signal?: AbortSignal): Promise<number> {
    const block = this.blocks[counter];
    const take = (): number => {
      block.next += count;
      return block.next - count;
    };
    if (block.next + count <= block.end) return take();
    return this.allocations.run(async () => {
      if (block.next + count > block.end) {
        const size = Math.max(count, block.size);
        const first = await this.allocate(counter, size, signal);
        if (first !== block.end) block.next = first;
        block.end = first + size;
        block.size = Math.min(block.size * 4, LARGEST_BLOCK_SIZE);
      }
      return take();
    });
  }

  /** A family for an index or a dataset. It is never given out again, even after it is dropped. */
  allocateFamily(signal?: AbortSignal): Promise<number> {
    return this.allocations.run(() => this.allocate('family', 1, signal));
  }

  /** The prefix of this graph's generated edge ids. */
  async graphTag(signal?: AbortSignal): Promise<string> {
    if (this.tag === undefined) await this.allocations.run(() => this.allocate('edge', 0, signal));
    return this.tag as string;
  }

  /** The tag is made with the first block, so it is undefined only in a graph that never had an edge. */
  knownGraphTag(transaction: RowTransaction): string | undefined {
    this.tag ??= storedValue(transaction, TAG_GROUP, false) as string | undefined;
    return this.tag;
  }

  private async allocate(counter: Counter, count: number, signal: AbortSignal | undefined): Promise<number> {
    const { first, tag } = await this.rows.transact({ settings: this.rows.settings, signal }, async (transaction) => {
      const first = Number(storedValue(transaction, counter, true) ?? COUNTERS[counter].first);
      if (first + count - 1 > COUNTERS[counter].last) {
        throw new ShardwalkError('LIMIT', `The graph has used all of its ${counter} numbers.`);
      }
      store(transaction, counter, first + count);
      const tag = String(storedValue(transaction, TAG_GROUP, true) ?? randomInt(10 * 36 ** 5, 36 ** 6).toString(36));
      store(transaction, TAG_GROUP, tag);
      return { first, tag };
    });
    this.tag = tag;
    return first;
  }
}
