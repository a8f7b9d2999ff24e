import type { TraversalRule } from './context.ts';
import { foreseeHops } from './foresee-hops.ts';
import { inlineChildren } from './inline-children.ts';
import { carryOnlyWhatIsRead, dropUnusedLabels } from './liveness.ts';
import { mergeTraversers } from './merge-traversers.ts';
import { pushCounts } from './push-counts.ts';
import { pushFarEnd } from './push-far-end.ts';
import { pushFilters } from './push-filters.ts';
import { pushLimits } from './push-limits.ts';
import { rememberOrigins } from './remember-origins.ts';
import { serializeHazards } from './serialize-hazards.ts';
import { followBarriers, followStepModes, startSmallUnderLimits } from './size-batches.ts';
import { skipEdges } from './skip-edges.ts';
import { streamAggregates } from './stream-aggregates.ts';
import { streamGroups } from './stream-groups.ts';
import { unrollRepeat } from './unroll-repeat.ts';

/** In the order in which they run: simplify, push work into reads, decide what rows carry, and size the batches. */
export const TRAVERSAL_RULES: readonly TraversalRule[] = [
  unrollRepeat,
  rememberOrigins,
  dropUnusedLabels,
  inlineChildren,
  pushFilters,
  pushFarEnd,
  pushLimits,
  skipEdges,
  pushCounts,
  streamGroups,
  mergeTraversers,
  streamAggregates,
  carryOnlyWhatIsRead,
  followBarriers,
  followStepModes,
  startSmallUnderLimits,
  foreseeHops,
  serializeHazards,
];
