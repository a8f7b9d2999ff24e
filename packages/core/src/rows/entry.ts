/** A row is a sorted set of entries. Keys compare by group, then major, then minor. */
export interface EntryKey {
  /** A byte string: every character is below 256. In adjacency rows it encodes the edge label. */
  readonly group: string;
  /** An integer from 0 to 2^53 - 1. In adjacency rows it is the neighbour's handle. */
  readonly major: number;
  /** An integer from 0 to 2^53 - 1. In adjacency rows it is the edge's serial. */
  readonly minor: number;
}

export interface Entry extends EntryKey {
  readonly payload: Uint8Array;
}

/** From `from`, inclusive, up to `to`, exclusive. Without `to`, up to the end of the row. */
export interface KeyRange {
  readonly from: EntryKey;
  readonly to?: EntryKey;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);
export const FIRST_KEY: EntryKey = { group: '', major: 0, minor: 0 };
export const WHOLE_ROW: readonly KeyRange[] = [{ from: FIRST_KEY }];

export function compareKeys(left: EntryKey, right: EntryKey): number {
  if (left.group !== right.group) return left.group < right.group ? -1 : 1;
  return left.major - right.major || left.minor - right.minor;
}

export function keyAfter({ group, major, minor }: EntryKey): EntryKey {
  return { group, major, minor: minor + 1 };
}

export function groupRange(group: string): KeyRange {
  return { from: { group, major: 0, minor: 0 }, to: { group: `${group}\0`, major: 0, minor: 0 } };
}

export function majorRange(group: string, major: number): KeyRange {
  return { from: { group, major, minor: 0 }, to: { group, major: major + 1, minor: 0 } };
}

export function keyRange(key: EntryKey): KeyRange {
  return { from: { group: key.group, major: key.major, minor: key.minor }, to: keyAfter(key) };
}

export function rangeContains({ from, to }: KeyRange, key: EntryKey): boolean {
  return compareKeys(from, key) <= 0 && (to === undefined || compareKeys(key, to) < 0);
}

/** What is left of the ranges at and after `start`. This is how a slice is continued. */
export function rangesFrom(ranges: readonly KeyRange[], start: EntryKey): KeyRange[] {
  return ranges
    .filter(({ to }) => to === undefined || compareKeys(start, to) < 0)
    .map((range) => (compareKeys(range.from, start) < 0 ? { from: start, to: range.to } : range));
}
