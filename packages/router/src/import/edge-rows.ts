import {
  adjacencyIndexEntry,
  type ByteReader,
  ByteWriter,
  type EdgeKey,
  type EdgeLabelRule,
  edgeIdAddress,
  edgeIndexEntry,
  edgePointer,
  Family,
  halfOwner,
  ID_KEY,
  type IndexRule,
  labelGroup,
  multiplicityError,
  multiplicityLimits,
  requireIdText,
  ShardwalkError,
  shownValue,
  skipValue,
  type Value,
  viewOf,
} from '@shardwalk/core';
import { type EdgeChecks, findExistingEdges, type Limit } from './edge-checks.ts';
import type { EntryOutput } from './entry-output.ts';
import type { Load, NameIds } from './load.ts';
import { MOST_WITNESSES } from './receipts.ts';
import { EdgeCursor } from './records.ts';
import { storedAttributes } from './vertex-rows.ts';

interface LabelPlan {
  readonly labelId: number;
  readonly group: string;
  readonly edgeIndexes: readonly IndexRule[];
  readonly adjacencyIndexes: readonly IndexRule[];
  readonly limits: readonly { limit: Limit; rule: EdgeLabelRule; claimKind: number }[];
}

/** Makes the entries of every new edge: its halves, its id, and its place in each index. */
export class EdgeRows {
  added = 0;
  /** A few of the edges, from all through the files. */
  readonly witnesses: EdgeKey[] = [];
  private readonly plans: LabelPlan[];
  private readonly idClaimKind: number;
  private readonly keysAreKept: boolean;
  private readonly valuesAreKept: boolean;
  private readonly rekeyed = new ByteWriter();

  constructor(
    private readonly load: Load,
    private readonly names: NameIds,
    private readonly output: EntryOutput,
    private readonly checks: EdgeChecks,
    private readonly firstSerial: number,
  ) {
    const { schema } = load;
    const { claims } = output;
    this.plans = names.edgeLabels.map((labelId) => {
      const rule = schema.edgeLabels.get(labelId);
      return {
        labelId,
        group: labelGroup(labelId),
        edgeIndexes: schema.indexesOn('edge', labelId),
        adjacencyIndexes: schema.indexesOn('adjacency', labelId),
        limits:
          rule === undefined
            ? []
            : multiplicityLimits(rule).map((limit) => ({
                limit,
                rule,
                claimKind: claims.declare(() => multiplicityError(rule, limit)),
              })),
      };
    });
    this.idClaimKind = claims.declare(
      (id) => new ShardwalkError('CONSTRAINT', `two edges have the id ${shownValue(id)}.`),
    );
    this.keysAreKept = names.keys.every((keyId, own) => keyId === own);
    this.valuesAreKept = names.keys.every((keyId) => schema.propertyKeys.get(keyId)?.type === undefined);
  }

  async addAll(): Promise<void> {
    const { load } = this;
    const { edges, edgeCount, places } = load.spooled;
    const witnessStride = Math.ceil(edgeCount / MOST_WITNESSES);
    let done = 0;
    for await (const piece of edges.pieces()) {
      const existing = await findExistingEdges(load, piece);
      const cursor = new EdgeCursor(piece);
      try {
        for (let inPiece = 0; cursor.next(); inPiece++, done++) {
          if (existing.size > 0 && existing.has(inPiece)) continue;
          if (this.added === this.witnesses.length * witnessStride) this.witnesses.push(this.keyOf(cursor));
          this.add(cursor);
          this.added++;
        }
      } catch (error) {
        throw places.blame(cursor.place, error);
      }
      await this.output.drain();
      await this.checks.drain();
      load.progress('Preparing edges', done, edgeCount);
    }
  }

  private keyOf({ from, to, label }: EdgeCursor): EdgeKey {
    const { handles } = this.load;
    const serial = this.firstSerial + this.added;
    return { outHandle: handles[from], labelId: this.plans[label].labelId, inHandle: handles[to], serial };
  }

  private add(edge: EdgeCursor): void {
    const { handles, cuts, schema } = this.load;
    const { sorter } = this.output;
    const plan = this.plans[edge.label];
    const outHandle = handles[edge.from];
    const inHandle = handles[edge.to];
    const outOwner = halfOwner(outHandle, inHandle, schema.hasCuts && cuts[edge.from] === 1);
    const inOwner = halfOwner(inHandle, outHandle, schema.hasCuts && cuts[edge.to] === 1);
    const serial = this.firstSerial + this.added;
    const id = edge.id();
    const { bytes, offset, end } = this.payloadOf(edge.body);
    sorter.add(Family.outEdges, outOwner, plan.group, inHandle, serial, bytes, offset, end);
    sorter.add(Family.inEdges, inOwner, plan.group, outHandle, serial, bytes, offset, end);
    if (id !== null) this.addId(edge, id);
    for (const { limit, rule, claimKind } of plan.limits) {
      const owner = limit === 'in' ? inHandle : outHandle;
      this.output.claims.add(claimKind, owner, '', limit === 'pair' ? inHandle : 0, edge.place, null);
      this.checks.requireNone(rule, limit, edge);
    }
    for (const index of plan.edgeIndexes) {
      const entry = edgeIndexEntry(index, this.keyOf(edge), viewOf(bytes, offset, end), this.load.partitionCount);
      this.output.addToIndex(entry, edge.place);
    }
    for (const index of plan.adjacencyIndexes) {
      const half = { group: plan.group, major: inHandle, minor: serial, payload: viewOf(bytes, offset, end) };
      this.output.addToIndex(adjacencyIndexEntry(index, 'out', outOwner, half), edge.place);
      this.output.addToIndex(adjacencyIndexEntry(index, 'in', inOwner, { ...half, major: outHandle }), edge.place);
    }
  }

  private addId(edge: EdgeCursor, id: Value): void {
    const text = requireIdText(id);
    this.checks.requireNeverGenerated(text);
    const { owner, group } = edgeIdAddress(text, this.load.partitionCount);
    this.output.add(Family.edgeIds, owner, edgePointer(group, this.keyOf(edge)));
    if (!this.load.spooled.edgeIdsAscend) this.output.claims.add(this.idClaimKind, owner, group, 0, edge.place, id);
  }

  /** Most imports need only new key numbers, or not even those, so values are decoded only for a declared type. */
  private payloadOf(body: ByteReader): ByteReader {
    if (body.atEnd || (this.keysAreKept && this.valuesAreKept)) return body;
    if (!this.valuesAreKept) {
      return body.reset(storedAttributes(viewOf(body.bytes, body.offset, body.end), this.names.keys, this.load.schema));
    }
    const { rekeyed } = this;
    rekeyed.length = 0;
    while (!body.atEnd) {
      const key = body.uint();
      const start = body.offset;
      skipValue(body);
      rekeyed.uint(key === ID_KEY ? key : this.names.keys[key]);
      rekeyed.raw(body.bytes, start, body.offset);
    }
    return body.reset(rekeyed.buffer, 0, rekeyed.length);
  }
}
