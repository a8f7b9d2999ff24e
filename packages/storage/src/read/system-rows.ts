import { concatPages, NO_BYTES, SYSTEM_PARTITION } from '@shardwalk/core';
import type { PageReader } from './page-reader.ts';
import { leavesOf } from './walk-partition.ts';

export async function readSystemRows(reader: PageReader): Promise<{ position: number; rows: Map<number, Uint8Array> }> {
  const rows = new Map<number, Uint8Array>();
  for await (const leaves of leavesOf(reader, SYSTEM_PARTITION)) {
    for (const { family, entries } of leaves) rows.set(family, concatPages([rows.get(family) ?? NO_BYTES, entries]));
  }
  return { position: reader.position, rows };
}
