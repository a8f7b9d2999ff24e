import { Batch } from '../batch/batch.ts';
import type { Plan } from '../plan/step.ts';
import type { Query } from './query.ts';
import { Scope } from './scope.ts';
import { Stage } from './stage.ts';

const SEED = new Batch([null]);

/** Runs a whole plan. The caller closes the query afterwards, which removes its spill files. */
export function execute(plan: Plan, query: Query): AsyncIterable<Batch> {
  return Stage.open(plan, SEED, query, new Scope(1));
}
