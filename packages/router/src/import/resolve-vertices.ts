import { NO_VERTEX, ShardwalkError, shownValue, type Value, writesToPieces } from '@shardwalk/core';
import { LOOKUP_BATCH, type Load } from './load.ts';
import { VertexCursor, writeVertexRecord } from './records.ts';
import type { Spool } from './sort/spool.ts';
import { Mention } from './spooled-graph.ts';

interface Sought {
  readonly id: Value;
  readonly index: number;
  readonly place: number;
}

/**
 * Finds the vertices that the graph has already, and gives them their handles. The ends that only an edge list names
 * become vertices. Returns the number of declared vertices that are passed over.
 */
export async function resolveVertices(load: Load): Promise<number> {
  const { spooled } = load;
  const { mentions, places } = spooled;
  let skipped = 0;
  if (!load.graphIsEmpty) {
    await lookUp(load, spooled.vertices, Mention.declared, ({ id, place }, found) => {
      if (!found) return;
      skipped++;
      if (load.skipExisting) return;
      const message = `the graph already has a vertex with the id ${shownValue(id)}. --skip-existing leaves such vertices as they are.`;
      throw places.blame(place, new ShardwalkError('CONSTRAINT', message));
    });
  }
  await lookUp(load, spooled.ends, Mention.implied, ({ id, index, place }, found) => {
    if (found) return;
    if (mentions[index] !== Mention.implied) {
      const message = `the edge names the vertex ${shownValue(id)}, which is in neither the files nor the graph.`;
      throw places.blame(place, new ShardwalkError('INVALID', message));
    }
    const label = spooled.vertexLabels.numberOf(spooled.impliedLabel, place);
    writeVertexRecord(spooled.vertices.out, place, index, label, id, undefined);
    spooled.vertexCount++;
  });
  return skipped;
}

/** Looks up the spool's ids that the files mention no more strongly than `most`. */
async function lookUp(
  load: Load,
  spool: Spool,
  most: number,
  take: (sought: Sought, found: boolean) => void,
): Promise<void> {
  const { mentions } = load.spooled;
  let doneBytes = 0;
  for await (const piece of spool.pieces()) {
    let batch: Sought[] = [];
    for (const cursor = new VertexCursor(piece); cursor.next(); ) {
      const { id, index, place } = cursor;
      if (id === null || mentions[index] > most || batch.push({ id, index, place }) < LOOKUP_BATCH) continue;
      await lookUpBatch(load, batch, take);
      batch = [];
    }
    await lookUpBatch(load, batch, take);
    if (spool !== load.spooled.vertices) await load.spooled.spill();
    doneBytes += piece.end;
    load.progress('Looking up vertices', doneBytes, spool.byteLength);
  }
}

async function lookUpBatch(
  load: Load,
  batch: readonly Sought[],
  take: (sought: Sought, found: boolean) => void,
): Promise<void> {
  const { graph, schema } = load;
  const skipsLookup = load.graphIsEmpty || batch.length === 0;
  const handles = skipsLookup ? new Float64Array(batch.length) : await graph.resolveVertices(batch.map(({ id }) => id));
  for (const [at, sought] of batch.entries()) {
    take(sought, handles[at] !== NO_VERTEX);
    load.handles[sought.index] = handles[at];
    if (handles[at] !== NO_VERTEX) load.spooled.mentions[sought.index] = Mention.existing;
  }
  if (skipsLookup || !schema.hasCuts) return;
  const cutLabels = schema.stored.vertexLabels.filter(({ cut }) => writesToPieces(cut)).map(({ name }) => name);
  const found = batch.filter((_, at) => handles[at] !== NO_VERTEX);
  if (found.length === 0 || cutLabels.length === 0) return;
  const cuts = await graph.filterVertices(
    handles.filter((handle) => handle !== NO_VERTEX),
    { labels: cutLabels },
  );
  for (const [at, { index }] of found.entries()) load.cuts[index] = cuts[at];
}
