import { viewOf } from '../bytes/allocate.ts';
import { ByteReader, latin1Of } from '../bytes/reader.ts';
import { type Entry, type EntryKey, NO_BYTES } from '../rows/entry.ts';

/*
 * A page is a sequence of runs, in key order. A run holds entries of one group and stands alone, so pages concatenate
 * into a page, and an empty page has no bytes.
 *
 *   group length, group, entry count, the lengths of the three columns     varints, but for the group
 *   majors     varints, each the difference from the one before, the first from 0
 *   minors     varints; the column is empty when all are 0
 *   payloads   each a length and bytes; the column is empty when all are empty
 */

/** Steps through a page's runs without decoding their entries. */
export class RunCursor {
  start = 0;
  groupStart = 0;
  groupEnd = 0;
  count = 0;
  majorsStart = 0;
  minorsStart = 0;
  payloadsStart = 0;
  end = 0;
  private readonly reader = new ByteReader();

  constructor(public page: Uint8Array = NO_BYTES) {
    this.reader.reset(page);
  }

  reset(page: Uint8Array, start = 0, end: number = page.length): this {
    this.page = page;
    this.reader.reset(page, start, end);
    return this;
  }

  next(): boolean {
    const { reader } = this;
    if (reader.atEnd) return false;
    this.start = reader.offset;
    this.groupStart = reader.skip(reader.uint());
    this.groupEnd = reader.offset;
    this.count = reader.uint();
    const majorsBytes = reader.uint();
    const minorsBytes = reader.uint();
    const payloadsBytes = reader.uint();
    this.majorsStart = reader.skip(majorsBytes + minorsBytes + payloadsBytes);
    this.minorsStart = this.majorsStart + majorsBytes;
    this.payloadsStart = this.minorsStart + minorsBytes;
    this.end = reader.offset;
    return true;
  }

  group(): string {
    return latin1Of(this.page, this.groupStart, this.groupEnd);
  }

  /** Negative when the run's group sorts before `group`. */
  compareGroup(group: string): number {
    const { page, groupStart } = this;
    const length = this.groupEnd - groupStart;
    const shared = Math.min(length, group.length);
    for (let index = 0; index < shared; index++) {
      const difference = page[groupStart + index] - group.charCodeAt(index);
      if (difference !== 0) return difference;
    }
    return length - group.length;
  }

  /** Writes the run's `count` majors into `target`, from `at`. This is the inner loop of every traversal. */
  readMajors(target: Float64Array, at: number): void {
    const { page } = this;
    const stop = at + this.count;
    let offset = this.majorsStart;
    let major = 0;
    for (let index = at; index < stop; index++) {
      let byte = page[offset++];
      let low = byte & 0x7f;
      for (let shift = 7; byte > 0x7f && shift < 28; shift += 7) {
        byte = page[offset++];
        low |= (byte & 0x7f) << shift;
      }
      major += low;
      for (let scale = 2 ** 28; byte > 0x7f; scale *= 128) {
        byte = page[offset++];
        major += (byte & 0x7f) * scale;
      }
      target[index] = major;
    }
  }
}

/** Steps through a page's entries. Its fields describe the current entry, and change at every step. */
export class PageCursor implements EntryKey {
  readonly run = new RunCursor();
  group = '';
  major = 0;
  minor = 0;
  payloadStart = 0;
  payloadEnd = 0;
  private leftInRun = 0;
  private readonly majors = new ByteReader();
  private readonly minors = new ByteReader();
  private readonly payloads = new ByteReader();

  constructor(page: Uint8Array = NO_BYTES) {
    this.run.reset(page);
  }

  get page(): Uint8Array {
    return this.run.page;
  }

  reset(page: Uint8Array): this {
    this.run.reset(page);
    this.leftInRun = 0;
    return this;
  }

  next(): boolean {
    while (!this.nextInRun()) {
      if (!this.run.next()) return false;
      this.enterRun();
    }
    return true;
  }

  /** For callers that move `run` themselves, to skip runs: goes to just before its first entry. */
  enterRun(): void {
    const { run } = this;
    this.group = run.group();
    this.major = 0;
    this.minor = 0;
    this.payloadStart = 0;
    this.payloadEnd = 0;
    this.leftInRun = run.count;
    this.majors.reset(run.page, run.majorsStart, run.minorsStart);
    this.minors.reset(run.page, run.minorsStart, run.payloadsStart);
    this.payloads.reset(run.page, run.payloadsStart, run.end);
  }

  nextInRun(): boolean {
    if (this.leftInRun === 0) return false;
    this.leftInRun--;
    const { minors, payloads } = this;
    this.major += this.majors.uint();
    if (!minors.atEnd) this.minor = minors.uint();
    if (!payloads.atEnd) {
      this.payloadStart = payloads.skip(payloads.uint());
      this.payloadEnd = payloads.offset;
    }
    return true;
  }

  /** A view into the page. */
  payload(): Uint8Array {
    return this.payloadStart === this.payloadEnd ? NO_BYTES : viewOf(this.page, this.payloadStart, this.payloadEnd);
  }

  key(): EntryKey {
    return { group: this.group, major: this.major, minor: this.minor };
  }

  entry(): Entry {
    return { group: this.group, major: this.major, minor: this.minor, payload: this.payload() };
  }
}
