import type { Settings, Value } from '@shardwalk/core';
import type { RelationalContext } from '@shardwalk/engine';
import { Binder } from '../bind/binder.ts';
import { Scope } from '../bind/scope.ts';
import { Catalog } from '../catalog/catalog.ts';
import { type Sampler, StatisticsCache } from '../statistics/cache.ts';
import { PlanCache } from './plan-cache.ts';

/** What one router keeps from request to request. */
export class GsqlCaches {
  readonly statistics = new StatisticsCache();
  readonly plans = new PlanCache();
}

export interface GsqlContext extends RelationalContext {
  readonly caches: GsqlCaches;
  readonly sampler: Sampler;
  /** Makes the transaction conflict with the first use of a label or key. */
  dependOnNames(): void;
}

/** One run of a request: what its statements leave for those after them. */
export class Session {
  readonly catalog: Catalog;
  /** Holds the dataverse, and what the request has declared. */
  scope: Scope;
  hasWritten = false;

  constructor(
    readonly context: GsqlContext,
    readonly parameters: ReadonlyMap<string, Value>,
    public settings: Settings,
  ) {
    this.catalog = new Catalog(context.documents);
    this.scope = new Scope(settings.get('gsql.dataverse'));
  }

  newBinder(
    warn: (message: string) => void = (message) => this.context.warn(message),
    parameters = this.parameters,
  ): Binder {
    const { catalog, settings } = this;
    return new Binder({ catalog, graph: this.context.graph, settings, parameters, warn });
  }
}
