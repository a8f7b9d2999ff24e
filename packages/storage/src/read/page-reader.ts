import { type PageAddress, pageKey, ROOT_PAGE } from '../disk/keys.ts';
import type { RocksReader } from '../disk/rocks.ts';
import { decodeTreePage, requireInnerPage, type TreePage } from '../tree/directory.ts';
import type { PageCache } from '../tree/page-cache.ts';

interface Miss extends PageAddress {
  readonly into: TreePage[];
  readonly index: number;
}

/** So many misses at once are likely a scan. A full cache takes few of them, or it would keep nothing else. */
const SCAN_MISSES = 1024;
const SCAN_STRIDE = 16;
const ROOTS_PRELOADED = 128;

/** Reads pages at one position. Pages are asked for one by one, and all that the cache lacks come in one multiget. */
export class PageReader {
  pagesRead = 0;
  /** Never used: see `PageCache.preload`. */
  preloaded = 0;
  private misses: Miss[] = [];

  /** Scans of whole partitions pass no cache, which they would only flush. */
  constructor(
    readonly snapshot: RocksReader,
    readonly position: number,
    private readonly cache?: PageCache,
  ) {}

  get mustFetch(): boolean {
    return this.misses.length > 0;
  }

  /** Puts the page at `into[index]`, at once or during the next `fetch`. */
  want(family: number, owner: number, page: number, into: TreePage[], index: number): void {
    this.pagesRead++;
    const cached = this.cache?.get(family, owner, page, this.position);
    if (cached === undefined) this.misses.push({ family, owner, page, into, index });
    else into[index] = cached;
  }

  /** `want`, for the roots of `owners` from `from` up to `to`, each to its own index. */
  wantRoots(family: number, owners: Float64Array, from: number, to: number, into: TreePage[]): void {
    for (let start = from; start < to; start += ROOTS_PRELOADED) {
      const end = Math.min(to, start + ROOTS_PRELOADED);
      if (end - start > 2) this.preloaded ^= this.cache?.preload(family, owners, start, end) ?? 0;
      for (let index = start; index < end; index++) this.want(family, owners[index], ROOT_PAGE, into, index);
    }
  }

  async fetch(): Promise<void> {
    const { misses } = this;
    if (misses.length === 0) return;
    this.misses = [];
    const stored = await this.snapshot.getMany(misses.map(pageKey));
    const stride = misses.length >= SCAN_MISSES && this.cache?.isFull ? SCAN_STRIDE : 1;
    for (let at = 0; at < misses.length; at++) {
      const miss = misses[at];
      const content = decodeTreePage(stored[at]);
      miss.into[miss.index] = miss.page === ROOT_PAGE ? content : requireInnerPage(content, miss);
      if (at % stride === 0) this.cache?.fill(miss, content, this.position);
    }
  }
}
