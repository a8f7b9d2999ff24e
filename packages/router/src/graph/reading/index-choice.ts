import { compareKeys, indexOwner, type KeyRange, ownerOf, type SliceRequest, type SliceSpec } from '@shardwalk/core';
import type { GraphScope } from '../scope.ts';
import { type IndexProbe, narrows, probeIndex, rangesUnder } from './index-spans.ts';
import type { StoredFilter } from './stored-filter.ts';

function isUniqueMatch({ index, fixedKeyCount }: IndexProbe): boolean {
  return index.unique && fixedKeyCount === index.keyIds.length;
}

/** The readable vertex or edge indexes that could serve a filter. A unique match needs no rival. */
export function candidateProbes(
  scope: GraphScope,
  on: 'vertex' | 'edge',
  { labelIds, conditions }: StoredFilter,
): IndexProbe[] {
  const probes: IndexProbe[] = [];
  for (const index of scope.schema.stored.indexes) {
    if (index.on !== on || index.state !== 'readable') continue;
    if (index.labelId !== undefined && (labelIds?.length !== 1 || labelIds[0] !== index.labelId)) continue;
    const probe = probeIndex(scope.schema, index, conditions);
    if (isUniqueMatch(probe)) return [probe];
    if (narrows(probe) || index.keyIds.length === 0) probes.push(probe);
  }
  return probes;
}

export function probeRequest(scope: GraphScope, probe: IndexProbe, output: SliceSpec['output']): SliceRequest {
  const { family } = probe.index;
  if (probe.fixedKeyCount === 0) {
    const owners = Float64Array.from(scope.partitions(), (partition) => ownerOf(0, partition));
    return { family, owners, spec: { ranges: rangesUnder('', probe.spans), output } };
  }
  const rangesByOwner = new Map<number, KeyRange[]>();
  for (const { group, firstValue = null } of probe.prefixes) {
    const owner = indexOwner(firstValue, scope.partitionCount);
    const ranges = rangesByOwner.get(owner) ?? [];
    ranges.push(...rangesUnder(group, probe.spans));
    rangesByOwner.set(owner, ranges);
  }
  const rowRanges = Array.from(rangesByOwner.values(), (ranges) => ranges.sort((a, b) => compareKeys(a.from, b.from)));
  return { family, owners: new Float64Array([...rangesByOwner.keys()]), spec: { output }, rowRanges };
}

/** Whether the probe reads a single group, whose entries come in the order of a scan. */
export function isOneGroup({ index, fixedKeyCount, prefixes }: IndexProbe): boolean {
  return fixedKeyCount === index.keyIds.length && prefixes.length === 1;
}

/** What is still to be tested on the elements that a probe finds. Undefined when nothing is. */
export function residualFilter({ index, settled }: IndexProbe, filter: StoredFilter): StoredFilter | undefined {
  const labelIds = index.labelId === undefined ? filter.labelIds : undefined;
  const conditions = filter.conditions.filter((condition) => !settled.has(condition));
  return labelIds === undefined && conditions.length === 0 ? undefined : { labelIds, conditions };
}

export function totalCount(counts: Float64Array | undefined): number {
  return (counts as Float64Array).reduce((total, count) => total + count, 0);
}

/**
 * The probe that finds the fewest entries. Its statistics are the counts that the indexes' directories keep, so they are
 * exact, never stale, and cost one round.
 */
export async function fewestEntries(
  scope: GraphScope,
  probes: readonly IndexProbe[],
): Promise<{ probe: IndexProbe; count: number }> {
  const results = await scope.rows.read(probes.map((probe) => probeRequest(scope, probe, 'count')));
  return probes
    .map((probe, at) => ({ probe, count: totalCount(results[at].counts) }))
    .reduce((best, next) => (next.count < best.count ? next : best));
}
