import { viewOf } from '../bytes/allocate.ts';
import { latin1Of } from '../bytes/reader.ts';
import { ShardwalkError } from '../errors.ts';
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

/** Where the last `uintAt` stopped. */
const after = { offset: 0 };

/** ByteReader's `uint` without its checks, which cost a third of a scan. A run's bounds are checked once instead. */
function uintAt(page: Uint8Array, offset: number): number {
  const first = page[offset];
  after.offset = offset + 1;
  return first < 0x80 ? first : longUintAt(page, offset);
}

function longUintAt(page: Uint8Array, start: number): number {
  let offset = start;
  let low = 0;
  let byte = 0x80;
  for (let shift = 0; byte > 0x7f && shift < 28; shift += 7) {
    byte = page[offset++];
    low |= (byte & 0x7f) << shift;
  }
  let value = low;
  for (let scale = 2 ** 28; byte > 0x7f; scale *= 128) {
    byte = page[offset++];
    value += (byte & 0x7f) * scale;
  }
  after.offset = offset;
  return value;
}

function cutShort(): ShardwalkError {
  return new ShardwalkError('CORRUPT', 'A page ends in the middle of a run.');
}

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
  private stop: number;

  constructor(public page: Uint8Array = NO_BYTES) {
    this.stop = page.length;
  }

  reset(page: Uint8Array, start = 0, end: number = page.length): this {
    this.page = page;
    this.end = start;
    this.stop = end;
    return this;
  }

  /** At the end, the fields still describe the last run. */
  next(): boolean {
    if (this.end >= this.stop) return false;
    const { page } = this;
    this.start = this.end;
    const groupBytes = uintAt(page, this.start);
    this.groupStart = after.offset;
    this.groupEnd = this.groupStart + groupBytes;
    this.count = uintAt(page, this.groupEnd);
    const majorsBytes = uintAt(page, after.offset);
    const minorsBytes = uintAt(page, after.offset);
    const payloadsBytes = uintAt(page, after.offset);
    this.majorsStart = after.offset;
    this.minorsStart = this.majorsStart + majorsBytes;
    this.payloadsStart = this.minorsStart + minorsBytes;
    this.end = this.payloadsStart + payloadsBytes;
    if (!(this.end <= this.stop && this.count <= majorsBytes)) throw cutShort();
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
      major += longUintAt(page, offset);
      offset = after.offset;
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
  /** The entries that follow the current one in its run, and where they start in the two columns of keys. */
  leftInRun = 0;
  majorsAt = 0;
  minorsAt = 0;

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
    this.payloadStart = run.payloadsStart;
    this.payloadEnd = run.payloadsStart;
    this.leftInRun = run.count;
    this.majorsAt = run.majorsStart;
    this.minorsAt = run.minorsStart;
  }

  /** After `enterRun`: passes over the run's other columns, so that every minor reads as 0 and every payload as empty. */
  keepToMajors(): void {
    this.minorsAt = this.run.payloadsStart;
    this.payloadStart = this.run.end;
    this.payloadEnd = this.run.end;
  }

  nextInRun(): boolean {
    if (this.leftInRun === 0) return false;
    this.leftInRun--;
    const { page, payloadsStart, end } = this.run;
    this.major += uintAt(page, this.majorsAt);
    this.majorsAt = after.offset;
    if (this.minorsAt < payloadsStart) {
      this.minor = uintAt(page, this.minorsAt);
      this.minorsAt = after.offset;
    }
    if (this.payloadEnd < end) {
      const payloadBytes = uintAt(page, this.payloadEnd);
      this.payloadStart = after.offset;
      this.payloadEnd = after.offset + payloadBytes;
      if (this.payloadEnd > end) throw cutShort();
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
