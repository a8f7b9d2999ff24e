import type { Schema } from '@shardwalk/core';
import type { Graph } from '@shardwalk/engine';
import type { GraphScope } from '../graph/scope.ts';
import type { ScratchFile } from './sort/spool.ts';
import type { SpooledGraph } from './spooled-graph.ts';

/** What the passes of one import share, once its files are read and it holds the fence. */
export interface Load {
  readonly spooled: SpooledGraph;
  /** The graph as it stands. The fence keeps it so, which spares recording millions of reads for a conflict check. */
  readonly graph: Graph;
  readonly scope: GraphScope;
  /** Then there is nothing to look up. */
  readonly graphIsEmpty: boolean;
  readonly schema: Schema;
  readonly partitionCount: number;
  readonly skipExisting: boolean;
  /** By vertex index. */
  readonly handles: Float64Array;
  /** By vertex index: 1 for a vertex of a cut label. */
  readonly cuts: Uint8Array;
  readonly file: ScratchFile;
  readonly budgetBytes: number;
  readonly signal: AbortSignal | undefined;
  progress(step: string, done?: number, total?: number): void;
}

/** The graph's ids for the import's own numbers of labels and keys. */
export interface NameIds {
  readonly vertexLabels: readonly number[];
  readonly edgeLabels: readonly number[];
  readonly keys: readonly number[];
}

/** Look-ups in the graph go in batches of this many. */
export const LOOKUP_BATCH = 8192;
