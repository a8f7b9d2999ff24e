import type { PageCacheStatus } from '@shardwalk/core';
import { type PageAddress, ROOT_PAGE } from '../disk/keys.ts';
import { Directory, type TreePage } from './directory.ts';
import { ABSENT, INDEX_BYTES_PER_PAGE, PageIndex } from './page-index.ts';
import { HEADER_BYTES, objectBytesOf, Slab } from './slab.ts';

const LARGEST_SLAB_BYTES = 64 * 1024;
/** Bounds the copying that one insertion can cause when everything in the cache is in use. */
const MOST_RENEWALS_PER_INSERTION = 8;
const TOLERATED_GARBAGE_SLABS = 64;

/**
 * The newest version of recently used pages. Every write passes through `replace` or `invalidate`, so a page that is
 * absent has not changed since `floor`, and only a reader at or past that may fill it.
 *
 * Pages are copied into slabs. The oldest slab goes first, and its pages that were read since they came move to the newest.
 */
export class PageCache {
  private index = new PageIndex();
  /** By number. The numbers of retired slabs are given out again. */
  private slabs: (Slab | undefined)[] = [];
  private freeNumbers: number[] = [];
  private readonly oldestFirst = new Set<number>();
  private newestNumber = ABSENT;
  private readonly slabBytes: number;
  private floor = 0;
  private bytes = 0;
  /** The part of the slabs that removed pages take. */
  private garbageBytes = 0;
  private hits = 0;
  private misses = 0;

  constructor(private readonly budgetBytes: number) {
    this.slabBytes = Math.min(LARGEST_SLAB_BYTES, Math.floor(budgetBytes / 32));
  }

  get isFull(): boolean {
    return this.bytes > 0.95 * this.budgetBytes;
  }

  get(family: number, owner: number, page: number, position: number): TreePage | undefined {
    const slot = this.index.find(family, owner, page);
    if (slot !== ABSENT) {
      const slab = this.slabAt(slot);
      const offset = this.index.offsetAt(slot);
      if (slab.validFromAt(offset) <= position) {
        this.hits++;
        slab.markUsed(offset);
        return slab.contentAt(offset);
      }
    }
    this.misses++;
    return undefined;
  }

  /**
   * Brings some rows' roots into the processor's cache. A look-up is two waits for memory, one after the other. In these
   * short loops many such waits overlap. The result only keeps the compiler from dropping them.
   */
  preload(family: number, owners: Float64Array, from: number, to: number): number {
    const { index } = this;
    let sum = 0;
    for (let at = from; at < to; at++) sum ^= index.touch(family, owners[at], ROOT_PAGE);
    for (let at = from; at < to; at++) {
      const slot = index.find(family, owners[at], ROOT_PAGE);
      if (slot !== ABSENT) sum ^= this.slabAt(slot).after(index.offsetAt(slot));
    }
    return sum;
  }

  /** For the writer, whose reads are no part of the hit rate. */
  newest(family: number, owner: number, page: number): TreePage | undefined {
    const slot = this.index.find(family, owner, page);
    return slot === ABSENT ? undefined : this.slabAt(slot).contentAt(this.index.offsetAt(slot));
  }

  /** Offers a page that was read at `position`. */
  fill(address: PageAddress, content: TreePage, position: number): void {
    if (position < this.floor || this.index.find(address.family, address.owner, address.page) !== ABSENT) return;
    this.insert(address, content, this.floor);
    this.makeRoom();
  }

  replace(address: PageAddress, content: TreePage, position: number): void {
    this.remove(address);
    this.insert(address, content, position);
    this.makeRoom();
  }

  /** For writes in bulk, which would push out pages that readers use. */
  invalidate(address: PageAddress, position: number): void {
    this.remove(address);
    this.floor = Math.max(this.floor, position);
  }

