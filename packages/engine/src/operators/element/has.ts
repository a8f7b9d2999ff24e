import { compilePredicate, EdgeRef, PropertyRef, type VertexPropertyRef, VertexRef } from '@shardwalk/core';
import type { ElementFilter, GraphReader } from '../../graph.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Query } from '../../runtime/query.ts';
import { readingAhead } from '../../runtime/read-ahead.ts';
import { shownCall, shownFilter } from '../../values/describe.ts';
import { carriesProperties, filterResources, readForVertices, wrongType } from '../../values/elements.ts';

/** Keeps the elements that pass a filter. */
export interface HasStep extends StepBase {
  readonly kind: 'has';
  readonly filter: ElementFilter;
  /**
   * An index may find the few vertices that pass, and then no row needs a read. It is worth asking for a large batch,
   * and `always` when the step before has asked already.
   */
  readonly looksUp?: 'always' | 'forMany';
}

/** Beyond this many vertices, checking each neighbour is usually cheaper than a point read for each vertex. */
const MOST_INDEXED_MATCHES = 64;

/** The few vertices that pass, if an index finds them. Asked once for each query, so it must not write. */
export function indexedMatches(filter: ElementFilter, query: Query): Promise<Float64Array | undefined> {
  return query.state(filter, () => query.graph.lookUpVertices(filter, MOST_INDEXED_MATCHES));
}

function amongMatches(handles: Float64Array, matches: Float64Array): Uint8Array {
  const passed = new Uint8Array(handles.length);
  for (const match of matches) {
    for (let row = 0; row < handles.length; row++) if (handles[row] === match) passed[row] = 1;
  }
  return passed;
}

/** The filter as a test on elements that carry their properties with them. */
export function carriedFilter(
  { labels, conditions = [] }: ElementFilter,
  graph: GraphReader,
): (element: EdgeRef | VertexPropertyRef) => boolean {
  const tests = conditions.map(({ test }) => test && compilePredicate(test));
  return (element) =>
    (labels === undefined || labels.includes(element instanceof EdgeRef ? element.label : element.key)) &&
    conditions.every(({ key, negated = false }, index) => {
      const value = graph.valueOf(element, key);
      return (value !== undefined && (tests[index]?.(value) ?? true)) !== negated;
    });
}

export const has: Operator<HasStep> = {
  run(step, input, { query }) {
    const { filter, looksUp } = step;
    const { graph } = query;
    let asksIndex = looksUp === 'always';
    const testVertices = async (handles: Float64Array): Promise<Uint8Array> => {
      asksIndex ||= looksUp === 'forMany' && handles.length > MOST_INDEXED_MATCHES;
      const matches = asksIndex ? await indexedMatches(filter, query) : undefined;
      if (matches !== undefined) return amongMatches(handles, matches);
      return graph.filterVertices(handles, filter);
    };
    let testCarried: ReturnType<typeof carriedFilter> | undefined;
    return readingAhead(step, input, query, async (batch) => {
      const passed = await readForVertices(batch.current, testVertices);
      if (batch.current instanceof Float64Array) return batch.where(passed as Uint8Array, 1);
      return batch.filter((row) => {
        const value = batch.valueAt(row);
        if (value instanceof VertexRef) return passed[row] === 1;
        if (value instanceof PropertyRef) return false;
        if (!carriesProperties(value)) throw wrongType('has', 'elements or properties', value);
        testCarried ??= carriedFilter(filter, graph);
        return testCarried(value);
      });
    });
  },
  describe: ({ filter }) => shownCall('has', ...shownFilter(filter)),
  traits: ({ filter }) => ({ shape: 'filter', batched: true, reads: filterResources(filter) }),
};
