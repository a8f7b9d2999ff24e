import type { Bytecode, Settings, Value } from '@shardwalk/core';
import {
  batchSizeOf,
  execute,
  planText,
  Query,
  type Statement,
  type StatementContext,
  splitBulks,
} from '@shardwalk/engine';
import { attach, detachedElements } from './attach.ts';
import { type IoHandler, ioStatement } from './io.ts';
import { traversalMetrics } from './metrics.ts';
import { type Planned, planFromTemplate, planTraversal } from './planner.ts';

export type { IoRequest } from './io.ts';
export { STEP_NAMES } from './steps/steps.ts';

export interface CompileOptions {
  /** Without it, `io()` is refused. */
  readonly io?: IoHandler;
}

async function* resultsOf(planned: Planned, context: StatementContext): AsyncIterable<readonly Value[]> {
  const { plan, report, settings, writes } = planned;
  for (const warning of planned.warnings) context.warn(warning);
  if (report === 'explain') {
    const text = planText(plan, { graph: context.graph, batchSize: batchSizeOf(settings) });
    yield [`${text}\n\nRules applied: ${planned.rulesUsed.join(', ') || 'none'}`];
    return;
  }
  const startMs = report === 'profile' ? performance.now() : 0;
  const query = new Query(context, { settings, writes, profile: report === 'profile' });
  try {
    for await (const batch of execute(plan, query)) {
      if (report !== undefined) continue;
      if (batch.bulks === undefined) {
        yield batch.values();
        continue;
      }
      for (const rows of splitBulks(batch)) {
        yield rows.values();
        await query.breathe();
      }
    }
    if (report === 'profile') yield [traversalMetrics(plan, query, performance.now() - startMs)];
  } finally {
    query.close();
  }
}

function statementOf(planned: Planned): Statement {
  return { writes: planned.writes, settings: planned.settings, run: (context) => resultsOf(planned, context) };
}

export function compileGremlin(bytecode: Bytecode, settings: Settings, options: CompileOptions = {}): Statement {
  if (bytecode.steps[0]?.name === 'io') return ioStatement(bytecode, settings, options.io);
  const known = planFromTemplate(bytecode, settings);
  if (known !== undefined) return statementOf(known);
  const statement = statementOf(planTraversal(bytecode, settings));
  const elements = detachedElements(bytecode);
  if (elements.length === 0) return statement;
  // Vertices and edges among the arguments can be looked up only once there is a graph.
  return {
    ...statement,
    async *run(context) {
      yield* resultsOf(planTraversal(await attach(bytecode, elements, context.graph), settings), context);
    },
  };
}
