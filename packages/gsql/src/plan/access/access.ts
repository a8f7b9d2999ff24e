import type { Slot } from '@shardwalk/engine';
import type { Expr } from '../../bound/tree.ts';
import type { Candidate } from '../candidate.ts';

/** `own` reads only the relation that is being joined, and `other` only the rows so far. */
export interface Equality {
  readonly own: Expr;
  readonly other: Expr;
  /** Absent where both are one slot that the two sides share. */
  readonly predicate?: Expr;
  /** How many different values the two sides may have. */
  readonly domain?: number;
}

export interface Probe {
  readonly left: Candidate;
  readonly equalities: readonly Equality[];
  /** The predicates that this join makes testable. The relation removes those that it tests itself. */
  readonly pending: Set<Expr>;
  /** The estimate of the join's rows, before the pending predicates that are no equalities. */
  readonly rows: number;
  /** The indexes that a hint allows. Any, when empty. */
  readonly indexes: readonly string[];
}

/** The ways to read one relation, with the predicates that concern it alone. */
export interface Access {
  /** All its rows, or, without `scan`, those for each row that it joins. */
  readonly rows: number;
  /** The number of different values in a slot that it may share, before any filter. */
  distinct(slot: Slot): number;
  /** How much more often than others its values in such a slot are the frequent ones. */
  readonly skew?: number;
  /** Absent for a relation that depends on the rows that it joins. */
  readonly scan: Candidate | undefined;
  /** Reads it for each batch of rows, and joins on all the slots that they share. Undefined if there is no way to. */
  probe(probe: Probe): Candidate | undefined;
}
