import { viewOf } from '../bytes/allocate.ts';
import { type KeyRange, NO_BYTES, WHOLE_ROW } from '../rows/entry.ts';
import type { SliceSpec } from '../rows/slice.ts';
import { PageBuilder } from './builder.ts';
import { PageCursor, type RunCursor } from './cursor.ts';
import { type CompiledFilter, compileFilter } from './filter.ts';

const FEW_ENTRIES = 8;

const builder = new PageBuilder();
const cursor = new PageCursor();

/**
 * Applies one spec to many pages. A row of several pages is sliced a page at a time, with what is left of the limit.
 * Slices may be views into the page that was given.
 */
export class Slicer {
  readonly filter: CompiledFilter;
  /** The number of entries in the last slice. */
  taken = 0;
  private readonly ranges: readonly KeyRange[];
  private readonly limit: number;
  private readonly dropsColumns: boolean;
  private readonly needsOnlyMajors: boolean;
  /** Whole runs, side by side in the page, that are taken but not yet copied. */
  private spanStart = 0;
  private spanEnd = 0;

  /** With `compact`, output `majors` leaves out the other columns. That costs a copy, and pays only on a network. */
  constructor(
    private readonly spec: SliceSpec,
    compact = false,
  ) {
    this.filter = compileFilter(spec.filter);
    this.ranges = spec.ranges ?? WHOLE_ROW;
    this.limit = spec.limit ?? Number.POSITIVE_INFINITY;
    this.dropsColumns = compact && spec.output === 'majors';
    this.needsOnlyMajors = spec.output !== 'entries' && !spec.filter?.payload?.length;
  }

  /** The slice of a whole row, with its row filter. */
  sliceRow(row: Uint8Array, ranges?: readonly KeyRange[]): Uint8Array {
    return this.slice(this.filter.rowPasses(row) ? row : NO_BYTES, ranges);
  }

  countRow(row: Uint8Array, ranges?: readonly KeyRange[]): number {
    return this.filter.rowPasses(row) ? this.count(row, ranges) : 0;
  }

  /** The slice of one page, without the row filter. */
  slice(page: Uint8Array, ranges: readonly KeyRange[] = this.ranges, limit: number = this.limit): Uint8Array {
    const skip = this.spec.fromEnd ? Math.max(0, this.count(page, ranges, Number.POSITIVE_INFINITY) - limit) : 0;
    builder.reset();
    this.spanStart = 0;
    this.spanEnd = 0;
    this.taken = this.walk(page, ranges, skip, skip + limit, true) - skip;
    if (builder.count > 0) {
      this.copySpan(page);
      return builder.finish();
    }
    if (this.spanEnd === this.spanStart) return NO_BYTES;
    return this.spanEnd - this.spanStart === page.length ? page : viewOf(page, this.spanStart, this.spanEnd);
  }

  count(page: Uint8Array, ranges: readonly KeyRange[] = this.ranges, limit: number = this.limit): number {
    return this.walk(page, ranges, 0, limit, false);
  }

  /** Counts matches up to `stop`. With `keep`, it collects those after the first `skip`. */
  private walk(page: Uint8Array, ranges: readonly KeyRange[], skip: number, stop: number, keep: boolean): number {
    const { run } = cursor.reset(page);
    const { entryPasses } = this.filter;
    let matched = 0;
    let first = 0;
    while (matched < stop && run.next()) {
      while (first < ranges.length && endsBefore(ranges[first], run)) first++;
      if (first === ranges.length) break;
      const { from, to } = ranges[first];
      const fromOrder = run.compareGroup(from.group);
      if (fromOrder < 0) continue;
      const covered =
        (fromOrder > 0 || (from.major === 0 && from.minor === 0)) &&
        (to === undefined || run.compareGroup(to.group) < 0);
      if (covered && entryPasses === undefined && matched >= skip && matched + run.count <= stop) {
        matched += run.count;
        if (keep) this.takeRun(run);
        continue;
      }
      cursor.enterRun();
      if (this.needsOnlyMajors && run.count > FEW_ENTRIES && ranges.length < run.count && ranges.every(isOfWholeMajors))
        cursor.keepToMajors();
      while (matched < stop && cursor.nextInRun()) {
        if (!covered) {
          while (first < ranges.length && isPast(ranges[first])) first++;
          if (first === ranges.length) return matched;
          const start = ranges[first].from;
          if (start.group !== cursor.group) {
            if (start.group > cursor.group) break;
          } else if ((cursor.major - start.major || cursor.minor - start.minor) < 0) continue;
        }
        if (entryPasses !== undefined && !entryPasses(cursor)) continue;
        if (++matched > skip && keep) this.takeEntry(page);
      }
    }
    return matched;
  }

  private takeRun(run: RunCursor): void {
    if (this.dropsColumns) {
      builder.addMajorsOfRun(run);
      return;
    }
    if (run.start !== this.spanEnd) {
      this.copySpan(run.page);
      this.spanStart = run.start;
    }
    this.spanEnd = run.end;
  }

  private takeEntry(page: Uint8Array): void {
    this.copySpan(page);
    if (this.spec.output === 'majors') builder.add(cursor.group, cursor.major, 0);
    else builder.addCurrent(cursor);
  }

  private copySpan(page: Uint8Array): void {
    if (this.spanEnd > this.spanStart) builder.addRuns(page, this.spanStart, this.spanEnd);
    this.spanStart = this.spanEnd;
  }
}

function isOfWholeMajors({ from, to }: KeyRange): boolean {
  return from.minor === 0 && (to === undefined || to.minor === 0);
}

function endsBefore({ to }: KeyRange, run: RunCursor): boolean {
  if (to === undefined) return false;
  const order = run.compareGroup(to.group);
  return order > 0 || (order === 0 && to.major === 0 && to.minor === 0);
}

function isPast({ to }: KeyRange): boolean {
  if (to === undefined) return false;
  if (to.group !== cursor.group) return to.group < cursor.group;
  return (cursor.major - to.major || cursor.minor - to.minor) >= 0;
}

/** The slice of one whole row. For many rows, keep a Slicer. */
export function slicePage(row: Uint8Array, spec: SliceSpec, ranges?: readonly KeyRange[]): Uint8Array {
  return new Slicer(spec).sliceRow(row, ranges);
}
