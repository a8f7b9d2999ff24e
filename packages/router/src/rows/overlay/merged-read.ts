import {
  applyChange,
  compareKeys,
  compileFilter,
  concatPages,
  type KeyRange,
  keyRange,
  NO_BYTES,
  type RowReader,
  rangesFrom,
  type SliceRequest,
  type SliceResult,
  Slicer,
  type SliceSpec,
} from '@shardwalk/core';
import type { OwnerMap } from '../owner-map.ts';
import { ResultBuilder, rangesOf, selectRows } from '../requests.ts';
import { changeOf, type Overlay, type RowWrites } from './overlay.ts';
import type { Write } from './sorted-writes.ts';

/** Asks the snapshot for something in the coming round, and says what to do with the answer. */
type Ask = (request: SliceRequest, take: (result: SliceResult) => void) => void;

/** The writes that can affect a slice, ascending. Past `limit` puts that surely count, no more can. */
function writesWithin(row: RowWrites, ranges: readonly KeyRange[], spec: SliceSpec): Write[] {
  const writes: Write[] = [];
  let putsLeft = compileFilter(spec.filter).entryPasses === undefined ? (spec.limit ?? Infinity) : Infinity;
  const visit = (write: Write): boolean => {
    writes.push(write);
    return write.payload === undefined || --putsLeft > 0;
  };
  if (!spec.fromEnd) {
    ranges.every(({ from, to }) => row.ascend(from, to, visit));
    return writes;
  }
  ranges.toReversed().every(({ from, to }) => row.descend(from, to, visit));
  return writes.reverse();
}

/** One request, with its rows sorted by how much the transaction's writes matter to them. */
class MergedRequest {
  readonly result: ResultBuilder;
  private readonly slicer: Slicer;
  private readonly untouched: number[] = [];
  private readonly touched: number[] = [];
  private readonly writes: Write[][] = [];

  /** `failing` holds the written rows that fail the row filter, which is not applied to the other written rows again. */
  constructor(
    private readonly request: SliceRequest,
    written: OwnerMap<RowWrites>,
    failing: ReadonlySet<number> | undefined,
  ) {
    const { owners, spec } = request;
    this.result = new ResultBuilder(request);
    this.slicer = new Slicer(spec);
    for (let row = 0; row < owners.length; row++) {
      const rowWrites = written.get(owners[row]);
      if (rowWrites === undefined) this.untouched.push(row);
      else if (!failing?.has(row)) {
        const writes = writesWithin(rowWrites, rangesOf(request, row), spec);
        if (rowWrites.cleared) this.setRow(row, changeOf(writes).puts);
        else if (writes.length === 0 && failing === undefined) this.untouched.push(row);
        else {
          this.touched.push(row);
          this.writes.push(writes);
        }
      }
    }
  }

  /** The earliest row is asked for first, because that is the one sure to make progress. */
  plan(ask: Ask): void {
    const { request, untouched, touched } = this;
    const touchedFirst = touched.length > 0 && !(untouched[0] < touched[0]);
    if (touchedFirst) this.planTouched(ask);
    if (untouched.length > 0) ask(selectRows(request, untouched), (stored) => this.result.place(untouched, stored));
    if (touched.length > 0 && !touchedFirst) this.planTouched(ask);
  }

  private planTouched(ask: Ask): void {
    const { filter, limit, output } = this.request.spec;
    // Each write can hide one stored entry, so the limit grows by as many.
    const mostWrites = this.writes.reduce((most, writes) => Math.max(most, writes.length), 0);
    const spec: SliceSpec = {
      ...this.request.spec,
      filter: filter && { payload: filter.payload, majors: filter.majors },
      limit: limit === undefined ? undefined : limit + mostWrites,
      output: output === 'count' ? 'count' : 'entries',
    };
    const stored = { ...selectRows(this.request, this.touched), spec };
    if (output !== 'count') {
      ask(stored, (result) => this.mergeEntries(result));
      return;
    }
    let all: SliceResult;
    ask(stored, (result) => {
      all = result;
    });
    const rowRanges = this.writes.map((writes) => writes.map(keyRange));
    ask({ ...stored, spec: { filter: spec.filter, output }, rowRanges }, (hidden) => this.mergeCounts(all, hidden));
  }

