import {
  compareKeys,
  concatPages,
  type EntryKey,
  type KeyRange,
  type Slicer,
  type SliceSpec,
  WHOLE_ROW,
} from '@shardwalk/core';
import type { RowAddress } from '../disk/keys.ts';
import type { Child, Directory, TreePage } from '../tree/directory.ts';
import type { PageReader } from './page-reader.ts';

/** A page that the scan has yet to read. */
interface Visit {
  readonly child: Child;
  /** 0 for a leaf. */
  readonly height: number;
  /** The ranges that overlap it, or `WHOLE_ROW` itself if one covers it. */
  readonly ranges: readonly KeyRange[];
}

/** What the scans of one request may still take. Each takes its share in turn. */
export interface ScanBudget {
  /** Of the reply. */
  replyBytes: number;
  /** Of the leaves read in this round, which bounds memory when little of them is returned. */
  roundBytes: number;
}

/** How one request slices its rows. */
export interface Slicing {
  readonly spec: SliceSpec;
  readonly slicer: Slicer;
}

/** Slices one row of many pages, in rounds: `plan` asks for the next pages, and `consume` takes them once fetched. */
export class TreeScan {
  count = 0;
  /** Set if the reply ran out of room. */
  resume: EntryKey | undefined;
  /** The next to read is the last. */
  private readonly visits: Visit[] = [];
  private planned: Visit[] = [];
  private readonly fetched: TreePage[] = [];
  private readonly parts: Uint8Array[] = [];
  private readonly limit: number;
  private readonly counts: boolean;
  private readonly filtered: boolean;
  private begun = false;
  /** When a filter or a range hides how many entries will match, each round reads twice as far as the last. */
  private reach = 1;

  constructor(
    private readonly row: RowAddress,
    root: Directory,
    private readonly slicing: Slicing,
    ranges: readonly KeyRange[],
  ) {
    const { spec, slicer } = slicing;
    this.limit = spec.limit ?? Number.POSITIVE_INFINITY;
    this.counts = spec.output === 'count';
    this.filtered = slicer.filter.entryPasses !== undefined;
    this.expand(root, ranges);
  }

  get done(): boolean {
    return this.visits.length === 0 || this.count >= this.limit || this.resume !== undefined;
  }

  page(): Uint8Array {
    return concatPages(this.slicing.spec.fromEnd ? this.parts.toReversed() : this.parts);
  }

  /** Called in place of `plan` once the reply is full. False if this scan has to go on regardless. */
  cut(mustProgress: boolean): boolean {
    const { fromEnd } = this.slicing.spec;
    if (this.counts || (this.begun ? fromEnd : mustProgress)) return false;
    this.resume = this.visits[fromEnd ? 0 : this.visits.length - 1].child.first;
    return true;
  }

  plan(reader: PageReader, budget: ScanBudget): void {
    const { visits } = this;
    const { height } = visits[visits.length - 1];
    let wanted = (this.limit - this.count) * this.reach;
    const uncut = this.counts || this.slicing.spec.fromEnd;
    let roomBytes = uncut ? budget.roundBytes : Math.min(budget.roundBytes, budget.replyBytes);
    do {
      const visit = visits.pop() as Visit;
      const { page, count, bytes } = visit.child;
      reader.want(this.row.family, this.row.owner, page, this.fetched, this.planned.length);
      this.planned.push(visit);
      wanted -= count;
      // Part of a directory may be as little as one leaf, so only what is surely to be read is charged.
      if (height === 0 || visit.ranges === WHOLE_ROW) roomBytes -= bytes;
      if (height === 0) budget.roundBytes -= bytes;
    } while (wanted > 0 && roomBytes > 0 && visits.at(-1)?.height === height);
    if (height === 0) this.reach *= 2;
  }

  consume(budget: ScanBudget): void {
    const { planned, fetched } = this;
    this.planned = [];
    if (planned[0]?.height > 0) {
      for (let index = planned.length - 1; index >= 0; index--) {
        this.expand(fetched[index] as Directory, planned[index].ranges);
      }
    } else {
      for (let index = 0; index < planned.length && this.count < this.limit; index++) {
        budget.replyBytes -= this.takeLeaf(fetched[index] as Uint8Array, planned[index].ranges);
      }
    }
    fetched.length = 0;
  }

