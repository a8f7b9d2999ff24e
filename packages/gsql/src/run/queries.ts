import type { Value } from '@shardwalk/core';
import { execute, operatorOf, type Plan, Query, usageOf } from '@shardwalk/engine';
import { bindExpression } from '../bind/expressions.ts';
import { newBlock, simpleQuery } from '../bound/tree.ts';
import { SEED } from '../plan/candidate.ts';
import { Planner } from '../plan/planner.ts';
import { planResults } from '../plan/query.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Session } from './context.ts';
import type { Planned } from './plan-cache.ts';
import { areSame, loadStatistics, sourcesOf } from './statistics.ts';

const MOST_EXPLAINED_LINES = 2000;

/** A query gives its rows, and any other expression gives one value. */
async function planAfresh(session: Session, expression: Expression, isExplained: boolean): Promise<Planned> {
  const warnings: string[] = [];
  const binder = session.newBinder((message) => warnings.push(message));
  const bound = bindExpression(binder, expression, session.scope);
  const query = bound.kind === 'subquery' && bound.take === 'array' ? bound.query : simpleQuery(newBlock(), bound);
  const statement = { kind: 'subquery', query, take: 'array' } as const;
  for (const finish of binder.finishers) finish(statement);
  const sources = sourcesOf(statement, session.settings.get('compiler.cbo'), isExplained);
  const statistics = await loadStatistics(session, sources);
  const plan = planResults(new Planner(binder, statistics), query, SEED, 'array', 'whole');
  const { listsOtherLabels } = binder;
  return { plan, warnings, listsOtherLabels, catalog: session.context.documents.catalog(), sources, statistics };
}

/** With the text of a request that has no other query, its plan is kept for the next time. */
export async function planOf(
  session: Session,
  expression: Expression,
  options: { text?: string; isExplained?: boolean } = {},
): Promise<Plan> {
  const { context } = session;
  const { plans } = context.caches;
  const key = options.text === undefined ? undefined : plans.keyOf(options.text, session);
  let planned = key === undefined ? undefined : plans.get(key);
  const isCurrent =
    planned?.catalog === context.documents.catalog() &&
    areSame(planned.statistics, await loadStatistics(session, planned.sources));
  if (planned === undefined || !isCurrent)
    planned = await planAfresh(session, expression, options.isExplained ?? false);
  if (key !== undefined) plans.set(key, planned);
  if (planned.listsOtherLabels) context.dependOnNames();
  for (const warning of planned.warnings) context.warn(warning);
  return planned.plan;
}

/** A result that is MISSING comes as NULL. */
export async function* resultsOf({ context, settings }: Session, plan: Plan): AsyncIterable<readonly Value[]> {
  const query = new Query(context, { settings });
  try {
    for await (const batch of execute(plan, query)) yield batch.values().map((value) => value ?? null);
  } finally {
    query.close();
  }
}

function actualText(step: Plan[number], query: Query): string {
  const { rows = 0, elapsedMs = 0, storageRounds = 0 } = query.profiler?.of(step) ?? {};
  const { peakBytes, spilledBytes } = usageOf(query, step);
  const parts = [`${rows} rows`, `${elapsedMs.toFixed(1)} ms`];
  if (storageRounds > 0) parts.push(`${storageRounds} storage rounds`);
  if (peakBytes > 0) parts.push(`held ${peakBytes} bytes`);
  if (spilledBytes > 0) parts.push(`spilled ${spilledBytes} bytes`);
  return `  [actual: ${parts.join(', ')}]`;
}

/** A step on each line, first to last, with nested plans indented. With `runs`, it also says what each step did. */
export async function explain({ context, settings }: Session, plan: Plan, runs: boolean): Promise<string> {
  const query = new Query(context, { settings, profile: true });
  const lines: string[] = [];
  const add = (steps: Plan, indent: string): void => {
    for (const [index, step] of steps.entries()) {
      if (lines.length === MOST_EXPLAINED_LINES) lines.push('…');
      if (lines.length > MOST_EXPLAINED_LINES) return;
      const margin = index === 0 && indent !== '' ? `${indent.slice(2)}- ` : indent;
      lines.push(margin + operatorOf(step).describe(step) + (runs ? actualText(step, query) : ''));
      for (const child of step.children ?? []) add(child, `${indent}    `);
    }
  };
  try {
    if (runs) for await (const _batch of execute(plan, query));
    add(plan, '');
    return lines.join('\n');
  } finally {
    query.close();
  }
}
