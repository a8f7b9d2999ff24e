import type { Settings } from '@shardwalk/core';
import type { Graph } from '@shardwalk/engine';
import type { RowStore, RowTransaction } from '../rows/row-store.ts';
import { Counters } from './counters.ts';
import { Names } from './names.ts';
import { PartitionLoads } from './placement/partition-loads.ts';
import { Strategies } from './placement/strategies.ts';
import { TransactionPlacement } from './placement/transaction-placement.ts';
import { RowGraph } from './row-graph.ts';
import { SchemaManager } from './schema/schema-manager.ts';
import { type GraphParts, GraphScope } from './scope.ts';
import { moveUnplaced } from './writing/vertex-removal.ts';

/** The property graph on top of a router's rows. */
export class GraphStore implements GraphParts {
  readonly names: Names;
  readonly counters: Counters;
  readonly partitionCount: number;
  readonly schema: SchemaManager;
  private readonly loads: PartitionLoads;
  private readonly placements = new WeakMap<RowTransaction, TransactionPlacement>();

  private constructor(
    readonly rows: RowStore,
    readonly strategies: Strategies,
  ) {
    this.names = new Names(rows);
    this.counters = new Counters(rows);
    this.partitionCount = rows.partitionCount;
    this.loads = new PartitionLoads(rows.partitionCount);
    this.schema = new SchemaManager(rows, this);
  }

  static async start(rows: RowStore): Promise<GraphStore> {
    return new GraphStore(rows, await Strategies.load(rows.settings));
  }

  /** The graph for one statement. */
  open(transaction: RowTransaction, settings: Settings): Graph {
    return new RowGraph(new GraphScope(this, transaction, settings));
  }

  /** Await this once, after a transaction's last statement and before its commit. */
  async finish(transaction: RowTransaction): Promise<void> {
    const placement = this.placements.get(transaction);
    if (placement?.hasUnplaced) await moveUnplaced(new GraphScope(this, transaction, this.rows.settings), placement);
  }

  placementOf(transaction: RowTransaction): TransactionPlacement {
    const placement = this.placements.get(transaction) ?? new TransactionPlacement(this.loads);
    this.placements.set(transaction, placement);
    return placement;
  }

  knownPlacementOf(transaction: RowTransaction): TransactionPlacement | undefined {
    return this.placements.get(transaction);
  }

  /** Stops background work. Call it before closing the rows. */
  close(): Promise<void> {
    return this.schema.close();
  }
}
