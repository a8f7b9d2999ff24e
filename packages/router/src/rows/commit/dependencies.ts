import {
  compareKeys,
  countEntries,
  type EntryKey,
  firstKeyOf,
  type KeyRange,
  keyAfter,
  lastKeyOf,
  type RowChange,
  rangesFrom,
  type SliceRequest,
  type SliceResult,
  Slicer,
} from '@shardwalk/core';
import { rangesOf } from '../requests.ts';

/** The part of one row that a read's answer rests on. */
export interface Dependency {
  readonly ranges: readonly KeyRange[];
  /** Only entries with these majors matter. */
  readonly majors?: Float64Array;
  /** The answer stands whatever is added. */
  readonly removalsOnly?: boolean;
}

const anyEntry = new Slicer({ output: 'count' });

export function isAffected({ ranges, majors, removalsOnly }: Dependency, { clear, deletes, puts }: RowChange): boolean {
  if (clear) return true;
  const slicer = majors === undefined ? anyEntry : new Slicer({ output: 'count', filter: { majors } });
  return slicer.count(deletes, ranges, 1) > 0 || (!removalsOnly && slicer.count(puts, ranges, 1) > 0);
}

/** One dependency that covers them all. */
export function unionOf(dependencies: readonly Dependency[]): Dependency {
  const sorted = dependencies.flatMap(({ ranges }) => ranges).sort((left, right) => compareKeys(left.from, right.from));
  const ranges: KeyRange[] = [];
  for (const range of sorted) {
    const last = ranges.at(-1);
    if (last === undefined || (last.to !== undefined && compareKeys(last.to, range.from) < 0)) ranges.push(range);
    else if (last.to !== undefined && (range.to === undefined || compareKeys(last.to, range.to) < 0)) {
      ranges[ranges.length - 1] = { from: last.from, to: range.to };
    }
  }
  return { ranges };
}

function rangesBefore(ranges: readonly KeyRange[], end: EntryKey): KeyRange[] {
  return ranges
    .filter(({ from }) => compareKeys(from, end) < 0)
    .map((range) => (range.to === undefined || compareKeys(end, range.to) < 0 ? { from: range.from, to: end } : range));
}

/** What one row's answer rests on, leaving the row filter aside. A read that stopped early rests on what it covered. */
export function dependencyOf(request: SliceRequest, result: SliceResult, row: number): Dependency {
  const { filter, limit, fromEnd, output } = request.spec;
  const ranges = rangesOf(request, row);
  const majors = filter?.majors;
  const cutAt = result.resume?.get(row);
  if (cutAt !== undefined) return { ranges: rangesBefore(ranges, cutAt), majors };
  if (limit === undefined) return { ranges, majors };
  if (result.counts !== undefined) {
    // Under a payload filter, a put can take an entry out of the count too.
    return { ranges, majors, removalsOnly: result.counts[row] >= limit && !filter?.payload?.length };
  }
  const page = result.pages[row];
  if (page.length === 0 || countEntries(page) < limit) return { ranges, majors };
  const edge = (fromEnd ? firstKeyOf(page) : lastKeyOf(page)) as EntryKey;
  // With output `majors` the minors may be missing, so the whole of the last major counts.
  const exact = output === 'entries';
  if (fromEnd) return { ranges: rangesFrom(ranges, exact ? edge : { ...edge, minor: 0 }), majors };
  const end = exact ? keyAfter(edge) : { group: edge.group, major: edge.major + 1, minor: 0 };
  return { ranges: rangesBefore(ranges, end), majors };
}
