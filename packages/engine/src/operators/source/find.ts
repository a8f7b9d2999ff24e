import { type EdgeRef, NO_VERTEX, type Value, VertexRef } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { AdjacencyQuery, ElementFilter, GraphReader } from '../../graph.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { withOperands } from '../../runtime/children.ts';
import { sizeOfColumn } from '../../runtime/sizes.ts';
import type { Stage } from '../../runtime/stage.ts';
import { resolveHandles } from '../../values/elements.ts';
import { carriedFilter } from '../element/has.ts';

export interface Criteria {
  readonly id?: Value;
  readonly filter: ElementFilter;
  /** An edge's ends, each a vertex or an id. */
  readonly from?: Value;
  readonly to?: Value;
}

/** Like a scan, but each row says what to look for. */
export interface FindStep extends StepBase {
  readonly kind: 'find';
  readonly on: 'vertex' | 'edge';
  readonly children: readonly Plan[];
  readonly criteria: (value: Value, operands: readonly Cell[]) => Criteria;
}

/** Searches differ from row to row, so they cannot share a call. This many wait for storage together. */
const SEARCHES_AT_ONCE = 256;

type Handles = ReadonlyMap<Cell, number>;

async function* findVertices({ id, filter }: Criteria, handles: Handles, graph: GraphReader): AsyncIterable<Value[]> {
  const refs = (found: Float64Array) => Array.from(found, (handle) => new VertexRef(handle));
  if (id === undefined) {
    for await (const chunk of graph.scanVertices(filter)) yield refs(chunk);
  } else if (handles.get(id) !== NO_VERTEX) {
    const found = Float64Array.of(handles.get(id) as number);
    if ((await graph.filterVertices(found, filter))[0] === 1) yield refs(found);
  }
}

async function* findEdges(criteria: Criteria, handles: Handles, graph: GraphReader): AsyncIterable<readonly EdgeRef[]> {
  const { id, filter } = criteria;
  const from = handles.get(criteria.from);
  const to = handles.get(criteria.to);
  if (from === NO_VERTEX || to === NO_VERTEX) return;
  if (id !== undefined) {
    const [edge] = await graph.resolveEdges([id]);
    const hasEnds = edge && edge.outHandle === (from ?? edge.outHandle) && edge.inHandle === (to ?? edge.inHandle);
    if (hasEnds && carriedFilter(filter, graph)(edge)) yield [edge];
  } else if (from === undefined && to === undefined) {
    yield* graph.scanEdges(filter);
  } else {
    const query: AdjacencyQuery =
      from === undefined
        ? { ...filter, direction: 'in' }
        : { ...filter, direction: 'out', neighbours: to === undefined ? undefined : Float64Array.of(to) };
    for await (const { edges } of graph.edges(Float64Array.of(from ?? (to as number)), query)) yield edges;
  }
}

async function search({ on }: FindStep, all: readonly Criteria[], stage: Stage): Promise<Value[][]> {
  const { graph } = stage.query;
  const targets = all
    .flatMap(({ id, from, to }): Cell[] => (on === 'vertex' ? [id] : [from, to]))
    .filter((target) => target !== undefined);
  const resolved = targets.length === 0 ? [] : await resolveHandles(graph, targets);
  const handles: Handles = new Map(targets.map((target, index) => [target, resolved[index]]));
  const collect = async (criteria: Criteria) => {
    const found: (readonly Value[])[] = [];
    for await (const chunk of (on === 'vertex' ? findVertices : findEdges)(criteria, handles, graph)) {
      stage.memory.charge(sizeOfColumn(chunk));
      found.push(chunk);
      await stage.query.breathe();
    }
    return ([] as Value[]).concat(...found);
  };
  const found: Value[][] = [];
  for (let start = 0; start < all.length; start += SEARCHES_AT_ONCE) {
    found.push(...(await Promise.all(all.slice(start, start + SEARCHES_AT_ONCE).map(collect))));
  }
  return found;
}

export const find: Operator<FindStep> = {
  async *run(step, input, stage) {
    for await (const batch of input) {
      const criteria = await withOperands(step.children, batch, stage, step.criteria);
      yield batch.moveToEach(await search(step, criteria, stage));
      stage.memory.release();
    }
  },
  describe: ({ on }) => (on === 'vertex' ? 'findVertices()' : 'findEdges()'),
  traits: ({ on }) => ({
    shape: 'expand',
    batched: true,
    reads: [on === 'vertex' ? 'vertices' : 'edges', 'property:*'],
  }),
};
