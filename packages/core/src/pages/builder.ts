import { ByteWriter } from '../bytes/writer.ts';
import { ShardwalkError } from '../errors.ts';
import { type Entry, type EntryKey, NO_BYTES } from '../rows/entry.ts';
import { type PageCursor, RunCursor } from './cursor.ts';

const copiedRuns = new RunCursor();
const PAST_EVERY_KEY: EntryKey = { group: '', major: Number.POSITIVE_INFINITY, minor: 0 };

/** Writes a page (see cursor.ts) from entries in ascending order. Making one is not cheap, so reuse it. */
export class PageBuilder {
  /** The entries added since the last `finish`. */
  count = 0;
  private readonly runs = new ByteWriter();
  private readonly majors = new ByteWriter();
  private readonly minors = new ByteWriter();
  private readonly payloads = new ByteWriter();
  private group = '';
  private countInRun = 0;
  private lastMajor = 0;
  private lastMinor = 0;
  private hasMinors = false;

  /** Within a few bytes of the page's size so far. */
  get byteLength(): number {
    const minorsBytes = this.hasMinors ? this.minors.length : 0;
    return this.runs.length + this.majors.length + minorsBytes + this.payloads.length;
  }

  add(
    group: string,
    major: number,
    minor: number,
    payload: Uint8Array = NO_BYTES,
    payloadStart = 0,
    payloadEnd: number = payload.length,
  ): void {
    if (this.countInRun > 0) {
      if (group !== this.group) {
        if (group < this.group) throw outOfOrder();
        this.closeRun();
      } else if (major < this.lastMajor || (major === this.lastMajor && minor < this.lastMinor)) throw outOfOrder();
    }
    this.group = group;
    this.majors.uint(major - this.lastMajor);
    this.minors.uint(minor);
    if (payloadEnd === payloadStart) this.payloads.byte(0);
    else this.payloads.sized(payload, payloadStart, payloadEnd);
    if (minor !== 0) this.hasMinors = true;
    this.lastMajor = major;
    this.lastMinor = minor;
    this.countInRun++;
    this.count++;
  }

  addEntry({ group, major, minor, payload }: Entry): void {
    this.add(group, major, minor, payload);
  }

  addCurrent(cursor: PageCursor): void {
    this.add(cursor.group, cursor.major, cursor.minor, cursor.page, cursor.payloadStart, cursor.payloadEnd);
  }

  /**
   * Adds the cursor's entry, and those after it in its run that sort before `bound`. Their bytes are copied a column at
   * a time. Returns whether the cursor has come to a further entry of the run.
   */
  addUpTo(cursor: PageCursor, bound: EntryKey | undefined): boolean {
    this.addCurrent(cursor);
    const { page, majorsAt, minorsAt, payloadEnd } = cursor;
    const { major: boundMajor, minor: boundMinor } = bound?.group === cursor.group ? bound : PAST_EVERY_KEY;
    let majorsEnd = majorsAt;
    let minorsEnd = minorsAt;
    let payloadsEnd = payloadEnd;
    let count = 0;
    let goesOn = cursor.nextInRun();
    for (; goesOn && (cursor.major - boundMajor || cursor.minor - boundMinor) < 0; goesOn = cursor.nextInRun()) {
      count++;
      majorsEnd = cursor.majorsAt;
      minorsEnd = cursor.minorsAt;
      payloadsEnd = cursor.payloadEnd;
      this.lastMajor = cursor.major;
      this.lastMinor = cursor.minor;
      if (cursor.minor !== 0) this.hasMinors = true;
    }
    this.majors.raw(page, majorsAt, majorsEnd);
    copyColumn(page, minorsAt, minorsEnd, count, this.minors);
    copyColumn(page, payloadEnd, payloadsEnd, count, this.payloads);
    this.countInRun += count;
    this.count += count;
    return goesOn;
  }

  /** Copies a run without decoding it. Its order is not checked. */
  addRun(run: RunCursor): void {
    this.closeRun();
    this.runs.raw(run.page, run.start, run.end);
    this.count += run.count;
  }

  /** Copies the whole runs between two offsets of a page. */
  addRuns(page: Uint8Array, start: number, end: number): void {
    for (copiedRuns.reset(page, start, end); copiedRuns.next(); ) this.addRun(copiedRuns);
  }

  /** Copies a run without its minors and payloads. */
  addMajorsOfRun(run: RunCursor): void {
    this.closeRun();
    const { runs } = this;
    runs.raw(run.page, run.start, run.groupEnd);
    runs.uint(run.count);
    runs.uint(run.minorsStart - run.majorsStart);
    runs.byte(0);
    runs.byte(0);
    runs.raw(run.page, run.majorsStart, run.minorsStart);
    this.count += run.count;
  }

  /** Returns the page (see `allocateBytes`), and starts again. */
  finish(): Uint8Array {
    this.closeRun();
    this.count = 0;
    return this.runs.length === 0 ? NO_BYTES : this.runs.finish();
  }

  /** Appends the page to `out`, after its length, and starts again. */
  finishInto(out: ByteWriter): void {
    this.closeRun();
    out.sized(this.runs.buffer, 0, this.runs.length);
    this.reset();
  }

  reset(): this {
    this.clearRun();
    this.runs.length = 0;
    this.count = 0;
    return this;
  }

  private closeRun(): void {
    if (this.countInRun === 0) return;
    const { runs, majors, minors, payloads } = this;
    if (!this.hasMinors) minors.length = 0;
    if (payloads.length === this.countInRun) payloads.length = 0;
    runs.latin1(this.group);
    runs.uint(this.countInRun);
    runs.uint(majors.length);
    runs.uint(minors.length);
    runs.uint(payloads.length);
    runs.raw(majors.buffer, 0, majors.length);
    runs.raw(minors.buffer, 0, minors.length);
    runs.raw(payloads.buffer, 0, payloads.length);
    this.clearRun();
  }

  private clearRun(): void {
    this.majors.length = 0;
    this.minors.length = 0;
    this.payloads.length = 0;
    this.countInRun = 0;
    this.lastMajor = 0;
    this.hasMinors = false;
  }
}

/** A column that a run leaves out stands for a zero in each entry. */
function copyColumn(page: Uint8Array, start: number, end: number, count: number, column: ByteWriter): void {
  if (end > start || count === 0) {
    column.raw(page, start, end);
    return;
  }
  column.reserve(count);
  column.buffer.fill(0, column.length, column.length + count);
  column.length += count;
}

function outOfOrder(): ShardwalkError {
  return new ShardwalkError('INTERNAL', 'Entries were added to a page out of order.');
}
