import { type Value, VertexRef } from '@shardwalk/core';
import type { Operator, StepBase } from '../../plan/operator.ts';
import { shownValues } from '../../values/describe.ts';
import { carriesProperties, idSpelling, resolveHandles, wrongType } from '../../values/elements.ts';

/** Keeps the elements that have one of the ids. The ids are looked up, so that the rows' vertices need no read. */
export interface HasIdStep extends StepBase {
  readonly kind: 'hasId';
  readonly ids: readonly Value[];
  readonly negated?: boolean;
}

export const hasId: Operator<HasIdStep> = {
  async *run(step, input, { query }) {
    const { ids, negated = false } = step;
    const { graph } = query;
    const resolve = async () => new Set(await resolveHandles(graph, ids));
    const spell = (id: Value) => idSpelling(carriesProperties(id) ? graph.idOf(id) : id);
    let spellings: Set<string> | undefined;
    for await (const batch of input) {
      const { current } = batch;
      const hasVertices = current instanceof Float64Array || current.some((cell) => cell instanceof VertexRef);
      const handles = hasVertices ? await (query.writes ? resolve() : query.state(step, resolve)) : new Set<number>();
      yield batch.filter((row) => {
        if (current instanceof Float64Array) return handles.has(current[row]) !== negated;
        const value = batch.valueAt(row);
        if (value instanceof VertexRef) return handles.has(value.handle) !== negated;
        if (!carriesProperties(value)) throw wrongType('hasId', 'elements', value);
        spellings ??= new Set(ids.filter((id) => id !== null && !(id instanceof VertexRef)).map(spell));
        return spellings.has(spell(value)) !== negated;
      });
    }
  },
  describe: ({ ids, negated }) => `hasId(${negated ? 'not ' : ''}${shownValues(ids)})`,
  traits: () => ({ shape: 'filter', reads: ['vertices'] }),
};
