import { readdir, readFile, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { hasErrorCode, ShardwalkError } from '@shardwalk/core';
import { beyondTail, chainedChecksum, logClosed, MAX_PAYLOAD_BYTES, requireFits, trimmedAway } from '../checks.ts';
import type { CommitLog, LogRecord } from '../commit-log.ts';
import { type DirectoryLock, lockDirectory } from '../directory-lock.ts';
import { Wakeup } from '../wakeup.ts';
import { diskError, onDisk, syncDirectory } from './disk.ts';
import { FileStageStore } from './file-stages.ts';
import { damagedSegment, decodeSegment, encodeSegmentRecord } from './segment-format.ts';
import { SegmentWriter } from './segment-writer.ts';

const SEGMENT_NAME = /^\d{15}\.segment$/;
const DEFAULT_SEGMENT_BYTES = 4 * 1024 * 1024;
const MAX_BATCH_RECORDS = 1024;

export interface FileLogOptions {
  /** A segment that has reached this size is closed. Trimming frees whole segments. */
  readonly segmentBytes?: number;
}

/** The newest segment, which is also kept in memory for the followers. */
interface ActiveSegment {
  readonly writer: SegmentWriter;
  readonly firstPosition: number;
  readonly checksumBefore: number;
  readonly records: LogRecord[];
  lastChecksum: number;
}

/** Opens the log in `directory`, making it on first use, and holds the directory until the log is closed. */
export async function openFileLog(directory: string, options: FileLogOptions = {}): Promise<CommitLog> {
  const lock = lockDirectory(directory);
  try {
    const names = (await readdir(directory)).filter((name) => SEGMENT_NAME.test(name));
    const starts = names.sort().map((name) => Number.parseInt(name, 10));
    const newest = starts.pop();
    if (newest === undefined) await syncDirectory(dirname(resolve(directory)));
    const active = newest === undefined ? await newSegment(directory, 1, 0) : await recoverSegment(directory, newest);
    return new FileLog(directory, lock, options.segmentBytes ?? DEFAULT_SEGMENT_BYTES, starts, active);
  } catch (error) {
    lock.release();
    throw diskError(`open the commit log in ${directory}`, error);
  }
}

function segmentPath(directory: string, firstPosition: number): string {
  return join(directory, `${String(firstPosition).padStart(15, '0')}.segment`);
}

async function newSegment(directory: string, firstPosition: number, checksumBefore: number): Promise<ActiveSegment> {
  const writer = await SegmentWriter.create(segmentPath(directory, firstPosition), firstPosition, checksumBefore);
  return { writer, firstPosition, checksumBefore, records: [], lastChecksum: checksumBefore };
}

async function recoverSegment(directory: string, firstPosition: number): Promise<ActiveSegment> {
  const path = segmentPath(directory, firstPosition);
  const { endOffset, torn, ...contents } = decodeSegment(path, await readFile(path), firstPosition);
  return { writer: await SegmentWriter.resume(path, endOffset, torn), firstPosition, ...contents };
}

class FileLog implements CommitLog {
  readonly maxPayloadBytes = MAX_PAYLOAD_BYTES;
  readonly stages: FileStageStore;
  private readonly grown = new Wakeup();
  private trimmed: number;
  /** Appends, trims and closing take turns. */
  private lastTurn: Promise<unknown> = Promise.resolve();
  /** Set once the end of the file is in doubt. Only opening it again settles that. */
  private failure: ShardwalkError | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly directory: string,
    private readonly lock: DirectoryLock,
    private readonly segmentBytes: number,
    /** The first position of each segment before the active one, ascending. */
    private readonly olderStarts: number[],
    private active: ActiveSegment,
  ) {
    this.stages = new FileStageStore(join(directory, 'stages'));
    this.trimmed = (olderStarts[0] ?? active.firstPosition) - 1;
  }

  private get lastPosition(): number {
    return this.active.firstPosition + this.active.records.length - 1;
  }

  append(payload: Uint8Array, after: number): Promise<boolean> {
    return this.inTurn(async () => {
      requireFits(payload, this.maxPayloadBytes);
      if (this.failure) throw this.failure;
      if (after !== this.lastPosition) return false;
      if (this.active.writer.usedBytes >= this.segmentBytes && this.active.records.length > 0) await this.roll();

      const { active } = this;
      const checksum = chainedChecksum(active.lastChecksum, payload);
      const record = encodeSegmentRecord(after + 1, checksum, payload);
      try {
        await active.writer.append(record);
      } catch (error) {
        if (hasErrorCode(error, 'COMMIT_UNKNOWN')) {
          this.failure = new ShardwalkError('IO', `Restart before writing again. ${error.message}`);
        }
        throw error;
      }
      active.lastChecksum = checksum;
      const copy = new Uint8Array(record.buffer, record.byteOffset + record.length - payload.length, payload.length);
      active.records.push({ position: after + 1, payload: copy });
      this.grown.wake();
      return true;
    });
  }

  async tail(): Promise<number> {
    if (this.closing) throw logClosed();
    return this.lastPosition;
  }

  async *follow(after: number, signal: AbortSignal): AsyncIterable<readonly LogRecord[]> {
    if (after > this.lastPosition) throw beyondTail(after, this.lastPosition);
    const wake = (): void => this.grown.wake();
    signal.addEventListener('abort', wake);
    try {
      let segment: Pick<ActiveSegment, 'firstPosition' | 'records' | 'lastChecksum'> | undefined;
      for (let next = after + 1; !signal.aborted && !this.closing; ) {
        if (next > this.lastPosition) {
          await this.grown.sleep();
          // The writers share this thread. They answer their clients first, and the record is applied meanwhile.
          await nextTurn();
          continue;
        }
        if (segment === undefined || next >= segment.firstPosition + segment.records.length) {
          segment = await this.segmentHolding(next, segment?.lastChecksum);
        }
        const index = next - segment.firstPosition;
        const batch = segment.records.slice(index, index + MAX_BATCH_RECORDS);
        next += batch.length;
        yield batch;
      }
    } finally {
      signal.removeEventListener('abort', wake);
    }
  }

  trim(position: number): Promise<void> {
    return this.inTurn(async () => {
      this.trimmed = Math.max(this.trimmed, Math.min(position, this.lastPosition));
      while (this.olderStarts.length > 0 && (this.olderStarts[1] ?? this.active.firstPosition) <= this.trimmed + 1) {
        const path = segmentPath(this.directory, this.olderStarts[0]);
        await onDisk(`remove ${path}`, () => rm(path, { force: true }));
        this.olderStarts.shift();
      }
    });
  }

  close(): Promise<void> {
    this.closing ??= this.inTurn(async () => {
      try {
        await Promise.all([this.active.writer.close(), this.stages.close()]);
      } finally {
        this.lock.release();
      }
    });
    this.grown.wake();
    return this.closing;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.closing) return Promise.reject(logClosed());
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private async roll(): Promise<void> {
    const full = this.active;
    this.active = await onDisk(`write to the commit log in ${this.directory}`, () =>
      newSegment(this.directory, this.lastPosition + 1, full.lastChecksum),
    );
    this.olderStarts.push(full.firstPosition);
    await full.writer.close();
  }

  /** `checksumBefore` is known when the follower has come from the segment before. */
  private async segmentHolding(position: number, checksumBefore?: number): Promise<Omit<ActiveSegment, 'writer'>> {
    if (position <= this.trimmed) throw trimmedAway(position);
    const firstPosition = [...this.olderStarts, this.active.firstPosition].findLast((start) => start <= position) ?? 1;
    const path = segmentPath(this.directory, firstPosition);
    let segment: Omit<ActiveSegment, 'writer'> = this.active;
    if (firstPosition !== segment.firstPosition) {
      const bytes = await readFile(path).catch((error) => {
        throw position <= this.trimmed ? trimmedAway(position) : diskError(`read ${path}`, error);
      });
      segment = { firstPosition, ...decodeSegment(path, bytes, firstPosition) };
    }
    if (position >= firstPosition + segment.records.length) {
      throw damagedSegment(path, `record ${position} is neither in it nor in the next file`);
    }
    if (checksumBefore !== undefined && checksumBefore !== segment.checksumBefore) {
      throw damagedSegment(path, 'it does not continue the file before it');
    }
    return segment;
  }
}
