/**
 * A record as JetStream stores it. Numbers are little-endian.
 *
 *   version(1) checksum of the record before(4) chained checksum(4) position(6) writer's mark(8) payload
 *
 * The checksum covers all that follows it. The position shows a renumbered stream, and the mark lets a writer whose
 * acknowledgement was lost recognise its own record.
 */
import { randomBytes } from 'node:crypto';
import { requireKnownFormat, ShardwalkError } from '@shardwalk/core';
import { chainedChecksum } from '../checks.ts';
import type { LogRecord } from '../commit-log.ts';

const FORMAT_VERSION = 1;
const CHECKED_OFFSET = 9;
const MARK_OFFSET = 15;
const PAYLOAD_OFFSET = 23;

let nextMark = randomBytes(8).readBigUInt64LE();

export class Frame implements LogRecord {
  readonly checksumBefore: number;
  readonly checksum: number;
  readonly position: number;
  readonly payload: Uint8Array;

  private constructor(readonly bytes: Buffer) {
    this.checksumBefore = bytes.readUInt32LE(1);
    this.checksum = bytes.readUInt32LE(5);
    this.position = bytes.readUIntLE(CHECKED_OFFSET, 6);
    this.payload = new Uint8Array(bytes.buffer, bytes.byteOffset + PAYLOAD_OFFSET, bytes.length - PAYLOAD_OFFSET);
  }

  static encode(position: number, checksumBefore: number, payload: Uint8Array): Frame {
    const bytes = Buffer.allocUnsafe(PAYLOAD_OFFSET + payload.length);
    bytes[0] = FORMAT_VERSION;
    bytes.writeUInt32LE(checksumBefore, 1);
    bytes.writeUIntLE(position, CHECKED_OFFSET, 6);
    bytes.writeBigUInt64LE(BigInt.asUintN(64, nextMark++), MARK_OFFSET);
    bytes.set(payload, PAYLOAD_OFFSET);
    bytes.writeUInt32LE(chainedChecksum(checksumBefore, bytes.subarray(CHECKED_OFFSET)), 5);
    return new Frame(bytes);
  }

  /** `sequence` is the number that JetStream gave the message. */
  static decode(data: Uint8Array, sequence: number): Frame {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
    const frame = bytes.length < PAYLOAD_OFFSET ? undefined : new Frame(bytes);
    if (!frame || frame.checksum !== chainedChecksum(frame.checksumBefore, bytes.subarray(CHECKED_OFFSET))) {
      throw brokenLog(`record ${sequence} fails its checksum`);
    }
    requireKnownFormat(`Record ${sequence} of the commit log`, bytes[0], FORMAT_VERSION);
    if (frame.position !== sequence) throw brokenLog(`record ${frame.position} has been renumbered to ${sequence}`);
    return frame;
  }

  isSameAs(other: Frame): boolean {
    return this.bytes.compare(other.bytes, 0, PAYLOAD_OFFSET, 0, PAYLOAD_OFFSET) === 0;
  }
}

export function brokenLog(detail: string): ShardwalkError {
  return new ShardwalkError('CORRUPT', `The commit log in JetStream is damaged: ${detail}. Restore from a backup.`);
}
