import { compareKeys, firstKeyOf, NO_BYTES, PageBuilder, PageCursor } from '@shardwalk/core';
import type { Directory } from './directory.ts';

const builder = new PageBuilder();
const cursor = new PageCursor();

/** Cuts a page into full leaves and a remainder, which suits a row that grows at its end. Runs that fit are not decoded. */
export function packLeaves(page: Uint8Array, leafBytes: number): Uint8Array[] {
  if (page.length <= leafBytes) return page.length === 0 ? [] : [page];
  const leaves: Uint8Array[] = [];
  builder.reset();
  for (const { run } = cursor.reset(page); run.next(); ) {
    const runBytes = run.end - run.start;
    if (runBytes <= leafBytes) {
      if (builder.count > 0 && builder.byteLength + runBytes > leafBytes) leaves.push(builder.finish());
      builder.addRun(run);
      continue;
    }
    for (cursor.enterRun(); cursor.nextInRun(); ) {
      // The margin is for the entry's key and the run's header.
      const grownBytes = builder.byteLength + cursor.payloadEnd - cursor.payloadStart + leafBytes / 64;
      if (builder.count > 0 && grownBytes > leafBytes) leaves.push(builder.finish());
      builder.addCurrent(cursor);
    }
  }
  if (builder.count > 0) leaves.push(builder.finish());
  return leaves;
}

/** Deals a page's entries out to the children that they belong under, by index. A key in a gap goes to the left. */
export function dealToChildren(page: Uint8Array, directory: Directory): Map<number, Uint8Array> {
  const { children } = directory;
  const shares = new Map<number, Uint8Array>();
  const first = firstKeyOf(page);
  if (first === undefined) return shares;
  const lastIndex = children.length - 1;
  if (compareKeys(first, children[lastIndex].first) >= 0) return shares.set(lastIndex, page);

  let index = 0;
  builder.reset();
  for (cursor.reset(page); cursor.next(); builder.addCurrent(cursor)) {
    if (index === lastIndex || compareKeys(cursor, children[index + 1].first) < 0) continue;
    if (builder.count > 0) shares.set(index, builder.finish());
    index = directory.seek(cursor, index + 1);
    if (index > lastIndex || compareKeys(cursor, children[index].first) < 0) index--;
  }
  return shares.set(index, builder.count > 0 ? builder.finish() : NO_BYTES);
}
