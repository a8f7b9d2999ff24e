import { allocateBytes } from '../bytes/allocate.ts';
import type { RowChange } from '../rows/change.ts';
import { compareKeys, type Entry, type EntryKey, NO_BYTES } from '../rows/entry.ts';
import { PageBuilder } from './builder.ts';
import { PageCursor, RunCursor } from './cursor.ts';

// Shared, since nothing here calls out or waits while it uses them.
const builder = new PageBuilder();
const runs = new RunCursor();
const cursor = new PageCursor();
const putCursor = new PageCursor();
const deleteCursor = new PageCursor();

/** Takes entries, or bare keys, in any order. No key may repeat. */
export function pageOf(entries: Iterable<EntryKey & { readonly payload?: Uint8Array }>): Uint8Array {
  const sorted = [...entries].sort(compareKeys);
  builder.reset();
  for (const { group, major, minor, payload } of sorted) builder.add(group, major, minor, payload);
  return builder.finish();
}

export function entriesOf(page: Uint8Array): Entry[] {
  const entries: Entry[] = [];
  for (cursor.reset(page); cursor.next(); ) entries.push(cursor.entry());
  return entries;
}

export function countEntries(page: Uint8Array): number {
  let count = 0;
  for (runs.reset(page); runs.next(); ) count += runs.count;
  return count;
}

/** The majors of the pages, one page after another. */
export function majorsOf(...pages: readonly Uint8Array[]): Float64Array {
  const majors = new Float64Array(pages.reduce((total, page) => total + countEntries(page), 0));
  let at = 0;
  for (const page of pages) for (runs.reset(page); runs.next(); at += runs.count) runs.readMajors(majors, at);
  return majors;
}

export function firstKeyOf(page: Uint8Array): EntryKey | undefined {
  return cursor.reset(page).next() ? cursor.key() : undefined;
}

export function lastKeyOf(page: Uint8Array): EntryKey | undefined {
  if (page.length === 0) return undefined;
  const { run } = cursor.reset(page);
  while (run.next());
  cursor.enterRun();
  while (cursor.nextInRun());
  return cursor.key();
}

export function findEntry(page: Uint8Array, key: EntryKey): Entry | undefined {
  const { run } = cursor.reset(page);
  while (run.next()) {
    const order = run.compareGroup(key.group);
    if (order > 0) break;
    if (order < 0) continue;
    for (cursor.enterRun(); cursor.nextInRun() && cursor.major <= key.major; ) {
      if (cursor.major === key.major && cursor.minor === key.minor) return cursor.entry();
    }
  }
  return undefined;
}

/** Joins pages that are already in key order. */
export function concatPages(pages: readonly Uint8Array[]): Uint8Array {
  const filled = pages.filter((page) => page.length > 0);
  if (filled.length <= 1) return filled[0] ?? NO_BYTES;
  const joined = allocateBytes(filled.reduce((total, page) => total + page.length, 0));
  let at = 0;
  for (const page of filled) {
    joined.set(page, at);
    at += page.length;
  }
  return joined;
}

/** Cuts a page into pages of even size, near or below `targetBytes`. An entry is never cut. */
export function splitPage(page: Uint8Array, targetBytes: number): Uint8Array[] {
  if (page.length <= targetBytes) return page.length === 0 ? [] : [page];
  const evenBytes = page.length / Math.ceil(page.length / targetBytes);
  const pages: Uint8Array[] = [];
  builder.reset();
  for (cursor.reset(page); cursor.next(); ) {
    builder.addCurrent(cursor);
    if (builder.byteLength >= evenBytes) pages.push(builder.finish());
  }
  if (builder.count > 0) pages.push(builder.finish());
  return pages;
}

/** The page after a change. It may be `page` or `change.puts` itself. */
export function applyChange(page: Uint8Array, change: Pick<RowChange, 'clear' | 'deletes' | 'puts'>): Uint8Array {
  if (change.clear || page.length === 0) return change.puts;
  if (change.puts.length === 0 && change.deletes.length === 0) return page;
  builder.reset();
  let hasPut = putCursor.reset(change.puts).next();
  let hasDelete = deleteCursor.reset(change.deletes).next();
  const { run } = cursor.reset(page);
  while (run.next()) {
    const untouched =
      (!hasPut || run.compareGroup(putCursor.group) < 0) && (!hasDelete || run.compareGroup(deleteCursor.group) < 0);
    if (untouched) {
      builder.addRun(run);
      continue;
    }
    cursor.enterRun();
    for (let goesOn = cursor.nextInRun(); goesOn; ) {
      for (; hasPut && compareKeys(putCursor, cursor) < 0; hasPut = putCursor.next()) builder.addCurrent(putCursor);
      while (hasDelete && compareKeys(deleteCursor, cursor) < 0) hasDelete = deleteCursor.next();
      const replaced = hasPut && compareKeys(putCursor, cursor) === 0;
      const deleted = hasDelete && compareKeys(deleteCursor, cursor) === 0;
      const deleteIsNext = hasDelete && (!hasPut || compareKeys(deleteCursor, putCursor) < 0);
      const nextChange = deleteIsNext ? deleteCursor : hasPut ? putCursor : undefined;
      goesOn = replaced || deleted ? cursor.nextInRun() : builder.addUpTo(cursor, nextChange);
    }
  }
  for (; hasPut; hasPut = putCursor.next()) builder.addCurrent(putCursor);
  return builder.finish();
}

/** Merges pages whose keys interleave but never repeat. */
export function mergePages(pages: readonly Uint8Array[]): Uint8Array {
  if (pages.length <= 1) return pages[0] ?? NO_BYTES;
  const half = pages.length >> 1;
  const puts = mergePages(pages.slice(half));
  return applyChange(mergePages(pages.slice(0, half)), { clear: false, deletes: NO_BYTES, puts });
}
