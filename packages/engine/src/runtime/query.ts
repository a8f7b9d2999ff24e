import { setImmediate } from 'node:timers/promises';
import type { Settings } from '@shardwalk/core';
import type { Graph } from '../graph.ts';
import type { StatementContext } from '../statement.ts';
import { MemoryBudget } from './memory.ts';
import { Profiler } from './profiler.ts';

/** The longest that a query keeps the event loop to itself, give or take one batch. */
const TIME_SLICE_MS = 5;

export interface QueryOptions {
  readonly settings: Settings;
  /** Whether the plan writes, so that what was read once may not hold for the whole query. */
  readonly writes?: boolean;
  readonly profile?: boolean;
}

export function batchSizeOf(settings: Settings): number {
  if (!settings.get('query.batch.enabled')) return 1;
  return settings.get('query.batch.limited') ? settings.get('query.batch.limited-size') : Number.POSITIVE_INFINITY;
}

/** What all the operators of one run share. */
export class Query {
  readonly graph: Graph;
  readonly settings: Settings;
  readonly writes: boolean;
  readonly batchSize: number;
  readonly budget: MemoryBudget;
  readonly profiler: Profiler | undefined;
  private sliceEndMs = performance.now() + TIME_SLICE_MS;
  private shared: Map<object, unknown> | undefined;
  private cleanups: Set<() => void> | undefined;

  constructor(
    readonly context: StatementContext,
    { settings, writes = false, profile = false }: QueryOptions,
  ) {
    this.graph = context.graph;
    this.settings = settings;
    this.writes = writes;
    this.batchSize = batchSizeOf(settings);
    this.budget = new MemoryBudget(settings.get('query.memory-budget'));
    this.profiler = profile ? new Profiler(context.graph.stats) : undefined;
  }

  /** Throws if the query was cancelled. Returns a promise, to be awaited, when other work is due a turn. */
  breathe(): Promise<void> | undefined {
    if (this.context.signal.aborted) throw this.context.signal.reason;
    return performance.now() < this.sliceEndMs ? undefined : this.giveWay();
  }

  /** State that lasts for the whole query, made on first use. */
  state<State>(key: object, make: () => State): State {
    this.shared ??= new Map();
    if (!this.shared.has(key)) this.shared.set(key, make());
    return this.shared.get(key) as State;
  }

  /** Runs `cleanup` when the query ends, however it ends. Returns a function that withdraws it. */
  onClose(cleanup: () => void): () => void {
    this.cleanups ??= new Set();
    this.cleanups.add(cleanup);
    return () => this.cleanups?.delete(cleanup);
  }

  close(): void {
    for (const cleanup of this.cleanups ?? []) cleanup();
    this.cleanups = undefined;
  }

  private async giveWay(): Promise<void> {
    await setImmediate();
    this.sliceEndMs = performance.now() + TIME_SLICE_MS;
    if (this.context.signal.aborted) throw this.context.signal.reason;
  }
}
