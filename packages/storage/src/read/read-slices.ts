import {
  type EntryKey,
  FIRST_KEY,
  type KeyRange,
  NO_BYTES,
  type NodeRead,
  type NodeSliceResult,
  type SliceRequest,
  Slicer,
  WHOLE_ROW,
} from '@shardwalk/core';
import type { RowAddress } from '../disk/keys.ts';
import { Directory, type TreePage } from '../tree/directory.ts';
import type { PageReader } from './page-reader.ts';
import { runScans, type Slicing, TreeScan } from './tree-scan.ts';

export interface ReadOptions {
  /** Past this size, rows are cut short. */
  readonly replyBytes: number;
  /** Whether the reply will cross a network, so that leaving out unwanted columns pays. */
  readonly compact: boolean;
  readonly signal?: AbortSignal;
}

/** Roots are fetched this many at a time, which bounds the memory of a request for any number of rows. */
const ROOTS_PER_FETCH = 16_384;
/** A single page is larger only if it is one large value, which a router should not be sent unasked. */
export const LARGEST_WHOLE_ROW_BYTES = 8192;
/** Sending a row this small costs less than slicing it. */
const LARGEST_UNSLICED_ROW_BYTES = 256;

/** The answer to one request, as it is put together. */
class Answer implements Slicing {
  readonly spec;
  readonly slicer: Slicer;
  readonly roots: TreePage[];
  readonly pages: Uint8Array[];
  readonly counts: Float64Array | undefined;
  readonly whole: Uint8Array | undefined;
  resume: Map<number, EntryKey> | undefined;
  private readonly largestWholeBytes: number;

  constructor(
    readonly request: SliceRequest,
    wholeSmallRows: boolean,
    compact: boolean,
  ) {
    const { length } = request.owners;
    this.spec = request.spec;
    this.slicer = new Slicer(this.spec, compact);
    this.roots = new Array(length).fill(NO_BYTES);
    this.counts = this.spec.output === 'count' ? new Float64Array(length) : undefined;
    this.largestWholeBytes = wholeSmallRows ? LARGEST_WHOLE_ROW_BYTES : LARGEST_UNSLICED_ROW_BYTES;
    this.whole =
      wholeSmallRows || (compact && request.acceptsWholeRows && !this.counts) ? new Uint8Array(length) : undefined;
    this.pages = this.counts && !wholeSmallRows ? [] : new Array(length).fill(NO_BYTES);
  }

  row(index: number): RowAddress {
    return { family: this.request.family, owner: this.request.owners[index] };
  }

  ranges(index: number): readonly KeyRange[] {
    return this.request.rowRanges?.[index] ?? this.spec.ranges ?? WHOLE_ROW;
  }

  cut(index: number, key: EntryKey): void {
    this.resume ??= new Map();
    this.resume.set(index, key);
  }

  /** Answers for a row of one page, and returns the bytes that it adds to the reply. */
  takeLeaf(index: number, row: Uint8Array, hasRoom: boolean): number {
    if (this.whole !== undefined && (row.length === 0 || (hasRoom && row.length <= this.largestWholeBytes))) {
      this.whole[index] = 1;
      this.pages[index] = row;
      return row.length;
    }
    if (row.length === 0) return 0;
    if (this.counts !== undefined) {
      this.counts[index] = this.slicer.countRow(row, this.ranges(index));
      return 0;
    }
    const slice = this.slicer.sliceRow(row, this.ranges(index));
    if (!hasRoom) {
      if (slice.length > 0) this.cut(index, FIRST_KEY);
      return 0;
    }
    this.pages[index] = slice;
    return slice.length;
  }
}

interface LargeRow {
  readonly answer: Answer;
  readonly index: number;
  readonly root: Directory;
}

class SliceReader {
  private readonly largeRows: LargeRow[] = [];
  private leftBytes: number;

  constructor(
    private readonly reader: PageReader,
    private readonly options: ReadOptions,
  ) {
    this.leftBytes = options.replyBytes;
  }

  async read(answers: readonly Answer[]): Promise<void> {
    let asked: { answer: Answer; from: number; to: number }[] = [];
    let room = ROOTS_PER_FETCH;
    for (const answer of answers) {
      const { family, owners } = answer.request;
      for (let from = 0; from < owners.length; ) {
        const to = Math.min(owners.length, from + room);
        this.reader.wantRoots(family, owners, from, to, answer.roots);
        asked.push({ answer, from, to });
        room -= to - from;
        from = to;
        if (room > 0) continue;
        await this.reader.fetch();
        this.options.signal?.throwIfAborted();
        for (const span of asked) this.takeRoots(span.answer, span.from, span.to);
        asked = [];
        room = ROOTS_PER_FETCH;
      }
    }
    if (this.reader.mustFetch) await this.reader.fetch();
    for (const span of asked) this.takeRoots(span.answer, span.from, span.to);
    if (this.largeRows.length > 0) await this.scanLargeRows();
  }

  private takeRoots(answer: Answer, from: number, to: number): void {
    for (let index = from; index < to; index++) {
      const root = answer.roots[index];
      answer.roots[index] = NO_BYTES;
      if (root instanceof Directory) this.largeRows.push({ answer, index, root });
      else this.leftBytes -= answer.takeLeaf(index, root, this.leftBytes > 0);
    }
  }

  private async scanLargeRows(): Promise<void> {
    const rows = await this.passingRowFilters(this.largeRows);
    const scans = rows.map(
      ({ answer, index, root }) => new TreeScan(answer.row(index), root, answer, answer.ranges(index)),
    );
    await runScans(scans, this.reader, this.leftBytes, this.options.signal);
    for (const [at, { answer, index }] of rows.entries()) {
      const scan = scans[at];
      if (answer.counts !== undefined) answer.counts[index] = scan.count;
      else answer.pages[index] = scan.page();
      if (scan.resume !== undefined) answer.cut(index, scan.resume);
    }
  }

  private async passingRowFilters(rows: readonly LargeRow[]): Promise<readonly LargeRow[]> {
    if (rows.every(({ answer }) => answer.slicer.filter.rowRanges.length === 0)) return rows;
    const spec = { output: 'entries' } as const;
    const plain = { spec, slicer: new Slicer(spec) };
    const scans = rows.map(
      ({ answer, index, root }) => new TreeScan(answer.row(index), root, plain, answer.slicer.filter.rowRanges),
    );
    await runScans(scans, this.reader, Number.POSITIVE_INFINITY, this.options.signal);
    return rows.filter(({ answer }, at) => answer.slicer.filter.rowPasses(scans[at].page()));
  }
}

/** Answers a read with one multiget for each level of the rows' trees, as long as it fits one reply. */
export async function readSlices(reader: PageReader, read: NodeRead, options: ReadOptions): Promise<NodeSliceResult[]> {
  const answers = read.requests.map((request) => new Answer(request, read.wholeSmallRows === true, options.compact));
  await new SliceReader(reader, options).read(answers);
  return answers.map(({ pages, counts, resume, whole }) => ({ pages, counts, resume, whole }));
}
