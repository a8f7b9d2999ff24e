import { readList, writeNumbers } from '../bytes/lists.ts';
import { ByteReader } from '../bytes/reader.ts';
import { ByteWriter } from '../bytes/writer.ts';
import { requireKnownFormat } from '../errors.ts';
import type { PageBuilder } from '../pages/builder.ts';
import type { Commit, RowChange, StagedChanges } from './change.ts';

/** The first byte of every log record and staged chunk. */
export const RECORD_FORMAT = 1;

function writeChange(out: ByteWriter, { family, owner, clear, deletes, puts }: RowChange): void {
  out.uint(family * 2 + Number(clear));
  out.uint(owner);
  out.sized(deletes);
  out.sized(puts);
}

function readChange(reader: ByteReader): RowChange {
  const head = reader.uint();
  return {
    family: head >> 1,
    owner: reader.uint(),
    clear: (head & 1) === 1,
    deletes: reader.sized(),
    puts: reader.sized(),
  };
}

/** Writes a chunk a change at a time. A row may appear more than once; its changes apply in order. */
export class ChangeWriter {
  private readonly out = new ByteWriter();

  constructor() {
    this.out.byte(RECORD_FORMAT);
  }

  get isEmpty(): boolean {
    return this.out.length === 1;
  }

  get byteLength(): number {
    return this.out.length;
  }

  add(change: RowChange): void {
    writeChange(this.out, change);
  }

  /** Adds the builder's entries as puts, and resets it. */
  addPuts(family: number, owner: number, puts: PageBuilder): void {
    this.out.uint(family * 2);
    this.out.uint(owner);
    this.out.uint(0);
    puts.finishInto(this.out);
  }

  /** Returns the chunk, and starts again. */
  finish(): Uint8Array {
    const chunk = this.out.finish();
    this.out.byte(RECORD_FORMAT);
    return chunk;
  }
}

export function encodeChanges(changes: Iterable<RowChange>): Uint8Array {
  const writer = new ChangeWriter();
  for (const change of changes) writer.add(change);
  return writer.finish();
}

/** The pages are views into the chunk. */
export function decodeChanges(chunk: Uint8Array): RowChange[] {
  const reader = new ByteReader(chunk);
  requireKnownFormat('A staged chunk', reader.byte(), RECORD_FORMAT);
  const changes: RowChange[] = [];
  while (!reader.atEnd) changes.push(readChange(reader));
  return changes;
}

const readNumber = (reader: ByteReader): number => reader.uint();

function writeCommit(out: ByteWriter, { token, changes, staged, droppedFamilies = [] }: Commit): void {
  out.text(token);
  out.uint(changes.length);
  for (const change of changes) writeChange(out, change);
  writeNumbers(out, droppedFamilies);
  out.byte(Number(staged !== undefined));
  if (staged === undefined) return;
  out.text(staged.stage);
  out.uint(staged.chunkCounts.size);
  for (const [partition, chunkCount] of staged.chunkCounts) {
    out.uint(partition);
    out.uint(chunkCount);
  }
  writeNumbers(out, staged.families);
}

function readStaged(reader: ByteReader): StagedChanges {
  return {
    stage: reader.text(),
    chunkCounts: new Map(readList(reader, (): [number, number] => [reader.uint(), reader.uint()])),
    families: readList(reader, readNumber),
  };
}

function readCommit(reader: ByteReader): Commit {
  const token = reader.text();
  const changes = readList(reader, readChange);
  const dropped = readList(reader, readNumber);
  const staged = reader.byte() === 1 ? readStaged(reader) : undefined;
  return { token, changes, staged, droppedFamilies: dropped.length > 0 ? dropped : undefined };
}

const recordWriter = new ByteWriter();

/** The payload of one log record: commits that apply in order. */
export function encodeRecord(commits: readonly Commit[]): Uint8Array {
  recordWriter.length = 0;
  recordWriter.byte(RECORD_FORMAT);
  recordWriter.uint(commits.length);
  for (const commit of commits) writeCommit(recordWriter, commit);
  return recordWriter.finish();
}

/** An empty payload holds no commits. The pages are views into the payload. */
export function decodeRecord(payload: Uint8Array): Commit[] {
  if (payload.length === 0) return [];
  const reader = new ByteReader(payload);
  requireKnownFormat('A log record', reader.byte(), RECORD_FORMAT);
  return readList(reader, readCommit);
}
