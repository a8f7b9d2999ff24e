import type { Slot } from '@shardwalk/engine';
import type { Expr, Grouping, VertexSlots } from '../bound/tree.ts';
import type { Expression, GraphSchema } from '../syntax/ast.ts';

export interface ViewGraph {
  readonly name: string;
  readonly schema: GraphSchema;
  /** Where the bodies of its elements are bound. */
  readonly scope: Scope;
  /** Whether its text is in the catalog, and not in the request. */
  readonly catalogued: boolean;
}

/** A view, or the stored property graph. */
export type GraphSource = ViewGraph | 'stored';

export interface VertexVariable extends VertexSlots {
  readonly graph: GraphSource;
  /** Undefined for any label. */
  readonly labels: readonly string[] | undefined;
}

export interface Variable {
  readonly value: Expr;
  /** Set for a vertex of a pattern, which a later pattern over the same graph can be correlated to. */
  readonly vertex?: VertexVariable;
}

export interface UserFunction {
  readonly parameters: readonly string[];
  readonly body: Expression;
  readonly scope: Scope;
  readonly catalogued: boolean;
}

/** The clauses after a GROUP BY, or those that may hold aggregates without one. */
export interface GroupScope {
  readonly grouping: Grouping;
  /** Where the operands of aggregates are bound. */
  readonly before: Scope;
  /** The slots of the keys, by the fingerprints of their expressions. */
  readonly keysByFingerprint: Map<string, Slot>;
  readonly aggregatesByFingerprint: Map<string, Slot>;
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly graphs = new Map<string, ViewGraph>();
  /** By name and number of parameters, as in `f/2`. */
  readonly functions = new Map<string, UserFunction>();
  /** What an unknown name is a field of: the only FROM variable. Undefined leaves it to the enclosing scope. */
  implicit: Expr | 'ambiguous' | 'none' | undefined;
  /** Where aggregates go. Each query block begins with `none`. */
  group: GroupScope | 'none' | undefined;

  constructor(
    readonly dataverse: string,
    readonly parent?: Scope,
  ) {}

  child(): Scope {
    return new Scope(this.dataverse, this);
  }

  /** What the innermost scope that has an answer gives. */
  find<T>(read: (scope: Scope) => T | undefined): T | undefined {
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.parent) {
      const found = read(scope);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  variable(name: string): Variable | undefined {
    return this.find((scope) => scope.variables.get(name));
  }
}
