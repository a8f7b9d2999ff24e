import { Family, groupRange, labelGroup, type SliceRequest, WHOLE_ROW } from '@shardwalk/core';
import type { Foresight } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';

function familiesOf({ properties, direction }: Foresight): number[] {
  const families: number[] = properties ? [Family.vertex] : [];
  if (direction === 'out' || direction === 'both') families.push(Family.outEdges);
  if (direction === 'in' || direction === 'both') families.push(Family.inEdges);
  return families;
}

/** The request, with the hints that let a storage node send what will be read next. */
export function withHints(scope: GraphScope, request: SliceRequest, foresight: Foresight | undefined): SliceRequest {
  if (foresight === undefined) return request;
  const { family, owners, spec, rowRanges, acceptsWholeRows } = request;
  const { beyond } = foresight;
  const labelIds = beyond?.labels && scope.knownIds('edgeLabel', beyond.labels);
  const secondHop = beyond && {
    ranges: labelIds?.map((labelId) => groupRange(labelGroup(labelId))) ?? WHOLE_ROW,
    families: familiesOf(beyond),
  };
  return { family, owners, spec, rowRanges, acceptsWholeRows, nextHopFamilies: familiesOf(foresight), secondHop };
}
