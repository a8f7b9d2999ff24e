import type { Value } from '../values/value.ts';

/** A vertex that needs a partition. With `ids.flush`, it has only what `addV` itself was given. */
export interface NewVertex {
  /** Undefined when the id is to be generated. */
  readonly id: Value | undefined;
  readonly label: string;
  /** The value most recently written under each key. */
  readonly properties: ReadonlyMap<string, Value>;
  /** For each of its edges to a vertex that has a partition, that partition. */
  readonly neighbourPartitions: readonly number[];
}

export interface PlacementContext {
  readonly partitionCount: number;
  /** The partition that `transaction` placement would choose. */
  transactionPartition(): number;
  /** Equal values always give the same partition. */
  partitionOfValue(value: Value): number;
  /** Whether this router has put well over an even share of its new vertices there. */
  isCrowded(partition: number): boolean;
}

/** The default export of a module that `ids.placement` names. */
export interface PlacementStrategy {
  /** A partition from 0 to `partitionCount - 1`, or undefined for a random one. */
  place(vertex: NewVertex, context: PlacementContext): number | undefined;
}
