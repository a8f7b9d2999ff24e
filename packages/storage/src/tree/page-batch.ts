import { NO_BYTES, PARTITION_SPAN, partitionOf } from '@shardwalk/core';
import { familySpans, type PageAddress, pageKey, ROOT_PAGE, rowOfKey } from '../disk/keys.ts';
import type { KeySpan, KeyValue, Rocks } from '../disk/rocks.ts';
import { Directory, decodeTreePage, encodeTreePage, isEmptyPage, type TreePage } from './directory.ts';
import type { PageCache } from './page-cache.ts';
import { PageTable } from './page-table.ts';

interface Changed extends PageAddress {
  content: TreePage;
}

interface Wanted extends PageAddress {
  resolve(content: TreePage): void;
  reject(error: unknown): void;
}

const BYTES_PER_CHANGED_PAGE = 200;

/** The newest pages as the one writer sees them: what it has changed and not yet committed, over what is stored. */
export class PageBatch {
  /** Roughly the memory that the uncommitted pages take. */
  sizeBytes = 0;
  /** Spans that were deleted, with the first position that lacks them, until their space has been freed. */
  readonly garbage: { readonly span: KeySpan; readonly position: number }[] = [];
  private table = new PageTable<Changed>();
  /** The pages of the commit under way, which the next batch is built over. */
  private storing: PageTable<Changed> | undefined;
  private changed: Changed[] = [];
  private removedSpans: KeySpan[] = [];
  private wanted: Wanted[] = [];
  /** By family and partition, an owner at or above every one that has a row. Rows above it need no read. */
  private readonly highestOwners = new Map<number, number>();

  constructor(
    private readonly rocks: Rocks,
    private readonly cache: PageCache,
  ) {}

  get isEmpty(): boolean {
    return this.changed.length === 0 && this.removedSpans.length === 0;
  }

  /** Must have resolved, for the row's family and partition, before a root is used. Undefined if it already has. */
  prepare(family: number, owner: number): Promise<void> | undefined {
    const partition = partitionOf(owner);
    if (this.highestOwners.has(family * PARTITION_SPAN + partition)) return undefined;
    return this.rocks.scan(familySpans(partition, family)[0], 1, true).then(([last]) => {
      this.highestOwners.set(family * PARTITION_SPAN + partition, last === undefined ? -1 : rowOfKey(last.key).owner);
    });
  }

  /** The page, if it can be had without waiting. */
  peek(family: number, owner: number, page: number): TreePage | undefined {
    const highest = this.highestOwners.get(family * PARTITION_SPAN + partitionOf(owner));
    if (page === ROOT_PAGE && highest !== undefined && owner > highest) return NO_BYTES;
    const changed = this.table.get(family, owner, page) ?? this.storing?.get(family, owner, page);
    return changed?.content ?? this.cache.newest(family, owner, page);
  }

  /** The reads made in one turn of the event loop share a multiget. */
  async get(family: number, owner: number, page: number): Promise<TreePage> {
    return (
      this.peek(family, owner, page) ??
      new Promise((resolve, reject) => {
        if (this.wanted.push({ family, owner, page, resolve, reject }) === 1) process.nextTick(() => this.load());
      })
    );
  }

  /** An empty leaf deletes the page. */
  set(family: number, owner: number, page: number, content: TreePage): void {
    let fresh = false;
    if (page === ROOT_PAGE) {
      const key = family * PARTITION_SPAN + partitionOf(owner);
      fresh = owner > (this.highestOwners.get(key) ?? owner);
      if (fresh) this.highestOwners.set(key, owner);
    }
    const earlier = fresh ? undefined : this.table.get(family, owner, page);
    if (earlier === undefined) {
      const changed = { family, owner, page, content };
      this.table.set(family, owner, page, changed);
      this.changed.push(changed);
    } else earlier.content = content;
    this.sizeBytes += BYTES_PER_CHANGED_PAGE + (content instanceof Directory ? 0 : content.length);
  }

  /** The spans go at the next commit, after its pages. Nothing may be read in between. */
  removeSpans(spans: readonly KeySpan[]): void {
    this.removedSpans.push(...spans);
  }

  /**
   * Stores the changes and `extra` atomically. Readers from `position` on will see them. Unless it removes spans, the
   * next batch may be begun at once, but not committed.
   */
  async commit(extra: KeyValue, position: number, keepInCache: boolean): Promise<void> {
    const { changed, removedSpans, cache } = this;
    const write = this.rocks.startWrite(changed.length + removedSpans.length + 1);
    for (const page of changed) {
      if (isEmptyPage(page.content)) write.delete(pageKey(page));
      else write.put(pageKey(page), encodeTreePage(page.content));
    }
    for (const span of removedSpans) write.deleteSpan(span);
    write.put(extra.key, extra.value);
    this.storing = this.table;
    this.discard();
    try {
      await write.commit();
    } finally {
      this.storing = undefined;
    }
    for (const span of removedSpans) this.garbage.push({ span, position });
    if (removedSpans.length > 0) cache.invalidateAll(position);
    else if (keepInCache) for (const page of changed) cache.replace(page, page.content, position);
    else for (const page of changed) cache.invalidate(page, position);
  }

  discard(): void {
    this.table = new PageTable();
    this.changed = [];
    this.removedSpans = [];
    this.sizeBytes = 0;
  }

  private async load(): Promise<void> {
    const { wanted } = this;
    this.wanted = [];
    try {
      const stored = await this.rocks.getMany(wanted.map(pageKey));
      for (const [index, { resolve }] of wanted.entries()) resolve(decodeTreePage(stored[index]));
    } catch (error) {
      for (const { reject } of wanted) reject(error);
    }
  }
}
