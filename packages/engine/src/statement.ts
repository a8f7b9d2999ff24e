import type { Settings, Value } from '@shardwalk/core';
import type { Graph } from './graph.ts';

export interface StatementContext {
  readonly graph: Graph;
  /** Aborts with a ShardwalkError as its reason, on cancellation or at the deadline. */
  readonly signal: AbortSignal;
  warn(message: string): void;
}

/** What a language makes of one request. All of it runs in one transaction. */
export interface Statement<Context extends StatementContext = StatementContext> {
  /** Whether it may write. A router holds such a statement's results back until it has committed. */
  readonly writes: boolean;
  /** It does something that no rollback undoes, such as writing a file. */
  readonly hasOutsideEffects?: boolean;
  /** The request's settings, with what the query itself sets. */
  readonly settings: Settings;
  /** Yields detached results. It can be called again, for a retry. Ending the iteration stops the work. */
  run(context: Context): AsyncIterable<readonly Value[]>;
}
