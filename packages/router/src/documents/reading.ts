import {
  type EntryKey,
  type KeyRange,
  keyAfter,
  PageCursor,
  type RowReader,
  rangesFrom,
  type SliceFilter,
} from '@shardwalk/core';

/** An entry, with its payload left in the page. */
export interface FoundEntry extends EntryKey {
  readonly page: Uint8Array;
  readonly start: number;
  readonly end: number;
}

interface Lane {
  readonly owner: number;
  /** What is left to read. */
  ranges: readonly KeyRange[];
  held: FoundEntry[];
}

export interface FamilyRead {
  readonly family: number;
  readonly rangesByOwner: ReadonlyMap<number, readonly KeyRange[]>;
  readonly filter?: SliceFilter;
  /** How many entries may be enough. */
  readonly expected?: number;
}

/** Over all the rows of one round. */
const MOST_ENTRIES = 8192;
const LEAST_PER_ROW = 4;
const cursor = new PageCursor();

export function entriesIn(page: Uint8Array, into: FoundEntry[] = []): FoundEntry[] {
  for (cursor.reset(page); cursor.next(); ) {
    const { group, major, minor, payloadStart: start, payloadEnd: end } = cursor;
    into.push({ group, major, minor, page, start, end });
  }
  return into;
}

/** Reads many rows side by side, and gives their entries in order of group, whatever the number of partitions. */
export async function* readInOrder(reader: RowReader, read: FamilyRead): AsyncIterable<FoundEntry[]> {
  const { family, filter, expected = MOST_ENTRIES } = read;
  const lanes = Array.from(read.rangesByOwner, ([owner, ranges]): Lane => ({ owner, ranges, held: [] }));
  let open = lanes.filter(({ ranges }) => ranges.length > 0);
  for (let entries = 2 * expected; open.length > 0; entries *= 4) {
    const limit = Math.max(LEAST_PER_ROW, Math.ceil(Math.min(entries, MOST_ENTRIES) / open.length));
    const asked = open.filter(({ held }) => held.length < limit);
    const owners = Float64Array.from(asked, ({ owner }) => owner);
    const rowRanges = asked.map(({ ranges }) => ranges);
    const [{ pages, resume }] = await reader.read([
      { family, owners, rowRanges, spec: { filter, limit, output: 'entries' } },
    ]);
    for (const [index, lane] of asked.entries()) {
      const before = lane.held.length;
      entriesIn(pages[index], lane.held);
      const next =
        resume?.get(index) ??
        (lane.held.length - before === limit ? keyAfter(lane.held[lane.held.length - 1]) : undefined);
      lane.ranges = next === undefined ? [] : rangesFrom(lane.ranges, next);
    }
    open = open.filter(({ ranges }) => ranges.length > 0);
    // No row can still give an entry that comes before this.
    const horizon = open.map(({ ranges }) => ranges[0].from.group).sort()[0];
    const ready = lanes.flatMap(({ held }) => {
      const later = horizon === undefined ? -1 : held.findIndex(({ group }) => group > horizon);
      return held.splice(0, later < 0 ? held.length : later);
    });
    if (ready.length > 0) yield ready.sort((left, right) => (left.group < right.group ? -1 : 1));
  }
}