  /** Returns the bytes that it adds to the reply. */
  private takeLeaf(leaf: Uint8Array, ranges: readonly KeyRange[]): number {
    const { slicer } = this.slicing;
    this.begun = true;
    if (this.counts) {
      this.count += slicer.count(leaf, ranges, this.limit - this.count);
      return 0;
    }
    const part = slicer.slice(leaf, ranges, this.limit - this.count);
    this.count += slicer.taken;
    if (part.length > 0) this.parts.push(part);
    return part.length;
  }

  private expand(directory: Directory, ranges: readonly KeyRange[]): void {
    const found: Visit[] = [];
    const { children } = directory;
    const height = directory.height - 1;
    const stopsEarly = !this.filtered && !this.slicing.spec.fromEnd;
    let sureCount = 0;
    for (let index = 0, at = 0; at < ranges.length; index++) {
      if (index < children.length && compareKeys(children[index].last, ranges[at].from) < 0) {
        index = directory.seek(ranges[at].from, index);
      }
      if (index >= children.length) break;
      const child = children[index];
      if (endsBy(ranges[at], child.first)) {
        // The range fell into a gap, and the next one may begin in or after this same child.
        at++;
        index--;
        continue;
      }
      const overlapping = overlapsOf(child, ranges, at);
      while (at < ranges.length && endsBy(ranges[at], child.last)) at++;
      if (overlapping === WHOLE_ROW && !this.filtered && this.counts) {
        this.count = Math.min(this.limit, this.count + child.count);
      } else if (this.mayMatch(child)) found.push({ child, height, ranges: overlapping });
      if (overlapping === WHOLE_ROW) sureCount += child.count;
      if (stopsEarly && sureCount >= this.limit) break;
    }
    if (!this.slicing.spec.fromEnd) found.reverse();
    for (const visit of found) this.visits.push(visit);
  }

  /** False when the bounds show that none of the filter's majors can be below the child. */
  private mayMatch({ first, last }: Child): boolean {
    const majors = this.slicing.spec.filter?.majors;
    if (majors === undefined || first.group !== last.group) return true;
    let low = 0;
    for (let high = majors.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (majors[middle] < first.major) low = middle + 1;
      else high = middle;
    }
    return majors[low] <= last.major;
  }
}

/** Whether the range holds nothing from `key` on. */
function endsBy({ to }: KeyRange, key: EntryKey): boolean {
  return to !== undefined && compareKeys(to, key) <= 0;
}

/** Takes `ranges[at]` to overlap the child. */
function overlapsOf({ first, last }: Child, ranges: readonly KeyRange[], at: number): readonly KeyRange[] {
  if (compareKeys(ranges[at].from, first) <= 0 && !endsBy(ranges[at], last)) return WHOLE_ROW;
  let end = at + 1;
  while (end < ranges.length && compareKeys(ranges[end].from, last) <= 0) end++;
  return ranges.slice(at, end);
}

const ROUND_BYTES = 4 * 1024 * 1024;

/** Runs scans to their end, or until the reply is full, with one multiget for each round of them all. */
export async function runScans(
  scans: readonly TreeScan[],
  reader: PageReader,
  replyBytes: number,
  signal?: AbortSignal,
): Promise<void> {
  const budget: ScanBudget = { replyBytes, roundBytes: 0 };
  for (let active = scans.filter(({ done }) => !done); active.length > 0; active = active.filter(({ done }) => !done)) {
    signal?.throwIfAborted();
    budget.roundBytes = ROUND_BYTES;
    const playing: TreeScan[] = [];
    for (const scan of active) {
      if (budget.replyBytes <= 0 && scan.cut(scan === scans[0])) continue;
      if (budget.roundBytes <= 0) continue;
      scan.plan(reader, budget);
      playing.push(scan);
    }
    if (reader.mustFetch) await reader.fetch();
    for (const scan of playing) scan.consume(budget);
  }
}
