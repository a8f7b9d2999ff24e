import { equivalenceKey, type SettingName } from '@shardwalk/core';
import type { Plan } from '@shardwalk/engine';
import type { Statistics } from '../plan/estimates.ts';
import type { Session } from './context.ts';
import type { Sources } from './statistics.ts';

export interface Planned {
  readonly plan: Plan;
  readonly warnings: readonly string[];
  readonly listsOtherLabels: boolean;
  /** What it was planned from. It serves for as long as these stay the same. */
  readonly catalog: ReadonlyMap<string, string>;
  readonly sources: Sources;
  readonly statistics: Statistics;
}

const MOST_PLANS = 256;
const MOST_KEY_CHARS = 8192;
const PLANNING_SETTINGS: readonly SettingName[] = [
  'gsql.dataverse',
  'graphix.semantics.pattern',
  'graphix.semantics.navigation',
  'graphix.evaluation.minimize-joins',
  'graphix.evaluation.prefer-indexnl',
  'graphix.compiler.permit.unbounded-all-paths',
  'compiler.cbo',
  'compiler.joinmemory',
];

/** The plans of recent queries. Parameters are planned as constants, so their values are part of the key. */
export class PlanCache {
  private readonly plans = new Map<string, Planned>();

  /** Undefined for a request that is too long to be worth keeping. */
  keyOf(text: string, { settings, parameters, context }: Session): string | undefined {
    if (text.length > MOST_KEY_CHARS) return undefined;
    // Names are only ever added, and a negated label depends on all of them.
    const labels = [context.graph.names('vertexLabel').length, context.graph.names('edgeLabel').length];
    const key = String(
      equivalenceKey([text, labels, PLANNING_SETTINGS.map((name) => settings.get(name)), [...parameters]]),
    );
    return key.length > MOST_KEY_CHARS ? undefined : key;
  }

  get(key: string): Planned | undefined {
    return this.plans.get(key);
  }

  set(key: string, planned: Planned): void {
    this.plans.delete(key);
    this.plans.set(key, planned);
    if (this.plans.size > MOST_PLANS) this.plans.delete(this.plans.keys().next().value as string);
  }
}
