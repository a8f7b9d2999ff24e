import { isNumeric, ShardwalkError, toDouble } from '@shardwalk/core';
import { Batch } from '../../batch/batch.ts';
import type { MemoryAccount } from '../../runtime/memory.ts';
import { HASH_ENTRY_BYTES, sizeOfBatch } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { type Datum, type DatumKey, isUnknown, keyOf, keyOfAll } from '../datum.ts';
import { columnFor, type Evaluator, evaluateAll, newBatch, runFor } from '../rows.ts';
import type { PathStep } from './step.ts';

export const WALK_BYTES = 128;

/** A start vertex, and the rows of the input that share it. */
export interface Origin {
  /** By the key of their target. Without targets, all under `undefined`. */
  readonly rows: Map<DatumKey, number[]>;
}

/** A path, as its last hop and the path before that. */
export interface Walk {
  readonly origin: Origin;
  readonly previous: Walk | undefined;
  /** The key of its last vertex: the value itself, or a list of them for a key of several parts. */
  readonly key: Datum;
  readonly node: DatumKey;
  readonly vertexIdentity: DatumKey;
  readonly edgeIdentity: DatumKey;
  readonly vertex: Datum;
  readonly edge: Datum;
  readonly hops: number;
  readonly cost: number;
}

/** What one run of the hop gave, in columns. */
export interface HopRows {
  readonly keys: readonly Datum[];
  readonly nodes: readonly DatumKey[];
  readonly vertexIdentities: readonly DatumKey[];
  readonly edgeIdentities: readonly DatumKey[] | undefined;
  readonly vertices: readonly Datum[] | undefined;
  readonly edges: readonly Datum[] | undefined;
  readonly weights: readonly number[] | undefined;
}

/** The edges that leave one vertex. */
export interface Exits {
  readonly rows: HopRows;
  readonly indexes: Int32Array;
}

/** MISSING where a part is unknown, since such a key names no vertex. */
export function keyEvaluator(parts: readonly Evaluator[]): Evaluator {
  if (parts.length === 1) return parts[0];
  return (slots, row) => {
    const values = parts.map((part) => part(slots, row));
    return values.some(isUnknown) ? undefined : (values as Datum);
  };
}

function weightOf(datum: Datum): number {
  const weight = isNumeric(datum) ? toDouble(datum) : 0;
  if (weight >= 0) return weight;
  const advice = 'Without ABS, every path is considered';
  throw new ShardwalkError(
    'EVALUATION',
    `ABS promises that no edge has a negative cost, but one costs ${weight}. ${advice}`,
  );
}

/** Reads the edges of many vertices at once, and remembers them while memory allows. */
export class Navigator {
  private readonly known = new Map<DatumKey, Exits>();
  private readonly memory: MemoryAccount;
  private isOverBudget = false;

  constructor(
    private readonly step: PathStep,
    private readonly stage: Stage,
  ) {
    this.memory = stage.newAccount();
  }

  async exitsOf(walks: readonly Walk[]): Promise<Exits[]> {
    await this.stage.query.breathe();
    if (this.isOverBudget) this.forget();
    const missing = new Map<DatumKey, Datum>();
    for (const { node, key } of walks) if (!this.known.has(node)) missing.set(node, key);
    if (missing.size > 0) await this.read(missing);
    return walks.map(({ node }) => this.known.get(node) as Exits);
  }

  /** The walk with one more hop, unless that repeats what it may not. */
  extend(previous: Walk, rows: HopRows, index: number): Walk | undefined {
    const vertexIdentity = rows.vertexIdentities[index];
    const edgeIdentity = rows.edgeIdentities?.[index];
    const { repeatsVertices } = this.step;
    for (let walk: Walk | undefined = previous; walk !== undefined; walk = walk.previous) {
      if (!repeatsVertices && walk.vertexIdentity === vertexIdentity) return undefined;
      if (edgeIdentity !== undefined && walk.edgeIdentity === edgeIdentity) return undefined;
    }
    return {
      origin: previous.origin,
      previous,
      key: rows.keys[index],
      node: rows.nodes[index],
      vertexIdentity,
      edgeIdentity,
      vertex: rows.vertices?.[index],
      edge: rows.edges?.[index],
      hops: previous.hops + 1,
      cost: previous.cost + (rows.weights?.[index] ?? 1),
    };
  }

  forget(): void {
    this.known.clear();
    this.memory.release();
    this.isOverBudget = false;
  }

  private async read(missing: ReadonlyMap<DatumKey, Datum>): Promise<void> {
    const { from } = this.step.hop;
    const keys = [...missing.values()];
    const partAt = (index: number): Datum[] => (from.length === 1 ? keys : keys.map((key) => (key as Datum[])[index]));
    const filled = from.map((slot, index) => [slot, columnFor(slot, partAt(index))] as const);
    const batches: Batch[] = [];
    const working = this.stage.newAccount();
    try {
      for await (const batch of runFor(this.stage, this.step.children[0], newBatch(keys.length, filled), from)) {
        working.charge(sizeOfBatch(batch));
        batches.push(batch);
      }
      const all = batches.length === 0 ? newBatch(0, []) : Batch.concat(batches);
      this.remember([...missing.keys()], all);
      const bytes = working.heldBytes + all.size * 32 + keys.length * 3 * HASH_ENTRY_BYTES;
      this.isOverBudget = !this.memory.tryCharge(bytes);
    } finally {
      working.release();
    }
  }

  /** Sorts the rows by the vertex that they leave, by counting. */
  private remember(nodes: readonly DatumKey[], batch: Batch): void {
    const rows = this.columnsOf(batch);
    const starts = new Int32Array(nodes.length + 1);
    for (let row = 0; row < batch.size; row++) starts[batch.parentAt(row) + 1]++;
    for (let parent = 0; parent < nodes.length; parent++) starts[parent + 1] += starts[parent];
    const order = new Int32Array(batch.size);
    for (const [parent, node] of nodes.entries()) {
      this.known.set(node, { rows, indexes: order.subarray(starts[parent], starts[parent + 1]) });
    }
    for (let row = 0; row < batch.size; row++) order[starts[batch.parentAt(row)]++] = row;
  }

  private columnsOf(batch: Batch): HopRows {
    const { hop, uniqueKeys } = this.step;
    const { edgeIdentity } = hop;
    const keys = evaluateAll(keyEvaluator(hop.key), batch);
    const nodes = keys.map(keyOf);
    const vertices = hop.vertex && evaluateAll(hop.vertex, batch);
    return {
      keys,
      nodes,
      vertexIdentities: uniqueKeys ? nodes : nodes.map((node, row) => keyOfAll([node, vertices?.[row]])),
      edgeIdentities:
        edgeIdentity && keys.map((_, row) => keyOfAll(edgeIdentity.map((part) => part(batch.slots, row)))),
      vertices,
      edges: hop.edge && evaluateAll(hop.edge, batch),
      weights: hop.weight && evaluateAll(hop.weight, batch).map(weightOf),
    };
  }
}
