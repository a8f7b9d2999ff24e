import type { TextPosition } from '@shardwalk/core';
import type { Datum } from '@shardwalk/engine';

interface Located {
  readonly at: TextPosition;
}

export interface Name extends Located {
  readonly text: string;
}

/** A name with its dataverse, which may itself be dotted. */
export interface QualifiedName extends Located {
  readonly dataverse: string | undefined;
  readonly name: string;
}

export interface Hint extends Located {
  readonly name: string;
  /** The names in its parentheses: indexes, for `indexnl`. */
  readonly names: readonly string[];
}

export type Expression = Located &
  (
    | { readonly kind: 'literal'; readonly value: Datum }
    | { readonly kind: 'identifier'; readonly name: string }
    | { readonly kind: 'parameter'; readonly name: string }
    | { readonly kind: 'field'; readonly of: Expression; readonly name: string }
    /** An operator, or other syntax that stands for one of the built-in operators. */
    | {
        readonly kind: 'operator';
        readonly name: string;
        readonly operands: readonly Expression[];
        readonly hint?: Hint;
      }
    | {
        readonly kind: 'call';
        readonly name: QualifiedName;
        /** Undefined for `(*)`. */
        readonly operands: readonly Expression[] | undefined;
        readonly distinct: boolean;
        readonly filter: Expression | undefined;
      }
    | { readonly kind: 'object'; readonly fields: readonly (readonly [name: Expression, value: Expression])[] }
    | {
        readonly kind: 'quantified';
        readonly every: boolean;
        readonly variable: Name;
        readonly collection: Expression;
        readonly test: Expression;
      }
    | { readonly kind: 'query'; readonly query: Query }
  );

export interface Labels extends Located {
  readonly negated: boolean;
  readonly names: readonly Name[];
}

export interface ElementPattern extends Located {
  readonly variable: Name | undefined;
  readonly labels: Labels | undefined;
  readonly where: Expression | undefined;
  /** The hint before the closing bracket. */
  readonly hint: Hint | undefined;
}

export interface ConnectionPattern extends ElementPattern {
  readonly direction: 'right' | 'left' | 'either';
  /** Makes it a path. `max` may be Infinity. */
  readonly hops: { readonly min: number; readonly max: number } | undefined;
  readonly leftHint: Hint | undefined;
  readonly rightHint: Hint | undefined;
}

/** `connections[i]` lies between `vertices[i]` and `vertices[i + 1]`. */
export interface Pattern {
  readonly vertices: readonly ElementPattern[];
  readonly connections: readonly ConnectionPattern[];
}

export interface MatchStep {
  readonly optional: boolean;
  readonly patterns: readonly Pattern[];
}

export interface GraphTerm extends Located {
  readonly kind: 'graph';
  readonly graph: QualifiedName;
  readonly steps: readonly MatchStep[];
}

export interface CollectionTerm extends Located {
  readonly kind: 'collection';
  readonly source: Expression;
  readonly variable: Name;
  /** The variable after AT. */
  readonly position: Name | undefined;
  readonly optional: boolean;
  /** Makes it a JOIN, whose source cannot see the terms to its left. */
  readonly on: Expression | undefined;
}

export interface Binding {
  readonly kind: 'value';
  readonly variable: Name;
  readonly value: Expression;
}

export type Projection =
  | { readonly kind: 'everything' }
  | { readonly kind: 'spread'; readonly value: Expression }
  | { readonly kind: 'named'; readonly value: Expression; readonly name: Name | undefined };

export interface GroupBy {
  readonly keys: readonly { readonly value: Expression; readonly name: Name | undefined }[];
  readonly variable: Name | undefined;
  /** The fields of each member of the group, when they are listed. */
  readonly members: readonly { readonly value: Expression; readonly name: Name }[] | undefined;
}

export interface SelectBlock extends Located {
  readonly kind: 'block';
  readonly from: readonly (GraphTerm | CollectionTerm)[];
  readonly lets: readonly Binding[];
  readonly where: Expression | undefined;
  readonly groupBy: GroupBy | undefined;
  readonly groupLets: readonly Binding[];
  readonly having: Expression | undefined;
  readonly distinct: boolean;
  readonly select: Expression | readonly Projection[];
}