  private mergeEntries({ pages, resume }: SliceResult): void {
    this.touched.forEach((row, index) => {
      const cutAt = resume?.get(index);
      const writes =
        cutAt === undefined ? this.writes[index] : this.writes[index].filter((write) => compareKeys(write, cutAt) < 0);
      this.setRow(row, applyChange(pages[index], changeOf(writes)));
      if (cutAt !== undefined && this.slicer.taken !== this.request.spec.limit) this.result.cutShort(row, cutAt);
    });
  }

  private mergeCounts(all: SliceResult, hidden: SliceResult): void {
    const counts = this.result.counts as Float64Array;
    this.touched.forEach((row, index) => {
      this.setRow(row, changeOf(this.writes[index]).puts);
      const showing = (all.counts as Float64Array)[index] - (hidden.counts as Float64Array)[index];
      counts[row] = Math.min(counts[row] + showing, this.request.spec.limit ?? Infinity);
    });
  }

  private setRow(row: number, page: Uint8Array): void {
    const { pages, counts } = this.result;
    const ranges = rangesOf(this.request, row);
    if (counts === undefined) pages[row] = this.slicer.slice(page, ranges);
    else counts[row] = this.slicer.count(page, ranges);
  }
}

/** Reads a snapshot as it would be after a transaction's writes. */
export class MergedReader implements RowReader {
  constructor(
    private readonly stored: RowReader,
    private readonly overlay: Overlay,
  ) {}

  async read(requests: readonly SliceRequest[]): Promise<SliceResult[]> {
    const results: SliceResult[] = new Array(requests.length);
    const asked: SliceRequest[] = [];
    const takers: ((result: SliceResult) => void)[] = [];
    const ask: Ask = (request, take) => {
      asked.push(request);
      takers.push(take);
    };
    for (const [index, request] of requests.entries()) {
      const written = this.overlay.rows.families.get(request.family);
      if (written === undefined) {
        ask(request, (result) => {
          results[index] = result;
        });
        continue;
      }
      const failing = request.spec.filter?.row?.length ? await this.failingRows(request, written) : undefined;
      const merged = new MergedRequest(request, written, failing);
      merged.plan(ask);
      results[index] = merged.result;
    }
    if (asked.length > 0)
      for (const [index, result] of (await this.stored.read(asked)).entries()) takers[index](result);
    return results;
  }

  /** A node would test the row filter on the stored row, so rows with writes are tested here. */
  private async failingRows(request: SliceRequest, written: OwnerMap<RowWrites>): Promise<Set<number>> {
    const { family, owners } = request;
    const { rowRanges, rowPasses } = compileFilter(request.spec.filter);
    const failing = new Set<number>();
    let open: { row: number; page: Uint8Array; ranges: readonly KeyRange[] }[] = [];
    for (let row = 0; row < owners.length; row++) {
      if (written.has(owners[row])) open.push({ row, page: NO_BYTES, ranges: rowRanges });
    }
    while (open.length > 0) {
      const [{ pages, resume }] = await this.read([
        {
          family,
          owners: Float64Array.from(open.map(({ row }) => owners[row])),
          spec: { output: 'entries' },
          rowRanges: open.map(({ ranges }) => ranges),
        },
      ]);
      open = open.filter((reading, index) => {
        reading.page = concatPages([reading.page, pages[index]]);
        const cutAt = resume?.get(index);
        if (cutAt !== undefined) reading.ranges = rangesFrom(reading.ranges, cutAt);
        else if (!rowPasses(reading.page)) failing.add(reading.row);
        return cutAt !== undefined;
      });
    }
    return failing;
  }
}
