import type { TextPosition, Value } from '@shardwalk/core';

/** One `.name` or `.name(…)`, or the name that starts a chain. */
export interface Link {
  readonly name: string;
  /** Undefined without brackets. */
  readonly args: readonly Expression[] | undefined;
  readonly position: TextPosition;
}

export type Expression =
  | { readonly kind: 'literal'; readonly value: Value }
  /** For a map, keys and values alternate. */
  | { readonly kind: 'list' | 'set' | 'map'; readonly items: readonly Expression[] }
  /** Operators and indexing are links too: `a + b` is the link `+` on `a`. */
  | { readonly kind: 'chain'; readonly receiver: Expression | undefined; readonly links: readonly Link[] };

export type TransactionAction = 'begin' | 'commit' | 'rollback';

/**
 * A call that runs a traversal, such as `next()`, is lifted out of its expression into a statement of its own. Every
 * expression can therefore be evaluated without reading the graph.
 */
export type ScriptStatement =
  | { readonly kind: 'expression'; readonly expression: Expression; readonly variable?: string }
  | { readonly kind: 'run'; readonly expression: Expression; readonly terminal: Link; readonly variable: string }
  | { readonly kind: 'transaction'; readonly action: TransactionAction; readonly position: TextPosition };

export interface Script {
  readonly statements: readonly ScriptStatement[];
  /** The name of every call in it. */
  readonly calls: ReadonlySet<string>;
}

/** No name in a script can start with this. */
export const LIFTED_PREFIX = '#';
