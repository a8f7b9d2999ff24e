import { crc32 } from 'node:zlib';
import {
  type EntryKey,
  Family,
  keyRange,
  NO_BYTES,
  ownerOf,
  pageOf,
  type RowChange,
  type RowReader,
  ShardwalkError,
} from '@shardwalk/core';

/*
 * A commit with a client's token also stores the token, in the partition that it hashes to. Each partition has three
 * rows of tokens, used in turn for an hour each. The row that comes next is emptied beforehand, so a token is known for
 * at least an hour, as long as the routers' clocks agree within a quarter of one.
 */
export const TOKEN_PERIOD_MS = 3_600_000;
const GENERATIONS = [0, 1, 2];
const LONGEST_TOKEN_BYTES = 128;

function keyOf(token: string): EntryKey {
  return { group: Buffer.from(token).toString('latin1'), major: 0, minor: 0 };
}

function rowOf(generation: number, partition: number): number {
  return ownerOf(generation % GENERATIONS.length, partition);
}

export function requireValidToken(token: string): void {
  const bytes = Buffer.byteLength(token);
  if (bytes === 0 || bytes > LONGEST_TOKEN_BYTES) {
    throw new ShardwalkError(
      'INVALID',
      `A commit token must have from 1 to ${LONGEST_TOKEN_BYTES} bytes, not ${bytes}.`,
    );
  }
}

/** The name of the commit in the log, apart from the names that routers make up. */
export function commitNameOf(token: string): string {
  return `=${token}`;
}

export async function isTokenStored(reader: RowReader, token: string, partitionCount: number): Promise<boolean> {
  const partition = crc32(token) % partitionCount;
  const owners = Float64Array.from(GENERATIONS, (generation) => rowOf(generation, partition));
  const [{ counts }] = await reader.read([
    { family: Family.commitTokens, owners, spec: { ranges: [keyRange(keyOf(token))], output: 'count' } },
  ]);
  return (counts as Float64Array).some((count) => count > 0);
}

export function tokenChange(token: string, partitionCount: number, clockMs: number): RowChange {
  const owner = rowOf(Math.floor(clockMs / TOKEN_PERIOD_MS), crc32(token) % partitionCount);
  return { family: Family.commitTokens, owner, clear: false, deletes: NO_BYTES, puts: pageOf([keyOf(token)]) };
}

/** The rows that may be emptied now: none near the ends of a period, where clocks may disagree. */
export function expiredTokenRows(partitionCount: number, clockMs: number): Float64Array {
  const periods = clockMs / TOKEN_PERIOD_MS;
  const length = Math.abs((periods % 1) - 0.5) <= 0.25 ? partitionCount : 0;
  return Float64Array.from({ length }, (_, partition) => rowOf(Math.floor(periods) + 1, partition));
}
