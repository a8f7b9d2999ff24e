import { type Settings, ShardwalkError } from '@shardwalk/core';
import type { GraphReader, PathGoal, Plan, Slot } from '@shardwalk/engine';
import type { Binder } from '../bind/binder.ts';
import type { BoundQuery, Expr, PathRelation } from '../bound/tree.ts';
import { Estimates, type Statistics } from './estimates.ts';
import { exprText } from './text.ts';

export interface SearchGoal extends PathGoal {
  /** The query stops at its first few rows. Unless a search has a target, listing paths gives those soonest. */
  readonly endsEarly: boolean;
  /** The cost of an edge, which `slot` holds. Without it, paths are compared by their hops. */
  readonly weight: { readonly slot: Slot; readonly value: Expr } | undefined;
}

/** Nested queries are planned for each way of joining them, so their number multiplies. */
const MAX_WORK = 300_000;

/** What the planning of one statement shares. */
export class Planner {
  readonly settings: Settings;
  readonly graph: GraphReader;
  readonly estimates: Estimates;
  /** The LETs of every block that has been entered. */
  readonly lets = new Map<Slot, Expr>();
  readonly goals = new Map<PathRelation, SearchGoal>();
  /** The plans of subqueries that read no row, for each way of taking their results. */
  readonly standalone = new Map<BoundQuery, Map<string, Plan>>();
  private work = 0;

  constructor(
    readonly binder: Binder,
    statistics: Statistics,
  ) {
    this.settings = binder.environment.settings;
    this.graph = binder.environment.graph;
    this.estimates = new Estimates(statistics);
  }

  text(...exprs: readonly Expr[]): string {
    return exprs.map((expr) => exprText(expr, this.binder.slotNames)).join(', ');
  }

  spend(work = 1): void {
    this.work += work;
    if (this.work > MAX_WORK) throw new ShardwalkError('LIMIT', 'The query is too complex to plan');
  }
}
