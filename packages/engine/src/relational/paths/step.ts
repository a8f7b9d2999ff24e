import type { Plan } from '../../plan/step.ts';
import type { Evaluator, RowStep, Slot } from '../rows.ts';

/** How much of the paths between two vertices a query can tell apart. The search may give more, never less. */
export interface PathGoal {
  /** The best this many: the cheapest if the hop has a weight, and otherwise the shortest. */
  readonly count: number;
  /** Also every path that ties with the last of them. */
  readonly keepsTies: boolean;
}

/** Joins each row to the paths that start at one of its vertices. */
export interface PathStep extends RowStep {
  readonly kind: 'rowPaths';
  /** One hop. It gets the key of a vertex in `hop.from`, and gives a row for each edge. */
  readonly children: readonly [Plan];
  readonly hop: {
    readonly from: readonly Slot[];
    /** These read the child's rows. Each optional one is given only where the search or the query needs it. */
    readonly key: readonly Evaluator[];
    readonly vertex: Evaluator | undefined;
    readonly edge: Evaluator | undefined;
    readonly edgeIdentity: readonly Evaluator[] | undefined;
    readonly weight: Evaluator | undefined;
  };
  readonly start: { readonly key: readonly Evaluator[]; readonly vertex: Evaluator | undefined };
  /** The key of the vertex at which each row's paths must end. */
  readonly target: readonly Evaluator[] | undefined;
  readonly min: number;
  readonly max: number;
  readonly directed: boolean;
  /** Vertices are told apart by their keys, or else by their whole rows. Edges may not repeat if they have an identity. */
  readonly uniqueKeys: boolean;
  readonly repeatsVertices: boolean;
  /** Without one, it gives every path. */
  readonly goal: PathGoal | undefined;
  /** The slots to fill. */
  readonly endKey: readonly (Slot | undefined)[];
  readonly endVertex: Slot | undefined;
  readonly hops: Slot | undefined;
  readonly path: { readonly slot: Slot; readonly stored: boolean; readonly backward: boolean } | undefined;
}
