import { crc32 } from 'node:zlib';
import { ShardwalkError } from '@shardwalk/core';

export const MAX_PAYLOAD_BYTES = 4 * 1024 * 1024;
const MAX_STAGE_NAME_BYTES = 100;

/** A record's checksum, which covers every record before it too. The one before the first record is 0. */
export function chainedChecksum(previous: number, payload: Uint8Array): number {
  // The length goes in first so that an empty record changes the chain as well.
  const withLength = crc32(`${payload.length}:`, previous);
  // zlib forgets the starting value when it is given an array with no memory behind it.
  return payload.length === 0 ? withLength : crc32(payload, withLength);
}

export function requireFits(payload: Uint8Array, maxBytes: number): void {
  if (payload.length > maxBytes) {
    throw new ShardwalkError('LIMIT', `The commit log takes at most ${maxBytes} bytes at once, not ${payload.length}.`);
  }
}

/** Spells any stage name so that it is safe as a file name and as a NATS subject token. */
export function stageKey(stage: string): string {
  const bytes = Buffer.from(stage);
  if (bytes.length === 0 || bytes.length > MAX_STAGE_NAME_BYTES) {
    throw new ShardwalkError('INVALID', `A stage's name must have from 1 to ${MAX_STAGE_NAME_BYTES} bytes.`);
  }
  return bytes.toString('hex');
}

export function stageOfKey(key: string): string {
  return Buffer.from(key, 'hex').toString();
}

export function missingChunk(stage: string, partition: number, index: number): ShardwalkError {
  return new ShardwalkError('NOT_FOUND', `Chunk ${index} of partition ${partition} in stage '${stage}' is missing.`);
}

export function trimmedAway(position: number): ShardwalkError {
  return new ShardwalkError('SNAPSHOT_TOO_OLD', `Record ${position} has been trimmed from the commit log.`);
}

export function beyondTail(position: number, tail: number): ShardwalkError {
  return new ShardwalkError(
    'CORRUPT',
    `The commit log ends at record ${tail}, but record ${position} was read from it earlier. It has lost records, or belongs to another graph.`,
  );
}

export function logClosed(): ShardwalkError {
  return new ShardwalkError('UNAVAILABLE', 'The commit log is closed.');
}
