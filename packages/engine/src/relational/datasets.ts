import type { Value } from '@shardwalk/core';
import { pickIndexes, rowsWhere } from '../batch/column.ts';
import type { Operator } from '../plan/operator.ts';
import type { Stage } from '../runtime/stage.ts';
import { type Datum, isUnknown } from './datum.ts';
import type {
  DatasetLayout,
  DocumentQuery,
  DocumentStore,
  KeyedFamily,
  RelationalContext,
  ValueRange,
} from './documents.ts';
import { type FieldBroadcast, receivedConditions } from './join/broadcast.ts';
import { carry, crossWith, describeRowStep, type Evaluator, type RowStep, type Slot } from './rows.ts';

interface DatasetStep extends RowStep {
  readonly dataset: DatasetLayout;
  readonly query: DocumentQuery;
  readonly broadcasts: readonly FieldBroadcast[];
  readonly slot: Slot;
}

function prepare({ query, broadcasts }: DatasetStep, stage: Stage): [DocumentStore, DocumentQuery] {
  const conditions = [...(query.conditions ?? []), ...receivedConditions(stage.query, broadcasts)];
  return [(stage.query.context as RelationalContext).documents, { ...query, conditions }];
}

export interface ScanDocumentsStep extends DatasetStep {
  readonly kind: 'rowScanDocuments';
  readonly range: (ValueRange & { readonly index: KeyedFamily }) | undefined;
}

export const rowScanDocuments: Operator<ScanDocumentsStep> = {
  async *run(step, input, stage) {
    const { dataset, range, keep, slot } = step;
    for await (const batch of input) {
      const [store, query] = prepare(step, stage);
      for await (const documents of range
        ? store.scanRange(dataset, range.index, range, query)
        : store.scan(dataset, query)) {
        yield* crossWith(batch, keep, documents.length, [[slot, documents]]);
      }
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'expand' }),
};

/** The index nested loop join with a dataset: one lookup for a whole batch. */
export interface LookUpDocumentsStep extends DatasetStep {
  readonly kind: 'rowLookUpDocuments';
  readonly index: KeyedFamily;
  /** The values of the leading fields of the index. */
  readonly prefix: readonly Evaluator[];
}

export const rowLookUpDocuments: Operator<LookUpDocumentsStep> = {
  async *run(step, input, stage) {
    for await (const batch of input) {
      const [store, query] = prepare(step, stage);
      const prefixes: Datum[][] = [];
      const rows = rowsWhere(batch.size, (row) => {
        const prefix = step.prefix.map((value) => value(batch.slots, row));
        return !prefix.some((value) => isUnknown(value) || Number.isNaN(value)) && prefixes.push(prefix) > 0;
      });
      for await (const { sources, documents } of store.lookUp(step.dataset, step.index, prefixes as Value[][], query)) {
        yield carry(batch, step.keep, pickIndexes(rows, sources), [[step.slot, documents]]);
      }
    }
  },
  describe: describeRowStep,
  traits: () => ({ shape: 'expand', batched: true }),
};
