import { compilePayloadTest, type EdgeKey, type EdgeRef, edgeKeyOfPointer, entriesOf } from '@shardwalk/core';
import type { ElementFilter, ScanQuery } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';
import { readDegrees, streamEdges } from './adjacency.ts';
import { compareEdgeKeys } from './edge-order.ts';
import { candidateProbes, isOneGroup, probeRequest, totalCount } from './index-choice.ts';
import type { IndexProbe } from './index-spans.ts';
import { streamSpan } from './lanes.ts';
import { readEdges } from './resolve.ts';
import { type StoredFilter, storedFilter } from './stored-filter.ts';
import { chooseProbe, refuseScanIfAsked, streamMembers } from './vertex-scan.ts';

const SOURCES_IN_A_CHUNK = 8192;
const EDGES_IN_A_CHUNK = 4096;

function inScanOrder(keys: EdgeKey[]): EdgeKey[] {
  return keys.sort((left, right) => left.outHandle - right.outHandle || compareEdgeKeys(left, right));
}

/** The edges that a probe points to, in the order of a scan. */
async function* streamPointers(scope: GraphScope, probe: IndexProbe, expected?: number): AsyncGenerator<EdgeKey[]> {
  let waiting: EdgeKey[] = [];
  const streams = isOneGroup(probe);
  for await (const pages of streamSpan(
    scope.rows,
    probeRequest(scope, probe, 'entries'),
    streams ? expected : undefined,
  )) {
    for (const pointer of pages.flatMap(entriesOf)) waiting.push(edgeKeyOfPointer(pointer));
    if (!streams) continue;
    // One group is sorted by out vertex, so only the last one's edges may be incomplete.
    const last = inScanOrder(waiting).at(-1)?.outHandle;
    yield waiting.filter(({ outHandle }) => outHandle !== last);
    waiting = waiting.filter(({ outHandle }) => outHandle === last);
  }
  yield inScanOrder(waiting);
}

async function* streamIndexed(
  scope: GraphScope,
  probe: IndexProbe,
  filter: StoredFilter,
  expected?: number,
): AsyncGenerator<EdgeRef[]> {
  const payloadPasses = compilePayloadTest(filter.conditions);
  const passes = (edge: EdgeRef | undefined): edge is EdgeRef => edge !== undefined && payloadPasses(edge.payload);
  for await (const pointers of streamPointers(scope, probe, expected)) {
    const keys = pointers.filter(({ labelId }) => filter.labelIds?.includes(labelId) ?? true);
    for (let at = 0; at < keys.length; at += EDGES_IN_A_CHUNK) {
      const edges = (await readEdges(scope, keys.slice(at, at + EDGES_IN_A_CHUNK))).filter(passes);
      if (edges.length > 0) yield edges;
    }
  }
}

async function* streamSources(scope: GraphScope, expected?: number): AsyncGenerator<Float64Array> {
  refuseScanIfAsked(scope, 'edges');
  for await (const handles of streamMembers(scope, undefined, expected)) {
    for (let at = 0; at < handles.length; at += SOURCES_IN_A_CHUNK) yield handles.subarray(at, at + SOURCES_IN_A_CHUNK);
  }
}

export async function* scanEdges(scope: GraphScope, query: ScanQuery): AsyncGenerator<readonly EdgeRef[]> {
  const filter = await storedFilter(scope, 'edgeLabel', query);
  if (filter === undefined) return;
  const probe = await chooseProbe(scope, candidateProbes(scope, 'edge', filter), query.expected);
  if (probe !== undefined) {
    yield* streamIndexed(scope, probe, filter, query.expected);
    return;
  }
  for await (const sources of streamSources(scope, query.expected)) {
    for await (const { edges } of streamEdges(scope, sources, { ...query, direction: 'out' })) yield edges;
  }
}

export async function countEdges(scope: GraphScope, query: ElementFilter): Promise<number> {
  const filter = await storedFilter(scope, 'edgeLabel', query);
  if (filter === undefined) return 0;
  let count = 0;
  const probe = await chooseProbe(scope, candidateProbes(scope, 'edge', filter));
  if (probe !== undefined) {
    for await (const edges of streamIndexed(scope, probe, filter)) count += edges.length;
    return count;
  }
  for await (const sources of streamSources(scope)) {
    count += totalCount(await readDegrees(scope, sources, { ...query, direction: 'out' }));
  }
  return count;
}
