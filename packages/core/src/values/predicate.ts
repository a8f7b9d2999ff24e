import type { Value } from './value.ts';

export type PredicateOperator =
  | 'eq'
  | 'neq'
  | 'lt'
  | 'lte'
  | 'gt'
  | 'gte'
  /** The operand of these two is a list. */
  | 'within'
  | 'without'
  | 'containing'
  | 'notContaining'
  | 'startingWith'
  | 'notStartingWith'
  | 'endingWith'
  | 'notEndingWith'
  | 'regex'
  | 'notRegex'
  | 'typeOf';

/** A test on one value. It is plain data, so that a storage node can run it. */
export type Predicate =
  | { readonly op: PredicateOperator; readonly operand: Value }
  | { readonly op: 'and' | 'or'; readonly parts: readonly Predicate[] }
  | { readonly op: 'not'; readonly part: Predicate };
