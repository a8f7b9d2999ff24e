import { type EntryKey, FIRST_KEY, PARTITION_SPAN, type PartitionPlace, slicePage } from '@shardwalk/core';
import { type RowAddress, rootSpan, rowOfKey } from '../disk/keys.ts';
import { Directory, decodeTreePage, type TreePage } from '../tree/directory.ts';
import type { PageReader } from './page-reader.ts';

export interface StoredRow extends RowAddress {
  readonly root: TreePage;
}

export interface StoredLeaf extends RowAddress {
  readonly entries: Uint8Array;
}

const ROOTS_PER_SCAN = 1024;
const PAGES_PER_FETCH = 64;

/** A partition's rows in order, some at a time. */
export async function* rowsOf(reader: PageReader, partition: number, from?: RowAddress): AsyncIterable<StoredRow[]> {
  for (let start = from; ; ) {
    const pairs = await reader.snapshot.scan(rootSpan(partition, start), ROOTS_PER_SCAN);
    const rows = pairs.map(({ key, value }) => {
      const { family, owner } = rowOfKey(key);
      return { family, owner, root: decodeTreePage(value) };
    });
    if (rows.length > 0) yield rows;
    if (rows.length < ROOTS_PER_SCAN) return;
    const { family, owner } = rows[rows.length - 1];
    start = { family, owner: owner + PARTITION_SPAN };
  }
}

/** The leaves below a directory that end at or after `from`, in order, some at a time. */
export async function* leavesBelow(
  reader: PageReader,
  { family, owner }: RowAddress,
  directory: Directory,
  from: EntryKey = FIRST_KEY,
): AsyncIterable<Uint8Array[]> {
  const step = directory.height === 1 ? PAGES_PER_FETCH : 1;
  for (let start = directory.seek(from); start < directory.children.length; start += step) {
    const pages: TreePage[] = [];
    for (const [index, { page }] of directory.children.slice(start, start + step).entries()) {
      reader.want(family, owner, page, pages, index);
    }
    await reader.fetch();
    if (pages[0] instanceof Directory) yield* leavesBelow(reader, { family, owner }, pages[0], from);
    else yield pages as Uint8Array[];
  }
}

/** Every entry of a partition from `place` on, in order, some leaves at a time. No leaf is empty. */
export async function* leavesOf(
  reader: PageReader,
  partition: number,
  place?: PartitionPlace,
): AsyncIterable<StoredLeaf[]> {
  for await (const rows of rowsOf(reader, partition, place)) {
    let leaves: StoredLeaf[] = [];
    for (const { family, owner, root } of rows) {
      const from = family === place?.family && owner === place.owner ? place.key : undefined;
      const add = (page: Uint8Array): void => {
        const entries = from === undefined ? page : slicePage(page, { ranges: [{ from }], output: 'entries' });
        if (entries.length > 0) leaves.push({ family, owner, entries });
      };
      if (!(root instanceof Directory)) {
        add(root);
        continue;
      }
      for await (const pages of leavesBelow(reader, { family, owner }, root, from)) {
        pages.forEach(add);
        yield leaves;
        leaves = [];
      }
    }
    yield leaves;
  }
}
