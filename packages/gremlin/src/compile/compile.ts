import type { Bytecode, Edge, Settings, Value, Vertex } from '@shardwalk/core';
import {
  applyRules,
  batchSizeOf,
  execute,
  type Plan,
  planText,
  Query,
  type Statement,
  type StatementContext,
  splitBulks,
  TRAVERSAL_RULES,
  writesGraph,
} from '@shardwalk/engine';
import { attach, detachedElements } from './attach.ts';
import { type Call, callsOf, invalid, located } from './calls.ts';
import { type IoHandler, ioStatement } from './io.ts';
import { traversalMetrics } from './metrics.ts';
import { readSource, type Source } from './source.ts';
import { compilerOf } from './steps/steps.ts';
import { Translator } from './translator.ts';

export type { IoRequest } from './io.ts';
export { STEP_NAMES } from './steps/steps.ts';

export interface CompileOptions {
  /** Without it, `io()` is refused. */
  readonly io?: IoHandler;
}

type Report = 'explain' | 'profile';

const STARTS = new Set(['V', 'E', 'inject', 'addV', 'addE', 'mergeV', 'mergeE', 'union', 'call']);

/** Takes a closing `explain()`, `profile()` or `profile('m').cap('m')` off the calls. */
function withoutReport(calls: readonly Call[]): { calls: readonly Call[]; report?: Report } {
  const last = calls.at(-1);
  const before = calls.at(-2);
  if (last?.name === 'explain') return { calls: withoutReport(calls.slice(0, -1)).calls, report: 'explain' };
  if (last?.name === 'profile')
    return { calls: calls.slice(0, -1), report: last.args.length === 0 ? 'profile' : undefined };
  const capsProfile = before?.name === 'profile' && last?.name === 'cap' && last.args[0] === before.args[0];
  return capsProfile ? { calls: calls.slice(0, -2), report: 'profile' } : { calls };
}

class TraversalStatement implements Statement {
  readonly writes: boolean;
  readonly settings: Settings;
  private readonly plan: Plan;
  private readonly report: Report | undefined;
  private readonly rulesUsed: string[] = [];
  private readonly warnings: readonly string[];

  constructor(
    private readonly bytecode: Bytecode,
    allCalls: readonly Call[],
    private readonly source: Source,
    /** The elements among the arguments. They can be looked up only once there is a graph. */
    private readonly elements: readonly (Vertex | Edge)[],
  ) {
    const { calls, report } = withoutReport(allCalls);
    const translator = new Translator(bytecode, source, compilerOf);
    const steps = translator.translate(calls, true);
    if (!STARTS.has(calls[0]?.name))
      throw invalid('A traversal begins with V(), E(), inject(), union() or a step that adds.');
    const writes = writesGraph(steps);
    const detached: Plan = [...steps, { kind: 'detach', withProperties: !source.strategies.references, last: writes }];
    const mayMerge = !source.oneBulk && source.sack?.operator === undefined;
    const context = { settings: source.settings, mayMerge, newSlot: () => translator.newSlot() };
    this.plan = applyRules(detached, TRAVERSAL_RULES, context, (name) => this.rulesUsed.push(name));
    this.writes = writes && report !== 'explain';
    this.settings = source.settings;
    this.report = report;
    this.warnings = translator.warnings;
  }

  run(context: StatementContext): AsyncIterable<readonly Value[]> {
    return this.elements.length === 0 ? this.results(context) : this.attachedResults(context);
  }

  private async *attachedResults(context: StatementContext): AsyncIterable<readonly Value[]> {
    const bytecode = await attach(this.bytecode, this.elements, context.graph);
    const source = readSource(bytecode, this.source.settings);
    yield* new TraversalStatement(bytecode, callsOf(bytecode, true, source.joins), source, []).results(context);
  }

  private async *results(context: StatementContext): AsyncIterable<readonly Value[]> {
    const { plan, report, settings, writes } = this;
    for (const warning of this.warnings) context.warn(warning);
    if (report === 'explain') {
      const text = planText(plan, { graph: context.graph, batchSize: batchSizeOf(settings) });
      yield [`${text}\n\nRules applied: ${this.rulesUsed.join(', ') || 'none'}`];
      return;
    }
    const startMs = performance.now();
    const query = new Query(context, { settings, writes, profile: report === 'profile' });
    try {
      for await (const batch of execute(plan, query)) {
        if (report !== undefined) continue;
        for (const rows of splitBulks(batch)) {
          yield rows.values();
          if (rows !== batch) await query.breathe();
        }
      }
      if (report === 'profile') yield [traversalMetrics(plan, query, performance.now() - startMs)];
    } finally {
      query.close();
    }
  }
}

export function compileGremlin(bytecode: Bytecode, settings: Settings, options: CompileOptions = {}): Statement {
  const source = readSource(bytecode, settings);
  const calls = callsOf(bytecode, true, source.joins);
  const [first] = calls;
  if (first?.name === 'io' && calls.slice(1).every(({ name }) => name === 'discard' || name === 'none')) {
    return located(first, () => ioStatement(first, source, options.io));
  }
  return new TraversalStatement(bytecode, calls, source, detachedElements(bytecode));
}
