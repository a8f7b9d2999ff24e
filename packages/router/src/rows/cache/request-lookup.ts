import { NO_BYTES, type SliceRequest, Slicer } from '@shardwalk/core';
import { ResultBuilder } from '../requests.ts';
import type { Piece } from './piece.ts';
import { sliceKey, specIdOf } from './slice-key.ts';

/** For fewer rows, naming the spec costs more than slicing them again. */
const FEWEST_ROWS_TO_REMEMBER = 16;
const NO_SPEC = -1;

/** One request on its way through the caches: its result so far, and the rows that storage must supply. */
export class RequestLookup {
  readonly result: ResultBuilder;
  readonly missing: number[] = [];
  private readonly slicer: Slicer;
  private readonly keepsAll: boolean;
  private readonly specId: number;
  private sharedKey: string | undefined | null = null;

  constructor(readonly request: SliceRequest) {
    const { spec, owners, rowRanges } = request;
    this.result = new ResultBuilder(request);
    this.slicer = new Slicer(spec);
    this.keepsAll =
      rowRanges === undefined &&
      spec.ranges === undefined &&
      spec.filter === undefined &&
      spec.limit === undefined &&
      spec.output !== 'count';
    const remembers =
      !this.keepsAll &&
      !request.acceptsWholeRows &&
      rowRanges === undefined &&
      owners.length >= FEWEST_ROWS_TO_REMEMBER;
    const key = remembers ? this.keyOf(0) : undefined;
    this.specId = key === undefined ? NO_SPEC : specIdOf(key);
  }

  /** Whether a slice that is not cut short is the whole row. */
  get asksWholeRows(): boolean {
    return this.keepsAll && this.request.spec.output === 'entries';
  }

  keyOf(row: number): string | undefined {
    const { spec, rowRanges } = this.request;
    const ranges = rowRanges?.[row];
    if (ranges !== undefined) return sliceKey(spec, ranges);
    if (this.sharedKey === null) this.sharedKey = sliceKey(spec);
    return this.sharedKey;
  }

  takeWhole(row: number, piece: Piece): void {
    const { pages, counts } = this.result;
    if (this.keepsAll || this.request.acceptsWholeRows) pages[row] = piece.page;
    else if (piece.lastSpecId !== this.specId) this.sliceAndRemember(row, piece);
    else if (counts === undefined) pages[row] = piece.lastSlice;
    else counts[row] = piece.count;
  }

  takeSlice(row: number, { page, count, resume }: Pick<Piece, 'page' | 'count' | 'resume'>): void {
    const { result } = this;
    if (result.counts === undefined) result.pages[row] = page;
    else result.counts[row] = count;
    if (resume !== undefined) result.cutShort(row, resume);
  }

  takeRow(row: number, page: Uint8Array): void {
    const { pages, counts } = this.result;
    const ranges = this.request.rowRanges?.[row];
    if (counts === undefined) pages[row] = this.slicer.sliceRow(page, ranges);
    else counts[row] = this.slicer.countRow(page, ranges);
  }

  private sliceAndRemember(row: number, piece: Piece): void {
    const { page } = piece;
    this.takeRow(row, page);
    if (this.specId === NO_SPEC) return;
    const slice = this.result.pages[row];
    // Only views of the page are kept: anything else would be memory that the cache does not count.
    if (slice !== page && slice !== NO_BYTES && slice.buffer !== page.buffer) return;
    piece.lastSpecId = this.specId;
    piece.lastSlice = slice;
    piece.count = this.result.counts?.[row] ?? 0;
  }
}
