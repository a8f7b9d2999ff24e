import type { Batch } from '../../batch/batch.ts';
import { rowsFlagged } from '../../batch/column.ts';
import { splitBulks } from '../../batch/tallies.ts';
import { hasEffects } from '../../plan/effects.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { adoptValues, childResults, inRowOrder, rejoin } from '../../runtime/children.ts';
import type { Stage } from '../../runtime/stage.ts';

/**
 * Gives each row all the results of the first child that has any for it. With one child it is `local` or `flatMap`,
 * and with an empty second child it is `optional`.
 */
export interface CoalesceStep extends StepBase {
  readonly kind: 'coalesce';
  readonly name: 'coalesce' | 'flatMap' | 'local' | 'optional' | 'mergeV' | 'mergeE';
  readonly children: readonly Plan[];
  readonly takes: 'values' | 'rows';
}

async function* firstProductive(children: readonly Plan[], batch: Batch, stage: Stage): AsyncIterable<Batch> {
  const served = new Uint8Array(batch.size);
  for (const [index, child] of children.entries()) {
    const rows = index === 0 ? undefined : rowsFlagged(served, 0);
    for await (const results of childResults(child, batch, stage, rows)) {
      if (index + 1 < children.length) for (let row = 0; row < results.size; row++) served[results.parentAt(row)] = 1;
      yield results;
    }
  }
}

/** Children with effects run once for each traverser, and not once for a merged row. */
export function perTraverser(children: readonly Plan[], batch: Batch, step: StepBase): Iterable<Batch> {
  return batch.bulks !== undefined && children.some(hasEffects) ? splitBulks(batch, step.batchSize) : [batch];
}

export const coalesce: Operator<CoalesceStep> = {
  async *run(step, input, stage) {
    const { children, takes } = step;
    for await (const given of input) {
      for (const batch of perTraverser(children, given, step)) {
        for await (const results of inRowOrder(firstProductive(children, batch, stage), batch, step, stage)) {
          yield takes === 'rows' ? rejoin(results, batch) : adoptValues(results, batch);
        }
      }
    }
  },
  describe: ({ name }) => `${name}()`,
  traits: ({ takes }) => ({ shape: 'expand', batched: true, childUses: [takes] }),
};