  invalidateAll(position: number): void {
    this.index = new PageIndex();
    this.slabs = [];
    this.freeNumbers = [];
    this.oldestFirst.clear();
    this.newestNumber = ABSENT;
    this.bytes = 0;
    this.garbageBytes = 0;
    this.floor = Math.max(this.floor, position);
  }

  status(): PageCacheStatus {
    return { hits: this.hits, misses: this.misses, bytes: this.bytes, budgetBytes: this.budgetBytes };
  }

  private slabAt(slot: number): Slab {
    return this.slabs[this.index.slabAt(slot)] as Slab;
  }

  private insert(address: PageAddress, content: TreePage, validFrom: number): void {
    const isApart = content instanceof Directory || content.length > this.slabBytes / 8;
    const ownBytes = INDEX_BYTES_PER_PAGE + (isApart ? objectBytesOf(content) : 0);
    if (ownBytes > this.budgetBytes / 4 || this.slabBytes < 2 * HEADER_BYTES) {
      this.floor = Math.max(this.floor, validFrom);
      return;
    }
    const offset = this.slabWithRoom(HEADER_BYTES + (isApart ? 0 : content.length)).add(
      address,
      validFrom,
      content,
      isApart,
    );
    this.index.add(address.family, address.owner, address.page, this.newestNumber, offset);
    this.bytes += ownBytes;
  }

  private slabWithRoom(neededBytes: number): Slab {
    const newest = this.newestNumber === ABSENT ? undefined : this.slabs[this.newestNumber];
    // A slab is evicted whole, so the pages beside its buffer count towards filling it.
    const isFull = (slab: Slab): boolean =>
      slab.usedBytes + neededBytes > this.slabBytes || slab.apartBytes > 4 * this.slabBytes;
    if (newest !== undefined && !isFull(newest)) return newest;
    const slab = new Slab(this.slabBytes);
    this.newestNumber = this.freeNumbers.pop() ?? this.slabs.length;
    this.slabs[this.newestNumber] = slab;
    this.oldestFirst.add(this.newestNumber);
    this.bytes += this.slabBytes;
    return slab;
  }

  private remove({ family, owner, page }: PageAddress): void {
    const slot = this.index.find(family, owner, page);
    if (slot === ABSENT) return;
    const slab = this.slabAt(slot);
    const offset = this.index.offsetAt(slot);
    this.index.remove(slot);
    this.bytes -= INDEX_BYTES_PER_PAGE + slab.remove(offset);
    this.garbageBytes += slab.after(offset) - offset;
  }

  private makeRoom(): void {
    for (let renewals = 0; ; renewals++) {
      const mayRenew = renewals < MOST_RENEWALS_PER_INSERTION;
      const isWasteful = this.garbageBytes > this.bytes / 4 + TOLERATED_GARBAGE_SLABS * this.slabBytes;
      if (this.bytes > this.budgetBytes) this.retireOldest(mayRenew ? 'used' : 'none');
      else if (mayRenew && isWasteful) this.retireOldest('all');
      else return;
    }
  }

  private retireOldest(kept: 'all' | 'used' | 'none'): void {
    const [number] = this.oldestFirst;
    const slab = this.slabs[number] as Slab;
    if (number === this.newestNumber) this.newestNumber = ABSENT;
    for (let offset = 0; offset < slab.usedBytes; offset = slab.after(offset)) {
      if (slab.isRemoved(offset)) continue;
      const address = slab.addressAt(offset);
      const validFrom = slab.validFromAt(offset);
      if (kept === 'all' || (kept === 'used' && slab.isUsed(offset))) {
        const content = slab.contentAt(offset);
        this.remove(address);
        this.insert(address, content, validFrom);
      } else this.invalidate(address, validFrom);
    }
    this.oldestFirst.delete(number);
    this.slabs[number] = undefined;
    this.freeNumbers.push(number);
    this.bytes -= this.slabBytes;
    this.garbageBytes -= slab.usedBytes;
  }
}
