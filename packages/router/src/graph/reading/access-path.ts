import type { AccessPath, AdjacencyQuery, ScanQuery } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import { adjacencyIndexPlans } from './adjacency-index.ts';
import { candidateProbes } from './index-choice.ts';
import { knownFilter } from './stored-filter.ts';

const NO_MATCH: AccessPath = { description: 'nothing, since a label or key was never written' };

function adjacencyPath(scope: GraphScope, query: AdjacencyQuery): AccessPath {
  const conditions = [...(query.conditions ?? []), ...(query.order === undefined ? [] : [{ key: query.order.key }])];
  const filter = knownFilter(scope, 'edgeLabel', { labels: query.labels, conditions });
  if (filter === undefined) return NO_MATCH;
  if (query.neighbours !== undefined || query.neighbourOfEach !== undefined) return { description: 'point reads' };
  const index = adjacencyIndexPlans(scope, query, filter)
    ?.map(({ probe }) => probe.index.name)
    .join(', ');
  return index === undefined ? { description: 'adjacency pages' } : { index, description: `index ${index}` };
}

export function accessPath(
  scope: GraphScope,
  on: 'vertex' | 'edge' | 'adjacency',
  query: ScanQuery | AdjacencyQuery,
): AccessPath {
  if (on === 'adjacency') return adjacencyPath(scope, query as AdjacencyQuery);
  const filter = knownFilter(scope, `${on}Label`, query);
  if (filter === undefined) return NO_MATCH;
  const names = candidateProbes(scope, on, filter).map(({ index }) => index.name);
  if (names.length === 1) return { index: names[0], description: `index ${names[0]}` };
  if (names.length > 1) {
    return {
      index: names.join(', '),
      description: `whichever of the indexes ${names.join(', ')} counts fewest matches`,
    };
  }
  return { description: on === 'vertex' && filter.labelIds?.length === 1 ? 'label scan' : 'full scan' };
}
