import type { Plan, RelationalStep, Slot, Step } from '@shardwalk/engine';
import type { Expr } from '../bound/tree.ts';
import { type Need, NOTHING, withSlots } from './need.ts';
import { rowsText } from './text.ts';

/** One way to produce some rows, with its estimates. Only the one that wins is built. */
export interface Candidate {
  readonly rows: number;
  readonly cost: number;
  /** The part of the cost that is paid before the first row, and that no limit saves. */
  readonly startup: number;
  readonly provides: ReadonlySet<Slot>;
  /** It begins with the rows of an enclosing plan. Otherwise it stands alone, and begins with one empty row. */
  readonly anchored: boolean;
  /** The cost that a broadcast filter on the expression saves if no row passes. Undefined if no read can take one. */
  savings(expr: Expr): number | undefined;
  build(need: Need): Step[];
}

export const SEED: Candidate = {
  rows: 1,
  cost: 0,
  startup: 0,
  provides: new Set(),
  anchored: false,
  savings: () => undefined,
  build: () => [],
};

/** The rows that a child plan is run for. Building the child finds out what it reads of them. */
export class ChildInput implements Candidate {
  readonly cost = 0;
  readonly startup = 0;
  readonly anchored = true;
  need = NOTHING;

  constructor(
    readonly provides: ReadonlySet<Slot>,
    readonly rows: number,
  ) {}

  savings(): undefined {
    return undefined;
  }

  build(need: Need): Step[] {
    this.need = withSlots(this.need, need.slots);
    return [];
  }
}

export interface Addition {
  readonly rows?: number;
  readonly cost: number;
  readonly provides?: readonly Slot[];
  /** For a broadcast filter that this step takes itself. */
  savings?(expr: Expr): number | undefined;
  build(need: Need): Step[];
}

/** A plan with a further step that treats each row on its own, so that filters can pass through it to earlier reads. */
export function extended(
  input: Candidate,
  { rows = input.rows, cost, provides = [], savings, build }: Addition,
): Candidate {
  return {
    rows,
    cost: input.cost + cost,
    startup: input.startup,
    provides: provides.length === 0 ? input.provides : new Set([...input.provides, ...provides]),
    anchored: input.anchored,
    savings: (expr) => {
      const earlier = input.savings(expr);
      return earlier === undefined ? savings?.(expr) : earlier + cost;
    },
    build,
  };
}

type Untitled<S> = S extends RelationalStep ? Omit<S, 'text'> : never;

export function withStep(before: Plan, step: Untitled<RelationalStep>, rows: number, text: () => string): Step[] {
  return [...before, { ...step, text: `${text()}  [rows ~${rowsText(rows)}]` } as Step];
}
