import type { Anomaly, Operation, Workload } from './history.ts';
import { Bank } from './workloads/bank.ts';
import { Drops } from './workloads/drops.ts';
import { Imports } from './workloads/imports.ts';
import { Lists } from './workloads/lists.ts';
import { WriteSkew } from './workloads/write-skew.ts';

/** What a fault or a rival may cause. NOT_FOUND is a transaction that its restarted router no longer knows. */
const EXCUSED_CODES = new Set([
  'CONFLICT',
  'SNAPSHOT_TOO_OLD',
  'UNAVAILABLE',
  'COMMIT_UNKNOWN',
  'TIMEOUT',
  'NOT_FOUND',
]);

export function newWorkloads(): Workload[] {
  return [new Lists(), new Bank(), new WriteSkew(), new Drops(), new Imports()] as Workload[];
}

export function* checkHistory(history: readonly Operation[]): Iterable<Anomaly> {
  for (const workload of newWorkloads()) {
    yield* workload.check(history.filter((operation) => operation.workload === workload.name));
  }
  for (const { id, workload, error } of history) {
    if (error && !EXCUSED_CODES.has(error.code)) {
      yield {
        kind: 'misbehaviour',
        message: `${workload} operation ${id} failed with ${error.code}: ${error.message}`,
      };
    }
  }
}
