import type { PlacementStrategy } from '@shardwalk/core';
import {
  handleOfGeneratedId,
  idText,
  NO_VERTEX,
  ownerOf,
  partitionOf,
  readValue,
  Schema,
  type Settings,
  ShardwalkError,
  slotOf,
  type Value,
} from '@shardwalk/core';
import { PartitionLoads } from '../graph/placement/partition-loads.ts';
import { placementName, type Strategies } from '../graph/placement/strategies.ts';
import { TransactionPlacement } from '../graph/placement/transaction-placement.ts';
import { freeSlots } from '../graph/writing/supplied-ids.ts';
import type { EdgeSource } from './community/level.ts';
import { partitionGraph } from './community/partition-graph.ts';
import type { Load, NameIds } from './load.ts';
import { EdgeCursor, VertexCursor } from './records.ts';
import { Mention } from './spooled-graph.ts';

/** `community`, or a strategy that takes one vertex at a time. */
export type Placement = 'community' | { readonly strategy: PlacementStrategy; readonly readsProperties: boolean };

/** Fails on an unknown name, so ask before reading any file. */
export function choosePlacement(strategies: Strategies, settings: Settings, given: string | undefined): Placement {
  const name = given ?? placementName(settings);
  // An import knows all the neighbours at once, so it can do better than follow them one by one.
  if (['community', 'neighbours', 'neighbors'].includes(name)) return 'community';
  const readsProperties = name !== 'random' && name !== 'transaction';
  try {
    return { strategy: strategies.of(settings.with({ 'ids.placement': name })), readsProperties };
  } catch (error) {
    if (name.startsWith('property')) throw error;
    const message = `Unknown placement '${name}'. Use random, community, transaction or property:KEY.`;
    throw new ShardwalkError('INVALID', message, { cause: error });
  }
}

async function forEachNewVertex({ spooled }: Load, visit: (vertex: VertexCursor) => void): Promise<void> {
  for await (const piece of spooled.vertices.pieces()) {
    const cursor = new VertexCursor(piece);
    try {
      while (cursor.next()) if (spooled.mentions[cursor.index] !== Mention.existing) visit(cursor);
    } catch (error) {
      throw spooled.places.blame(cursor.place, error);
    }
  }
}

/** Gives each new vertex its handle. Slots follow the order of the files. */
export async function placeVertices(load: Load, names: NameIds, placement: Placement, newCount: number): Promise<void> {
  const { spooled, handles, scope, partitionCount } = load;
  const communities = placement === 'community' ? await findCommunities(load, names, newCount) : undefined;
  const admissions = new TransactionPlacement(new PartitionLoads(partitionCount));
  const firstSlot = await scope.parts.counters.reserve('vertex', newCount, load.signal);
  const safeSlots = await slotsForGeneratedIds(load);
  const noProperties = new Map<string, Value>();
  let ordinal = 0;
  await forEachNewVertex(load, (vertex) => {
    const slot = (vertex.id === null ? safeSlots.pop() : undefined) ?? firstSlot + ordinal;
    if (placement === 'community') handles[vertex.index] = ownerOf(slot, communities?.[ordinal] ?? 0);
    else {
      const label = spooled.vertexLabels.uses[vertex.label].name;
      const properties = placement.readsProperties ? propertiesOf(load, names, vertex) : noProperties;
      handles[vertex.index] = admissions.admit(
        slot,
        { id: vertex.id ?? undefined, label, properties },
        placement.strategy,
        true,
      );
    }
    ordinal++;
  });
}

function propertiesOf({ scope }: Load, names: NameIds, { body }: VertexCursor): Map<string, Value> {
  const properties = new Map<string, Value>();
  for (; !body.atEnd; body.skip(body.uint())) {
    properties.set(scope.names.nameOf('propertyKey', names.keys[body.uint()]), readValue(body));
  }
  return properties;
}

/** In descending order. None are needed unless a user has supplied ids in the generated range, before or in these files. */
async function slotsForGeneratedIds(load: Load): Promise<number[]> {
  const { scope, spooled } = load;
  if (spooled.verticesWithoutId === 0) return [];
  const claimed = new Set<number>();
  await forEachNewVertex(load, ({ id }) => {
    const twin = handleOfGeneratedId(idText(id) ?? '');
    if (twin !== NO_VERTEX) claimed.add(slotOf(twin));
  });
  if (claimed.size === 0 && !scope.schema.stored.hasIdsInGeneratedRange) return [];
  scope.schema = new Schema({ ...scope.schema.stored, hasIdsInGeneratedRange: true });
  return (await freeSlots(scope, spooled.verticesWithoutId, claimed)).reverse();
}

/** The partition of each new vertex, in order. */
async function findCommunities(load: Load, names: NameIds, newCount: number): Promise<Int32Array> {
  const { spooled, handles, cuts, partitionCount, file, budgetBytes } = load;
  const nodes = new Int32Array(handles.length).map((_, index) => partitionOf(handles[index]));
  let next = partitionCount;
  await forEachNewVertex(load, ({ index, label }) => {
    nodes[index] = next++;
    cuts[index] = Number(load.schema.isCut(names.vertexLabels[label]));
  });
  const edges: EdgeSource = async (visit, pause) => {
    for await (const piece of spooled.edges.pieces()) {
      // Both halves of an edge to a cut vertex are in one partition wherever the ends go.
      for (const edge = new EdgeCursor(piece); edge.next(); ) {
        if (cuts[edge.from] === 0 && cuts[edge.to] === 0) visit(nodes[edge.from], nodes[edge.to], 1);
      }
      await pause();
    }
  };
  const progress = (step: string): void => load.progress(`Finding communities: ${step}`);
  return partitionGraph({ partitionCount, newVertexCount: newCount, edges, file, budgetBytes, progress });
}
