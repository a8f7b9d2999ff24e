import { NO_BYTES, type PageCacheStatus } from '@shardwalk/core';
import type { PageAddress } from '../disk/keys.ts';
import { Directory, type TreePage } from './directory.ts';
import { PageTable } from './page-table.ts';

interface Cached extends PageAddress {
  readonly content: TreePage;
  /** The page has not changed since this position. */
  readonly validFrom: number;
  readonly sizeBytes: number;
  used: boolean;
}

/** What V8 and the binding spend on a cached page beside its bytes, and on each child of a parsed directory. */
const ENTRY_OVERHEAD_BYTES = 900;
const CHILD_BYTES = 240;
/** Evicting a little too much makes each sweep serve many insertions. */
const FILL_AFTER_EVICTION = 0.95;

function sizeOf(content: TreePage): number {
  return ENTRY_OVERHEAD_BYTES + (content instanceof Directory ? content.children.length * CHILD_BYTES : content.length);
}

/** A view would keep the whole of a log record or a slab alive. */
function standalone(content: TreePage): TreePage {
  if (content instanceof Directory) return content;
  if (content.length === 0) return NO_BYTES;
  return content.length === content.buffer.byteLength ? content : new Uint8Array(content);
}

/**
 * The newest version of recently used pages, evicted by second chance. Every write passes through `replace` or
 * `invalidate`, so a page that is absent has not changed since `floor`, and only a reader at or past that may fill it.
 */
export class PageCache {
  private readonly table = new PageTable<Cached>();
  private readonly oldestFirst = new Set<Cached>();
  private floor = 0;
  private bytes = 0;
  private hits = 0;
  private misses = 0;

  constructor(private readonly budgetBytes: number) {}

  get(family: number, owner: number, page: number, position: number): TreePage | undefined {
    const cached = this.table.get(family, owner, page);
    if (cached === undefined || cached.validFrom > position) {
      this.misses++;
      return undefined;
    }
    this.hits++;
    cached.used = true;
    return cached.content;
  }

  /** For the writer, whose reads are no part of the hit rate. */
  newest(family: number, owner: number, page: number): TreePage | undefined {
    return this.table.get(family, owner, page)?.content;
  }

  /** Offers a page that was read at `position`. */
  fill(address: PageAddress, content: TreePage, position: number): void {
    if (position < this.floor || this.table.get(address.family, address.owner, address.page) !== undefined) return;
    this.insert(address, content, this.floor);
  }

  replace(address: PageAddress, content: TreePage, position: number): void {
    this.remove(address);
    this.insert(address, content, position);
  }

  /** For writes in bulk, which would push out pages that readers use. */
  invalidate(address: PageAddress, position: number): void {
    this.remove(address);
    this.floor = Math.max(this.floor, position);
  }

  invalidateAll(position: number): void {
    this.table.clear();
    this.oldestFirst.clear();
    this.bytes = 0;
    this.floor = Math.max(this.floor, position);
  }

  status(): PageCacheStatus {
    return { hits: this.hits, misses: this.misses, bytes: this.bytes, budgetBytes: this.budgetBytes };
  }

  private insert({ family, owner, page }: PageAddress, content: TreePage, validFrom: number): void {
    const sizeBytes = sizeOf(content);
    if (sizeBytes > this.budgetBytes / 4) {
      this.floor = Math.max(this.floor, validFrom);
      return;
    }
    const cached = { family, owner, page, content: standalone(content), validFrom, sizeBytes, used: false };
    this.table.set(family, owner, page, cached);
    this.oldestFirst.add(cached);
    this.bytes += sizeBytes;
    if (this.bytes > this.budgetBytes) this.evict();
  }

  private remove({ family, owner, page }: PageAddress): void {
    const cached = this.table.get(family, owner, page);
    if (cached === undefined) return;
    this.table.delete(family, owner, page);
    this.oldestFirst.delete(cached);
    this.bytes -= cached.sizeBytes;
  }

  private evict(): void {
    for (const cached of this.oldestFirst) {
      if (this.bytes <= this.budgetBytes * FILL_AFTER_EVICTION) return;
      if (cached.used) {
        cached.used = false;
        this.oldestFirst.delete(cached);
        this.oldestFirst.add(cached);
      } else this.invalidate(cached, cached.validFrom);
    }
  }
}