export interface OrderKey {
  readonly value: Expression;
  readonly descending: boolean;
  readonly unknownsFirst: boolean;
}

export interface Query extends Located {
  readonly kind: 'query';
  readonly with: readonly (Binding | { readonly kind: 'graph'; readonly name: Name; readonly schema: GraphSchema })[];
  /** Several are a UNION ALL. */
  readonly blocks: readonly (SelectBlock | Query)[];
  readonly orderBy: readonly OrderKey[];
  readonly limit: Expression | undefined;
  readonly offset: Expression | undefined;
}

export type FieldPath = readonly string[];

export interface VertexDefinition {
  readonly label: Name;
  readonly key: readonly FieldPath[];
  readonly body: Expression;
}

export interface EdgeDefinition {
  readonly label: Name;
  readonly source: Name;
  readonly destination: Name;
  readonly sourceKey: readonly FieldPath[];
  readonly destinationKey: readonly FieldPath[];
  readonly body: Expression;
}

export interface GraphSchema {
  readonly vertices: readonly VertexDefinition[];
  readonly edges: readonly EdgeDefinition[];
}

export type TypeSyntax =
  | { readonly kind: 'named'; readonly name: QualifiedName }
  | { readonly kind: 'array'; readonly item: TypeSyntax }
  | {
      readonly kind: 'object';
      readonly closed: boolean;
      readonly fields: readonly { readonly name: Name; readonly type: TypeSyntax; readonly optional: boolean }[];
    };

export type ObjectKind = 'dataverse' | 'type' | 'dataset' | 'index' | 'view' | 'function' | 'synonym' | 'graph';

/** What follows the name in CREATE. `text` is the source of the body, which is what the catalog keeps. */
export type Definition =
  | { readonly kind: 'dataverse' }
  | { readonly kind: 'type'; readonly type: TypeSyntax }
  | {
      readonly kind: 'dataset';
      readonly type: TypeSyntax | undefined;
      readonly key: readonly FieldPath[];
      readonly generated: boolean;
    }
  | { readonly kind: 'index'; readonly index: Name; readonly fields: readonly FieldPath[] }
  | { readonly kind: 'view'; readonly body: Expression; readonly text: string }
  | {
      readonly kind: 'function';
      readonly parameters: readonly string[];
      readonly body: Expression;
      readonly text: string;
    }
  | { readonly kind: 'synonym'; readonly target: QualifiedName }
  | { readonly kind: 'graph'; readonly schema: GraphSchema; readonly text: string };

export interface Create extends Located {
  readonly kind: 'create';
  /** For an index, the name of its dataset. */
  readonly name: QualifiedName;
  readonly definition: Definition;
  readonly ifPresent: 'fail' | 'keep' | 'replace';
}

export interface Drop extends Located {
  readonly kind: 'drop';
  readonly what: ObjectKind;
  /** For an index, the name of its dataset. */
  readonly name: QualifiedName;
  readonly index: string | undefined;
  readonly arity: number | undefined;
  readonly ifExists: boolean;
}

export interface Insert extends Located {
  readonly kind: 'insert';
  readonly replace: boolean;
  readonly dataset: QualifiedName;
  readonly variable: Name;
  readonly source: Expression;
  readonly returning: Expression | undefined;
}

export interface Delete extends Located {
  readonly kind: 'delete';
  readonly dataset: QualifiedName;
  readonly variable: Name;
  readonly where: Expression | undefined;
}

export interface Analyze extends Located {
  readonly kind: 'analyze';
  readonly what: 'dataset' | 'graph';
  readonly name: QualifiedName;
  readonly forget: boolean;
}

export type Command =
  | Create
  | Drop
  | Insert
  | Delete
  | Analyze
  | (Located &
      (
        | { readonly kind: 'use'; readonly dataverse: string }
        | { readonly kind: 'set'; readonly name: string; readonly value: string }
        /** A function or graph that lasts for the rest of the request. */
        | {
            readonly kind: 'declare';
            readonly name: Name;
            readonly definition: Extract<Definition, { kind: 'function' | 'graph' }>;
          }
        | { readonly kind: 'query'; readonly value: Expression; readonly explain: 'plan' | 'analyze' | undefined }
      ));
