import { type EdgeRef, NO_VERTEX, type Value, VertexRef } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { AdjacencyQuery, ElementFilter, GraphReader, PropertyCondition } from '../../graph.ts';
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

/** One index look-up for all the searches that ask for the same label and keys. */
async function warmIndexes(all: readonly Criteria[], graph: GraphReader): Promise<void> {
  const alike = new Map<string, ElementFilter[]>();
  for (const { id, filter } of all) {
    const shape = JSON.stringify([filter.labels, filter.conditions?.map(({ key }) => key)]);
    if (id === undefined)
      alike
        .set(shape, alike.get(shape) ?? [])
        .get(shape)
        ?.push(filter);
  }
  for (const filters of alike.values()) {
    const conditions = filters[0].conditions?.map(({ key }, at): PropertyCondition => {
      const tests = filters.map((filter) => filter.conditions?.[at].test);
      return {
        key,
        test: { op: 'within', operand: tests.flatMap((test) => (test?.op === 'eq' ? [test.operand] : [])) },
      };
    });
    const joint = { labels: filters[0].labels, conditions };
    if (filters.length === 1 || graph.accessPath('vertex', joint).index === undefined) continue;
    const found = await graph.lookUpVertices(joint, filters.length);
    if (found !== undefined && found.length > 0) await graph.vertices(found, []);
  }
}

/** Reads in a few rounds the rows that the searches will ask for one by one. */
async function warmCaches(on: FindStep['on'], all: readonly Criteria[], handles: Handles, graph: GraphReader) {
  const starts = all.map(({ id, from }) => handles.get(on === 'vertex' ? id : from) ?? NO_VERTEX);
  const known = Float64Array.from(starts.filter((handle) => handle !== NO_VERTEX));
  if (on === 'vertex') await warmIndexes(all, graph);
  if (known.length === 0) return;
  // Asking for one edge brings a small row whole, and adds little to what a transaction has read.
  if (on === 'vertex') await graph.vertices(known, []);
  else await graph.degrees(known, { direction: 'out', neighbourOfEach: known });
}

async function search({ on }: FindStep, all: readonly Criteria[], stage: Stage): Promise<Value[][]> {
  const { graph, settings } = stage.query;
  const targets = all
    .flatMap(({ id, from, to }): Cell[] => (on === 'vertex' ? [id] : [from, to]))
    .filter((target) => target !== undefined);
  const resolved = targets.length === 0 ? [] : await resolveHandles(graph, targets);
  const handles: Handles = new Map(targets.map((target, index) => [target, resolved[index]]));
  // Only the database cache keeps whole rows. Without it, the searches still wait for storage together.
  if (all.length > 1 && settings.get('cache.db-cache')) await warmCaches(on, all, handles, graph);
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
