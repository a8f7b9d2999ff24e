import { NO_VERTEX, ShardwalkError, type Value } from '@shardwalk/core';
import type { Cell } from '../../batch/column.ts';
import type { EdgeDraft, VertexDraft } from '../../graph.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { withOperands } from '../../runtime/children.ts';
import { resolveHandles } from '../../values/elements.ts';

/** Adds a vertex for each row, drafted from the row's value and each child's first result. */
export interface AddVertexStep extends StepBase {
  readonly kind: 'addVertex';
  readonly children: readonly Plan[];
  readonly draft: (value: Value, operands: readonly Cell[]) => VertexDraft;
}

export const addVertex: Operator<AddVertexStep> = {
  async *run({ children, draft }, input, stage) {
    for await (const batch of input) {
      yield batch.moveTo(await stage.query.graph.addVertices(await withOperands(children, batch, stage, draft)));
    }
  },
  describe: () => 'addV()',
  traits: () => ({ shape: 'map', batched: true, writes: ['vertices'] }),
};

/** Each end is a vertex or an id. */
export type LooseEdgeDraft = Omit<EdgeDraft, 'outHandle' | 'inHandle'> & { readonly from: Value; readonly to: Value };

export interface AddEdgeStep extends StepBase {
  readonly kind: 'addEdge';
  readonly children: readonly Plan[];
  readonly draft: (value: Value, operands: readonly Cell[]) => LooseEdgeDraft;
  /** The message for an end that is no vertex of the graph. */
  readonly missingEnd: (draft: LooseEdgeDraft, end: 'from' | 'to') => string;
}

export const addEdge: Operator<AddEdgeStep> = {
  async *run({ children, draft, missingEnd }, input, stage) {
    const { graph } = stage.query;
    for await (const batch of input) {
      const drafts = await withOperands(children, batch, stage, draft);
      const ends = await resolveHandles(
        graph,
        drafts.flatMap(({ from, to }) => [from, to]),
      );
      const missing = ends.indexOf(NO_VERTEX);
      if (missing >= 0) {
        throw new ShardwalkError('EVALUATION', missingEnd(drafts[missing >> 1], missing % 2 === 0 ? 'from' : 'to'));
      }
      const complete = drafts.map(({ id, label, properties }, row): EdgeDraft => {
        return { id, label, properties, outHandle: ends[2 * row], inHandle: ends[2 * row + 1] };
      });
      yield batch.moveTo(await graph.addEdges(complete));
    }
  },
  describe: () => 'addE()',
  traits: () => ({ shape: 'map', batched: true, writes: ['edges'] }),
};
