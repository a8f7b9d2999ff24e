import {
  decodeValue,
  encodeValue,
  entriesOf,
  Schema,
  type StoredSchema,
  SYSTEM_OWNER,
  SystemFamily,
  schemaEntry,
} from '@shardwalk/core';
import type { RowTransaction } from '../../rows/row-store.ts';
import type { WalkCursor } from './graph-walk.ts';
import { pendingJobs } from './jobs.ts';

/** An entry of the schemaJobs row, as JSON, under the job's id. It is apart from the schema, on which all writers depend. */
export interface JobRecord {
  readonly cursor: WalkCursor;
  readonly verticesDone: number;
  /** The router that is doing the work, and when it last showed that it is alive. */
  readonly runner: string;
  readonly updatedAtMs: number;
  /** Why the job was abandoned. The record then stays until the schema is next changed by a user. */
  readonly failure?: { readonly description: string; readonly message: string };
}

export function jobRecords(transaction: RowTransaction): Map<string, JobRecord> {
  const entries = entriesOf(transaction.systemRow(SystemFamily.schemaJobs, !transaction.readOnly));
  return new Map(entries.map(({ group, payload }) => [group, JSON.parse(String(decodeValue(payload)))]));
}

export function putJobRecord(transaction: RowTransaction, id: string, record: JobRecord | undefined): void {
  const key = { group: id, major: 0, minor: 0 };
  if (record === undefined) transaction.delete(SystemFamily.schemaJobs, SYSTEM_OWNER, key);
  else transaction.put(SystemFamily.schemaJobs, SYSTEM_OWNER, { ...key, payload: encodeValue(JSON.stringify(record)) });
}

export function storedSchema(transaction: RowTransaction): StoredSchema {
  return Schema.ofRow(transaction.systemRow(SystemFamily.schema, !transaction.readOnly)).stored;
}

/** Writes the schema, and removes the indexes and the progress that it no longer has a use for. */
export function putSchema(transaction: RowTransaction, next: StoredSchema): void {
  for (const { family } of storedSchema(transaction).indexes) {
    if (!next.indexes.some((index) => index.family === family)) transaction.dropFamily(family);
  }
  const pending = new Set(pendingJobs(next).map(({ id }) => id));
  for (const [id, { failure }] of jobRecords(transaction)) {
    if (failure === undefined && !pending.has(id)) putJobRecord(transaction, id, undefined);
  }
  transaction.put(SystemFamily.schema, SYSTEM_OWNER, schemaEntry(next));
}
