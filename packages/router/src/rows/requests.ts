import {
  type EntryKey,
  type KeyRange,
  NO_BYTES,
  type SliceRequest,
  type SliceResult,
  WHOLE_ROW,
} from '@shardwalk/core';

export function rangesOf({ spec, rowRanges }: SliceRequest, row: number): readonly KeyRange[] {
  return rowRanges?.[row] ?? spec.ranges ?? WHOLE_ROW;
}

/** The same request for some of its rows, given by ascending index. */
export function selectRows(request: SliceRequest, rows: readonly number[]): SliceRequest {
  const { owners, rowRanges } = request;
  if (rows.length === owners.length) return request;
  const selected = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) selected[index] = owners[rows[index]];
  return { ...request, owners: selected, rowRanges: rowRanges && rows.map((row) => rowRanges[row]) };
}

/** The result of a request, put together from several places. Every row starts empty. */
export class ResultBuilder implements SliceResult {
  readonly pages: Uint8Array[];
  readonly counts: Float64Array | undefined;
  resume: Map<number, EntryKey> | undefined;

  constructor({ owners, spec }: SliceRequest) {
    this.pages = new Array<Uint8Array>(owners.length).fill(NO_BYTES);
    this.counts = spec.output === 'count' ? new Float64Array(owners.length) : undefined;
  }

  cutShort(row: number, resume: EntryKey): void {
    this.resume ??= new Map();
    this.resume.set(row, resume);
  }

  /** Takes in the result of `selectRows`. */
  place(rows: readonly number[], { pages, counts, resume }: SliceResult): void {
    for (let index = 0; index < pages.length; index++) this.pages[rows[index]] = pages[index];
    if (counts !== undefined && this.counts !== undefined) {
      for (let index = 0; index < rows.length; index++) this.counts[rows[index]] = counts[index];
    }
    if (resume !== undefined) for (const [index, key] of resume) this.cutShort(rows[index], key);
  }
}
