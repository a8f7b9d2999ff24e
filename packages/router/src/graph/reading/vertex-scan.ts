import {
  Family,
  groupRange,
  type KeyRange,
  labelGroup,
  membersOwner,
  ShardwalkError,
  type SliceRequest,
  type SliceSpec,
} from '@shardwalk/core';
import type { ElementFilter, Foresight, ScanQuery } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import { ascendingMajors, ascendingMembers, distinctAscending } from './handle-order.ts';
import { withHints } from './hints.ts';
import {
  candidateProbes,
  fewestEntries,
  isOneGroup,
  probeRequest,
  residualFilter,
  totalCount,
} from './index-choice.ts';
import type { IndexProbe } from './index-spans.ts';
import { readWhole, streamSpan } from './lanes.ts';
import { type StoredFilter, storedFilter } from './stored-filter.ts';
import { testVertices } from './vertex-rows.ts';

const LARGEST_CHUNK = 16_384;
const SMALLEST_CHUNK = 64;
const CHUNK_GROWTH = 4;
/** A range is read whole and sorted. When few results are wanted from more than this, a scan finds them sooner. */
const MOST_ENTRIES_FOR_FEW_RESULTS = 100_000;

export function refuseScanIfAsked(scope: GraphScope, what: 'vertices' | 'edges'): void {
  if (!scope.settings.get('query.force-index')) return;
  throw new ShardwalkError(
    'INVALID',
    `No index serves this look-up of ${what}, and query.force-index refuses a scan. Add an index, or turn the setting off.`,
  );
}

function membersRequest(scope: GraphScope, ranges: readonly KeyRange[], output: SliceSpec['output']): SliceRequest {
  return {
    family: Family.members,
    owners: Float64Array.from(scope.partitions(), membersOwner),
    spec: { ranges, output },
  };
}

/** The vertices of one label, or all, from a handle on, in order of creation. */
export async function* streamMembers(
  scope: GraphScope,
  labelId: number | undefined,
  expected?: number,
  firstHandle = 0,
): AsyncGenerator<Float64Array> {
  const { from, to } = groupRange(labelId === undefined ? '' : labelGroup(labelId));
  const request = membersRequest(scope, [{ from: { ...from, major: firstHandle }, to }], 'majors');
  const expectedOfEach = expected && expected / scope.partitionCount;
  for await (const pages of streamSpan(scope.rows, request, expectedOfEach)) yield ascendingMembers(pages);
}

async function* streamProbe(
  scope: GraphScope,
  probe: IndexProbe,
  expected: number | undefined,
  foresight: Foresight | undefined,
): AsyncGenerator<Float64Array> {
  const request = withHints(scope, probeRequest(scope, probe, 'majors'), foresight);
  if (isOneGroup(probe) && !probe.index.unique) {
    for await (const pages of streamSpan(scope.rows, request, expected)) yield ascendingMajors(pages);
  } else {
    yield distinctAscending(ascendingMajors((await readWhole(scope.rows, [request]))[0]));
  }
}

async function passing(
  scope: GraphScope,
  handles: Float64Array,
  filter: StoredFilter | undefined,
): Promise<Float64Array> {
  if (filter === undefined || handles.length === 0) return handles;
  const passes = await testVertices(scope, handles, filter);
  let kept = 0;
  for (let index = 0; index < handles.length; index++) if (passes[index] === 1) handles[kept++] = handles[index];
  return handles.subarray(0, kept);
}

export async function chooseProbe(
  scope: GraphScope,
  probes: readonly IndexProbe[],
  expected?: number,
): Promise<IndexProbe | undefined> {
  const mayScan = expected !== undefined && !scope.settings.get('query.force-index');
  if (probes.length === 0 || (probes.length === 1 && (!mayScan || isOneGroup(probes[0])))) return probes[0];
  const { probe, count } = await fewestEntries(scope, probes);
  const tooMany = mayScan && !isOneGroup(probe) && count > Math.max(MOST_ENTRIES_FOR_FEW_RESULTS, expected * 100);
  return tooMany ? undefined : probe;
}

async function* streamFiltered(
  scope: GraphScope,
  filter: StoredFilter,
  { expected, foresight }: ScanQuery = {},
): AsyncGenerator<Float64Array> {
  const probe = await chooseProbe(scope, candidateProbes(scope, 'vertex', filter), expected);
  let residual: StoredFilter | undefined;
  let found: AsyncIterable<Float64Array>;
  if (probe !== undefined) {
    residual = residualFilter(probe, filter);
    found = streamProbe(scope, probe, expected, residual ? { ...foresight, properties: true } : foresight);
  } else {
    const { labelIds, conditions } = filter;
    if (labelIds === undefined || conditions.length > 0) refuseScanIfAsked(scope, 'vertices');
    const onlyLabel = labelIds?.length === 1 ? labelIds[0] : undefined;
    const otherLabels = onlyLabel === undefined ? labelIds : undefined;
    residual = otherLabels === undefined && conditions.length === 0 ? undefined : { labelIds: otherLabels, conditions };
    // With a filter, most members are passed over, so the hint says little about how many to read.
    found = streamMembers(scope, onlyLabel, expected && residual ? expected * SMALLEST_CHUNK : expected);
  }
  let chunkSize = Math.min(LARGEST_CHUNK, Math.max(SMALLEST_CHUNK, Math.ceil(expected ?? LARGEST_CHUNK)));
  for await (const handles of found) {
    for (let at = 0; at < handles.length; ) {
      const chunk = await passing(scope, handles.subarray(at, at + chunkSize), residual);
      at += chunkSize;
      chunkSize = Math.min(LARGEST_CHUNK, chunkSize * CHUNK_GROWTH);
      if (chunk.length > 0) yield chunk;
    }
  }
}

export async function* scanVertices(scope: GraphScope, query: ScanQuery): AsyncGenerator<Float64Array> {
  const filter = await storedFilter(scope, 'vertexLabel', query);
  if (filter !== undefined) yield* streamFiltered(scope, filter, query);
}

export async function countVertices(scope: GraphScope, query: ElementFilter): Promise<number> {
  const filter = await storedFilter(scope, 'vertexLabel', query);
  if (filter === undefined) return 0;
  if (filter.conditions.length === 0) {
    const ranges = (filter.labelIds?.map(labelGroup) ?? ['']).map(groupRange);
    return totalCount((await scope.rows.read([membersRequest(scope, ranges, 'count')]))[0].counts);
  }
  const exact = candidateProbes(scope, 'vertex', filter).find(
    (probe) => isOneGroup(probe) && residualFilter(probe, filter) === undefined,
  );
  if (exact !== undefined) return (await fewestEntries(scope, [exact])).count;
  let count = 0;
  for await (const chunk of streamFiltered(scope, filter)) count += chunk.length;
  return count;
}

export async function lookUpVertices(
  scope: GraphScope,
  query: ElementFilter,
  most: number,
): Promise<Float64Array | undefined> {
  const filter = await storedFilter(scope, 'vertexLabel', query);
  if (filter === undefined) return new Float64Array(0);
  const probe = await chooseProbe(scope, candidateProbes(scope, 'vertex', filter));
  if (probe === undefined) return undefined;
  const request = probeRequest(scope, probe, 'majors');
  const [pages] = await readWhole(scope.rows, [{ ...request, spec: { ...request.spec, limit: most + 1 } }]);
  const handles = ascendingMajors(pages);
  return handles.length > most ? undefined : passing(scope, distinctAscending(handles), residualFilter(probe, filter));
}
