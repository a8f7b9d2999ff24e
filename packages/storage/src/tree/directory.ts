import {
  ByteReader,
  ByteWriter,
  compareKeys,
  countEntries,
  type EntryKey,
  FIRST_KEY,
  firstKeyOf,
  lastKeyOf,
  NO_BYTES,
  readKey,
  ShardwalkError,
  writeKey,
} from '@shardwalk/core';
import type { PageAddress } from '../disk/keys.ts';

/** What a directory knows of one page below it. The bounds are exact, so a gap between two pages needs no read. */
export interface Child {
  readonly page: number;
  readonly first: EntryKey;
  readonly last: EntryKey;
  /** The entries, and their bytes, in all the leaves at and below this page. */
  readonly count: number;
  readonly bytes: number;
}

/** An inner page of a row's tree. It is never changed, since snapshots share it through the cache. */
export class Directory {
  constructor(
    /** 1 when the children are leaves. */
    readonly height: number,
    readonly children: readonly Child[],
    /** In a root, the lowest page number that the row has not used. */
    readonly nextPage = 0,
  ) {}

  /** The first child that ends at or after `key`, or the number of children if none does. */
  seek(key: EntryKey, low = 0): number {
    let high = this.children.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareKeys(this.children[middle].last, key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A leaf is a page of entries, as core defines it. A page that does not exist reads as an empty leaf. */
export type TreePage = Uint8Array | Directory;

export function childFor(page: number, content: TreePage): Child {
  if (content instanceof Directory) {
    const { children } = content;
    let count = 0;
    let bytes = 0;
    for (const child of children) {
      count += child.count;
      bytes += child.bytes;
    }
    return { page, first: children[0].first, last: children[children.length - 1].last, count, bytes };
  }
  const [first = FIRST_KEY, last = FIRST_KEY] = [firstKeyOf(content), lastKeyOf(content)];
  return { page, first, last, count: countEntries(content), bytes: content.length };
}

export function isEmptyPage(content: TreePage): boolean {
  return !(content instanceof Directory) && content.length === 0;
}

/** A page that a directory names is never empty. */
export function requireInnerPage(content: TreePage, { family, owner, page }: PageAddress): TreePage {
  if (!isEmptyPage(content)) return content;
  throw new ShardwalkError('CORRUPT', `Page ${page} of the row of family ${family} and owner ${owner} is missing.`);
}

const writer = new ByteWriter();

/** A directory begins with two zero bytes. No leaf does: that would be a run of no entries. */
export function encodeTreePage(content: TreePage): Uint8Array {
  if (!(content instanceof Directory)) return content;
  writer.byte(0);
  writer.byte(0);
  writer.uint(content.height);
  writer.uint(content.nextPage);
  for (const { page, first, last, count, bytes } of content.children) {
    writer.uint(page);
    writeKey(writer, first);
    writeKey(writer, last);
    writer.uint(count);
    writer.uint(bytes);
  }
  return writer.finish();
}

export function decodeTreePage(stored: Uint8Array | null): TreePage {
  if (stored === null) return NO_BYTES;
  if (stored[0] !== 0 || stored[1] !== 0) return stored;
  const reader = new ByteReader(stored, 2);
  const height = reader.uint();
  const nextPage = reader.uint();
  const children: Child[] = [];
  while (!reader.atEnd) {
    children.push({
      page: reader.uint(),
      first: readKey(reader),
      last: readKey(reader),
      count: reader.uint(),
      bytes: reader.uint(),
    });
  }
  return new Directory(height, children, nextPage);
}
