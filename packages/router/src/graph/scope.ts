import {
  type CutState,
  type NameKind,
  requireDeclared,
  Schema,
  type Settings,
  SystemFamily,
  UNPLACED_PARTITION,
} from '@shardwalk/core';
import type { RowTransaction } from '../rows/row-store.ts';
import type { Counters } from './counters.ts';
import { type Names, nameFault } from './names.ts';
import type { Strategies } from './placement/strategies.ts';
import type { TransactionPlacement } from './placement/transaction-placement.ts';

export interface GraphParts {
  readonly names: Names;
  readonly counters: Counters;
  readonly strategies: Strategies;
  readonly partitionCount: number;
  placementOf(rows: RowTransaction): TransactionPlacement;
  /** Undefined while the transaction has added no vertex. */
  knownPlacementOf(rows: RowTransaction): TransactionPlacement | undefined;
}

export type CutStates = (handle: number) => CutState;

/** What the readers and writers of one statement share. */
export class GraphScope {
  readonly names: Names;
  readonly partitionCount: number;
  schema: Schema;

  constructor(
    readonly parts: GraphParts,
    readonly rows: RowTransaction,
    readonly settings: Settings,
  ) {
    this.names = parts.names;
    this.partitionCount = parts.partitionCount;
    this.names.learn(rows);
    // A writer that planned with an older schema must not commit: it would skip a new index, or miss a cut.
    this.schema = Schema.ofRow(rows.systemRow(SystemFamily.schema, !rows.readOnly));
  }

  /** The partitions that may hold rows, with the transaction's own vertices that have none yet. */
  partitions(): number[] {
    const partitions = Array.from({ length: this.partitionCount }, (_, partition) => partition);
    if (this.parts.knownPlacementOf(this.rows)?.hasUnplaced) partitions.push(UNPLACED_PARTITION);
    return partitions;
  }

  /** The handle that a vertex has, or will have, once committed. Asking settles its partition. */
  placedHandle(handle: number): number {
    return this.parts.knownPlacementOf(this.rows)?.placedHandle(handle) ?? handle;
  }

  /** The inverse of `placedHandle`. */
  workingHandle(placed: number): number {
    return this.parts.knownPlacementOf(this.rows)?.workingHandle(placed) ?? placed;
  }

  /**
   * Call before reading by name. A writer gives ids to unknown names, so that its reads cover the place where a
   * concurrent writer would put them. Otherwise two first-ever upserts of one key would both commit.
   */
  mention(kind: NameKind, names: readonly string[] | undefined): Promise<void> | undefined {
    if (names === undefined || this.rows.readOnly || this.schema.stored.strict) return undefined;
    const unknown = names.filter((name) => this.names.idOf(kind, name) === undefined && !nameFault(kind, name));
    return unknown.length === 0 ? undefined : this.names.register(kind, unknown, this.rows.signal);
  }

  /** Call before writing names. Afterwards `declaredId` gives their ids. */
  declare(kind: NameKind, names: Iterable<string>): Promise<void> | undefined {
    const unknown: string[] = [];
    for (const name of names) {
      const id = this.names.idOf(kind, name);
      requireDeclared(this.schema, kind, name, id);
      if (id === undefined) unknown.push(name);
    }
    return unknown.length === 0 ? undefined : this.names.register(kind, unknown, this.rows.signal);
  }

  declaredId(kind: NameKind, name: string): number {
    return this.names.idOf(kind, name) as number;
  }

  /** Ascending, without repeats or unknown names. */
  knownIds(kind: NameKind, names: readonly string[]): number[] {
    const ids: number[] = [];
    for (const name of names) {
      const id = this.names.idOf(kind, name);
      if (id !== undefined && !ids.includes(id)) ids.push(id);
    }
    return ids.length > 1 ? ids.sort((left, right) => left - right) : ids;
  }
}
