/**
 * A segment file is a header, then records, then zeros that were written ahead. Numbers are little-endian.
 *
 *   header   "SWLG"(4) version(4) first position(6) checksum of the record before(4) header checksum(4)
 *   record   position(6) length(4) chained checksum(4) header checksum(4) payload
 */
import { crc32 } from 'node:zlib';
import { requireKnownFormat, ShardwalkError } from '@shardwalk/core';
import { chainedChecksum } from '../checks.ts';
import type { LogRecord } from '../commit-log.ts';

const MAGIC = 'SWLG';
const FORMAT_VERSION = 1;
const SEGMENT_HEADER_BYTES = 22;
const RECORD_HEADER_BYTES = 18;
const SECTOR_BYTES = 512;

export interface SegmentContents {
  readonly records: LogRecord[];
  readonly checksumBefore: number;
  readonly lastChecksum: number;
  /** Where the last whole record ends. */
  readonly endOffset: number;
  /** Whether a part of one more record follows, as a crash in the middle of an append leaves it. */
  readonly torn: boolean;
}

/** Puts a checksum of the header's other bytes in its last four. */
export function sealHeader(header: Buffer): Buffer {
  header.writeUInt32LE(crc32(header.subarray(0, -4)), header.length - 4);
  return header;
}

export function hasSealedHeader(bytes: Buffer, offset: number, length: number): boolean {
  const checksumOffset = offset + length - 4;
  return (
    offset + length <= bytes.length &&
    crc32(bytes.subarray(offset, checksumOffset)) === bytes.readUInt32LE(checksumOffset)
  );
}

export function encodeSegmentHeader(firstPosition: number, checksumBefore: number): Buffer {
  const header = Buffer.alloc(SEGMENT_HEADER_BYTES);
  header.write(MAGIC);
  header.writeUInt32LE(FORMAT_VERSION, 4);
  header.writeUIntLE(firstPosition, 8, 6);
  header.writeUInt32LE(checksumBefore, 14);
  return sealHeader(header);
}

export function encodeSegmentRecord(position: number, checksum: number, payload: Uint8Array): Buffer {
  const bytes = Buffer.allocUnsafe(RECORD_HEADER_BYTES + payload.length);
  bytes.writeUIntLE(position, 0, 6);
  bytes.writeUInt32LE(payload.length, 6);
  bytes.writeUInt32LE(checksum, 10);
  sealHeader(bytes.subarray(0, RECORD_HEADER_BYTES));
  bytes.set(payload, RECORD_HEADER_BYTES);
  return bytes;
}

export function damagedSegment(path: string, detail: string): ShardwalkError {
  return new ShardwalkError('CORRUPT', `The commit log file ${path} is damaged: ${detail}. Restore from a backup.`);
}

export function decodeSegment(path: string, bytes: Buffer, firstPosition: number): SegmentContents {
  if (bytes.length < 8 || bytes.toString('latin1', 0, 4) !== MAGIC) throw damagedSegment(path, 'it has no header');
  requireKnownFormat(`The commit log file ${path}`, bytes.readUInt32LE(4), FORMAT_VERSION);
  if (!hasSealedHeader(bytes, 0, SEGMENT_HEADER_BYTES) || bytes.readUIntLE(8, 6) !== firstPosition) {
    throw damagedSegment(path, 'its header fails its checks');
  }

  const records: LogRecord[] = [];
  const checksumBefore = bytes.readUInt32LE(14);
  let lastChecksum = checksumBefore;
  let offset = SEGMENT_HEADER_BYTES;
  for (;;) {
    const position = firstPosition + records.length;
    const end = recordEnd(bytes, offset);
    if (end !== undefined && end <= bytes.length && bytes.readUIntLE(offset, 6) === position) {
      const length = end - offset - RECORD_HEADER_BYTES;
      const payload = new Uint8Array(bytes.buffer, bytes.byteOffset + end - length, length);
      const checksum = chainedChecksum(lastChecksum, payload);
      if (checksum === bytes.readUInt32LE(offset + 10)) {
        records.push({ position, payload });
        lastChecksum = checksum;
        offset = end;
        continue;
      }
    }
    const torn = !isZero(bytes.subarray(offset));
    if (torn && !isTornAppend(bytes, offset, position)) {
      throw damagedSegment(path, `record ${position}, at byte ${offset}, fails its checksum`);
    }
    return { records, checksumBefore, lastChecksum, endOffset: offset, torn };
  }
}

function recordEnd(bytes: Buffer, offset: number): number | undefined {
  if (!hasSealedHeader(bytes, offset, RECORD_HEADER_BYTES)) return undefined;
  return offset + RECORD_HEADER_BYTES + bytes.readUInt32LE(offset + 6);
}

/**
 * Each append is synced before the next begins, so a crash can tear only the last record. It then runs past the end of
 * the file, or has a sector that was never written and is still zero. Any other damage is to an acknowledged record.
 */
function isTornAppend(bytes: Buffer, offset: number, position: number): boolean {
  const declaredEnd = recordEnd(bytes, offset);
  const end = declaredEnd ?? offset + RECORD_HEADER_BYTES;
  if (end > bytes.length) return true;
  const followed = declaredEnd === undefined ? hasLaterRecord(bytes, offset, position) : !isZero(bytes.subarray(end));
  if (followed) return false;
  for (let from = offset; from < end; ) {
    const to = from - (from % SECTOR_BYTES) + SECTOR_BYTES;
    if (isZero(bytes.subarray(from, to))) return true;
    from = to;
  }
  return false;
}

function hasLaterRecord(bytes: Buffer, damagedOffset: number, damagedPosition: number): boolean {
  for (let offset = damagedOffset; offset + RECORD_HEADER_BYTES <= bytes.length; offset++) {
    const skipped = bytes.readUIntLE(offset, 6) - damagedPosition;
    const plausible = skipped > 0 && skipped * RECORD_HEADER_BYTES <= offset - damagedOffset;
    if (plausible && recordEnd(bytes, offset) !== undefined) return true;
  }
  return false;
}

function isZero(bytes: Buffer): boolean {
  return bytes.equals(Buffer.alloc(bytes.length));
}
