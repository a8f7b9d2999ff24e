import {
  type ByteReader,
  type EdgeLabelRule,
  edgeKeyOfGeneratedId,
  multiplicityError,
  ShardwalkError,
  shownValue,
  type Value,
} from '@shardwalk/core';
import { LOOKUP_BATCH, type Load } from './load.ts';
import { EdgeCursor } from './records.ts';
import { Mention } from './spooled-graph.ts';

export type Limit = 'out' | 'in' | 'pair';

/** The edges of a piece, by position, whose ids the graph has already. Unless they are to be skipped, that fails. */
export async function findExistingEdges(load: Load, piece: ByteReader): Promise<ReadonlySet<number>> {
  const existing = new Set<number>();
  if (load.graphIsEmpty) return existing;
  const sought: { id: Value; position: number; place: number }[] = [];
  const cursor = new EdgeCursor(piece);
  for (let position = 0; cursor.next(); position++) {
    const id = cursor.id();
    if (id !== null) sought.push({ id, position, place: cursor.place });
  }
  while (sought.length > 0) {
    const batch = sought.splice(0, LOOKUP_BATCH);
    const found = await load.graph.resolveEdges(batch.map(({ id }) => id));
    for (const { id, position, place } of batch.filter((_, at) => found[at] !== undefined)) {
      existing.add(position);
      if (load.skipExisting) continue;
      const message = `the graph already has an edge with the id ${shownValue(id)}. --skip-existing leaves such edges as they are.`;
      throw load.spooled.places.blame(place, new ShardwalkError('CONSTRAINT', message));
    }
  }
  return existing;
}

interface Probe {
  readonly handle: number;
  readonly neighbour: number;
  readonly place: number;
}

/** Holds new edges against the ones that the graph has, and the ones that it will make. */
export class EdgeChecks {
  private readonly probes = new Map<EdgeLabelRule, Record<Limit, Probe[]>>();

  constructor(
    private readonly load: Load,
    private readonly graphTag: string,
    private readonly firstSerial: number,
  ) {}

  /** An id that this graph once generated may come back, since serials are never used again. */
  requireNeverGenerated(text: string): void {
    const key = edgeKeyOfGeneratedId(this.graphTag, text);
    if (key === undefined || key.serial < this.firstSerial) return;
    throw new ShardwalkError('CONSTRAINT', `the edge id ${shownValue(text)} is one that this graph may yet generate.`);
  }

  /** `drain` fails if the graph has an edge already that the limit allows only one of. */
  requireNone(rule: EdgeLabelRule, limit: Limit, { from, to, place }: EdgeCursor): void {
    const { handles, spooled } = this.load;
    const [own, other] = limit === 'in' ? [to, from] : [from, to];
    const exists = (index: number): boolean => spooled.mentions[index] === Mention.existing;
    if (!exists(own) || (limit === 'pair' && !exists(other))) return;
    const probes = this.probes.get(rule) ?? { out: [], in: [], pair: [] };
    this.probes.set(rule, probes);
    probes[limit].push({ handle: handles[own], neighbour: handles[other], place });
  }

  async drain(): Promise<void> {
    for (const [rule, probes] of this.probes) {
      for (const limit of ['out', 'in', 'pair'] as const) {
        while (probes[limit].length > 0) await this.probe(rule, limit, probes[limit].splice(0, LOOKUP_BATCH));
      }
    }
  }

  private async probe(rule: EdgeLabelRule, limit: Limit, batch: readonly Probe[]): Promise<void> {
    const degrees = await this.load.graph.degrees(
      Float64Array.from(batch, ({ handle }) => handle),
      {
        direction: limit === 'in' ? 'in' : 'out',
        labels: [rule.name],
        neighbourOfEach: limit === 'pair' ? Float64Array.from(batch, ({ neighbour }) => neighbour) : undefined,
      },
    );
    const taken = batch.find((_, at) => degrees[at] > 0);
    if (taken !== undefined) throw this.load.spooled.places.blame(taken.place, multiplicityError(rule, limit));
  }
}
