import type { Batch } from '../batch/batch.ts';
import type { GraphReader } from '../graph.ts';
import type { Stage } from '../runtime/stage.ts';
import type { Plan } from './step.ts';

/**
 * The operator contract.
 *
 * 1. A step is immutable data, and may run many times, also at once. State lives in `run`, or in `stage.scope`.
 * 2. `run` pulls batches from `input` and yields batches. It never changes one. Input batches are never empty; empty
 *    output is dropped. The first step of a query gets one row that holds null.
 * 3. The answer, and its order, must not depend on where batches begin and end.
 * 4. A row counts `bulk` times. Every output row keeps the `parent` of the row that it came from, and an operator that
 *    looks across rows (a limit, a sort, a count) does so for each parent apart. Parents come in any order.
 * 5. A child plan runs once for a whole batch: `stage.runChild`, or the helpers in `runtime/children.ts`.
 * 6. Whatever outlives one batch is charged to `stage.memory`, which is released when the operator ends.
 * 7. The stage around each operator profiles it, cancels it and lets other queries run, between batches. A loop that
 *    goes on for long without pulling or yielding awaits `stage.query.breathe()`.
 * 8. `traits` tells the rules all that the step does. They reorder, merge and batch on its word.
 */
export interface Operator<S extends StepBase> {
  run(step: S, input: Input, stage: Stage): AsyncIterable<Batch>;
  /** One line for `explain()` and `profile()`, without the children. */
  describe(step: S): string;
  traits(step: S): Traits;
  /** How the step would read the graph, such as the index that it would use. */
  access?(step: S, graph: GraphReader): string | undefined;
}

/** One operator for each kind in a union of steps. */
export type Operators<S extends StepBase> = { readonly [Kind in S['kind']]: Operator<Extract<S, { kind: Kind }>> };

export interface StepBase {
  readonly kind: string;
  /** Every nested plan stands here, so that rules can reach it without knowing the step. */
  readonly children?: readonly Plan[];
  /** The most rows in an input batch, where it differs from the query's setting. */
  readonly batchSize?: number;
  /** Set under a limit: the first input batch has at most this many rows for each parent, and later ones grow. */
  readonly firstBatchSize?: number;
  /** It takes the rows at hand, and does not pull more to fill a batch. */
  readonly neverWaits?: boolean;
  /** Nothing after it depends on the order of its output. */
  readonly anyOrder?: boolean;
}

export interface Input extends AsyncIterable<Batch> {
  /** Tells the steps before this one that no more rows of this parent are wanted. Some may still come. */
  dismiss(parent: number): void;
}

/** Something that steps read and write: `vertices`, `edges`, `property:KEY`, `property:*`, `sideEffect:KEY`, `random`. */
export type Resource = 'vertices' | 'edges' | 'random' | `property:${string}` | `sideEffect:${string}`;

/**
 * What a step takes from a child. `any`: whether a row has a result. `first`: each row's first result. `values`: what
 * the results stand on. `rows`: the results themselves, with their slots and paths.
 */
export type ChildUse = 'any' | 'first' | 'values' | 'rows';

export interface Traits {
  /**
   * `keep`: every row passes, standing where it stood. `filter`: some do. `map`: each row moves on at most once.
   * `expand`: each moves on any number of times. `reduce`: new rows replace all of them, without slots or paths.
   */
  readonly shape: 'keep' | 'filter' | 'map' | 'expand' | 'reduce';
  /** It reads storage or runs children, so its input is regrouped into batches of the query's batch size. */
  readonly batched?: boolean;
  /** What happens to a row depends on the other rows of its parent. */
  readonly stateful?: boolean;
  /** It takes all its input before it yields anything. */
  readonly blocking?: boolean;
  /** One for each child, and the last one for all the rest. The default is `first`. */
  readonly childUses?: readonly ChildUse[];
  readonly reads?: readonly Resource[];
  readonly writes?: readonly Resource[];
  /** The slots that it reads. */
  readonly slots?: readonly number[];
  /** The slots that it fills. */
  readonly fills?: readonly number[];
  readonly needsPath?: boolean;
}
